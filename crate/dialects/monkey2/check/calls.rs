//! Calls, and functions as values.

use super::{
    Checker,
    operands::{Callable, Expr, Meaning, Operand},
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::code::{Code, Form, FunctionId},
        runtime::intrinsics,
        syntax::{
            node::{Node, part},
            nodes::Kind,
        },
    },
    syntax::{
        Code::{ArgumentCount, NotCallable, UnknownField},
        excerpt,
    },
    vm::Tag,
};

impl<'a> Checker<'a, '_> {
    /// The children of a node after its first. One that is left empty is none.
    pub fn arguments(&mut self, node: Node<'a>) -> Vec<Option<Expr>> {
        node.children()
            .skip(1)
            .map(|argument| argument.written().map(|argument| self.expression(argument)))
            .collect()
    }

    pub fn call_operand(&mut self, callee: Operand<'a>, arguments: &[Option<Expr>]) -> Expr {
        let result = match (callee.meaning, arguments) {
            (Meaning::Functions(callable), _) => self.call(&callable, arguments),
            (Meaning::Type(wanted), &[Some(value)]) if callee.node.kind() == Kind::TypeWord => {
                self.cast(value, wanted)
            }
            (Meaning::Type(named), _) if named.is_known() => {
                let hint = "`New` makes an object, `Cast<T>( value )` converts, and so does `Int( value )` with one value";
                self.fail(
                    NotCallable,
                    format!("the type {} cannot be called", self.quote(named)),
                    hint,
                )
            }
            (meaning, _) => {
                let function = self.value(Operand {
                    meaning,
                    guard: None,
                    ..callee
                });
                self.call_value(function, arguments)
            }
        };
        self.guarded(callee.guard, result, arguments)
    }

    pub fn call(&mut self, callable: &Callable, arguments: &[Option<Expr>]) -> Expr {
        let types: Vec<Option<Type>> = arguments
            .iter()
            .map(|argument| argument.map(|argument| argument.own_type))
            .collect();
        match self.choose(callable, &types, None) {
            Ok(function) => self.invoke(function, callable, arguments),
            Err(ties) => self.refuse_call(callable, arguments, &ties),
        }
    }

    pub fn invoke(
        &mut self,
        id: FunctionId,
        callable: &Callable,
        arguments: &[Option<Expr>],
    ) -> Expr {
        let (function, extern_op) = (self.function(id), self.extern_op(id));
        let mut parts = match (
            extern_op,
            callable.receiver.filter(|_| function.receiver.is_some()),
        ) {
            (Some(_), Some(receiver)) => vec![receiver.code],
            (Some(_), None) if function.receiver.is_none() => Vec::new(),
            _ => vec![self.callee(id, callable)],
        };
        let parameters = self
            .node(function.node)
            .part(part::SIGNATURE)
            .children()
            .skip(1)
            .zip(self.types.parts(function.own_type).to_vec());
        for (position, (parameter, wanted)) in parameters.enumerate() {
            parts.push(match arguments.get(position) {
                Some(&Some(argument)) => self.pass(argument, wanted),
                _ => self.default_argument(id, position, parameter.part(2)),
            });
        }
        let call = Op::Call(
            parts
                .len()
                .saturating_sub(function.receiver.is_none().into()) as u16,
        );
        self.fresh(
            self.result_of(function.own_type),
            Form::Apply(extern_op.unwrap_or(call)),
            &parts,
        )
    }

    /// Code that leaves the function, and then the receiver of a method.
    fn callee(&mut self, id: FunctionId, callable: &Callable) -> Code {
        let function = self.function(id);
        let Some(receiver) = callable.receiver.filter(|_| function.receiver.is_some()) else {
            self.require(id);
            return if function.receiver.is_some() {
                self.needs_object(function.name).code
            } else {
                self.code(Form::Function(id), &[])
            };
        };
        // A struct is no object, so it has no method table and cannot be the `Self` of an interface's method.
        if self.is_struct(receiver.own_type)
            && function.receiver.is_some_and(|owner| self.is_object(owner))
        {
            let message = format!(
                "{} has no `{}` of its own",
                self.quote(receiver.own_type),
                excerpt(self.spelling(function.name))
            );
            return self
                .fail(
                    UnknownField,
                    message,
                    "a struct inherits nothing from an interface; write the method in it",
                )
                .code;
        }
        if self.is_virtual(id) && !callable.is_exact {
            let selector = self.selector(id);
            self.dispatched.insert(selector);
            return self.code(Form::Virtual(selector), &[receiver.code]);
        } else if self.is_abstract(id) {
            self.fail(
                NotCallable,
                format!(
                    "`{}` is abstract in the base class",
                    excerpt(self.spelling(function.name))
                ),
                "",
            );
        }
        self.require(id);
        let this = self
            .context
            .this
            .and_then(|this| self.declaration(this).var);
        let is_self = matches!(self.program.tree.kind(self.bare(receiver.code)), Form::Load(var) if Some(var) == this);
        let may_be_null =
            self.is_object(receiver.own_type) && !is_self && self.spelling(function.name) != "New";
        let object = if may_be_null {
            self.apply(Op::RequireObject, &[receiver.code])
        } else {
            receiver.code
        };
        let method = self.code(Form::Function(id), &[]);
        self.sequence(&[method, object])
    }

    fn call_value(&mut self, function: Expr, arguments: &[Option<Expr>]) -> Expr {
        let (parameters, name) = (
            self.types.parts(function.own_type).to_vec(),
            self.quote(function.own_type),
        );
        let result = match self.types.shape(function.own_type) {
            Shape::Error => return function,
            Shape::Overloads(number) => {
                return self.call(&self.overloads[number].clone(), arguments);
            }
            Shape::Function(result)
                if parameters.len() == arguments.len() && arguments.iter().all(Option::is_some) =>
            {
                result
            }
            Shape::Function(_) => {
                let callee = excerpt(self.span_of(function).text(self.tree.source));
                let (wanted, given) = (parameters.len(), arguments.iter().flatten().count());
                let plural = if wanted == 1 { "" } else { "s" };
                let message = format!(
                    "`{callee}` is of the type {name}, so it takes {wanted} argument{plural}, not {given}"
                );
                return self.fail(ArgumentCount, message, "");
            }
            _ => {
                return self.fail_at(
                    NotCallable,
                    self.span_of(function),
                    format!("{name} cannot be called"),
                    "a field or a property is read without parentheses",
                );
            }
        };
        let mut parts = vec![function.code];
        parts.extend(
            arguments
                .iter()
                .flatten()
                .zip(parameters)
                .map(|(&argument, wanted)| self.pass(argument, wanted)),
        );
        let (call, null) = (
            self.apply(Op::Call(arguments.len() as u16), &parts),
            self.null_of(result).code,
        );
        if self
            .program
            .constant(null)
            .is_some_and(|null| null.tag == Tag::Null)
        {
            return Expr::fresh(result, call);
        }
        // A null function gives null, which is not the null value of this type.
        let mut statements = Vec::new();
        let given = self.keep(call, &mut statements);
        let is_null = self.code(Form::IsNull, &[given]);
        let choice = self.code(Form::If, &[is_null, null, given]);
        Expr::fresh(result, self.scope(statements, choice))
    }

    pub fn function_value(&mut self, callable: Callable) -> Expr {
        let (arguments, mut functions) = (
            callable.type_arguments.clone().unwrap_or_default(),
            Vec::new(),
        );
        for &id in &callable.candidates {
            let function = (self.arity(id) == arguments.len())
                .then(|| self.instance(id, &arguments))
                .flatten();
            functions.extend((function.is_some() || arguments.is_empty()).then_some(function));
        }
        // An override is the same function as the one that it overrides.
        let parameters = |function: &Option<FunctionId>| {
            function.map(|function| self.types.parts(self.function(function).own_type))
        };
        if let Some(&Some(first)) = functions.first().filter(|first| {
            functions
                .iter()
                .all(|other| parameters(other) == parameters(first))
        }) {
            return self.bind(first, &callable);
        }
        self.overloads.push(callable);
        let own_type = self
            .types
            .add(Shape::Overloads(self.overloads.len() - 1), &[], None);
        Expr::fresh(own_type, self.invalid().code)
    }

    /// The overload that has exactly this type.
    pub fn overload_for(&mut self, number: usize, wanted: Type) -> Option<FunctionId> {
        let Shape::Function(result) = self.types.shape(wanted) else {
            return None;
        };
        let parameters: Vec<_> = self.types.parts(wanted).iter().copied().map(Some).collect();
        let chosen = self
            .choose(&self.overloads[number].clone(), &parameters, Some(result))
            .ok();
        chosen.filter(|&function| self.function(function).own_type == wanted)
    }

    pub fn bind(&mut self, id: FunctionId, callable: &Callable) -> Expr {
        let (function, callee) = (self.function(id), self.callee(id, callable));
        let bind = Form::Apply(Op::Native(intrinsics::BIND, 2));
        if function.receiver.is_some() {
            self.fresh(function.own_type, bind, &[callee])
        } else {
            Expr::fresh(function.own_type, callee)
        }
    }
}
