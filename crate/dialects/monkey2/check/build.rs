//! Short ways to make code.

use super::{
    Checker,
    operands::{Access, Expr},
    types::Type,
};
use crate::{
    compile::Op,
    dialects::monkey2::check::code::{Code, Form, Var},
    vm::{NativeId, UnaryOp, Value},
};

impl Checker<'_, '_> {
    #[inline(never)]
    pub fn code(&mut self, form: Form, children: &[Code]) -> Code {
        self.spend(1);
        self.program.add(form, self.context.at, children)
    }

    #[inline(never)]
    pub fn apply(&mut self, op: Op, operands: &[Code]) -> Code {
        self.code(Form::Apply(op), operands)
    }

    #[inline(never)]
    pub fn native(&mut self, native: NativeId, arguments: &[Code]) -> Code {
        self.apply(Op::Native(native, arguments.len() as u16), arguments)
    }

    #[inline(never)]
    pub fn constant(&mut self, value: Value) -> Code {
        self.apply(Op::constant(value), &[])
    }

    pub fn text(&mut self, text: &str) -> Value {
        self.spend(text.len() / 64);
        self.core.string(text.as_bytes()).into()
    }

    pub fn sequence(&mut self, parts: &[Code]) -> Code {
        self.code(Form::Sequence, parts)
    }

    pub fn discard(&mut self, value: Code) -> Code {
        self.apply(Op::Pop, &[value])
    }

    pub fn not(&mut self, condition: Code) -> Code {
        self.apply(Op::Unary(UnaryOp::Not), &[condition])
    }

    pub fn load(&mut self, var: Var) -> Code {
        self.code(Form::Load(var), &[])
    }

    /// Adds a statement that computes the value, and gives code that reads it. The caller ends the scope.
    pub fn keep(&mut self, value: Code, statements: &mut Vec<Code>) -> Code {
        if self.program.constant(value).is_some() {
            return value;
        }
        let var = self.program.local();
        statements.push(self.code(Form::Declare(var), &[value]));
        self.load(var)
    }

    /// The statements and then the last code, in a scope of their own.
    pub fn scope(&mut self, mut statements: Vec<Code>, last: Code) -> Code {
        statements.push(last);
        self.code(Form::Scope, &statements)
    }

    #[inline(never)]
    pub fn fresh(&mut self, own_type: Type, form: Form, children: &[Code]) -> Expr {
        Expr::fresh(own_type, self.code(form, children))
    }

    pub fn literal(&mut self, own_type: Type, value: Value) -> Expr {
        Expr {
            access: Access::Constant,
            ..Expr::fresh(own_type, self.constant(value))
        }
    }

    pub fn invalid(&mut self) -> Expr {
        Expr::place(Type::ERROR, self.constant(Value::NULL))
    }
}

impl Expr {
    pub fn fresh(own_type: Type, code: Code) -> Expr {
        Expr {
            own_type,
            code,
            access: Access::Fresh,
            node: None,
        }
    }

    pub fn place(own_type: Type, code: Code) -> Expr {
        Expr {
            access: Access::Place,
            ..Expr::fresh(own_type, code)
        }
    }

    pub fn is_valid(&self) -> bool {
        self.own_type.is_known()
    }
}
