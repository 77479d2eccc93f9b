//! The rules of syntax that the grammar leaves open: what may stand where.

use super::{
    node::{Node, part},
    nodes::{Kind, operator_name},
};
use crate::syntax::{Code, Diagnostic, MAX_DIAGNOSTICS};

pub fn check(program: Node) -> Vec<Diagnostic> {
    let mut rules = Rules { errors: Vec::new() };
    rules.file(program);
    for node in program.tree.nodes().map(|id| Node { id, ..program }) {
        match node.kind() {
            Kind::Block => node.children().for_each(|item| rules.in_body(item)),
            Kind::Class | Kind::Extension => rules.class(node),
            Kind::Function => rules.function(node),
            Kind::Lambda => rules.signature(node.part(0), false),
            Kind::New => rules.creation(node),
            Kind::Assign if node.part(0).kind().is_operation() => rules.refuse(
                Code::InvalidAssignment,
                node.part(0),
                "this cannot be assigned",
                "assign to a variable, a member or an element",
            ),
            _ => {}
        }
    }
    rules.errors
}

/// Whether it is a `Function Main`, which makes the text a program and not a script.
pub fn is_main(item: Node) -> bool {
    item.kind() == Kind::Function && item.is("Function") && item.part(part::NAME).label() == "Main"
}

/// Whether an item of a script belongs to the file, and not to its implied `Main`.
pub fn is_declaration(item: Node) -> bool {
    (Kind::Using as u8..=Kind::Function as u8).contains(&(item.kind() as u8)) && !item.is("Local")
}

struct Rules {
    errors: Vec<Diagnostic>,
}

impl Rules {
    fn refuse(&mut self, code: Code, node: Node, message: &str, hint: &str) {
        if self.errors.len() < MAX_DIAGNOSTICS {
            let is_worded = matches!(
                node.kind(),
                Kind::Function | Kind::Class | Kind::Extension | Kind::Declare
            );
            let span = if is_worded {
                node.tree.label_span(node.id)
            } else {
                node.span()
            };
            self.errors
                .push(Diagnostic::syntax(code, span, message).hint(hint));
        }
    }

    fn file(&mut self, program: Node) {
        let (has_main, mut has_begun) = (program.children().any(is_main), false);
        for (position, item) in program.children().enumerate() {
            match item.kind() {
                Kind::Using if item.is("Namespace") && position > 0 => self.refuse(
                    Code::Misplaced,
                    item,
                    "`Namespace` must come first",
                    "move it to the top",
                ),
                Kind::Using if has_begun => self.refuse(
                    Code::Misplaced,
                    item,
                    "`Using` must come before all else",
                    "move it to the top",
                ),
                Kind::Using | Kind::Access => continue,
                _ if is_declaration(item) => self.outside_type(item),
                _ if has_main => self.refuse(
                    Code::Misplaced,
                    item,
                    "a program with a `Main` has no statements outside it",
                    "move this into `Main`",
                ),
                _ if item.next_sibling().is_some() => self.statement(item),
                _ => {}
            }
            has_begun |= is_declaration(item);
        }
    }

    fn outside_type(&mut self, item: Node) {
        if item.kind() == Kind::Function && !item.is("Function") || item.is("Field") {
            let message = format!("`{}` belongs in a class or a struct", item.label());
            self.refuse(
                Code::Misplaced,
                item,
                &message,
                "outside one, there are `Function` and `Global`",
            );
        }
    }

    fn in_body(&mut self, item: Node) {
        if !is_declaration(item) || item.is("Global") || item.is("Const") {
            return self.statement(item);
        }
        let hint = "move it out, or add the `End` that is missing before it; `Lambda` makes a function value";
        self.refuse(
            Code::Misplaced,
            item,
            "this declaration cannot stand among statements",
            hint,
        );
    }

    fn statement(&mut self, item: Node) {
        // Such as `F()=1`, which the checker takes for an assignment.
        let is_assignment =
            item.kind() == Kind::Binary && item.is("=") && !item.part(0).kind().is_operation();
        if item.kind().is_operation() && !is_assignment {
            let hint = "`Print` it, or make it the result by putting it last; a line goes on after an operator, not before";
            self.refuse(
                Code::Misplaced,
                item,
                &format!("`{}` is not a statement", item.quote()),
                hint,
            );
        }
    }

