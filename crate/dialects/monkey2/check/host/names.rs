//! Declares a variable or a function of the host when a program first names it.

use super::{Host, Input};
use crate::{
    compile::Op,
    dialects::{
        faults::unusable_variable,
        monkey2::{
            check::{
                abi::intrinsics,
                code::{Code, Form},
                declarations::names::Wanted,
                ids::{DeclarationId, FILE},
                operands::Expr,
                scopes::{Declaration, Role, Table},
                types::{Shape, Type},
            },
            syntax::{
                self,
                node::{Node, TextId},
                nodes::Ast,
            },
        },
    },
    syntax::{Code::HostValue, Span, excerpt},
    vm::{Fault, Value},
};

impl<'a> Host<'_, 'a, '_> {
    pub fn host_name(&mut self, name: Node<'a>, wanted: Wanted) -> Option<Expr> {
        if wanted != Wanted::Callee
            && let Some(variable) = self.ask_host(name, false)
        {
            return Some(self.variables().variable(variable));
        }
        let function = self.ask_host(name, true)?;
        Some(self.variables().variable(function))
    }

    fn ask_host(&mut self, name: Node<'a>, is_function: bool) -> Option<DeclarationId> {
        let table = Table::Host(is_function);
        if let Some(known) = self.names().declared(table, name.label()) {
            return Some(known);
        }
        if self
            .workspace()
            .not_from_host
            .contains(&(table, name.label()))
        {
            return None;
        }
        let declaration = if is_function {
            self.host_function(name)
        } else {
            self.host_variable(name)
        };
        if declaration.is_none() {
            self.workspace().not_from_host.insert((table, name.label()));
        }
        Some(self.scopes_mut().declare(table, declaration?))
    }

    fn host_declaration(&mut self, name: Node<'a>, role: Role, own_type: Type) -> Declaration {
        Declaration::new(self.scopes_mut().intern(name.label()), name, FILE, role).settled(own_type)
    }

    fn host_variable(&mut self, name: Node<'a>) -> Option<Declaration> {
        let text = name.label();
        let value = match self.machine().host_variable(text) {
            Ok(value) => value,
            Err(fault) => {
                let refused = self.refuse_variable(name, fault);
                return Some(self.host_declaration(name, Role::Global, refused));
            }
        };
        let stated = match self.machine().host_function(text) {
            Some(_) => None,
            None => self.stated_type(name),
        };
        let own_type = stated.or_else(|| Some(self.type_of_value(value?, name)))?;
        if own_type == Type::NULL {
            let null = self.emit().constant(Value::NULL);
            return Some(Declaration {
                code: Some(self.emit().retain(null)),
                ..self.host_declaration(name, Role::Fixed, own_type)
            });
        }
        let var = if self.sources().is_session() {
            self.emit().new_static(Value::NULL)
        } else {
            self.variables().new_global(own_type)
        };
        match value {
            Some(value) => self.workspace().inputs.push(Input {
                name,
                var,
                own_type,
                value,
            }),
            // It can be checked, though not run.
            None => {
                let text = self.machine().text(text);
                let text = self.emit().constant(text);
                self.workspace().missing_input =
                    Some(self.emit().native(intrinsics::NO_VALUE, &[text]));
            }
        }
        self.expect_from_host(own_type);
        Some(Declaration {
            var: Some(var),
            ..self.host_declaration(name, Role::Global, own_type)
        })
    }

    pub(super) fn refuse_variable(&mut self, name: Node, fault: Fault) -> Type {
        self.report().add(unusable_variable(
            &name.quote(),
            self.sources().span(name),
            fault,
        ));
        Type::ERROR
    }

    /// What the host's `types` has for this name.
    fn stated_type(&mut self, name: Node) -> Option<Type> {
        let stated = self.machine().host_type(name.label())?;
        let source = format!("Alias T:{stated}");
        let parsed = syntax::parse(&source)
            .ok()
            .map(|(_, parsed)| parsed)
            .filter(|parsed| parsed.tree.diagnostics.is_empty());
        let meant =
            parsed.and_then(|parsed| self.aliased_type(Node::root(&parsed, TextId::PASSING), name));
        // Its own errors lie in a text that the user does not see.
        self.report().drop_placeless_errors();
        Some(meant.unwrap_or_else(|| {
            let message = format!(
                "`{}`, which the host states for `{}`, is not a type",
                excerpt(&stated),
                name.quote()
            );
            self.fail_at(
                HostValue,
                name.span(),
                message,
                "write it like `Double`, `Int[]` or `Bool( Int,String )`",
            )
            .own_type
        }))
    }

