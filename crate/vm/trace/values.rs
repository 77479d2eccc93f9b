//! What becomes of the nodes of an expression: values, conversions, skips, updates and stores.

use super::{
    Form, Happening, Part, Tracer,
    activation::{Fate, Reading},
    glance::{Glance, is_immediate},
    model::StepKind,
    rewriting::Marked,
    window::Draft,
};
use crate::{
    syntax::{NodeClass, NodeMap, NodeNumber},
    vm::{BinaryOp, Instruction, Operands, Probe, ProbeKind, Tag, Value, Vm},
};

/// One of the two operands of an operator.
#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Left,
    Right,
}

const VALUE: (Happening, Part) = (Happening::Value, Part::Whole);
const CONVERSION: (Happening, Part) = (Happening::Conversion, Part::Whole);

impl Vm {
    /// See [`Context::converted`](crate::vm::Context::converted).
    #[cold]
    pub(in crate::vm) fn trace_conversion(&mut self, side: Side, value: Value) {
        let Some(operands) = self.probed_operation() else {
            return;
        };
        let operand = match side {
            Side::Left => operands.left,
            Side::Right => operands.right,
        };
        // Operators pass on their operands whether or not they have changed them, and mostly they have not.
        if self.stack[self.base + operand.index()].is(value) {
            return;
        }
        let debug = self.heap.unit(self.code).debug.as_ref();
        if let Some(probe) = debug.and_then(|debug| debug.operator_at(self.pc as u32 - 1)) {
            let probe = probe.clone();
            self.tell_tracer(&mut |tracer, vm| tracer.convert_operand(vm, &probe, side, value));
        }
    }

    /// See [`Context::converted_to_text`](crate::vm::Context::converted_to_text).
    #[cold]
    pub(in crate::vm) fn trace_conversion_to_text(&mut self, side: Side, text: &[u8]) {
        const ENOUGH_TO_SHOW: usize = 200;
        if self.probed_operation().is_some() {
            let string = self.heap.copy_str(&text[..text.len().min(ENOUGH_TO_SHOW)]);
            self.trace_conversion(side, string.into());
        }
    }

    /// Gives the operands of the running instruction, if that may be the operation of a written operator.
    fn probed_operation(&self) -> Option<Operands> {
        let is_stepping = self.tracer.as_ref().is_some_and(|it| it.is_stepping());
        // Library code that an operator has called runs on a floor, with the operator still as its instruction.
        if !is_stepping || self.nesting.floor == Some(self.depth) {
            return None;
        }
        match self.heap.unit(self.code).code[self.pc - 1] {
            Instruction::Binary(operands) => Some(operands),
            _ => None,
        }
    }
}

impl Tracer {
    #[inline(always)]
    pub(super) fn begin_node(&mut self, map: &NodeMap, node: NodeNumber) {
        if self.call().clear(map, node) {
            self.note_begun(map, node);
        }
    }

    pub(super) fn begin_round(&mut self, map: &NodeMap, body: NodeNumber) {
        self.begin_node(map, body);
        if self.call().map.text == map.text {
            self.call().begin_round(map.get(body).parent);
        }
    }

    pub(super) fn value(&mut self, vm: &mut Vm, probe: &Probe, value: Value) {
        let (map, number) = (&*probe.map, probe.node);
        let node = map.get(number);
        let reads = &mut self.glances.host_reads;
        reads.read_node(map, number);
        if vm.context().is_from_host(value) {
            // Only the part that is taken of it has been read, and that part has a step of its own.
            if node.is_object {
                return;
            }
            reads.read_all_items(value);
        }
        // An update that stands alone ends with its new value, whatever the language has it give.
        if node.is_update && node.whole == number {
            return;
        }
        reads.hides_nothing = vm.depth == 0 && map.is_last_statement(number);
        if reads.hides_nothing {
            // The run is about to load its result in any case, and to fail there if that fails.
            _ = vm.load_all(value);
        }
        let glance = self.glances.take(vm, value, probe.static_type);
        self.log(vm, VALUE, node.span, glance);
        self.glances.host_reads.hides_nothing = false;
        self.become_value(vm, map, number, glance, None);
    }

    /// Gives a node its value. A condition also has its `truth`, which is then what its step shows.
    fn become_value(
        &mut self,
        vm: &mut Vm,
        map: &NodeMap,
        number: NodeNumber,
        value: Glance,
        truth: Option<Glance>,
    ) {
        let node = map.get(number);
        let shown = truth.unwrap_or(value);
        let is_step = node.is_worth_a_step && !self.reads_as_value(vm, map, number, shown);
        let slot = self.call().slot(map, number);
        (slot.value, slot.converted) = (Some(value), truth);
        if is_step {
            slot.reading = Reading::Value;
        }
        self.note_change(vm, map, number);
        if is_step && self.count_part(StepKind::Value, map, number) {
            self.add_part(vm, StepKind::Value, map, number, Some(shown), None);
        }
    }

