//! Constructors, and the order in which an object is set up.

use super::Bodies;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::{Code, FunctionId},
            operands::Expr,
            scopes::Scope,
            types::{Sort, Type},
        },
        syntax::{keywords::Keyword, node::Node, nodes::Ast},
    },
    syntax::{
        Code::{InvalidDeclaration, Misplaced},
        Siblings, Span,
    },
};

/// A constructor's first statement, where that is `Self.New( … )` or `Super.New( … )`.
#[derive(Clone, Copy)]
struct Chained<'a> {
    call: Node<'a>,
    arguments: Siblings<Node<'a>>,
    is_to_base: bool,
}

impl<'a> Chained<'a> {
    fn of(statement: Node<'a>) -> Option<Chained<'a>> {
        if let Ast::Call(call) = statement.view()
            && let Ast::Member(member) = call.callee.view()
            && let Ast::This(this) = member.object.view()
            && call.callee.is_named("New")
        {
            return Some(Chained {
                call: statement,
                arguments: call.arguments,
                is_to_base: this.keyword == Keyword::Super,
            });
        }
        None
    }
}

impl<'a> Bodies<'_, 'a, '_> {
    pub fn implied_creator(&mut self, class: Type) -> FunctionId {
        let number = self.types().class_number(class).unwrap_or(0);
        if let Some(known) = self.types().class_at(number).creator {
            return known;
        }
        let own_type = self.types_mut().function_type(Type::VOID, &[]);
        let receiver = if self.types().is_struct(class) {
            None
        } else {
            Some(class)
        };
        let creator = self.implied_function("New", number, own_type, receiver);
        self.types_mut().class_mut(number).creator = Some(creator);
        creator
    }

    /// Adds a function that the checker writes for a class. Its node is the class, and its name says which it is.
    pub fn implied_function(
        &mut self,
        name: &str,
        class: usize,
        own_type: Type,
        receiver: Option<Type>,
    ) -> FunctionId {
        let name = self.scopes_mut().intern(name);
        let class = self.types().class_at(class);
        let node = self.sources().node(class.node);
        let owner = class.own_type;
        let scope = Scope {
            parent: Some(class.scope),
            owner: Some(owner),
            instance: None,
        };
        let scope = self.scopes_mut().new_scope(scope);
        let function = self
            .functions_mut()
            .add_function(name, node, scope, own_type, receiver);
        self.require(function);
        self.classes().make_live(owner);
        function
    }

    pub(super) fn implied_body(&mut self, id: FunctionId) {
        let function = self.functions().function(id);
        let Some((class, outer)) = self
            .scopes()
            .scope(function.scope)
            .owner
            .zip(self.enter_function(id, None))
        else {
            return;
        };
        self.report().move_to(
            self.sources()
                .node(function.node)
                .declared_name()
                .map_or(self.report().at(), |name| self.sources().span(name)),
        );
        let body = if self.scopes().spelling(function.name) != "New" {
            // The user wrote nothing of this function, so like the library's it has no positions and is in no stack.
            self.report().move_to(Span::default());
            self.operators().comparer_body(id, class)
        } else if function.receiver.is_some() {
            self.set_up(class, None, None)
        } else {
            let mut statements = Vec::new();
            let blank = self.calls().blank(class);
            let value = self.emit().keep(blank, &mut statements);
            self.initialise_fields(class, value, &mut statements);
            let result = self.emit().apply(Op::Return, &[value]);
            self.emit().scope(statements, result)
        };
        self.set_body(id, body);
        self.nesting().leave(outer);
    }

    fn initialise_fields(&mut self, class: Type, object: Code, statements: &mut Vec<Code>) {
        for field in self.classes().fields(class) {
            let first = self.variables().first_value(field);
            let slot = self.classes().slot_of(field);
            statements.push(self.emit().apply(Op::SetSlot(slot), &[object, first]));
        }
    }