    fn class(&mut self, class: Node) {
        let [name, _, base, interfaces, modifier, _, members] = class.parts();
        let is_extension = class.kind() == Kind::Extension;
        if name.kind() == Kind::TypeWord {
            self.refuse(
                Code::InvalidDeclaration,
                name,
                &format!("`{}` is reserved", name.label()),
                "choose another name",
            );
        }
        if let Some(extra) = [base, interfaces, modifier]
            .into_iter()
            .find_map(Node::written)
            .filter(|_| is_extension)
        {
            self.refuse(
                Code::InvalidDeclaration,
                extra,
                "an extension cannot change what a type is",
                "it adds methods, properties and operators",
            );
        } else if base.written().is_some() && class.is("Struct") {
            self.refuse(
                Code::InvalidDeclaration,
                base,
                "a struct cannot extend a type",
                "make it a `Class`",
            );
        } else if let Some(second) = base.children().nth(1) {
            self.refuse(
                Code::InvalidDeclaration,
                second,
                "a class extends only one class",
                "interfaces follow `Implements`",
            );
        } else if modifier.is("Virtual") && class.is("Struct") {
            self.refuse(
                Code::InvalidDeclaration,
                modifier,
                "a struct cannot be `Virtual`",
                "make it a `Class`",
            );
        } else if modifier.written().is_some()
            && !["Abstract", "Final", "Virtual"]
                .iter()
                .any(|word| modifier.is(word))
        {
            self.refuse(
                Code::InvalidDeclaration,
                modifier,
                "a class can be `Abstract`, `Final` or `Virtual`",
                "`Override` follows a method",
            );
        }
        let mut follows_property = false;
        for member in members.children() {
            if !is_declaration(member) || member.kind() == Kind::Using {
                let hint = "statements belong in a method, and a variable of the type is a `Field`";
                self.refuse(
                    Code::Misplaced,
                    member,
                    "only declarations can stand in a type",
                    hint,
                );
            } else if member.is("Field") && (is_extension || class.is("Interface")) {
                self.refuse(
                    Code::Misplaced,
                    member,
                    "only a class or a struct has fields",
                    "declare a `Property`",
                );
            } else if member.kind() == Kind::Function
                && member.part(part::NAME).written().is_none()
                && !follows_property
            {
                self.refuse(
                    Code::Misplaced,
                    member,
                    "this belongs to no property",
                    "put it before the `End` of a `Property`",
                );
            }
            follows_property = member.is("Property");
        }
    }

    fn function(&mut self, function: Node) {
        let [name, _, signature, modifier, _, body] = function.parts();
        self.signature(signature, true);
        let count = signature.children().count().saturating_sub(1);
        let is_overloadable = |name| {
            !matches!(
                name,
                "Not" | "And" | "Or" | "Varptr" | "Extends" | "Implements"
            )
        };
        if function.is("Operator") && !operator_name(name.label()).is_some_and(is_overloadable) {
            let hint = "arithmetic, bit operators, comparisons, their assignments, `[]`, `[]=` and `To` can";
            self.refuse(
                Code::InvalidDeclaration,
                name,
                &format!("`{}` cannot be overloaded", name.quote()),
                hint,
            );
        } else if modifier.is("Extern") {
            self.refuse(
                Code::Unsupported,
                modifier,
                "there is no `Extern` here",
                "a script can call only what its host gives it",
            );
        } else if modifier.says("Default") && (modifier.says("Override") || modifier.says("Final"))
        {
            self.refuse(
                Code::InvalidDeclaration,
                modifier,
                "only `Virtual` can follow `Default`",
                "an interface's method overrides nothing",
            );
        } else if function.is("Property") && count > 1
            || function.is("Getter") && count > 0
            || function.is("Setter") && count != 1
        {
            self.refuse(
                Code::InvalidDeclaration,
                signature,
                "a getter has no parameter, and a setter has one",
                "for more, write a `Method`",
            );
        } else if let Some(other) = body.next_sibling().filter(|_| !function.is("Property")) {
            self.refuse(
                Code::Misplaced,
                other,
                "this belongs to no property",
                "only a `Property` has a getter and a setter",
            );
        }
    }

    fn signature(&mut self, signature: Node, takes_defaults: bool) {
        if signature.kind() != Kind::FunctionType {
            return self.refuse(
                Code::InvalidDeclaration,
                signature,
                "the parameters are missing",
                "add `()` after the type",
            );
        }
        for parameter in signature.children().skip(1) {
            if parameter.kind() != Kind::Variable {
                self.refuse(
                    Code::InvalidDeclaration,
                    parameter,
                    "a parameter needs a name and a type",
                    "write it like `count:Int`",
                );
            } else if let Some(default) = parameter.part(2).written().filter(|_| !takes_defaults) {
                self.refuse(
                    Code::InvalidDeclaration,
                    default,
                    "a lambda's parameter has no default",
                    "pass the value at each call",
                );
            }
        }
    }

    fn creation(&mut self, new: Node) {
        let created = new.part(0);
        let has_brackets = new.span().end > created.span().end;
        let lacks_values = created.next_sibling().is_none()
            || new.children().any(|value| value.written().is_none());
        if matches!(created.kind(), Kind::ArrayType | Kind::SizedType)
            && has_brackets
            && lacks_values
        {
            self.refuse(
                Code::MissingToken,
                new,
                "a value of this array is missing",
                "an empty array is `New Int[0]`",
            );
        }
    }
}