    /// Whether a step would leave the text as it is, as for `-3`, or for parentheses whose content has become its value.
    #[inline(always)]
    fn reads_as_value(&mut self, vm: &mut Vm, map: &NodeMap, at: NodeNumber, seen: Glance) -> bool {
        match map.get(at).class {
            NodeClass::Group => self.is_content_replaced(map, at),
            NodeClass::Prefix if seen.value.tag != Tag::Bool => self.is_sign(vm, map, at, seen),
            _ => false,
        }
    }

    fn is_content_replaced(&mut self, map: &NodeMap, group: NodeNumber) -> bool {
        let mut inner = group;
        while let Some(content) = map.last_child(inner)
            && map.get(content).grouped != content
        {
            match self.call().find(map, content) {
                Some(slot) if slot.reading == Reading::Value => return true,
                _ => inner = content,
            }
        }
        false
    }

    fn is_sign(&mut self, vm: &mut Vm, map: &NodeMap, number: NodeNumber, seen: Glance) -> bool {
        let node = map.get(number);
        let Some(operand) = map.last_child(number) else {
            return false;
        };
        let before = self.call().find(map, operand).and_then(|slot| slot.value);
        let is_converted = before.is_some_and(|it| it.value.tag != seen.value.tag);
        // A step that ends its expression shows the value even so, unless the value is what was written.
        let is_last_step = node.whole == number && !map.get(operand).is_literal();
        if node.grouped != number || is_last_step || is_converted {
            return false;
        }
        let shown = self.glances.show_now(vm, seen.value, seen.static_type);
        shown.display.starts_with(node.label.text(&map.source))
            && vm.semantics.form_of(&shown.display) == Form::Signed
    }

    pub(super) fn converted(&mut self, vm: &mut Vm, probe: &Probe, value: Value) {
        let glance = self.glances.take(vm, value, probe.static_type);
        self.log(vm, CONVERSION, probe.map.get(probe.node).span, glance);
        self.convert(vm, &probe.map, probe.node, glance);
    }

    fn convert_operand(&mut self, vm: &mut Vm, operator: &Probe, side: Side, value: Value) {
        let map = &*operator.map;
        let (operand, part) = match side {
            Side::Left => (map.first_child(operator.node), Part::FirstOperand),
            Side::Right => (map.last_child(operator.node), Part::LastOperand),
        };
        let glance = self.glances.take(vm, value, None);
        let span = map.get(operator.node).span;
        self.log(vm, (Happening::Conversion, part), span, glance);
        if let Some(operand) = operand {
            self.convert(vm, map, operand, glance);
        }
    }

    fn convert(&mut self, vm: &mut Vm, map: &NodeMap, number: NodeNumber, to: Glance) {
        let is_step = map.get(number).is_expression;
        let slot = self.call().slot(map, number);
        let Some(from) = slot.latest() else { return };
        // An operand that has been converted once is passed on as that, and is then not converted again.
        if to.static_type.is_none() && is_immediate(to.value) && to.value.is(from.value) {
            return;
        }
        slot.converted = Some(to);
        if is_step {
            slot.reading = Reading::Value;
        }
        self.note_change(vm, map, number);
        if is_step && self.count_part(StepKind::Conversion, map, number) {
            let [before, after] = [from, to].map(|glance| self.glances.show(vm, glance));
            let note = if before.sort() == after.sort() {
                format!("{} to {}", before.display, after.display)
            } else {
                format!("{} to {}", before.sort(), after.sort())
            };
            self.add_part(vm, StepKind::Conversion, map, number, Some(to), Some(note));
        }
    }

    pub(super) fn truth(&mut self, vm: &mut Vm, map: &NodeMap, number: NodeNumber, truth: Value) {
        let truth = self.glances.take(vm, truth, None);
        self.log(vm, CONVERSION, map.get(number).span, truth);
        let slot = self.call().slot(map, number);
        slot.is_tested = true;
        match slot.latest() {
            Some(latest) if latest.value.tag == Tag::Bool => {}
            Some(_) => self.convert(vm, map, number, truth),
            // The code for a condition such as `a && b` only jumps, so this is the first that is heard of its value.
            None => match self.deciding_value(map, number) {
                Some(value) => self.become_value(vm, map, number, value, Some(truth)),
                None => self.become_value(vm, map, number, truth, None),
            },
        }
    }

    /// Gives the value of the operand that was tested last, which a short circuit or a group passes on.
    fn deciding_value(&mut self, map: &NodeMap, number: NodeNumber) -> Option<Glance> {
        if map.get(number).class == NodeClass::Prefix {
            return None;
        }
        let call = self.call();
        let children = map.children_backwards(number);
        let mut slots = children.filter_map(|child| call.find(map, child));
        slots.find(|slot| slot.is_tested)?.value
    }

    pub(super) fn negation(&mut self, vm: &mut Vm, map: &NodeMap, number: NodeNumber, not: Value) {
        if let Some(operand) = map.last_child(number) {
            self.truth(vm, map, operand, not.is(false.into()).into());
        }
    }

