//! Merges a program's marks into its operations, which makes the code with probes.

use super::{Label, Mark, Op, Program, Site};
use crate::{
    syntax::{NodeClass, NodeMap, Span},
    vm::{Probe, ProbeKind, StaticType, Texts},
};
use std::rc::Rc;

/// Probes, and the moves that they keep from being spared, make the code about this many times as long.
const GROWTH: usize = 8;

/// Jumps that are led to a detour.
#[derive(Clone, Copy)]
struct Diversion {
    target: Label,
    /// Where the jumps to `target` went before.
    outer: Label,
    detour: Label,
}

struct Weaver<'p> {
    texts: &'p Texts,
    own_map: Option<Rc<NodeMap>>,
    ops: Vec<(Op, Span)>,
    probes: Vec<Probe>,
    /// Where the jumps to each label go now. A new label is added here.
    routes: Vec<Label>,
    diversions: Vec<Diversion>,
    /// The ends of the open detours.
    ends: Vec<(Diversion, Label)>,
    /// The probe of the operator that the next operation belongs to.
    operator: Option<u32>,
}

/// Changes the program in place, and gives the probes that its operations refer to.
pub fn weave(program: &mut Program, texts: &Texts) -> Vec<Probe> {
    let mark_count: usize = program.functions.iter().map(|it| it.marks.len()).sum();
    let mut weaver = Weaver {
        texts,
        own_map: program.map.clone(),
        ops: Vec::with_capacity(program.ops.len() + mark_count),
        probes: Vec::new(),
        routes: (0..program.labels).map(Label).collect(),
        diversions: Vec::new(),
        ends: Vec::new(),
        operator: None,
    };
    for function in &mut program.functions {
        let first = weaver.ops.len();
        let plain = &program.ops[function.ops.clone()];
        let mut marks = function.marks.iter().peekable();
        let mut scope_ends = function.scope_ends.iter_mut().peekable();
        for position in 0..=plain.len() {
            while let Some(&(_, mark, span)) = marks.next_if(|mark| mark.0 == position) {
                weaver.add_mark(mark, span);
            }
            while let Some(end) = scope_ends.next_if(|end| end.position == position) {
                end.position = weaver.ops.len() - first;
            }
            if let Some(&(op, span)) = plain.get(position) {
                weaver.add_op(op, span);
            }
        }
        function.ops = first..weaver.ops.len();
    }
    program.labels = weaver.routes.len() as u32;
    program.ops = weaver.ops;
    program.most_size *= GROWTH;
    weaver.probes
}

impl Weaver<'_> {
    fn add_op(&mut self, mut op: Op, span: Span) {
        if let Op::Jump(label)
        | Op::JumpIf(_, label)
        | Op::JumpIfNull(_, label)
        | Op::ShortCircuit(_, label) = &mut op
        {
            *label = self.routes[label.0 as usize];
        }
        if let (Op::Binary(operator), Some(probe)) = (op, self.operator.take()) {
            op = Op::ProbedBinary(operator, probe);
        }
        self.ops.push((op, span));
    }

    fn add_mark(&mut self, mark: Mark, span: Span) {
        match mark {
            Mark::Probe(kind, site, static_type) => self.add_probe(kind, site, static_type, span),
            Mark::Op(op) => self.add_op(op, span),
            Mark::Divert(target) => {
                let detour = self.label();
                let outer = std::mem::replace(&mut self.routes[target.0 as usize], detour);
                self.diversions.push(Diversion {
                    target,
                    outer,
                    detour,
                });
            }
            Mark::Detour => {
                let diversion = self.diversions.pop().expect("jumps are diverted");
                let end = self.label();
                self.routes[diversion.target.0 as usize] = diversion.outer;
                self.ops.push((Op::Jump(end), span));
                self.ops.push((Op::Label(diversion.detour), span));
                self.ends.push((diversion, end));
            }
            Mark::Rejoin => {
                let (diversion, end) = self.ends.pop().expect("a detour is open");
                self.ops.push((Op::Jump(diversion.outer), span));
                self.ops.push((Op::Label(end), span));
            }
        }
    }

    fn add_probe(&mut self, kind: ProbeKind, site: Site, of_type: Option<StaticType>, span: Span) {
        let Some(map) = self.map_of(site.text) else {
            return;
        };
        let Some(node) = map.number_of(site.node) else {
            return;
        };
        let probe = Probe {
            kind,
            map,
            node,
            static_type: of_type,
        };
        if !self.is_needed(&probe) {
            return;
        }
        let position = self.probes.len() as u32;
        self.probes.push(probe);
        if kind == ProbeKind::Operator {
            self.operator = Some(position);
        } else {
            let reads_operand = kind.reads_operand();
            self.ops.push((Op::Probe(position, reads_operand), span));
        }
    }

    /// A lowering marks every node alike, and the map says which of them a probe is of use for.
    fn is_needed(&self, probe: &Probe) -> bool {
        use NodeClass::{Assignment, Binding, Entry, ExpressionStatement, Infix, Prefix};
        let node = probe.map.get(probe.node);
        match probe.kind {
            ProbeKind::Begin => {
                let has_values = node.is_expression && !node.is_literal()
                    || matches!(node.class, Assignment | Binding);
                node.whole == probe.node && has_values && !self.has_just_begun(probe)
            }
            ProbeKind::Value => !matches!(node.class, Entry | ExpressionStatement),
            ProbeKind::Operator => node.class == Infix || node.is_update,
            ProbeKind::Negation => node.class == Prefix,
            _ => true,
        }
    }

    /// A statement or a condition that is lowered as a value begins twice.
    fn has_just_begun(&self, probe: &Probe) -> bool {
        let Some(&(Op::Probe(last, _), _)) = self.ops.last() else {
            return false;
        };
        let last = &self.probes[last as usize];
        last.kind == ProbeKind::Begin && last.node == probe.node && last.map.text == probe.map.text
    }

    fn map_of(&self, text: u32) -> Option<Rc<NodeMap>> {
        if text == self.texts.newest_number() {
            return self.own_map.clone();
        }
        self.texts.get(text)?.nodes.get().cloned()
    }

    fn label(&mut self) -> Label {
        let label = Label(self.routes.len() as u32);
        self.routes.push(label);
        label
    }
}
