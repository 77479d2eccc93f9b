//! Lowers the probes that the checker has put around code, and tells the builder what frames show.

use super::Lowering;
use crate::{
    compile::{self, Label, Mark, Op, ShownVariable, Site},
    dialects::monkey2::check::code::{Code, Form, Function, Shown, Var},
    syntax::{Span, Tree},
    vm::{Home, ProbeKind, StaticType, UnaryOp},
};

/// Gives the written node that some code stands for.
pub fn site_of(tree: &Tree<Form>, code: Code) -> Option<Site> {
    match tree.kind(code) {
        Form::Probed(_, site) => Some(site),
        _ => None,
    }
}

impl Lowering<'_, '_> {
    pub(super) fn probed(&mut self, code: Code, kind: ProbeKind, site: Site) {
        let (inner, of_type) = (self.program.operand(code), self.static_type_in(code));
        let span = self.program.tree.span(code);
        let comes_first =
            !kind.reads_operand() && !matches!(kind, ProbeKind::Stored | ProbeKind::Done);
        if comes_first {
            self.plan.probe(kind, site, of_type, span);
            self.plan.value(inner);
        } else {
            self.plan.value(inner);
            self.plan.probe(kind, site, of_type, span);
        }
    }

    /// Plans a condition with a probe. One that only jumps has no value, so the probe gets one on each way out.
    pub(super) fn probed_branch(&mut self, code: Code, when: bool, target: Label) {
        let tree = &self.program.tree;
        let only_jumps = matches!(
            tree.kind(self.program.bare(code)),
            Form::Apply(Op::Unary(UnaryOp::Not)) | Form::ShortCircuit(_) | Form::IsNull
        );
        let (Form::Probed(kind, site), true) = (tree.kind(code), only_jumps) else {
            self.plan.value(code);
            return self
                .plan
                .emit(Op::JumpIf(when, target), self.program.bare(code));
        };
        let (inner, span) = (self.program.operand(code), tree.span(code));
        if kind.reads_operand() {
            self.plan.divert(target);
            self.plan.branch(inner, when, target);
            let probe = Mark::Probe(kind, site, self.static_type_in(code));
            self.plan.show_truth(when, probe, span);
        } else {
            self.plan.probe(kind, site, None, span);
            self.plan.branch(inner, when, target);
        }
    }

    /// Plans a constant, whose operands only the code with probes works out.
    pub(super) fn folded(&mut self, code: Code) {
        let tree = &self.program.tree;
        self.plan.only_shown(|plan| {
            for operand in tree.children(code).skip(1) {
                plan.value(operand);
                plan.emit(Op::Pop, operand);
            }
        });
        self.plan.value(self.program.operand(code));
    }

    fn static_type_in(&self, probed: Code) -> Option<StaticType> {
        let parts = self.program.tree.children(probed).skip(1);
        let mut parts = parts.filter_map(|part| self.program.constant(part));
        Some(StaticType::new(parts.next()?.handle(), parts.next()?))
    }

    /// The function's parameters have been declared.
    pub(super) fn show_function(&mut self, function: &Function, span: Span) {
        let Some((site, result)) = function.shown else {
            return;
        };
        for (position, captured) in function.captures.iter().enumerate() {
            let home = Home::Capture(position as u32);
            self.plan.core.show_home(home, captured.as_variable(false));
        }
        self.plan.probe(ProbeKind::Enter, site, result, span);
    }

    pub(super) fn show_local(&mut self, var: Var, local: compile::Var) {
        if let Some(shown) = self.additions.shown(var) {
            let shown = shown.as_variable(self.program.is_boxed(var));
            self.plan.core.show_variable(local, shown);
        }
    }

    pub(super) fn show_statics(&mut self) {
        for (var, shown) in &self.additions.shown_statics {
            let shown = shown.as_variable(self.program.is_boxed(*var));
            let home = Home::Static(self.static_of(*var));
            self.plan.core.show_home(home, shown);
        }
    }
}

impl Shown {
    fn as_variable(&self, is_boxed: bool) -> ShownVariable<'_> {
        ShownVariable {
            static_type: self.static_type,
            is_boxed,
            ..ShownVariable::new(&self.name, self.role)
        }
    }
}
