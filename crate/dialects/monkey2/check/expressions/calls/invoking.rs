//! Calls a function that is named, or one that is a value.

use super::Calls;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::{Code, Form, FunctionId},
            operands::{Callable, Expr},
            types::{Shape, Type},
        },
        syntax::{
            keywords::Modifier,
            node::{Node, each},
        },
    },
    syntax::{
        Code::{ArgumentCount, NotCallable, UnknownField},
        excerpt,
    },
    vm::{NativeId, Tag},
};

impl<'a> Calls<'_, 'a, '_> {
    pub fn call(&mut self, callable: &Callable, arguments: &[Option<Expr>]) -> Expr {
        let types: Vec<Option<Type>> = arguments
            .iter()
            .map(|argument| argument.map(|argument| argument.own_type))
            .collect();
        match self.overloads().choose(callable, &types, None) {
            Ok(function) => self.invoke(function, callable, arguments),
            Err(ties) => self.overloads().refuse_call(callable, arguments, &ties),
        }
    }

    /// Calls an overloaded operator, if the object's type has one of this name.
    pub fn call_operator(
        &mut self,
        object: Expr,
        name: &'a str,
        arguments: &[Option<Expr>],
    ) -> Option<Expr> {
        self.names()
            .method(object, name)
            .map(|operator| self.call(&operator, arguments))
    }

    pub fn get_property(&mut self, property: &Callable) -> Expr {
        if !self.has_accessor(property, 0) {
            return self.fail(
                UnknownField,
                format!(
                    "the property `{}` has no getter",
                    excerpt(self.scopes().spelling(property.name))
                ),
                "it can only be assigned to",
            );
        }
        self.call(property, &[])
    }

    pub fn has_accessor(&self, property: &Callable, parameters: usize) -> bool {
        property
            .candidates
            .iter()
            .any(|&id| each(self.scopes().node_of(id).parameters()).count() == parameters)
    }

    pub fn invoke(
        &mut self,
        id: FunctionId,
        callable: &Callable,
        arguments: &[Option<Expr>],
    ) -> Expr {
        let function = self.functions().function(id);
        let extern_op = self.extern_op(id);
        let mut parts = match (extern_op, function.receiver.and(callable.receiver)) {
            (Some(_), Some(receiver)) => vec![receiver.code],
            (Some(_), None) if function.receiver.is_none() => Vec::new(),
            _ => vec![self.callee(id, callable)],
        };
        let parameters = each(self.sources().node(function.node).parameters())
            .zip(self.types().parts(function.own_type).to_vec());
        for (position, (parameter, wanted)) in parameters.enumerate() {
            parts.push(
                match (arguments.get(position), parameter.as_variable().value) {
                    (Some(&Some(argument)), _) => self.conversions().pass(argument, wanted),
                    (_, Some(default)) => self.default_argument(id, position, default),
                    (_, None) => self.emit().invalid().code,
                },
            );
        }
        let call = Op::Call(
            parts
                .len()
                .saturating_sub(function.receiver.is_none().into()) as u16,
        );
        let result = self.types().result_of(function.own_type);
        self.emit()
            .fresh(result, Form::Apply(extern_op.unwrap_or(call)), &parts)
    }

    /// Gives the value of a parameter whose argument is left out.
    pub fn default_argument(&mut self, id: FunctionId, position: usize, default: Node<'a>) -> Code {
        if let Some(known) = self.memos().defaults.get(&(id, position)) {
            return known.code();
        }
        let function = self.functions().function(id);
        let Some(outer) = self.nesting().enter_declaration(function.scope, default) else {
            return self.emit().invalid().code;
        };
        let wanted = self.types().parts(function.own_type)[position];
        let code = self.walker().argument_for(default, wanted);
        self.nesting().leave(outer);
        let lasting = self.emit().retain(code);
        self.memos().defaults.insert((id, position), lasting);
        code
    }

    /// Gives the one operation that an `Extern` function stands for.
    pub fn extern_op(&mut self, id: FunctionId) -> Option<Op> {
        let function = self.functions().function(id);
        let node = self.sources().node(function.node);
        if !node.modifiers().is_only(Modifier::Extern) {
            return None;
        }
        let owner = match self
            .scopes()
            .scope(function.scope)
            .owner
            .map(|owner| self.types().shape(owner))
        {
            Some(Shape::String | Shape::Array(_, 1))
                if self.scopes().spelling(function.name) == "Length" =>
            {
                return Some(Op::Length);
            }
            Some(Shape::String) => "String",
            Some(Shape::Array(..)) => "Array",
            Some(_) => "Object",
            None => "",
        };
        let count =
            self.types().parts(function.own_type).len() + usize::from(function.receiver.is_some());
        let library = self.machine().library();
        let module = library.iter().position(|module| module.name == owner)?;
        let name = self.scopes().spelling(function.name);
        let native = NativeId::find(library, module, name.as_bytes())?;
        Some(Op::Native(native, count as u16))
    }

