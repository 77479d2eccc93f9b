//! `New`, the order in which an object is set up, and the null value of each type.

use super::{
    Checker,
    classes::Sort,
    declarations::Scope,
    operands::{Callable, Expr},
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::abi::GRID,
        check::code::{Code, Form, FunctionId},
        runtime::intrinsics,
        syntax::{
            node::{Node, part},
            nodes::Kind,
        },
    },
    syntax::{
        Code::{ArgumentCount, InvalidDeclaration, Misplaced, TypeMismatch},
        Span, excerpt,
    },
    vm::{Number, Value},
};

impl<'a> Checker<'a, '_> {
    pub fn null_of(&mut self, of: Type) -> Expr {
        let code = match self.null_maker(of) {
            Some(maker) => self.apply(Op::Call(0), &[maker]),
            None => {
                let null = self.simple_null(of);
                self.constant(null)
            }
        };
        Expr::fresh(of, code)
    }

    /// For a struct: the function that makes its null value, by running the initialisers of its fields.
    pub fn null_maker(&mut self, of: Type) -> Option<Code> {
        let maker = self.is_struct(of).then(|| self.implied_creator(of))?;
        Some(self.code(Form::Function(maker), &[]))
    }

    /// That of a struct is not made here.
    pub fn simple_null(&mut self, of: Type) -> Value {
        match self.types.shape(of) {
            Shape::Bool => false.into(),
            Shape::String => self.text(""),
            Shape::Number(number) => number.convert(Number::I32, 0_i64.into()),
            Shape::Enum(_) => 0_i64.into(),
            Shape::Array(_, rank) => {
                let cx = &mut *self.core.cx;
                let empty = cx.new_list(Vec::new()).and_then(|list| {
                    let slots: Vec<Value> = (0..=rank)
                        .map(|slot| if slot == 0 { list } else { 0_i64.into() })
                        .collect();
                    if rank == 1 {
                        Ok(list)
                    } else {
                        cx.new_record(GRID, &slots)
                    }
                });
                self.allocated(empty)
            }
            _ => Value::NULL,
        }
    }

    pub fn implied_creator(&mut self, class: Type) -> FunctionId {
        let number = self.class_number(class).unwrap_or(0);
        self.classes[number].creator.unwrap_or_else(|| {
            let (own_type, receiver) = (
                self.function_type(Type::VOID, &[]),
                Some(class).filter(|_| !self.is_struct(class)),
            );
            let creator = self.implied_function("New", number, own_type, receiver);
            self.classes[number].creator = Some(creator);
            creator
        })
    }

    /// One that the checker writes for a class. Its node is the class, and its name says which it is.
    pub fn implied_function(
        &mut self,
        name: &str,
        class: usize,
        own_type: Type,
        receiver: Option<Type>,
    ) -> FunctionId {
        let name = self.symbols.intern(name);
        let function = self.add_function(
            name,
            self.node(self.classes[class].node),
            own_type,
            receiver,
        );
        let scope = Scope {
            parent: Some(self.classes[class].scope),
            owner: Some(self.classes[class].own_type),
            instance: None,
        };
        self.functions[function.0 as usize].scope = self.new_scope(scope);
        self.require(function);
        self.make_live(self.classes[class].own_type);
        function
    }

    pub fn implied_body(&mut self, id: FunctionId) {
        let function = self.function(id);
        let Some((class, outer)) = self.scopes[function.scope.0]
            .owner
            .zip(self.enter_function(id, None))
        else {
            return;
        };
        self.context.at = self
            .node(function.node)
            .first_child()
            .map_or(self.context.at, |name| self.span(name));
        let body = if self.spelling(function.name) != "New" {
            // The user wrote nothing of this function, so like the library's it has no positions and is in no stack.
            self.context.at = Span::default();
            self.comparer_body(id, class)
        } else if function.receiver.is_some() {
            self.set_up(class, None, None)
        } else {
            let (mut statements, blank) = (Vec::new(), self.blank(class));
            let value = self.keep(blank, &mut statements);
            self.initialise_fields(class, value, &mut statements);
            let result = self.apply(Op::Return, &[value]);
            self.scope(statements, result)
        };
        self.set_body(id, body);
        self.leave(outer);
    }

    fn blank(&mut self, class: Type) -> Code {
        let (size, number) = (
            self.size_of(class) as usize,
            self.class_number(class).unwrap_or(0),
        );
        let arguments = [size, number].map(|argument| self.constant(argument.into()));
        self.native(
            if self.is_struct(class) {
                intrinsics::NEW_STRUCT
            } else {
                intrinsics::NEW_OBJECT
            },
            &arguments,
        )
    }

    fn initialise_fields(&mut self, class: Type, object: Code, statements: &mut Vec<Code>) {
        for field in self.fields(class) {
            let (first, slot) = (self.first_value(field), self.slot_of(field));
            statements.push(self.apply(Op::SetSlot(slot), &[object, first]));
        }
    }

    /// Gives every field, the inherited ones too, the null value of its type.
    fn clear_fields(&mut self, class: Type, object: Code, statements: &mut Vec<Code>) {
        for (ancestor, _) in self.ancestors(class) {
            for field in self.fields(ancestor) {
                let field_type = self.variable_type(field);
                let (null, slot) = (self.null_of(field_type), self.slot_of(field));
                statements.push(self.apply(Op::SetSlot(slot), &[object, null.code]));
            }
        }
    }

    pub fn new_object(&mut self, class: Type, arguments: &[Option<Expr>]) -> Expr {
        let (name, node) = (
            self.quote(class),
            self.class(class).map(|class| self.node(class.node)),
        );
        let (message, hint) = match (self.sort_of(class), self.missing_method(class)) {
            _ if !class.is_known() => return self.invalid(),
            (None, _) => (
                format!("`New` cannot make {name}"),
                "it makes objects, structs and arrays",
            ),
            (Some(Sort::Interface), _) => (
                format!("{name} is an interface, so `New` cannot make one"),
                "make a class that implements it",
            ),
            (_, Some(method)) => {
                let message = format!(
                    "`New` cannot make {name}, which has no body for `{}`",
                    excerpt(self.spelling(self.function(method).name))
                );
                (
                    message,
                    "write that method in this class, or in one that extends it",
                )
            }
            _ if node.is_some_and(|node| {
                node.kind() == Kind::Class && node.part(part::CLASS_MODIFIER).is("Abstract")
            }) =>
            {
                (
                    format!("{name} is `Abstract`, so `New` cannot make one"),
                    "make a class that extends it",
                )
            }
            (sort, _) => {
                self.make_live(class);
                let object = if sort == Some(Sort::Struct) {
                    self.null_of(class)
                } else {
                    Expr::fresh(class, self.blank(class))
                };
                return Expr::fresh(class, self.construct(object, arguments, ""));
            }
        };
        self.fail(TypeMismatch, message, hint)
    }

    /// Runs a constructor of the object's type, which gives the object back.
    fn construct(&mut self, object: Expr, arguments: &[Option<Expr>], hint: &str) -> Code {
        let class = object.own_type;
        let name = self.symbols.intern("New");
        let constructors = Callable {
            is_exact: true,
            ..Callable::new(name, self.members(class, "New"), Some(object))
        };
        let has_plain = arguments.is_empty() && self.choose(&constructors, &[], None).is_ok();
        if arguments.is_empty() && !has_plain && self.is_struct(class) {
            object.code
        } else if arguments.is_empty() && constructors.candidates.is_empty() {
            let creator = self.implied_creator(class);
            let callee = self.code(Form::Function(creator), &[]);
            self.apply(Op::Call(1), &[callee, object.code])
        } else if constructors.candidates.is_empty() {
            let hint = "constructors are not inherited; declare `Method New` in the type itself";
            self.fail(
                ArgumentCount,
                format!(
                    "{} has no constructor that takes arguments",
                    self.quote(class)
                ),
                hint,
            )
            .code
        } else if !has_plain && !hint.is_empty() {
            self.fail(
                ArgumentCount,
                format!(
                    "the base {} has no constructor without arguments",
                    self.quote(class)
                ),
                hint,
            )
            .code
        } else {
            self.call(&constructors, arguments).code
        }
    }

    pub fn constructor_body(&mut self, block: Node<'a>) -> Code {
        let function = self.function(self.context.function);
        if !matches!(self.result_of(function.own_type), Type::VOID | Type::ERROR) {
            self.fail(
                InvalidDeclaration,
                "a constructor has no result".into(),
                "write `Method New( parameters )`",
            );
        }
        let is_chained = |first: &Node| {
            let callee = first
                .first_child()
                .filter(|callee| first.kind() == Kind::Call && callee.kind() == Kind::Member);
            callee.is_some_and(|callee| callee.is("New") && callee.part(0).kind() == Kind::This)
        };
        let chained = block.first_child().filter(is_chained);
        self.set_up(
            function.receiver.unwrap_or(Type::ERROR),
            chained,
            chained.map_or(block.first_child(), Node::next_sibling),
        )
    }

    /// The base's constructor, the class's own fields, and then the statements from `first` on.
    fn set_up(&mut self, class: Type, chained: Option<Node<'a>>, first: Option<Node<'a>>) -> Code {
        let Some(this) = self.context.this else {
            return self.invalid().code;
        };
        let (object, mut statements, mut arguments) = (self.variable(this), Vec::new(), Vec::new());
        if let Some(call) = chained {
            self.context.at = self.span(call);
            let earlier_code = self.program.size();
            arguments = self.arguments(call);
            // The arguments run before any initialiser, and the VM relies on each field holding a value of its type.
            if self.is_object(class)
                && self
                    .declaration(this)
                    .var
                    .is_some_and(|this| self.program.loads_since(earlier_code, this))
            {
                self.clear_fields(class, object.code, &mut statements);
            }
        }
        let base = self
            .ancestors(class)
            .get(1)
            .map(|&(base, _)| base)
            .filter(|&base| self.sort_of(base) == Some(Sort::Class));
        let is_rootless = |checker: &mut Self, base| {
            ["Object", "Throwable"]
                .iter()
                .any(|root| checker.library_type(root) == base)
        };
        if chained.is_some_and(|call| call.part(0).part(0).is("Self")) {
            let call = self.construct(object, &arguments, "");
            statements.push(self.discard(call));
        } else if let Some(base) =
            base.filter(|&base| !arguments.is_empty() || !is_rootless(self, base))
        {
            // Until its own fields are set, the object is one of its base, whose methods a virtual call reaches.
            statements.push(self.set_class(object, base));
            let hint = if chained.is_some() {
                ""
            } else {
                "start this class's constructor with `Super.New( arguments )`"
            };
            let call = self.construct(
                Expr {
                    own_type: base,
                    ..object
                },
                &arguments,
                hint,
            );
            statements.push(self.discard(call));
            self.initialise_fields(class, object.code, &mut statements);
            statements.push(self.set_class(object, class));
        } else if base.is_some() || self.is_object(class) {
            self.initialise_fields(class, object.code, &mut statements);
        } else if chained.is_some() {
            self.fail(
                Misplaced,
                "a struct has no base, so it has no `Super`".into(),
                "",
            );
        }
        statements.push(self.statements(first).0);
        let result = self.apply(Op::Return, &[object.code]);
        self.scope(statements, result)
    }

    fn set_class(&mut self, object: Expr, class: Type) -> Code {
        let number = self.constant(self.class_number(class).unwrap_or(0).into());
        let change = self.native(intrinsics::SET_CLASS, &[object.code, number]);
        self.discard(change)
    }
}
