//! The order in which a whole text is checked, and the code that starts it.

use super::{
    Checker, Context, Job,
    classes::Sort,
    declarations::{DeclarationId, FILE, Role, SCRIPT, Scope, ScopeId, Table},
    operands::{Callable, Expr},
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::abi::RESULT_TYPE,
        check::code::{Additions, Code, START},
        runtime::intrinsics,
        syntax::{
            node::{Node, part},
            nodes::Kind,
            placement::{is_declaration, is_main},
        },
    },
    syntax::{
        Code::{DuplicateName, InvalidDeclaration},
        excerpt,
    },
    vm::Number,
};

impl<'a> Checker<'a, '_> {
    /// Enters what every program has: its three outermost scopes, and the function for its own lines.
    pub fn begin_program(&mut self) {
        // The order is that of `FILE`, `LIBRARY` and `SCRIPT`.
        for parent in [None, None, Some(FILE)] {
            self.new_scope(Scope {
                parent,
                ..Scope::default()
            });
        }
        let name = self.symbols.intern("Main");
        let own_type = self.function_type(Type::VOID, &[]);
        self.add_function(name, self.file, own_type, None);
    }

    pub fn whole_program(&mut self, file: Node<'a>) {
        let mut declared: Vec<DeclarationId> = self
            .declare_all(Table::Scope(FILE), FILE, file)
            .map(DeclarationId)
            .collect();
        for is_generic in [true, false] {
            let is_due = |item: &Node| {
                item.kind() == Kind::Extension
                    && item.part(part::GENERICS).written().is_some() == is_generic
            };
            file.children()
                .filter(is_due)
                .for_each(|extension| declared.extend(self.extend(extension)));
        }
        self.keep_other_overloads();
        self.check_declarations(declared);
        let lines = self
            .enter(Context {
                scope: SCRIPT,
                ..self.context
            })
            .map(|outer| {
                let lines = if file.children().any(is_main) {
                    self.call_main()
                } else {
                    self.script(file)
                };
                self.leave(outer);
                lines
            });
        while !self.is_stopped
            && let Some((job, origin)) = self.jobs.pop_front()
        {
            self.job_origin = origin;
            match job {
                Job::Body(function) => self.check_body(function),
                Job::Class(class) => self.check_class(class),
            }
        }
        if !self.core.has_errors() {
            self.complete_descriptors();
        }
        self.initialisers.extend(lines);
    }

    pub fn finish_program(&mut self) {
        if !self.core.has_errors() {
            self.link();
        }
        let inputs = if self.core.has_errors() {
            Vec::new()
        } else {
            self.accept_inputs()
        };
        // A session forgets a text that lacks an input, since its functions would go on to read a value that is not there.
        if self.core.is_session() && self.missing_input.is_some() {
            self.additions = Additions {
                start: self.missing_input,
                ..Additions::default()
            };
            return;
        }
        let steps = [
            &self.presets[..],
            &inputs,
            self.missing_input.as_slice(),
            &self.initialisers,
        ]
        .concat();
        self.additions.start = Some(self.sequence(&steps));
    }

    /// Checks all that is not generic, used or not. Globals are set up in this order, which is that of the text.
    fn check_declarations(&mut self, mut pending: Vec<DeclarationId>) {
        pending.reverse();
        while let Some(id) = pending.pop().filter(|_| !self.is_stopped) {
            let declaration = self.declaration(id);
            let node = self.node(declaration.node);
            self.context.at = self.span(node);
            match declaration.role {
                // An extension may be checked before its class or after it, and the library's own needs no checking.
                _ if !declaration.node.text.is_users() || !self.memos.checked.add(id) => {}
                Role::Function => self.check_function(id),
                Role::Type if self.generics(id).is_some() => {}
                Role::Type => {
                    let declared = self.declared_type(id, &[]);
                    // A class in a generic one may name another instance, so it waits until it is used.
                    if node.kind() == Kind::Class && !self.is_in_generic(declaration.scope) {
                        self.make_live(declared);
                        pending.extend(
                            self.class(declared)
                                .iter()
                                .flat_map(|class| class.members.iter().rev()),
                        );
                    }
                }
                _ => self.settle(id),
            }
        }
    }

    fn is_in_generic(&self, scope: ScopeId) -> bool {
        std::iter::successors(Some(scope), |scope| self.scopes[scope.0].parent)
            .any(|scope| self.scopes[scope.0].instance.is_some())
    }

    fn check_function(&mut self, id: DeclarationId) {
        self.check_modifier(id);
        let Some(function) = self
            .generics(id)
            .is_none()
            .then(|| self.instance(id, &[]))
            .flatten()
        else {
            return;
        };
        self.require(function);
        let (selector, owner) = (self.selector(function), self.owner_of(id));
        let is_repeat = match owner {
            Some(owner) => !self.memos.signatures.add((owner, selector)),
            None => !self.top_signatures.insert(selector),
        };
        if is_repeat
            && !self
                .types
                .measure(self.function(function).own_type)
                .has_errors
        {
            let message = format!(
                "there is already a `{}` with these parameters",
                excerpt(self.spelling(self.function(function).name))
            );
            self.fail_at(
                DuplicateName,
                self.heading_span(function),
                message,
                "overloads differ in the types of their parameters",
            );
        }
    }

    /// For one that may have objects. The library's have no virtual methods, so theirs can wait for a call.
    fn check_class(&mut self, class: Type) {
        let Some((node, scope, members)) = self
            .class(class)
            .map(|class| (self.node(class.node), class.scope, class.members.clone()))
        else {
            return;
        };
        let Some(outer) = self.enter_declaration(scope, node) else {
            return;
        };
        self.struct_nesting(class);
        self.fields(class)
            .into_iter()
            .for_each(|field| self.settle(field));
        if node.text.is_users() && node.kind() == Kind::Class {
            self.check_declarations(members);
            self.check_overrides(class);
            if self.sort_of(class) == Some(Sort::Class) && self.members(class, "New").is_empty() {
                self.implied_creator(class);
            }
        }
        self.leave(outer);
    }

    fn call_main(&mut self) -> Code {
        let mut calls = Vec::new();
        for id in self.overloads_in(Table::Scope(FILE), "Main") {
            if self.is_from_earlier_text(id) {
                continue;
            }
            let is_plain =
                self.declaration(id).role == Role::Function && self.generics(id).is_none();
            let main = is_plain
                .then(|| self.instance(id, &[]))
                .flatten()
                .filter(|&main| self.function(main).own_type == self.function(START).own_type);
            self.context.at = self.span(self.node(self.declaration(id).node).part(part::NAME));
            let call = match main {
                Some(main) => {
                    let callable = Callable::new(self.function(main).name, Vec::new(), None);
                    self.invoke(main, &callable, &[])
                }
                None => self.fail(
                    InvalidDeclaration,
                    "`Main` takes no arguments and gives no result".into(),
                    "write `Function Main()`",
                ),
            };
            calls.push(self.discard(call.code));
        }
        self.sequence(&calls)
    }

    fn script(&mut self, file: Node<'a>) -> Code {
        let mut lines = Vec::new();
        for line in file.children().filter(|&line| !is_declaration(line)) {
            let is_result = line.next_sibling().is_none() && line.kind().is_expression();
            lines.push(if is_result {
                self.result(line)
            } else {
                self.statement(line).0
            });
        }
        self.sequence(&lines)
    }

    fn result(&mut self, node: Node<'a>) -> Code {
        self.context.at = node.span();
        let mut value = self.expression(node);
        match self.types.shape(value.own_type) {
            Shape::Void => return self.discard(value.code),
            Shape::Overloads(_) => value = self.storable(value),
            _ => {}
        }
        let name = self.text(&self.types.name(value.own_type));
        let (name, exported) = (self.constant(name), self.exported(value));
        let steps = [
            self.apply(Op::SetState(RESULT_TYPE), &[name]),
            self.apply(Op::Return, &[exported]),
        ];
        self.sequence(&steps)
    }

    /// The value in the form in which the host gets it. A constant stays wide, as it does when it is printed.
    pub fn exported(&mut self, value: Expr) -> Code {
        let held = value.own_type.number().map(|_| value.held_as());
        if matches!(value.own_type, Type::BOOL | Type::NULL)
            || held.is_some_and(|held| !matches!(held, Number::F32 | Number::U64))
        {
            return value.code;
        }
        let type_info = self.type_info(value.own_type);
        self.native(intrinsics::EXPORT, &[value.code, type_info.code])
    }
}
