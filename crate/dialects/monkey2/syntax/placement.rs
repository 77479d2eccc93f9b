//! The rules of syntax that the grammar leaves open: what may stand where.

use super::{
    keywords::{Keyword, Modifier},
    node::{Node, each, each_child},
    nodes::{Ast, Kind, ast},
    operators::{Operator, overload_name},
};
use crate::syntax::{Code, Diagnostic, MAX_DIAGNOSTICS};

pub fn check(program: Node) -> Vec<Diagnostic> {
    let mut rules = Rules { errors: Vec::new() };
    rules.file(program);
    for node in program.tree.nodes().map(|id| Node { id, ..program }) {
        match node.view() {
            Ast::Block(block) => {
                for item in each(block.statements) {
                    rules.in_body(item);
                }
            }
            Ast::Class(_) | Ast::Extension(_) => rules.class(node),
            Ast::Function(_) => rules.function(node),
            Ast::Lambda(lambda) => rules.signature(lambda.signature, false),
            Ast::New(new) => rules.creation(node, new),
            Ast::Assign(assign) if assign.target.kind().is_operation() => rules.refuse(
                Code::InvalidAssignment,
                assign.target,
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
    item.is(Keyword::Function)
        && item
            .declared_name()
            .is_some_and(|name| name.label() == "Main")
}

/// Whether an item of a script belongs to the file, and not to its implied `Main`.
pub fn is_declaration(item: Node) -> bool {
    (Kind::Using as u8..=Kind::Function as u8).contains(&(item.kind() as u8))
        && !item.is(Keyword::Local)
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
        let has_main = program.children().any(is_main);
        let mut has_begun = false;
        for (position, item) in program.children().enumerate() {
            match item.kind() {
                Kind::Using if item.is(Keyword::Namespace) && position > 0 => self.refuse(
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
        if item.kind() == Kind::Function && !item.is(Keyword::Function) || item.is(Keyword::Field) {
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
        if !is_declaration(item) || item.is(Keyword::Global) || item.is(Keyword::Const) {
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
        // The checker takes a comparison such as `F()=1` for an assignment.
        let is_assignment = match item.view() {
            Ast::Binary(binary) => {
                binary.operator == Operator::Equal && !binary.left.kind().is_operation()
            }
            _ => false,
        };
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
        let ast::Class {
            name,
            base,
            interfaces,
            modifier,
            body,
            ..
        } = class.as_class();
        let modifiers = class.modifiers();
        let is_extension = class.kind() == Kind::Extension;
        if name.kind() == Kind::TypeWord {
            self.refuse(
                Code::InvalidDeclaration,
                name,
                &format!("`{}` is reserved", name.label()),
                "choose another name",
            );
        }
        if is_extension && let Some(extra) = base.or(interfaces).or(modifier) {
            self.refuse(
                Code::InvalidDeclaration,
                extra,
                "an extension cannot change what a type is",
                "it adds methods, properties and operators",
            );
        } else if let Some(base) = base
            && class.is(Keyword::Struct)
        {
            self.refuse(
                Code::InvalidDeclaration,
                base,
                "a struct cannot extend a type",
                "make it a `Class`",
            );
        } else if let Some(second) = each_child(base).nth(1) {
            self.refuse(
                Code::InvalidDeclaration,
                second,
                "a class extends only one class",
                "interfaces follow `Implements`",
            );
        } else if let Some(modifier) = modifier
            && modifiers.is_only(Modifier::Virtual)
            && class.is(Keyword::Struct)
        {
            self.refuse(
                Code::InvalidDeclaration,
                modifier,
                "a struct cannot be `Virtual`",
                "make it a `Class`",
            );
        } else if let Some(modifier) = modifier
            && ![Modifier::Abstract, Modifier::Final, Modifier::Virtual]
                .iter()
                .any(|&word| modifiers.is_only(word))
        {
            self.refuse(
                Code::InvalidDeclaration,
                modifier,
                "a class can be `Abstract`, `Final` or `Virtual`",
                "`Override` follows a method",
            );
        }
        let mut follows_property = false;
        for member in body.children() {
            if !is_declaration(member) || member.kind() == Kind::Using {
                let hint = "statements belong in a method, and a variable of the type is a `Field`";
                self.refuse(
                    Code::Misplaced,
                    member,
                    "only declarations can stand in a type",
                    hint,
                );
            } else if member.is(Keyword::Field) && (is_extension || class.is(Keyword::Interface)) {
                self.refuse(
                    Code::Misplaced,
                    member,
                    "only a class or a struct has fields",
                    "declare a `Property`",
                );
            } else if member.kind() == Kind::Function
                && member.declared_name().is_none()
                && !follows_property
            {
                self.refuse(
                    Code::Misplaced,
                    member,
                    "this belongs to no property",
                    "put it before the `End` of a `Property`",
                );
            }
            follows_property = member.is(Keyword::Property);
        }
    }

    fn function(&mut self, function: Node) {
        let ast::Function {
            name,
            signature,
            modifier,
            accessor,
            ..
        } = function.as_function();
        let modifiers = function.modifiers();
        self.signature(signature, true);
        let count = signature.children().count().saturating_sub(1);
        if function.is(Keyword::Operator)
            && let Some(name) = name
            && overload_name(name.label()).is_none()
        {
            let hint = "arithmetic, bit operators, comparisons, their assignments, `[]`, `[]=` and `To` can";
            self.refuse(
                Code::InvalidDeclaration,
                name,
                &format!("`{}` cannot be overloaded", name.quote()),
                hint,
            );
        } else if let Some(modifier) = modifier
            && modifiers.is_only(Modifier::Extern)
        {
            self.refuse(
                Code::Unsupported,
                modifier,
                "there is no `Extern` here",
                "a script can call only what its host gives it",
            );
        } else if let Some(modifier) = modifier
            && modifiers.has(Modifier::Default)
            && (modifiers.has(Modifier::Override) || modifiers.has(Modifier::Final))
        {
            self.refuse(
                Code::InvalidDeclaration,
                modifier,
                "only `Virtual` can follow `Default`",
                "an interface's method overrides nothing",
            );
        } else if function.is(Keyword::Property) && count > 1
            || function.is(Keyword::Getter) && count > 0
            || function.is(Keyword::Setter) && count != 1
        {
            self.refuse(
                Code::InvalidDeclaration,
                signature,
                "a getter has no parameter, and a setter has one",
                "for more, write a `Method`",
            );
        } else if let Some(other) = accessor
            && !function.is(Keyword::Property)
        {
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
        for parameter in each(signature.as_signature().parameters) {
            if parameter.kind() != Kind::Variable {
                self.refuse(
                    Code::InvalidDeclaration,
                    parameter,
                    "a parameter needs a name and a type",
                    "write it like `count:Int`",
                );
            } else if !takes_defaults && let Some(default) = parameter.as_variable().value {
                self.refuse(
                    Code::InvalidDeclaration,
                    default,
                    "a lambda's parameter has no default",
                    "pass the value at each call",
                );
            }
        }
    }

    fn creation(&mut self, new: Node, ast::New { created, arguments }: ast::New<Node>) {
        let has_brackets = new.span().end > created.span().end;
        let lacks_values =
            arguments.is_empty() || each(arguments).any(|value| value.written().is_none());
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
