//! The host's variables and functions. A variable has the type of its value, unless the host states one.

use super::{
    Checker,
    declarations::{Declaration, DeclarationId, FILE, Role, Table},
    names::Wanted,
    operands::Expr,
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::faults::unusable_variable,
    dialects::monkey2::{
        check::code::{Code, Form, Var},
        runtime::intrinsics,
        syntax::{
            self,
            node::{Node, TextId},
            nodes::Kind,
        },
    },
    syntax::{Code::HostValue, Span, excerpt},
    vm::{Fault, Value},
};

/// A variable whose value is converted once the descriptors are complete.
pub struct Input<'a> {
    name: Node<'a>,
    var: Var,
    own_type: Type,
    value: Value,
}

impl<'a> Checker<'a, '_> {
    pub fn host_name(&mut self, name: Node<'a>, wanted: Wanted) -> Option<Expr> {
        if wanted != Wanted::Callee
            && let Some(variable) = self.ask_host(name, false)
        {
            return Some(self.variable(variable));
        }
        let function = self.ask_host(name, true)?;
        Some(self.variable(function))
    }

    fn ask_host(&mut self, name: Node<'a>, is_function: bool) -> Option<DeclarationId> {
        let table = Table::Host(is_function);
        if let Some(known) = self.declared(table, name.label()) {
            return Some(known);
        }
        if self.not_from_host.contains(&(table, name.label())) {
            return None;
        }
        let declaration = if is_function {
            self.host_function(name)
        } else {
            self.host_variable(name)
        };
        if declaration.is_none() {
            self.not_from_host.insert((table, name.label()));
        }
        Some(self.declare(table, declaration?))
    }

    fn host_declaration(&mut self, name: Node<'a>, role: Role, own_type: Type) -> Declaration {
        Declaration::new(self.symbols.intern(name.label()), name, FILE, role).settled(own_type)
    }

    fn host_variable(&mut self, name: Node<'a>) -> Option<Declaration> {
        let text = name.label();
        let value = match self.core.cx.host_variable(text) {
            Ok(value) => value,
            Err(fault) => {
                let refused = self.refuse_variable(name, fault);
                return Some(self.host_declaration(name, Role::Global, refused));
            }
        };
        let stated = self
            .core
            .cx
            .host_function(text)
            .is_none()
            .then(|| self.stated_type(name))
            .flatten();
        let own_type = stated.or_else(|| Some(self.type_of_value(value?, name)))?;
        if own_type == Type::NULL {
            let null = self.constant(Value::NULL);
            return Some(Declaration {
                code: Some(self.program.retain(null)),
                ..self.host_declaration(name, Role::Fixed, own_type)
            });
        }
        let var = if self.core.is_session() {
            self.new_static(Value::NULL)
        } else {
            self.new_global(own_type)
        };
        match value {
            Some(value) => self.inputs.push(Input {
                name,
                var,
                own_type,
                value,
            }),
            // It can be checked, though not run.
            None => {
                let text = self.text(text);
                let text = self.constant(text);
                self.missing_input = Some(self.native(intrinsics::NO_VALUE, &[text]));
            }
        }
        self.expect_from_host(own_type);
        Some(Declaration {
            var: Some(var),
            ..self.host_declaration(name, Role::Global, own_type)
        })
    }

    pub fn refuse_variable(&mut self, name: Node, fault: Fault) -> Type {
        self.report(unusable_variable(&name.quote(), self.span(name), fault));
        Type::ERROR
    }

    /// What the host's `types` has for this name.
    fn stated_type(&mut self, name: Node) -> Option<Type> {
        let stated = self.core.cx.host_type(name.label())?;
        let source = format!("Alias T:{stated}");
        let parsed = syntax::parse(&source)
            .ok()
            .map(|(_, parsed)| parsed)
            .filter(|parsed| parsed.tree.diagnostics.is_empty());
        let meant = parsed.and_then(|parsed| {
            let alias = Node::root(&parsed, TextId::PASSING)
                .first_child()
                .filter(|line| line.next_sibling().is_none())?
                .first_child()?;
            let outer = self.enter_declaration(FILE, name)?;
            let meant = self.value_type(alias.part(2));
            self.leave(outer);
            (alias.kind() == Kind::Alias
                && alias.next_sibling().is_none()
                && !self.types.measure(meant).has_errors)
                .then_some(meant)
        });
        // Its own errors lie in a text that the user does not see.
        self.core
            .diagnostics
            .retain(|error| error.span != Span::default() || self.is_stopped);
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

    /// The structs in it need their fields described.
    fn expect_from_host(&mut self, own_type: Type) {
        let mut pending = vec![own_type];
        while let Some(next) = pending.pop().filter(|_| !self.is_stopped) {
            self.descriptor(next);
            if let Shape::Array(element, _) = self.types.shape(next) {
                pending.push(element);
            } else if self.is_struct(next) && self.memos.host_structs.add(next) {
                self.make_live(next);
                pending.extend(
                    self.fields(next)
                        .into_iter()
                        .map(|field| self.variable_type(field)),
                );
            }
        }
    }

    /// Gives the code that stores them.
    pub fn accept_inputs(&mut self) -> Vec<Code> {
        let mut stores = Vec::new();
        for Input {
            name,
            var,
            own_type,
            value,
        } in std::mem::take(&mut self.inputs)
        {
            let descriptor = self.descriptor(own_type);
            match self.core.cx.accept(value, descriptor) {
                // Later texts read the variable too, so it must hold its value even if this one fails at once.
                Ok(Some(accepted)) if self.core.is_session() => {
                    self.additions.globals.insert(var, accepted);
                }
                Ok(Some(accepted)) => {
                    let input = self.core.checked_input(
                        name.label(),
                        self.span(name),
                        accepted,
                        descriptor,
                    );
                    let value = self.apply(Op::Load(input), &[]);
                    stores.push(self.code(Form::Store(var), &[value]));
                }
                Ok(None) => {
                    let cx = &*self.core.cx;
                    let found = cx.describe(value);
                    let reason = format!(
                        "it holds {found} that does not fit {}",
                        self.quote(own_type)
                    );
                    self.refuse_variable(name, Fault::new(HostValue, reason));
                }
                Err(fault) => _ = self.refuse_variable(name, fault),
            }
        }
        stores
    }

    /// A function of the program's that converts the arguments, calls the host's, and checks the result.
    fn host_function(&mut self, name: Node<'a>) -> Option<Declaration> {
        let function = self.core.cx.host_function(name.label())?;
        let own_type = self.stated_type(name).unwrap_or(Type::VOID);
        let Shape::Function(result) = self.types.shape(own_type) else {
            let hint = "state one in the `types` option, such as `Double( Int,String )`";
            self.fail(
                HostValue,
                format!("the host's function `{}` has no signature", name.quote()),
                hint,
            );
            return Some(self.host_declaration(name, Role::Fixed, Type::ERROR));
        };
        let declaration = self.host_declaration(name, Role::Fixed, own_type);
        let id = self.add_function(declaration.name, name, own_type, None);
        let at = std::mem::take(&mut self.context.at);
        let mut call = vec![self.constant(function)];
        for parameter in self.types.parts(own_type).to_vec() {
            let var = self.program.local();
            self.code_of(id).parameters.push(var);
            let argument = Expr::fresh(parameter, self.load(var));
            call.push(self.exported(argument));
        }
        let mut given = self.apply(Op::Call(call.len() as u16 - 1), &call);
        given = if result == Type::VOID {
            self.discard(given)
        } else {
            self.expect_from_host(result);
            let text = self.text(name.label());
            let arguments = [given, self.type_info(result).code, self.constant(text)];
            let accepted = self.native(intrinsics::ACCEPT, &arguments);
            self.apply(Op::Return, &[accepted])
        };
        self.set_body(id, given);
        self.context.at = at;
        let code = self.code(Form::Function(id), &[]);
        Some(Declaration {
            code: Some(self.program.retain(code)),
            ..declaration
        })
    }
}
