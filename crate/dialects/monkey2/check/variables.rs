//! Locals, globals, fields and the members of enums: their types and their first values.

use super::{
    Checker,
    declarations::{Declaration, DeclarationId, Progress, Role, SCRIPT, Scope, Table},
    operands::{Access, Expr},
    types::{Shape, Type},
};
use crate::{
    dialects::monkey2::{
        check::code::{Code, Form, Var},
        syntax::node::{Node, TextId},
    },
    syntax::{
        Code::{InvalidDeclaration, TypeMismatch},
        excerpt,
    },
    vm::Value,
};

impl<'a> Checker<'a, '_> {
    /// Any but a field.
    pub fn variable(&mut self, id: DeclarationId) -> Expr {
        // A global that an initialiser names is set up before the one that names it.
        self.settle(id);
        let (own_type, declaration) = (self.variable_type(id), self.declaration(id));
        let read = match (declaration.role, declaration.var, declaration.code) {
            (Role::Local(owner), ..) if owner != self.context.function => {
                self.capture(id, own_type)
            }
            (Role::Fixed, _, Some(code)) => {
                let code = code.code();
                let value = self.program.constant(code);
                return value.map_or(Expr::fresh(own_type, code), |value| {
                    self.literal(own_type, value)
                });
            }
            (_, Some(var), _) => Expr::place(own_type, self.load(var)),
            _ => return self.invalid(),
        };
        if declaration.is_const {
            Expr {
                access: Access::Locked("it is a `Const`"),
                ..read
            }
        } else {
            read
        }
    }

    /// A stated type is known without a look at the initialiser.
    pub fn variable_type(&mut self, id: DeclarationId) -> Type {
        let declaration = self.declaration(id);
        if let Some(known) = declaration.own_type {
            return known;
        } else if let Some(stated) = self.node(declaration.node).part(1).written() {
            let Some(outer) = self.enter_declaration(declaration.scope, stated) else {
                return Type::ERROR;
            };
            self.declarations[id.0].own_type = Some(self.value_type(stated));
            self.leave(outer);
        } else if declaration.progress == Progress::Checking {
            self.fail(
                InvalidDeclaration,
                format!(
                    "the type of `{}` depends on itself",
                    excerpt(self.spelling(declaration.name))
                ),
                "state its type",
            );
        }
        self.settle(id);
        self.declaration(id).own_type.unwrap_or(Type::ERROR)
    }

    pub fn first_value(&mut self, field: DeclarationId) -> Code {
        self.settle(field);
        match self.declaration(field).code {
            Some(first) => first.code(),
            None => self.invalid().code,
        }
    }

    /// Checks the initialiser of a field or a global, unless that has been begun.
    pub fn settle(&mut self, id: DeclarationId) {
        let declaration = self.declaration(id);
        if declaration.progress != Progress::Waiting {
            return;
        }
        let node = self.node(declaration.node);
        let Some(outer) = self.enter_declaration(declaration.scope, node) else {
            return;
        };
        // A lambda in the initialiser has nothing to do with one that names this variable.
        let around = std::mem::take(&mut self.captures);
        self.declarations[id.0].progress = Progress::Checking;
        let stated = node.part(1).written().map(|_| self.variable_type(id));
        let is_global = declaration.role == Role::Global;
        self.declarations[id.0].var = stated
            .filter(|_| is_global)
            .map(|stated| self.new_global(stated));
        let first = self.initial_value(node, declaration.is_const, stated);
        let var = self
            .declaration(id)
            .var
            .or_else(|| is_global.then(|| self.new_global(first.own_type)));
        if let Some(var) = var.filter(|_| node.part(2).written().is_some()) {
            self.initialise_global(var, first, declaration.node.text);
        }
        let code = (!is_global).then(|| self.program.retain(first.code));
        self.declarations[id.0] = Declaration {
            var,
            code,
            ..self.declaration(id).settled(first.own_type)
        };
        self.captures = around;
        self.leave(outer);
    }

    /// A constant of the library has its value from the start. A session's text that is the first to name it may fail
    /// before its initialisers have run, and later texts must not find a zero there.
    fn initialise_global(&mut self, var: Var, first: Expr, text: TextId) {
        if text == TextId::LIBRARY
            && let Some(value) = self.program.constant(first.code)
        {
            self.additions.globals.insert(var, value);
            return;
        }
        let place = Expr::place(first.own_type, self.load(var));
        let initialiser = self.store_in(place, first);
        self.initialisers.push(initialiser);
    }

    fn initial_value(&mut self, node: Node<'a>, is_const: bool, stated: Option<Type>) -> Expr {
        let [name, _, value] = node.parts();
        if is_const && value.written().is_none() {
            self.fail(
                InvalidDeclaration,
                format!("the `Const` `{}` needs a value", name.quote()),
                "",
            );
        }
        let value = value.written().map(|value| self.expression(value));
        self.starting_from(name, stated, value)
    }

    /// What a variable holds at first, given its stated type or a value, or both.
    pub fn starting_from(&mut self, name: Node, stated: Option<Type>, value: Option<Expr>) -> Expr {
        let first = match (stated, value) {
            (Some(stated), Some(value)) => Expr::fresh(stated, self.pass(value, stated)),
            (None, Some(value)) => Expr {
                node: None,
                ..self.storable(value)
            },
            (stated, None) => self.null_of(stated.unwrap_or(Type::ERROR)),
        };
        self.note(name, first.own_type);
        first
    }

    /// Makes a global that holds this value from the start.
    pub fn new_static(&mut self, first: Value) -> Var {
        let var = self.program.global();
        self.additions.globals.insert(var, first);
        var
    }

    /// Makes a global that holds the null value of its type from the start.
    pub fn new_global(&mut self, own_type: Type) -> Var {
        let null = self.simple_null(own_type);
        let var = self.new_static(null);
        if self.is_struct(own_type) {
            let null = self.null_of(own_type);
            let preset = self.code(Form::Store(var), &[null.code]);
            self.presets.push(preset);
        }
        var
    }

    /// `node` starts with its name. The code declares it, and gives it its first value.
    pub fn add_local(&mut self, node: Node<'a>, first: Expr) -> (DeclarationId, Code) {
        let is_lasting = self.context.scope == SCRIPT && self.core.is_session();
        let var = if is_lasting {
            self.new_global(first.own_type)
        } else {
            self.program.local()
        };
        (
            self.name_variable(
                node,
                Role::Local(self.context.function),
                first.own_type,
                var,
            ),
            self.code(
                if is_lasting {
                    Form::Store(var)
                } else {
                    Form::Declare(var)
                },
                &[first.code],
            ),
        )
    }

    fn name_variable(
        &mut self,
        node: Node<'a>,
        role: Role,
        own_type: Type,
        var: Var,
    ) -> DeclarationId {
        let declaration = self
            .declaration_of(node, self.context.scope, role)
            .settled(own_type);
        self.declare(
            Table::Scope(self.context.scope),
            Declaration {
                var: Some(var),
                ..declaration
            },
        )
    }

    /// One variable of a statement that starts with `word`. A `Global` or a `Const` is set the first time only.
    pub fn declare_in_body(&mut self, word: Node, node: Node<'a>) -> Code {
        let stated = node.part(1).written().map(|stated| self.value_type(stated));
        let is_const = word.is("Const");
        let first = self.initial_value(node, is_const, stated);
        if word.is("Local") {
            return self.add_local(node, first).1;
        }
        let null = self.simple_null(first.own_type);
        let (var, is_set) = (self.new_static(null), self.new_global(Type::BOOL));
        let id = self.name_variable(node, Role::Global, first.own_type, var);
        self.declarations[id.0].is_const = is_const;
        let (was_set, truth) = (self.load(is_set), self.constant(true.into()));
        let steps = [
            self.code(Form::Store(is_set), &[truth]),
            self.code(Form::Store(var), &[first.code]),
        ];
        let parts = [self.not(was_set), self.sequence(&steps)];
        self.code(Form::If, &parts)
    }

    pub fn new_enum(&mut self, id: DeclarationId) -> Type {
        let declaration = self.declaration(id);
        let own_type = self.types.add(Shape::Enum(id), &[], Some(self.naming(id)));
        self.declarations[id.0].own_type = Some(own_type);
        let scope = self.new_scope(Scope {
            parent: Some(declaration.scope),
            owner: Some(own_type),
            instance: None,
        });
        let node = self.node(declaration.node);
        let Some(outer) = self.enter_declaration(scope, node) else {
            return own_type;
        };
        let mut number = -1_i32;
        for member in node.children().skip(1) {
            let [_, _, stated] = member.parts();
            number = stated
                .written()
                .and_then(|stated| self.enum_number(stated))
                .unwrap_or(number.wrapping_add(1));
            let value = self.constant(i64::from(number).into());
            let fixed = Declaration {
                code: Some(self.program.retain(value)),
                ..self
                    .declaration_of(member, scope, Role::Fixed)
                    .settled(own_type)
            };
            self.declare(Table::Members(own_type), fixed);
        }
        self.leave(outer);
        own_type
    }

    fn enum_number(&mut self, node: Node<'a>) -> Option<i32> {
        // It has to be folded.
        let is_traced = std::mem::take(&mut self.core.is_traced);
        let value = self.expression(node);
        self.core.is_traced = is_traced;
        let is_whole = value.own_type.is_integer()
            || matches!(self.types.shape(value.own_type), Shape::Enum(_));
        let number = self
            .program
            .constant(value.code)
            .filter(|_| is_whole && value.access == Access::Constant);
        if number.is_none() && value.is_valid() {
            self.fail_at(
                TypeMismatch,
                self.span(node),
                "this is not an integer constant".into(),
                "use literals and earlier members",
            );
        }
        number.map(|number| number.int() as i32)
    }
}
