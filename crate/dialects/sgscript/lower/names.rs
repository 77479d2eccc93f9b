//! Which names are a function's own. That is decided before it runs, for all of its body, by first mention.

use super::{
    Lowering, OpenFunction, intrinsics,
    predefined::{has_function, predefined},
    session::Session,
};
use crate::{
    compile::{DialectState, Op, Start, Var},
    dialects::sgscript::syntax::nodes::{Ast, Kind, ast, declared_name},
    syntax::{Code, Diagnostic, NodeId, Siblings, excerpt, is_among, line_starts},
    vm::Tag,
};

/// Through these a text can reach a global that it does not name.
const WAYS_TO_GLOBALS: [&str; 4] = ["_G", "eval", "sym_get", "unserialize"];

/// A session's variables need no capturing, so a function that uses them captures this one, which no script can spell.
pub(super) const STAND_IN: &str = "use list";

impl<'a> Lowering<'a, '_> {
    /// Declares the variables of the function that was just begun, after its parameters.
    pub(super) fn declare_variables(
        &mut self,
        captures: Option<NodeId>,
        body: NodeId,
    ) -> OpenFunction {
        let tree = self.tree;
        let is_function = |node| matches!(tree.kind(node), Kind::Function | Kind::Declaration);
        let nodes: Vec<NodeId> = tree.descendants(body, |node| !is_function(node)).collect();
        let mut open = OpenFunction::default();
        if nodes.iter().any(|&node| self.reads_arguments(node)) {
            open.arguments = Some(self.plan.core.declare_arguments(tree.span(body)));
        }
        for name in self.captured_names(captures) {
            if let Some(outer) = self.plan.core.visible(tree.label(name)) {
                self.plan.core.share(tree.label(name), outer);
            }
        }
        let mut shares_any = false;
        for &function in nodes.iter().filter(|&&node| is_function(node)) {
            for name in self.captured_names(ast::Function::of(tree, function).captures) {
                let var = self.mention(name, false);
                self.plan.core.announce_sharing(var);
                shares_any = true;
            }
        }
        if self.is_lasting() && shares_any {
            self.plan
                .core
                .declare_local(STAND_IN, tree.span(body), Start::Null);
        }
        // The members of a class look like declarations, and come in the same order as the nodes.
        let mut members = Vec::new();
        for node in nodes {
            if members.pop_if(|member| *member == node).is_none() {
                self.declare_for(node, &mut members);
            }
        }
        if self.is_lasting() {
            // A kept name is declared even if only a function mentions it, so that the function is warned of it.
            for name in tree.nodes().filter(|&node| tree.kind(node) == Kind::Name) {
                if self.plan.core.kept_value(tree.label(name)).tag != Tag::Unset {
                    self.mention(name, false);
                }
            }
        }
        open
    }

    /// Gives the names in a function's `use` list, if it has one.
    pub(super) fn captured_names(
        &self,
        captures: Option<NodeId>,
    ) -> impl Iterator<Item = NodeId> + use<'a> {
        let tree = self.tree;
        captures.into_iter().flat_map(|list| tree.children(list))
    }

    /// Whether this is the top level of a session, whose names outlast the text.
    fn is_lasting(&self) -> bool {
        self.plan.core.is_session() && !self.plan.core.is_in_function()
    }

    /// A name stays local or global from one text to the next, unless it `is_declared` again.
    fn lasting_variable(&mut self, name: NodeId, mut is_global: bool, is_declared: bool) -> Var {
        let core = &mut *self.plan.core;
        let text = self.tree.label(name);
        let span = self.tree.span(name);
        is_global |= !is_declared && core.is_given_global(text);
        if let Some(session) = core.state::<Session>() {
            is_global |= !is_declared && session.is_global(text);
            session.mention(text, is_global);
        }
        let var = if is_global {
            core.global(text, span)
        } else {
            core.kept_variable(text, span, Start::Null)
        };
        core.share(text, var);
        var
    }

    /// Declares the names that one node binds. A class adds the nodes that only look like declarations to `members`.
    fn declare_for(&mut self, node: NodeId, members: &mut Vec<NodeId>) {
        let tree = self.tree;
        match tree.view(node) {
            Ast::Var(var) => self.declare_all(var.variables, false),
            Ast::Global(global) => self.declare_all(global.variables, true),
            Ast::Assign(assign) => match tree.view(assign.target) {
                Ast::Group(group) => {
                    for place in tree.iter(group.expressions) {
                        self.mention_place(place, false);
                    }
                }
                _ => self.mention_place(assign.target, false),
            },
            Ast::Count(count) => self.mention_place(count.variable, false),
            Ast::CountReals(count) => self.mention_place(count.variable, false),
            Ast::Foreach(foreach) => {
                for name in [foreach.key, foreach.value].into_iter().flatten() {
                    self.mention(name, false);
                }
            }
            Ast::Declaration(function) => {
                self.mention_place(function.name, !self.plan.core.is_in_function())
            }
            Ast::Class(ast::Class { name, body, .. }) => {
                self.mention(name, true);
                let is_entered = |node| node == body || tree.kind(node) == Kind::Global;
                let is_member = |&node: &NodeId| {
                    matches!(
                        tree.kind(node),
                        Kind::Global | Kind::Assign | Kind::Declaration
                    )
                };
                members.extend(tree.descendants(body, is_entered).filter(is_member));
                members.reverse();
            }
            _ => {}
        }
    }

    /// Mentions a place if it is a name. Any other place declares nothing.
    fn mention_place(&mut self, place: NodeId, is_global: bool) {
        if self.tree.kind(place) == Kind::Name {
            self.mention(place, is_global);
        }
    }

    /// Declares the items of a `var` or a `global`.
    fn declare_all(&mut self, variables: Siblings, is_global: bool) {
        for variable in self.tree.iter(variables) {
            self.declare(declared_name(self.tree, variable), is_global);
        }
    }

    fn declare(&mut self, name: NodeId, is_global: bool) {
        let text = self.tree.label(name);
        let span = self.tree.span(name);
        if self.is_lasting() && self.plan.core.local(text).is_none() {
            self.lasting_variable(name, is_global, true);
        }
        if (self.mention(name, is_global) == self.plan.core.global(text, span)) != is_global {
            let already = if is_global { "local" } else { "global" };
            self.plan.core.report(Diagnostic::syntax(
                Code::DuplicateName,
                span,
                format!("`{}` is already {already} in this function", excerpt(text)),
            ));
        }
    }

    /// Makes the name local or global, unless an earlier mention has decided that.
    fn mention(&mut self, name: NodeId, is_global: bool) -> Var {
        let is_lasting = self.is_lasting();
        let core = &mut *self.plan.core;
        let text = self.tree.label(name);
        let span = self.tree.span(name);
        match core.local(text) {
            Some(var) => var,
            None if is_lasting => self.lasting_variable(name, is_global, false),
            None if is_global => {
                let var = core.global(text, span);
                core.share(text, var);
                var
            }
            None => core.declare_local(text, span, Start::Null),
        }
    }

    /// Whether a node is the name of one of the functions that see their caller's arguments.
    pub(super) fn reads_arguments(&self, node: NodeId) -> bool {
        self.tree.kind(node) == Kind::Name
            && is_among("va_get_args va_arg_count va_get_arg", self.tree.label(node))
    }

    pub(super) fn variable(&mut self, name: NodeId) -> Var {
        let core = &mut *self.plan.core;
        let text = self.tree.label(name);
        let span = self.tree.span(name);
        if let Some(var) = core.local(text) {
            return var;
        }
        let global = core.global(text, span);
        if core.visible(text).is_some_and(|outer| outer != global)
            && predefined(core.cx.library(), text.as_bytes()).is_none()
        {
            let text = excerpt(text);
            let warning = Diagnostic::syntax(
                Code::Suspicious,
                span,
                format!("this is the global `{text}`, not the variable outside the function"),
            );
            core.report(
                warning
                    .hint(format!(
                        "write `use({text})` after the parameters, or declare it `global`"
                    ))
                    .into_warning(),
            );
        }
        global
    }

    pub(super) fn name(&mut self, name: NodeId) {
        if WAYS_TO_GLOBALS.contains(&self.tree.label(name)) {
            self.plan.core.expose_globals();
        }
        let op = match self.tree.label(name) {
            text if !text.starts_with('_') || self.plan.core.local(text).is_some() => {
                Op::Load(self.variable(name))
            }
            "_G" => Op::Native(intrinsics::GLOBALS, 0),
            "_F" => Op::Native(intrinsics::FUNCTION, 0),
            "_T" => Op::Native(intrinsics::THREAD, 0),
            "__LINE__" => Op::constant(self.line(self.tree.span(name).start)),
            _ => Op::Load(self.variable(name)),
        };
        self.plan.emit(op, name);
    }

    /// A function of the host's or the library's that is called is no variable of the host's.
    pub(super) fn note_callee(&mut self, callee: NodeId) {
        let core = &mut *self.plan.core;
        let text = self.tree.label(callee);
        let is_global = self.tree.kind(callee) == Kind::Name && core.local(text).is_none();
        if is_global
            && (core.cx.host_function(text).is_some()
                || has_function(core.cx.library(), text.as_bytes()))
        {
            let global = core.global(text, self.tree.span(callee));
            core.note_outside_call(global);
        }
    }

    /// Whether a node is a local that is read straight from its register, and so as late as possible.
    pub(super) fn is_plain_local(&mut self, node: NodeId) -> bool {
        if self.tree.kind(node) != Kind::Name {
            return false;
        }
        let core = &mut *self.plan.core;
        let text = self.tree.label(node);
        let Some(var) = core.local(text) else {
            return false;
        };
        var != core.global(text, self.tree.span(node)) && !core.is_announced(var)
    }

    fn line(&mut self, offset: u32) -> usize {
        if self.lines.is_empty() {
            self.lines = line_starts(self.tree.source).collect();
        }
        self.lines.partition_point(|&start| start <= offset)
    }
}
