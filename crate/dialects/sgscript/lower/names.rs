//! Which names are a function's own. That is decided before it runs, for all of its body, by first mention.

use super::{Context, Lowering, session::Session};
use crate::{
    compile::{Op, Start, Var},
    dialects::sgscript::{
        library::{self, intrinsics},
        nodes::Kind,
    },
    syntax::{Code, Diagnostic, NodeId, excerpt, is_among},
    vm::Tag,
};

/// A session's variables need no capturing, so a function that uses them captures this one, which no script can spell.
pub(super) const STAND_IN: &str = "use list";

impl Lowering<'_, '_> {
    /// Declares the variables of the function that was just begun, after its parameters.
    pub(super) fn declare_variables(&mut self, uses: Option<NodeId>, body: NodeId) -> Context {
        let tree = self.tree;
        let is_function = |node| matches!(tree.kind(node), Kind::Function | Kind::Declaration);
        let nodes: Vec<NodeId> = tree.descendants(body, |node| !is_function(node)).collect();
        let mut context = Context::default();
        if nodes.iter().any(|&node| self.reads_arguments(node)) {
            context.arguments = Some(self.plan.core.declare_arguments(tree.span(body)));
        }
        for name in uses.into_iter().flat_map(|uses| tree.children(uses)) {
            if let Some(outer) = self.plan.core.visible(tree.label(name)) {
                self.plan.core.share(tree.label(name), outer);
            }
        }
        let mut shares_any = false;
        for &function in nodes.iter().filter(|&&node| is_function(node)) {
            for name in tree.children(tree.parts::<3>(function)[2]) {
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
            // Also those that only a function mentions, which is then warned of.
            for name in tree.nodes().filter(|&node| tree.kind(node) == Kind::Name) {
                if self.plan.core.kept_value(tree.label(name)).tag != Tag::Unset {
                    self.mention(name, false);
                }
            }
        }
        context
    }

    /// Whether this is the top level of a session, whose names outlast the text.
    fn is_lasting(&self) -> bool {
        self.plan.core.is_session() && !self.plan.core.is_in_function()
    }

    /// A name stays local or global from one text to the next, unless it `is_declared` again.
    fn lasting_variable(&mut self, name: NodeId, mut is_global: bool, is_declared: bool) -> Var {
        let (core, text, span) = (
            &mut *self.plan.core,
            self.tree.label(name),
            self.tree.span(name),
        );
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

    fn declare_for(&mut self, node: NodeId, members: &mut Vec<NodeId>) {
        let (tree, kind) = (self.tree, self.tree.kind(node));
        let Some(first) = tree.first_child(node) else {
            return;
        };
        let is_name = |&node: &NodeId| tree.kind(node) == Kind::Name;
        match kind {
            Kind::Var | Kind::Global => tree
                .children(node)
                .for_each(|variable| self.declare(variable, kind == Kind::Global)),
            Kind::Assign if tree.kind(first) == Kind::Group => {
                tree.children(first)
                    .filter(is_name)
                    .for_each(|name| _ = self.mention(name, false));
            }
            Kind::Assign | Kind::Count | Kind::CountReals if is_name(&first) => {
                _ = self.mention(first, false)
            }
            Kind::Foreach => tree
                .children(node)
                .take(2)
                .filter(is_name)
                .for_each(|name| _ = self.mention(name, false)),
            Kind::Declaration if is_name(&first) => {
                _ = self.mention(first, !self.plan.core.is_in_function())
            }
            Kind::Class => {
                self.mention(first, true);
                let is_member = |&node: &NodeId| {
                    matches!(
                        tree.kind(node),
                        Kind::Global | Kind::Assign | Kind::Declaration
                    )
                };
                let body = tree.parts::<3>(node)[2];
                members.extend(
                    tree.descendants(body, |node| node == body || tree.kind(node) == Kind::Global)
                        .filter(is_member),
                );
                members.reverse();
            }
            _ => {}
        }
    }

    /// One item of a `var` or a `global`.
    fn declare(&mut self, variable: NodeId, is_global: bool) {
        let name = self.tree.first_child(variable).unwrap_or(variable);
        let (text, span) = (self.tree.label(name), self.tree.span(name));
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
        let (core, text, span) = (
            &mut *self.plan.core,
            self.tree.label(name),
            self.tree.span(name),
        );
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

    /// Whether it is a name of one of the functions that see their caller's arguments.
    pub(super) fn reads_arguments(&self, node: NodeId) -> bool {
        self.tree.kind(node) == Kind::Name
            && is_among("va_get_args va_arg_count va_get_arg", self.tree.label(node))
    }

    pub(super) fn variable(&mut self, name: NodeId) -> Var {
        let (core, text, span) = (
            &mut *self.plan.core,
            self.tree.label(name),
            self.tree.span(name),
        );
        if let Some(var) = core.local(text) {
            return var;
        }
        let global = core.global(text, span);
        if core.visible(text).is_some_and(|outer| outer != global)
            && library::predefined(text.as_bytes()).is_none()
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
        let (core, text) = (&mut *self.plan.core, self.tree.label(callee));
        let is_global = self.tree.kind(callee) == Kind::Name && core.local(text).is_none();
        if is_global
            && (core.cx.host_function(text).is_some() || library::has_function(text.as_bytes()))
        {
            let global = core.global(text, self.tree.span(callee));
            core.note_outside_call(global);
        }
    }

    /// A local that is read straight from its register, and so as late as possible.
    pub(super) fn is_plain_local(&mut self, node: NodeId) -> bool {
        let (text, span) = (self.tree.label(node), self.tree.span(node));
        let local = self
            .plan
            .core
            .local(text)
            .filter(|_| self.tree.kind(node) == Kind::Name);
        local.is_some_and(|var| {
            var != self.plan.core.global(text, span) && !self.plan.core.is_announced(var)
        })
    }

    fn line(&mut self, offset: u32) -> usize {
        if self.lines.is_empty() {
            self.lines = crate::syntax::line_starts(self.tree.source).collect();
        }
        self.lines.partition_point(|&start| start <= offset)
    }
}
