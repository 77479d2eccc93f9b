//! Functions, methods and lambdas: one instance for each list of type arguments, its defaults and its body.

use super::{
    Checker, Context, Job,
    declarations::{Declaration, DeclarationId, Role, Scope, ScopeId, Table},
    operands::{Access, Expr},
    symbols::Symbol,
    types::{Shape, Type},
};
use crate::{
    compile::{MAX_ARGUMENTS, Op},
    dialects::monkey2::{
        check::code::{self, Code, Form, FunctionId},
        runtime::intrinsics,
        syntax::{
            node::{Node, NodeRef, part},
            nodes::Kind,
        },
    },
    syntax::{Code::InvalidDeclaration, LimitName, Span, excerpt},
    vm::NativeId,
};

#[derive(Clone, Copy)]
pub struct Function {
    pub name: Symbol,
    pub node: NodeRef,
    /// The one around its parameters.
    pub scope: ScopeId,
    /// Without the receiver.
    pub own_type: Type,
    /// The type of `Self`, for a method.
    pub receiver: Option<Type>,
    pub is_used: bool,
}

impl<'a> Checker<'a, '_> {
    pub fn function(&self, id: FunctionId) -> Function {
        self.functions[id.0 as usize]
    }

    pub fn add_function(
        &mut self,
        name: Symbol,
        node: Node<'a>,
        own_type: Type,
        receiver: Option<Type>,
    ) -> FunctionId {
        self.spend(4);
        self.functions.push(Function {
            name,
            node: node.to_ref(),
            scope: self.context.scope,
            own_type,
            receiver,
            is_used: false,
        });
        FunctionId(self.functions.len() as u32 - 1)
    }

    /// The code of a function that the text at hand is the first to need.
    pub fn code_of(&mut self, id: FunctionId) -> &mut code::Function {
        self.additions.functions.entry(id).or_default()
    }

    pub fn set_body(&mut self, id: FunctionId, body: Code) {
        let name = self.shown_name(id).map(|name| self.text(&name).handle());
        let code = self.code_of(id);
        code.name = name;
        code.body = Some(body);
    }

    /// The name that a stack or a listing gives a function. A lambda has none.
    fn shown_name(&self, id: FunctionId) -> Option<String> {
        let function = self.function(id);
        let node = self.node(function.node);
        let name = self.spelling(function.name);
        match node.kind() {
            Kind::Lambda => None,
            Kind::Function if node.is("Operator") => Some(format!("Operator {name}")),
            _ => Some(name.into()),
        }
    }

    pub fn result_of(&self, function_type: Type) -> Type {
        if let Shape::Function(result) = self.types.shape(function_type) {
            result
        } else {
            Type::ERROR
        }
    }

    /// Its name, or the word that stands for one.
    pub fn heading_span(&self, function: FunctionId) -> Span {
        let node = self.node(self.function(function).node);
        let start = self.span(node).start;
        match node
            .first_child()
            .and_then(Node::written)
            .filter(|_| node.kind() == Kind::Function)
        {
            Some(name) => self.span(name),
            None => Span {
                start,
                end: self.span(node).end.min(start + "Lambda".len() as u32),
            },
        }
    }

    /// None if its `Where` does not hold for these type arguments, or those of its class.
    pub fn instance(&mut self, id: DeclarationId, arguments: &[Type]) -> Option<FunctionId> {
        let declaration = self.declaration(id);
        let key = (id, arguments.to_vec());
        if let Some(&known) = self.memos.instances.get(&key) {
            return known;
        }
        let node = self.node(declaration.node);
        let scope = self.bind_generics(node, declaration.scope, arguments);
        let outer = self.enter_declaration(scope, node)?;
        let is_pattern = arguments
            .iter()
            .any(|&argument| self.types.measure(argument).has_unknowns);
        let function = (is_pattern || self.holds(node.part(part::WHERE))).then(|| {
            let own_type = self.signature(node.part(part::SIGNATURE));
            self.add_function(
                declaration.name,
                node,
                own_type,
                self.owner_of(id).filter(|_| self.is_instance_member(id)),
            )
        });
        self.leave(outer);
        self.memos.instances.insert(key, function);
        function
    }

    fn signature(&mut self, node: Node) -> Type {
        if node.children().count() > 1 + MAX_ARGUMENTS {
            self.stop(
                LimitName::Arguments.of(MAX_ARGUMENTS),
                format!("a function can have at most {MAX_ARGUMENTS} parameters"),
            );
        }
        self.resolve_type(node)
    }

    /// Has its body checked, and kept in the program.
    pub fn require(&mut self, function: FunctionId) {
        if !self.function(function).is_used {
            self.functions[function.0 as usize].is_used = true;
            self.queue(Job::Body(function));
        }
    }

    /// The value of a parameter whose argument is left out.
    pub fn default_argument(&mut self, id: FunctionId, position: usize, default: Node<'a>) -> Code {
        if let Some(known) = self.memos.defaults.get(&(id, position)) {
            return known.code();
        }
        let function = self.function(id);
        let Some(outer) = self.enter_declaration(function.scope, default) else {
            return self.invalid().code;
        };
        let code = self.argument_for(default, self.types.parts(function.own_type)[position]);
        self.leave(outer);
        self.memos
            .defaults
            .insert((id, position), self.program.retain(code));
        code
    }

    /// The one operation that an `Extern` function stands for.
    pub fn extern_op(&self, id: FunctionId) -> Option<Op> {
        let function = self.function(id);
        let node = self.node(function.node);
        if node.kind() != Kind::Function || !node.part(part::MODIFIER).is("Extern") {
            return None;
        }
        let owner = match self.scopes[function.scope.0]
            .owner
            .map(|owner| self.types.shape(owner))
        {
            Some(Shape::String | Shape::Array(_, 1))
                if self.spelling(function.name) == "Length" =>
            {
                return Some(Op::Length);
            }
            Some(Shape::String) => "String",
            Some(Shape::Array(..)) => "Array",
            Some(_) => "Object",
            None => "",
        };
        let count =
            self.types.parts(function.own_type).len() + usize::from(function.receiver.is_some());
        self.find_native(owner, self.spelling(function.name))
            .map(|native| Op::Native(native, count as u16))
    }

    /// Finds the code of an `Extern` function. `owner` is empty for one outside a type.
    fn find_native(&self, owner: &str, name: &str) -> Option<NativeId> {
        let library = self.core.cx.library();
        let module = library.iter().position(|module| module.name == owner)?;
        NativeId::find(library, module, name.as_bytes())
    }

    pub fn check_body(&mut self, id: FunctionId) {
        let function = self.function(id);
        let node = self.node(function.node);
        if node.kind() != Kind::Function {
            return self.implied_body(id);
        }
        let Some(outer) = self.enter_function(id, None) else {
            return;
        };
        let (signature, block) = (node.part(part::SIGNATURE), node.part(part::BODY));
        self.declare_parameters(id, signature);
        let body = if self.spelling(function.name) == "New" && function.receiver.is_some() {
            self.constructor_body(block)
        } else if block.written().is_some() {
            self.function_body(id, block)
        } else {
            let parameters = self.code_of(id).parameters.clone();
            let arguments: Vec<Code> = parameters.into_iter().map(|var| self.load(var)).collect();
            self.context.at = Span::default();
            let result = match self.extern_op(id) {
                Some(op) => self.apply(op, &arguments),
                None => self.native(intrinsics::ABSTRACT, &[]),
            };
            self.apply(Op::Return, &[result])
        };
        self.set_body(id, body);
        self.leave(outer);
    }

    /// Declares `Self` for a method. `this` is the one that a lambda can see.
    pub fn enter_function(
        &mut self,
        id: FunctionId,
        this: Option<DeclarationId>,
    ) -> Option<Context> {
        let function = self.function(id);
        let scope = self.new_scope(Scope {
            parent: Some(function.scope),
            ..Scope::default()
        });
        let outer = self.enter(Context {
            function: id,
            this,
            ..Context::outside_functions(scope, self.heading_span(id))
        })?;
        if let Some(receiver) = function.receiver {
            self.context.this =
                Some(self.add_parameter(id, "Self", self.node(function.node), receiver));
        }
        Some(outer)
    }

    fn declare_parameters(&mut self, id: FunctionId, signature: Node<'a>) {
        let types = self.types.parts(self.function(id).own_type).to_vec();
        for (position, (parameter, own_type)) in signature.children().skip(1).zip(types).enumerate()
        {
            let [name, _, default] = parameter.parts();
            self.add_parameter(id, name.label(), parameter, own_type);
            self.note(name, own_type);
            default
                .written()
                .into_iter()
                .for_each(|default| _ = self.default_argument(id, position, default));
        }
    }

    pub fn add_parameter(
        &mut self,
        id: FunctionId,
        name: &'a str,
        node: Node<'a>,
        own_type: Type,
    ) -> DeclarationId {
        let (var, scope) = (self.program.local(), self.context.scope);
        self.code_of(id).parameters.push(var);
        let name = self.symbols.intern(name);
        let declaration = Declaration::new(name, node, scope, Role::Local(id)).settled(own_type);
        self.declare(
            Table::Scope(scope),
            Declaration {
                var: Some(var),
                ..declaration
            },
        )
    }

    fn function_body(&mut self, id: FunctionId, block: Node<'a>) -> Code {
        let (function, (body, leaves)) = (self.function(id), self.statements(block.first_child()));
        let result = self.result_of(function.own_type);
        if !leaves && result != Type::VOID && result.is_known() {
            let message = format!(
                "`{}` can reach its end without a `Return`",
                excerpt(self.spelling(function.name))
            );
            let hint = "only `Return`, `Throw` and an `If` with an `Else` count; add a `Return` at the end";
            self.fail_at(InvalidDeclaration, self.heading_span(id), message, hint);
        }
        body
    }

    pub fn lambda(&mut self, node: Node<'a>) -> Expr {
        let [signature, block] = node.parts();
        let own_type = self.signature(signature);
        let name = self.symbols.intern("Lambda");
        let id = self.add_function(name, node, own_type, None);
        let Some(outer) = self.enter_function(id, self.context.this) else {
            return self.invalid();
        };
        let around = std::mem::take(&mut self.captures);
        self.declare_parameters(id, signature);
        let body = self.function_body(id, block);
        self.set_body(id, body);
        self.leave(outer);

        let mut parts = vec![self.code(Form::Function(id), &[])];
        for captured in std::mem::replace(&mut self.captures, around) {
            let value = self.variable(captured);
            parts.push(
                if Some(captured) == self.context.this {
                    value
                } else {
                    self.owned(value)
                }
                .code,
            );
        }
        Expr::fresh(
            own_type,
            if parts.len() == 1 {
                parts[0]
            } else {
                self.native(intrinsics::CAPTURE, &parts)
            },
        )
    }

    /// Reads a local of an outer function, which the innermost lambda is given a copy of.
    pub fn capture(&mut self, id: DeclarationId, own_type: Type) -> Expr {
        let count = self.captures.len() as u32;
        let key = (self.context.function, id);
        let position = *self.capture_positions.entry(key).or_insert(count);
        if position == count {
            self.captures.push(id);
        }
        if self.captures.len() > MAX_ARGUMENTS {
            self.stop(
                LimitName::Variables.of(MAX_ARGUMENTS),
                format!("a lambda can use at most {MAX_ARGUMENTS} outer variables"),
            );
        }
        let reason = "a lambda has only a copy of it; a field, an element or a `Global` is shared";
        let access = if Some(id) == self.context.this {
            Access::Place
        } else {
            Access::Locked(reason)
        };
        Expr {
            access,
            ..self.fresh(own_type, Form::Apply(Op::Capture(position)), &[])
        }
    }
}
