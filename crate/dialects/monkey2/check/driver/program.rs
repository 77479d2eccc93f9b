//! The order in which a whole text is checked, and the code that starts it.

use super::Driver;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::RESULT_TYPE,
            agenda::Task,
            code::{Code, START},
            ids::{DeclarationId, FILE, SCRIPT},
            operands::Callable,
            scopes::{Role, Scope, Table},
            types::{Shape, Sort, Type},
        },
        syntax::{
            node::Node,
            nodes::Kind,
            placement::{is_declaration, is_main},
        },
    },
    syntax::{
        Code::{DuplicateName, InvalidDeclaration},
        excerpt,
    },
};

impl<'a> Driver<'_, 'a, '_> {
    /// Checks the text at hand, and says whether a session has to keep what that added to the tables.
    pub fn check_text(&mut self) -> bool {
        let sources = self.sources();
        if !sources.has_earlier_texts() {
            self.begin_program();
        }
        self.scopes_mut().read_namespace();
        let lines = self.whole_program(sources.file());
        self.finish_program(lines);
        sources.is_session() && self.is_lasting()
    }

    /// Enters what every program has: its three outermost scopes, and the function for its own lines.
    fn begin_program(&mut self) {
        // The order is that of `FILE`, `LIBRARY` and `SCRIPT`.
        for parent in [None, None, Some(FILE)] {
            self.scopes_mut().new_scope(Scope {
                parent,
                ..Scope::default()
            });
        }
        let name = self.scopes_mut().intern("Main");
        let own_type = self.types_mut().function_type(Type::VOID, &[]);
        let file = self.sources().file();
        self.functions_mut()
            .add_function(name, file, FILE, own_type, None);
    }

    /// Checks all of a text, and gives the code of its own lines.
    fn whole_program(&mut self, file: Node<'a>) -> Option<Code> {
        let mut declared: Vec<DeclarationId> = self
            .scopes_mut()
            .declare_all(Table::Scope(FILE), FILE, file)
            .map(DeclarationId)
            .collect();
        for is_generic in [true, false] {
            let is_due = |item: &Node| {
                item.kind() == Kind::Extension && item.generics().is_some() == is_generic
            };
            for extension in file.children().filter(is_due) {
                declared.extend(self.resolver().extend(extension));
            }
        }
        self.keep_other_overloads();
        self.check_declarations(declared);
        let mut lines = None;
        if let Some(outer) = self.nesting().enter_scope(SCRIPT) {
            lines = Some(if file.children().any(is_main) {
                self.call_main()
            } else {
                self.script(file)
            });
            self.nesting().leave(outer);
        }
        if self.sources().is_session() && !self.report().has_errors() {
            self.host().expose_top_names();
        }
        while !self.report().is_stopped()
            && let Some((task, origin)) = self.agenda_mut().next_task()
        {
            self.report().begin_task(origin);
            match task {
                Task::Body(function) => self.bodies().check_body(function),
                Task::Class(class) => self.check_class(class),
            }
        }
        if !self.report().has_errors() {
            self.variables().show_statics();
            self.linker().complete_descriptors();
        }
        lines
    }

    fn finish_program(&mut self, lines: Option<Code>) {
        if !self.report().has_errors() {
            self.linker().link();
        }
        // Linking may itself have passed a limit.
        let mut inputs = Vec::new();
        if !self.report().has_errors() {
            inputs = self.host().accept_inputs();
        }
        if let Some(failure) = self.host().missing_input() {
            // A session forgets a text that lacks an input, since its functions would go on to read a value
            // that is not there.
            if self.sources().is_session() {
                return self.emit().run_only(failure);
            }
            inputs.push(failure);
        }
        self.emit().set_start(&inputs, lines);
    }

    /// Checks all that is not generic, used or not. Globals are set up in this order, which is that of the text.
    fn check_declarations(&mut self, mut pending: Vec<DeclarationId>) {
        pending.reverse();
        while !self.report().is_stopped()
            && let Some(id) = pending.pop()
        {
            let declaration = self.scopes().declaration(id);
            let node = self.sources().node(declaration.node);
            self.report().move_to(self.sources().span(node));
            match declaration.role {
                // An extension may be checked before its class or after it, and the library's own needs no checking.
                _ if !declaration.node.text.is_users() || !self.memos().checked.add(id) => {}
                Role::Function => self.check_function(id),
                Role::Type if self.scopes().generics(id).is_some() => {}
                Role::Type => {
                    let declared = self.resolver().declared_type(id, &[]);
                    // A class in a generic one may name another instance, so it waits until it is used.
                    if node.kind() == Kind::Class && !self.scopes().is_in_generic(declaration.scope)
                    {
                        self.classes().make_live(declared);
                        pending.extend(
                            self.types()
                                .class(declared)
                                .iter()
                                .flat_map(|class| class.members.iter().rev()),
                        );
                    }
                }
                _ => self.variables().settle(id),
            }
        }
    }

