//! Says where a trace's probes go, and what its frames show. Only the checker knows the type of each value.
//!
//! A probe wraps the code that it is about, and [`Program::bare`](super::super::code::Program::bare) sees through it. So
//! the plain code that is lowered from a program is the same with or without probes.

use super::Descriptors;
use crate::{
    compile::{Op, Site},
    dialects::monkey2::{
        check::{
            code::{Code, Form, FunctionId, Shown, Var},
            operands::Expr,
            report::Reporter,
            types::{Shape, Type},
        },
        syntax::node::Node,
    },
    syntax::NodeId,
    vm::{ProbeKind, Role, StaticType},
};

pub struct Probes<'c, 'a, 'b> {
    is_on: bool,
    descriptors: Descriptors<'c, 'a, 'b>,
    report: &'a Reporter<'a>,
}

impl<'c, 'a, 'b> Probes<'c, 'a, 'b> {
    pub fn new(
        is_on: bool,
        descriptors: Descriptors<'c, 'a, 'b>,
        report: &'a Reporter<'a>,
    ) -> Self {
        Probes {
            is_on,
            descriptors,
            report,
        }
    }

    pub fn is_on(&self) -> bool {
        self.is_on
    }

    /// The library's code has no probes.
    #[inline(always)]
    fn site_of(&self, node: Node) -> Option<Site> {
        if !self.is_on {
            return None;
        }
        let text = self.report.sources().number_of(node.text)?;
        Some(Site {
            text,
            node: node.id,
        })
    }

    /// Gives the value with a probe that looks at it.
    #[inline(always)]
    pub fn value(&mut self, kind: ProbeKind, node: Node, value: Expr) -> Expr {
        match self.site_of(node) {
            Some(site) => self.value_at(kind, site, value),
            None => value,
        }
    }

    /// Gives a value that has been converted from the one which the user wrote at `written`, if they did.
    pub fn conversion(&mut self, written: Option<NodeId>, converted: Expr) -> Expr {
        match written {
            Some(node) => {
                let node = self.in_file(node);
                self.value(ProbeKind::Conversion, node, converted)
            }
            None => converted,
        }
    }

    #[cold]
    fn value_at(&mut self, kind: ProbeKind, site: Site, value: Expr) -> Expr {
        // A wide constant is shown in full.
        let held = value.own_type.number().map(|_| Type::of(value.held_as()));
        let Some(of_type) = self.static_type(value.own_type, held) else {
            return value;
        };
        let parts = [of_type.name.into(), of_type.descriptor()];
        let [name, descriptor] = parts.map(|part| self.code(Form::Apply(Op::constant(part)), &[]));
        let code = self.code(Form::Probed(kind, site), &[value.code, name, descriptor]);
        Expr { code, ..value }
    }

    /// Gives the code with a probe that looks at no value.
    #[inline(always)]
    pub fn around(&mut self, kind: ProbeKind, node: Node, code: Code) -> Code {
        match self.site_of(node) {
            Some(site) => self.code(Form::Probed(kind, site), &[code]),
            None => code,
        }
    }

    /// Gives the code with a note for the trace that it runs in place of these expressions.
    pub fn instead_of(&mut self, skipped: &[Expr], mut code: Code) -> Code {
        for node in skipped.iter().rev().filter_map(|skipped| skipped.node) {
            code = self.around(ProbeKind::Skip, self.in_file(node), code);
        }
        code
    }

    /// Has the calls of a function shown as those of `node`.
    pub fn show_function(&mut self, id: FunctionId, node: Node, result: Type) {
        if let Some(site) = self.site_of(node) {
            let result = self.static_type(result, None);
            self.descriptors.emit.code_of(id).shown = Some((site, result));
        }
    }

    /// Has frames show the variable that `node` declares.
    pub fn show_variable(&mut self, var: Var, node: Node, name: &str, role: Role, of_type: Type) {
        if self.site_of(node).is_some() {
            let shown = self.shown(name, role, of_type);
            self.descriptors.emit.show_variable(var, shown);
        }
    }

    /// Has the frames of a lambda show its next capture.
    pub fn show_capture(&mut self, lambda: FunctionId, name: &str, of_type: Type) {
        if self.descriptors.emit.code_of(lambda).shown.is_some() {
            let shown = self.shown(name, Role::Captured, of_type);
            self.descriptors.emit.code_of(lambda).captures.push(shown);
        }
    }

    fn shown(&mut self, name: &str, role: Role, of_type: Type) -> Shown {
        Shown {
            name: name.into(),
            role,
            static_type: self.static_type(of_type, None),
        }
    }

    /// There is none for what is no value.
    fn static_type(&mut self, own_type: Type, held_as: Option<Type>) -> Option<StaticType> {
        let types = self.descriptors.types;
        if matches!(types.shape(own_type), Shape::Void | Shape::Overloads(_)) {
            return None;
        }
        let mut name = types.name(own_type);
        // The type of the host's object lists all its fields, of which a trace shows only those that are read.
        if let Some((first, last)) = name.find('{').zip(name.rfind('}')) {
            name.replace_range(first + 1..last, "…");
        }
        let name = self.descriptors.machine.text(&name).handle();
        let descriptor = self.descriptors.descriptor(held_as.unwrap_or(own_type));
        Some(StaticType::new(name, descriptor))
    }

    fn in_file(&self, id: NodeId) -> Node<'a> {
        let file = self.report.sources().file();
        Node { id, ..file }
    }

    /// Probes take none of the checker's work, so a text is within its budget with them if it is without.
    fn code(&mut self, form: Form, children: &[Code]) -> Code {
        let span = self.report.at();
        self.descriptors.emit.code_at(form, span, children)
    }
}
