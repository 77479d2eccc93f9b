//! Where in the program the checker is: its scope, its function, and what that function has captured.

use super::{
    code::{FunctionId, START, Var},
    ids::{DeclarationId, FILE, ScopeId},
    report::{Instance, Reporter},
    scopes::{Scope, Scopes},
    types::Types,
};
use crate::{
    dialects::monkey2::syntax::node::Node,
    syntax::{LimitName, Span},
};
use std::collections::BTreeMap;

/// How deep blocks and lambdas may be nested, and declarations that wait for one another.
const MAX_DEPTH: usize = 100;

#[derive(Clone, Copy)]
struct Place {
    scope: ScopeId,
    function: FunctionId,
    /// The parameter that `Self` stands for.
    this: Option<DeclarationId>,
    is_in_loop: bool,
    /// The fault that a bare `Throw` raises again.
    caught: Option<Var>,
}

impl Place {
    fn outside_functions(scope: ScopeId) -> Place {
        Place {
            scope,
            function: START,
            this: None,
            is_in_loop: false,
            caught: None,
        }
    }
}

impl Default for Place {
    fn default() -> Place {
        Place::outside_functions(FILE)
    }
}

/// Where the checker was before it entered something. [`Nesting::leave`] goes back there.
#[must_use = "what is entered must be left"]
pub struct Outer {
    place: Place,
    at: Span,
    instance: Option<Instance>,
}

#[derive(Default)]
pub struct Frame {
    place: Place,
    depth: usize,
    /// The outer locals that the innermost lambda uses.
    captures: Vec<DeclarationId>,
    /// Where each lambda has each of its captures.
    capture_positions: BTreeMap<(FunctionId, DeclarationId), u32>,
}

impl Frame {
    pub fn scope(&self) -> ScopeId {
        self.place.scope
    }

    pub fn function(&self) -> FunctionId {
        self.place.function
    }

    /// Gives the parameter that `Self` stands for.
    pub fn this(&self) -> Option<DeclarationId> {
        self.place.this
    }

    pub fn is_in_loop(&self) -> bool {
        self.place.is_in_loop
    }

    /// Gives the variable with the fault that a bare `Throw` raises again.
    pub fn caught(&self) -> Option<Var> {
        self.place.caught
    }

    pub fn set_this(&mut self, this: DeclarationId) {
        self.place.this = Some(this);
    }

    /// Has the rest of the innermost block count as the body of a loop.
    pub fn begin_loop(&mut self) {
        self.place.is_in_loop = true;
    }

    /// Has the rest of the innermost block count as the handler of this fault.
    pub fn begin_handler(&mut self, caught: Var) {
        self.place.caught = Some(caught);
    }

    /// Gives the position of an outer local among the innermost lambda's captures, and adds it if it is not there.
    pub fn capture(&mut self, id: DeclarationId) -> u32 {
        let count = self.captures.len() as u32;
        let key = (self.place.function, id);
        let position = *self.capture_positions.entry(key).or_insert(count);
        if position == count {
            self.captures.push(id);
        }
        position
    }

    pub fn capture_count(&self) -> usize {
        self.captures.len()
    }

    /// Puts another list of captures in place of the innermost lambda's, and gives that one.
    pub fn swap_captures(&mut self, captures: Vec<DeclarationId>) -> Vec<DeclarationId> {
        std::mem::replace(&mut self.captures, captures)
    }
}

/// Moves the frame and the reporter into something nested, and back. Entering gives none if checking cannot go on.
pub struct Nesting<'c, 'a> {
    frame: &'c mut Frame,
    scopes: &'c mut Scopes<'a>,
    types: &'c Types,
    report: &'a Reporter<'a>,
}

impl<'c, 'a> Nesting<'c, 'a> {
    pub fn new(
        frame: &'c mut Frame,
        scopes: &'c mut Scopes<'a>,
        types: &'c Types,
        report: &'a Reporter<'a>,
    ) -> Self {
        Nesting {
            frame,
            scopes,
            types,
            report,
        }
    }

    /// Enters a part of an expression or of a type.
    pub fn enter_at(&mut self, at: Span) -> Option<Outer> {
        self.enter(self.frame.place, at)
    }

    /// Enters a declaration to work it out, wherever it was needed.
    pub fn enter_declaration(&mut self, scope: ScopeId, node: Node) -> Option<Outer> {
        self.enter_outside_functions(scope, self.report.sources().span(node))
    }

    pub fn enter_outside_functions(&mut self, scope: ScopeId, at: Span) -> Option<Outer> {
        self.enter(Place::outside_functions(scope), at)
    }

    /// Enters a new scope inside `parent` for a function's body. `this` is the `Self` that a lambda can see.
    pub fn enter_body(
        &mut self,
        function: FunctionId,
        parent: ScopeId,
        this: Option<DeclarationId>,
        at: Span,
    ) -> Option<Outer> {
        let scope = self.scope_inside(parent);
        self.enter(
            Place {
                function,
                this,
                ..Place::outside_functions(scope)
            },
            at,
        )
    }

    pub fn enter_block(&mut self) -> Option<Outer> {
        let scope = self.scope_inside(self.frame.place.scope);
        self.enter_scope(scope)
    }

    pub fn enter_scope(&mut self, scope: ScopeId) -> Option<Outer> {
        self.enter(
            Place {
                scope,
                ..self.frame.place
            },
            self.report.at(),
        )
    }

    pub fn leave(&mut self, outer: Outer) {
        self.frame.depth -= 1;
        self.frame.place = outer.place;
        self.report.move_to(outer.at);
        self.report.set_instance(outer.instance);
    }

    /// Goes to another scope at the same depth, and gives the scope that it was in.
    pub fn switch_scope(&mut self, scope: ScopeId) -> ScopeId {
        let before = std::mem::replace(&mut self.frame.place.scope, scope);
        if scope != before {
            self.report.set_instance(self.instance_around(scope));
        }
        before
    }

    fn enter(&mut self, place: Place, at: Span) -> Option<Outer> {
        if self.frame.depth == MAX_DEPTH {
            let message = format!(
                "blocks, or declarations that need one another, are nested more than {MAX_DEPTH} deep"
            );
            self.report.stop(LimitName::Nesting.of(MAX_DEPTH), message);
        }
        if self.report.is_stopped() {
            return None;
        }
        let outer = Outer {
            place: self.frame.place,
            at: self.report.at(),
            instance: self.report.instance(),
        };
        self.switch_scope(place.scope);
        self.frame.depth += 1;
        self.frame.place = place;
        self.report.move_to(at);
        Some(outer)
    }

    fn scope_inside(&mut self, parent: ScopeId) -> ScopeId {
        self.scopes.new_scope(Scope {
            parent: Some(parent),
            ..Scope::default()
        })
    }

    /// Finds the innermost generic around a scope. One that is only a pattern for inference is no instance.
    fn instance_around(&self, scope: ScopeId) -> Option<Instance> {
        for scope in self.scopes.chain(scope) {
            if let Some((origin, types)) = &self.scopes.scope(scope).instance {
                let is_pattern = types.iter().any(|&it| self.types.measure(it).has_unknowns);
                return (!is_pattern).then_some(Instance {
                    scope,
                    origin: *origin,
                });
            }
        }
        None
    }
}