    fn check_function(&mut self, id: DeclarationId) {
        self.classes().check_modifier(id);
        let Some(function) = self.resolver().plain_instance(id) else {
            return;
        };
        self.bodies().require(function);
        let selector = self.classes().selector(function);
        let owner = self.scopes().owner_of(id);
        let is_repeat = match owner {
            Some(owner) => !self.memos().signatures.add((owner, selector)),
            None => !self.workspace().top_signatures.insert(selector),
        };
        if is_repeat
            && !self
                .types()
                .measure(self.functions().function(function).own_type)
                .has_errors
        {
            let message = format!(
                "there is already a `{}` with these parameters",
                excerpt(
                    self.scopes()
                        .spelling(self.functions().function(function).name)
                )
            );
            self.fail_at(
                DuplicateName,
                self.functions().heading_span(function),
                message,
                "overloads differ in the types of their parameters",
            );
        }
    }

    /// Checks a class that may have objects. The library's have no virtual methods, so their methods can wait for a call.
    fn check_class(&mut self, class: Type) {
        let Some(found) = self.types().class(class) else {
            return;
        };
        let node = self.sources().node(found.node);
        let scope = found.scope;
        let members = found.members.clone();
        let Some(outer) = self.nesting().enter_declaration(scope, node) else {
            return;
        };
        self.classes().struct_nesting(class);
        for field in self.classes().fields(class) {
            self.variables().settle(field);
        }
        if node.text.is_users() && node.kind() == Kind::Class {
            self.check_declarations(members);
            self.classes().check_overrides(class);
            if self.types().sort_of(class) == Some(Sort::Class)
                && self.names().members(class, "New").is_empty()
            {
                self.bodies().implied_creator(class);
            }
        }
        self.nesting().leave(outer);
    }

    fn call_main(&mut self) -> Code {
        let mut calls = Vec::new();
        for id in self.names().overloads_in(Table::Scope(FILE), "Main") {
            if self.scopes().is_from_earlier_text(id) {
                continue;
            }
            let declaration = self.scopes().declaration(id);
            let function = if declaration.role == Role::Function {
                self.resolver().plain_instance(id)
            } else {
                None
            };
            let main = function.filter(|&main| {
                self.functions().function(main).own_type
                    == self.functions().function(START).own_type
            });
            let node = self.sources().node(declaration.node);
            self.report()
                .move_to(self.sources().span(node.declared_name().unwrap_or(node)));
            let call = match main {
                Some(main) => {
                    let callable =
                        Callable::new(self.functions().function(main).name, Vec::new(), None);
                    self.calls().invoke(main, &callable, &[])
                }
                None => self.fail(
                    InvalidDeclaration,
                    "`Main` takes no arguments and gives no result".into(),
                    "write `Function Main()`",
                ),
            };
            calls.push(self.emit().discard(call.code));
        }
        self.emit().sequence(&calls)
    }

    fn script(&mut self, file: Node<'a>) -> Code {
        let mut lines = Vec::new();
        for line in file.children().filter(|&line| !is_declaration(line)) {
            let is_result = line.next_sibling().is_none() && line.kind().is_expression();
            lines.push(if is_result {
                self.result(line)
            } else {
                self.blocks().statement(line).0
            });
        }
        self.emit().sequence(&lines)
    }

    fn result(&mut self, node: Node<'a>) -> Code {
        self.report().move_to(node.span());
        let mut value = self.walker().expression(node);
        match self.types().shape(value.own_type) {
            Shape::Void => return self.emit().discard(value.code),
            Shape::Overloads(_) => value = self.conversions().storable(value),
            _ => {}
        }
        let name = self.types().name(value.own_type);
        let name = self.machine().text(&name);
        let name = self.emit().constant(name);
        let exported = self.conversions().exported(value);
        let steps = [
            self.emit().apply(Op::SetState(RESULT_TYPE), &[name]),
            self.emit().apply(Op::Return, &[exported]),
        ];
        self.emit().sequence(&steps)
    }
}