    /// Gives the type of the one alias that `root` declares, if it declares nothing else and the type has no error.
    fn aliased_type(&mut self, root: Node, name: Node) -> Option<Type> {
        let line = root
            .first_child()
            .filter(|line| line.next_sibling().is_none())?;
        let declared = line.first_child()?;
        let Ast::Alias(alias) = declared.view() else {
            return None;
        };
        let outer = self.nesting().enter_declaration(FILE, name)?;
        let meant = self.resolver().value_type(alias.meant);
        self.nesting().leave(outer);
        let is_sound = declared.next_sibling().is_none() && !self.types().measure(meant).has_errors;
        is_sound.then_some(meant)
    }

    /// Has the structs in a type described with their fields, which converting a value from the host needs.
    fn expect_from_host(&mut self, own_type: Type) {
        let mut pending = vec![own_type];
        while !self.report().is_stopped()
            && let Some(next) = pending.pop()
        {
            self.descriptors().descriptor(next);
            if let Shape::Array(element, _) = self.types().shape(next) {
                pending.push(element);
            } else if self.types().is_struct(next) && self.memos().host_structs.add(next) {
                self.classes().make_live(next);
                pending.extend(
                    self.classes()
                        .fields(next)
                        .into_iter()
                        .map(|field| self.variables().variable_type(field)),
                );
            }
        }
    }

    /// Converts the values of the host's variables, and gives the code that stores them.
    pub fn accept_inputs(&mut self) -> Vec<Code> {
        let mut stores = Vec::new();
        for Input {
            name,
            var,
            own_type,
            value,
        } in std::mem::take(&mut self.workspace().inputs)
        {
            let descriptor = self.descriptors().descriptor(own_type);
            match self.machine().accept(value, descriptor) {
                // Later texts read the variable too, so it must hold its value even if this one fails at once.
                Ok(Some(accepted)) if self.sources().is_session() => {
                    self.emit().set_static(var, accepted);
                }
                Ok(Some(accepted)) => {
                    let span = self.sources().span(name);
                    let load = self
                        .machine()
                        .input(name.label(), span, accepted, descriptor);
                    let value = self.emit().apply(load, &[]);
                    stores.push(self.emit().code(Form::Store(var), &[value]));
                }
                Ok(None) => {
                    let found = self.machine().describe(value);
                    let reason = format!(
                        "it holds {found} that does not fit {}",
                        self.types().quote(own_type)
                    );
                    self.refuse_variable(name, Fault::new(HostValue, reason));
                }
                Err(fault) => _ = self.refuse_variable(name, fault),
            }
        }
        stores
    }

    /// Gives the code that fails the run, if the host states the type of a variable but gives no value.
    pub fn missing_input(&mut self) -> Option<Code> {
        self.workspace().missing_input
    }

    /// Writes a function that converts the arguments, calls the host's function, and checks the result.
    fn host_function(&mut self, name: Node<'a>) -> Option<Declaration> {
        let function = self.machine().host_function(name.label())?;
        let own_type = self.stated_type(name).unwrap_or(Type::VOID);
        let Shape::Function(result) = self.types().shape(own_type) else {
            let hint = "state one in the `types` option, such as `Double( Int,String )`";
            self.fail(
                HostValue,
                format!("the host's function `{}` has no signature", name.quote()),
                hint,
            );
            return Some(self.host_declaration(name, Role::Fixed, Type::ERROR));
        };
        let declaration = self.host_declaration(name, Role::Fixed, own_type);
        let scope = self.frame().scope();
        let id = self
            .functions_mut()
            .add_function(declaration.name, name, scope, own_type, None);
        let at = self.report().at();
        self.report().move_to(Span::default());
        let mut call = vec![self.emit().constant(function)];
        for parameter in self.types().parts(own_type).to_vec() {
            let var = self.emit().local();
            self.emit().code_of(id).parameters.push(var);
            let argument = Expr::fresh(parameter, self.emit().load(var));
            call.push(self.conversions().exported(argument));
        }
        let mut given = self.emit().apply(Op::Call(call.len() as u16 - 1), &call);
        given = if result == Type::VOID {
            self.emit().discard(given)
        } else {
            self.expect_from_host(result);
            let text = self.machine().text(name.label());
            let arguments = [
                given,
                self.descriptors().type_info(result).code,
                self.emit().constant(text),
            ];
            let accepted = self.emit().native(intrinsics::ACCEPT, &arguments);
            self.emit().apply(Op::Return, &[accepted])
        };
        self.bodies().set_body(id, given);
        self.report().move_to(at);
        let code = self.emit().code(Form::Function(id), &[]);
        Some(Declaration {
            code: Some(self.emit().retain(code)),
            ..declaration
        })
    }
}