    /// Makes the code that leaves the function on the stack, and then the receiver of a method.
    fn callee(&mut self, id: FunctionId, callable: &Callable) -> Code {
        let function = self.functions().function(id);
        let Some(receiver) = function.receiver.and(callable.receiver) else {
            self.bodies().require(id);
            return if function.receiver.is_some() {
                self.variables().needs_object(function.name).code
            } else {
                self.emit().code(Form::Function(id), &[])
            };
        };
        // A struct is no object, so it has no method table and cannot be the `Self` of an interface's method.
        if self.types().is_struct(receiver.own_type)
            && function
                .receiver
                .is_some_and(|owner| self.types().is_object(owner))
        {
            let message = format!(
                "{} has no `{}` of its own",
                self.types().quote(receiver.own_type),
                excerpt(self.scopes().spelling(function.name))
            );
            return self
                .fail(
                    UnknownField,
                    message,
                    "a struct inherits nothing from an interface; write the method in it",
                )
                .code;
        }
        if self.classes().is_virtual(id) && !callable.is_exact {
            let selector = self.classes().selector(id);
            self.agenda_mut().dispatch_on(selector);
            return self.emit().code(Form::Virtual(selector), &[receiver.code]);
        } else if self.functions().is_abstract(id) {
            self.fail(
                NotCallable,
                format!(
                    "`{}` is abstract in the base class",
                    excerpt(self.scopes().spelling(function.name))
                ),
                "",
            );
        }
        self.bodies().require(id);
        let this = self
            .frame()
            .this()
            .and_then(|this| self.scopes().declaration(this).var);
        let form = self.program().tree.kind(self.program().bare(receiver.code));
        let is_self = matches!(form, Form::Load(var) if Some(var) == this);
        let may_be_null = self.types().is_object(receiver.own_type)
            && !is_self
            && self.scopes().spelling(function.name) != "New";
        let object = if may_be_null {
            self.emit().apply(Op::RequireObject, &[receiver.code])
        } else {
            receiver.code
        };
        let method = self.emit().code(Form::Function(id), &[]);
        self.emit().sequence(&[method, object])
    }

    pub fn call_value(&mut self, function: Expr, arguments: &[Option<Expr>]) -> Expr {
        let parameters = self.types().parts(function.own_type).to_vec();
        let name = self.types().quote(function.own_type);
        let result = match self.types().shape(function.own_type) {
            Shape::Error => return function,
            Shape::Overloads(number) => {
                let callable = self.overloads().overload_set(number);
                return self.call(&callable, arguments);
            }
            Shape::Function(result)
                if parameters.len() == arguments.len() && arguments.iter().all(Option::is_some) =>
            {
                result
            }
            Shape::Function(_) => {
                let callee = excerpt(
                    self.report()
                        .span_of(function.node)
                        .text(self.sources().source()),
                );
                let wanted = parameters.len();
                let given = arguments.iter().flatten().count();
                let plural = if wanted == 1 { "" } else { "s" };
                let message = format!(
                    "`{callee}` is of the type {name}, so it takes {wanted} argument{plural}, not {given}"
                );
                return self.fail(ArgumentCount, message, "");
            }
            _ => {
                return self.fail_at(
                    NotCallable,
                    self.report().span_of(function.node),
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
                .map(|(&argument, wanted)| self.conversions().pass(argument, wanted)),
        );
        let call = self.emit().apply(Op::Call(arguments.len() as u16), &parts);
        let null = self.conversions().null_of(result).code;
        if self
            .program()
            .constant(null)
            .is_some_and(|null| null.tag == Tag::Null)
        {
            return Expr::fresh(result, call);
        }
        // A null function gives null, which is not the null value of this type.
        let mut statements = Vec::new();
        let given = self.emit().keep(call, &mut statements);
        let is_null = self.emit().code(Form::IsNull, &[given]);
        let choice = self.emit().code(Form::If, &[is_null, null, given]);
        Expr::fresh(result, self.emit().scope(statements, choice))
    }

    pub fn bind(&mut self, id: FunctionId, callable: &Callable) -> Expr {
        let function = self.functions().function(id);
        let callee = self.callee(id, callable);
        let bind = Form::Apply(Op::Native(intrinsics::BIND, 2));
        if function.receiver.is_some() {
            self.emit().fresh(function.own_type, bind, &[callee])
        } else {
            Expr::fresh(function.own_type, callee)
        }
    }
}