    pub(super) fn skip(&mut self, vm: &mut Vm, map: &NodeMap, number: NodeNumber) {
        let node = map.get(number);
        let nothing = self.glances.take(vm, Value::NULL, None);
        self.log(vm, (Happening::Skip, Part::Whole), node.span, nothing);
        self.begin_node(map, number);
        self.call().slot(map, number).fate = Some(Fate::Skipped);
        self.note_change(vm, map, number);
        if node.whole != number && self.count_part(StepKind::Skip, map, number) {
            self.add_part(vm, StepKind::Skip, map, number, None, None);
        }
    }

    pub(super) fn update(&mut self, vm: &mut Vm, probe: &Probe, value: Value) {
        let (map, number) = (&*probe.map, probe.node);
        let glance = self.glances.take(vm, value, probe.static_type);
        let node = map.get(number);
        self.log(vm, VALUE, node.span, glance);
        // In `a[i++]`, the expression goes on with the old value, so the new one is shown apart from it.
        if node.class == NodeClass::Postfix && node.grouped != node.whole {
            if self.count(StepKind::Value, map, node.span) {
                let draft = self.draft_assignment(vm, StepKind::Value, map, number - 1, glance);
                self.add(vm, draft);
            }
            return;
        }
        let slot = self.call().slot(map, number);
        (slot.value, slot.reading) = (Some(glance), Reading::Update);
        self.note_change(vm, map, number);
        if self.count_part(StepKind::Value, map, number) {
            self.add_part(vm, StepKind::Value, map, number, Some(glance), None);
        }
    }

    pub(super) fn store(&mut self, vm: &mut Vm, probe: &Probe, value: Value) {
        let glance = self.glances.take(vm, value, probe.static_type);
        self.call().storing = Some(glance);
    }

    pub(super) fn stored(&mut self, vm: &mut Vm, map: &NodeMap, target: NodeNumber) {
        // A store that has failed, in a language that goes on, has left nothing here.
        let Some(glance) = self.call().storing.take() else {
            return;
        };
        let node = map.get(target);
        self.glances.host_reads.read_node(map, target);
        if self.count(StepKind::Assign, map, node.span) {
            let draft = self.draft_assignment(vm, StepKind::Assign, map, target, glance);
            self.add(vm, draft);
        }
    }

    fn draft_assignment<'m>(
        &mut self,
        vm: &mut Vm,
        kind: StepKind,
        map: &'m NodeMap,
        target: NodeNumber,
        value: Glance,
    ) -> Draft<'m> {
        let shown = self.glances.show(vm, value);
        let name = self.text_of_target(vm, map, target);
        let text = Marked::after(format!("{name} = "), &shown.display);
        let mut draft = Draft::new(kind, map, target, shown, text);
        let parent = map.get(map.get(target).parent);
        if matches!(parent.class, NodeClass::Assignment | NodeClass::Binding) {
            draft.expression = parent.span;
        }
        draft.name = Some(name);
        draft
    }

    pub(super) fn done(&mut self, vm: &mut Vm, map: &NodeMap, number: NodeNumber) {
        let node = map.get(number);
        if self.count(StepKind::Value, map, node.span) {
            let mut draft = self.draft_place(vm, StepKind::Value, map, number, node.span);
            draft.is_first &= node.is_expression;
            draft.note = Some("done".into());
            self.add(vm, draft);
        }
    }

    /// Shows the test or the step of a counting loop as if it were written: first its operands, then its result.
    pub(super) fn implied(&mut self, vm: &mut Vm, probe: &Probe, value: Value) {
        let (map, start) = (&*probe.map, probe.node);
        let glance = self.glances.take(vm, value, probe.static_type);
        let implied = &mut self.call().implied;
        let (left, operator) = match (probe.kind, implied) {
            (ProbeKind::ImpliedLeft, implied) => {
                *implied = Some((glance, BinaryOp::Add));
                return;
            }
            (ProbeKind::ImpliedRight(written), Some((left, operator))) => {
                *operator = written;
                (*left, written)
            }
            (_, Some(implied)) => *implied,
            (_, None) => return,
        };
        if !self.count(StepKind::Value, map, map.get(start).span) {
            return;
        }
        let is_result = probe.kind == ProbeKind::ImpliedResult;
        let [left, last] = [left, glance].map(|glance| self.glances.show(vm, glance));
        let (shown, text) = if is_result {
            let counter = map.first_child(start).unwrap_or(start);
            let target = map.get(counter).span.text(&map.source);
            let lead = match operator {
                BinaryOp::Add => format!("{target} = "),
                _ => String::new(),
            };
            let text = Marked::after(lead, &last.display);
            (last, text)
        } else {
            let mut text = Marked::after(String::new(), &left.display);
            text.after = format!(" {} {}", symbol_of(operator), last.display);
            (left, text)
        };
        let mut draft = Draft::new(StepKind::Value, map, start, shown, text);
        draft.is_first = !is_result;
        self.add(vm, draft);
    }
}

/// A counting loop only adds and compares.
fn symbol_of(operator: BinaryOp) -> &'static str {
    match operator {
        BinaryOp::Less => "<",
        BinaryOp::LessOrEqual => "<=",
        BinaryOp::Greater => ">",
        BinaryOp::GreaterOrEqual => ">=",
        _ => "+",
    }
}