    /// Gives every field, the inherited ones too, the null value of its type.
    fn clear_fields(&mut self, class: Type, object: Code, statements: &mut Vec<Code>) {
        for (ancestor, _) in self.classes().ancestors(class) {
            for field in self.classes().fields(ancestor) {
                let field_type = self.variables().variable_type(field);
                let null = self.conversions().null_of(field_type);
                let slot = self.classes().slot_of(field);
                statements.push(self.emit().apply(Op::SetSlot(slot), &[object, null.code]));
            }
        }
    }

    pub(super) fn constructor_body(&mut self, block: Option<Node<'a>>) -> Code {
        let function = self.functions().function(self.frame().function());
        if !matches!(
            self.types().result_of(function.own_type),
            Type::VOID | Type::ERROR
        ) {
            self.fail(
                InvalidDeclaration,
                "a constructor has no result".into(),
                "write `Method New( parameters )`",
            );
        }
        let class = function.receiver.unwrap_or(Type::ERROR);
        let first = block.and_then(|block| block.statements().first());
        match first.and_then(Chained::of) {
            Some(chained) => self.set_up(class, Some(chained), chained.call.next_sibling()),
            None => self.set_up(class, None, first),
        }
    }

    /// Runs the base's constructor, the initialisers of the class's own fields, and then the statements from `first` on.
    fn set_up(
        &mut self,
        class: Type,
        chained: Option<Chained<'a>>,
        first: Option<Node<'a>>,
    ) -> Code {
        let Some(this) = self.frame().this() else {
            return self.emit().invalid().code;
        };
        let object = self.variables().variable(this);
        let mut statements = Vec::new();
        let mut arguments = Vec::new();
        if let Some(chained) = chained {
            self.report().move_to(self.sources().span(chained.call));
            let earlier_code = self.program().size();
            arguments = self.walker().arguments(chained.arguments);
            // The arguments run before any initialiser, and the VM relies on each field holding a value of its type.
            if self.types().is_object(class)
                && self
                    .scopes()
                    .declaration(this)
                    .var
                    .is_some_and(|this| self.program().loads_since(earlier_code, this))
            {
                self.clear_fields(class, object.code, &mut statements);
            }
        }
        let base = self
            .classes()
            .ancestors(class)
            .get(1)
            .map(|&(base, _)| base)
            .filter(|&base| self.types().sort_of(base) == Some(Sort::Class));

        if chained.is_some_and(|chained| !chained.is_to_base) {
            let call = self.calls().construct(object, &arguments, "");
            statements.push(self.emit().discard(call));
        } else if let Some(base) = base
            && (!arguments.is_empty() || !self.is_root(base))
        {
            // Until its own fields are set, the object is one of its base, whose methods a virtual call reaches.
            statements.push(self.set_class(object, base));
            let hint = if chained.is_some() {
                ""
            } else {
                "start this class's constructor with `Super.New( arguments )`"
            };
            let call = self.calls().construct(
                Expr {
                    own_type: base,
                    ..object
                },
                &arguments,
                hint,
            );
            statements.push(self.emit().discard(call));
            self.initialise_fields(class, object.code, &mut statements);
            statements.push(self.set_class(object, class));
        } else if base.is_some() || self.types().is_object(class) {
            self.initialise_fields(class, object.code, &mut statements);
        } else if chained.is_some() {
            self.fail(
                Misplaced,
                "a struct has no base, so it has no `Super`".into(),
                "",
            );
        }
        statements.push(self.blocks().statements(first).0);
        let result = self.emit().apply(Op::Return, &[object.code]);
        self.emit().scope(statements, result)
    }

    /// Whether a class is one of the library's two that have nothing to set up.
    fn is_root(&mut self, class: Type) -> bool {
        class == self.resolver().library_type("Object")
            || class == self.resolver().library_type("Throwable")
    }

    fn set_class(&mut self, object: Expr, class: Type) -> Code {
        let number = self.types().class_number(class).unwrap_or(0);
        let number = self.emit().constant(number.into());
        let change = self
            .emit()
            .native(intrinsics::SET_CLASS, &[object.code, number]);
        self.emit().discard(change)
    }
}
