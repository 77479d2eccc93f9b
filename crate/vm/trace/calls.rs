//! Follows calls and returns, and coroutines as they yield and resume.

use super::{
    Purpose, Tracer, activation::Activation, glance::Shown, model::StepKind, rewriting::Marked,
    window::Draft,
};
use crate::{
    syntax::{NodeClass, NodeMap, NodeNumber, Span},
    vm::{Handle, Instruction, Probe, Snapshot, Unit, Value, Vm},
};

/// The tracer gives up on a recursion whose calls hold more values than this, or that is deeper.
const MOST_SLOTS: usize = 400_000;

impl Vm {
    /// The calls above `floor` have been saved in a snapshot, and are about to be left.
    pub(in crate::vm) fn trace_yield(
        &mut self,
        snapshot: Handle<Snapshot>,
        floor: usize,
        yielded: Value,
    ) {
        self.tell_tracer(&mut |tracer, vm| tracer.suspend(vm, snapshot.index(), floor, yielded));
    }

    /// The calls of a snapshot are in progress again, above `floor`.
    pub(in crate::vm) fn trace_resumption(&mut self, snapshot: Handle<Snapshot>, floor: usize) {
        self.tell_tracer(&mut |tracer, vm| tracer.resume(vm, snapshot.index(), floor));
    }
}

impl Tracer {
    pub(super) fn enter(&mut self, vm: &mut Vm, probe: &Probe) {
        let activation = Activation {
            number: self.activation_count,
            depth: vm.depth,
            function: probe.node,
            result_type: probe.static_type,
            slots: std::mem::take(&mut self.spare_slots),
            ..Activation::top_level(&probe.map)
        };
        self.activation_count += 1;
        self.push(activation);
        self.call_step(vm, None);
    }

    fn push(&mut self, mut activation: Activation) {
        let caller = self.call();
        activation.slots_below = caller.slots_below + caller.slots.len() + 1;
        // The window's run keeps a few more values, and must get as far as the survey did.
        self.is_done |= activation.slots_below > MOST_SLOTS && self.purpose != Purpose::Window;
        self.calls.push(activation);
    }

    fn call_step(&mut self, vm: &mut Vm, note: Option<&str>) {
        let call = self.call();
        let (map, function, depth) = (call.map.clone(), call.function, call.depth);
        let heading = heading_of(&map, function);
        if !self.count(StepKind::Call, &map, heading) {
            return;
        }
        let name = vm.name_at(depth);
        let display = format!("{name}({})", self.arguments(vm, depth).join(", "));
        let text = Marked::after(String::new(), &display);
        let shown = Shown {
            display: text.part.clone(),
            ..Shown::default()
        };
        let draft = Draft {
            span: heading,
            expression: heading,
            name: Some(name),
            note: note.map(String::from),
            ..Draft::new(StepKind::Call, &map, function, shown, text)
        };
        self.add(vm, draft);
    }

    /// Looks at the instruction that is about to run.
    pub(super) fn watch(&mut self, vm: &mut Vm, unit: &Unit) {
        let instruction = &unit.code[vm.pc];
        let &Instruction::Return { value, is_nothing } = instruction else {
            return self.glances.host_reads.watch(vm, instruction);
        };
        if vm.depth == 0 {
            return;
        }
        if self.wanted.frames {
            let call = self.call();
            let (map, result_type) = (call.map.clone(), call.result_type);
            let span = unit.spans[vm.pc];
            let (node, span) =
                place_of_return(&map, call.function, vm.texts.local_span(span), is_nothing);
            if self.count(StepKind::Return, &map, span) {
                let value = vm.stack[vm.base + value.index()];
                let (shown, note) = match self.call().storing {
                    Some(results) => (self.glances.show(vm, results), Some("returns each of")),
                    None => (self.glances.show_now(vm, value, result_type), None),
                };
                self.return_step(vm, (&map, node, span), shown, note);
            }
        }
        self.end_call();
    }

    fn return_step(
        &mut self,
        vm: &mut Vm,
        (map, node, span): (&NodeMap, NodeNumber, Span),
        shown: Shown,
        note: Option<&str>,
    ) {
        let text = Marked::after(String::new(), &shown.display);
        let draft = Draft {
            span,
            expression: span,
            name: Some(vm.name_at(self.call().depth)),
            note: note.map(String::from),
            ..Draft::new(StepKind::Return, map, node, shown, text)
        };
        self.add(vm, draft);
    }

    #[inline(always)]
    pub(super) fn end_calls_above(&mut self, depth: usize) {
        while self.call().depth > depth {
            self.end_call();
        }
    }

    fn end_call(&mut self) {
        if let Some(mut call) = self.calls.pop() {
            self.keep_as_ended(&mut call);
            call.slots.clear();
            self.spare_slots = call.slots;
        }
    }

    /// Makes a call's values the last ones of its function, and leaves it the ones that they replace.
    pub(super) fn keep_as_ended(&mut self, call: &mut Activation) {
        if call.map.text == self.map.text {
            let function = call.function as usize;
            if self.ended.len() <= function {
                self.ended.resize_with(function + 1, Vec::new);
            }
            std::mem::swap(&mut self.ended[function], &mut call.slots);
        }
    }

    fn suspend(&mut self, vm: &mut Vm, snapshot: usize, floor: usize, yielded: Value) {
        let mut saved = Vec::new();
        while self.call().depth > floor {
            let depth = self.call().depth;
            let (map, span) = self.place_at(vm, depth);
            if self.count(StepKind::Return, &map, span) {
                let place = (&*map, map.around(span), span);
                let shown = self.glances.show_now(vm, yielded, None);
                self.return_step(vm, place, shown, Some("yields"));
            }
            if let Some(mut call) = self.calls.pop() {
                self.keep_as_ended(&mut call.clone());
                call.depth -= floor;
                saved.push(call);
            }
        }
        if self.suspended.len() <= snapshot {
            self.suspended.resize_with(snapshot + 1, Vec::new);
        }
        self.suspended[snapshot] = saved;
    }

    fn resume(&mut self, vm: &mut Vm, snapshot: usize, floor: usize) {
        self.end_calls_above(floor);
        let saved = self.suspended.get_mut(snapshot).map(std::mem::take);
        for mut call in saved.unwrap_or_default().into_iter().rev() {
            call.depth += floor;
            self.push(call);
            self.list_values_of(vm, self.calls.len() - 1);
            self.call_step(vm, Some("resumes"));
        }
    }
}

/// Gives a function's source up to the end of its parameters, or else up to its body.
fn heading_of(map: &NodeMap, function: NodeNumber) -> Span {
    let whole = map.get(function).span;
    let mut children = map.children_backwards(function).map(|it| map.get(it));
    let end = match children.find(|child| child.class == NodeClass::Parameters) {
        Some(parameters) if whole.contains(parameters.span) => parameters.span.end,
        _ => map
            .last_child(function)
            .map_or(whole.end, |it| map.get(it).span.start),
    };
    let heading = Span { end, ..whole }.text(&map.source).trim_end();
    Span::new(whole.start as usize, whole.start as usize + heading.len())
}

/// A return that is not written stands at the last word of its function.
fn place_of_return(
    map: &NodeMap,
    function: NodeNumber,
    span: Span,
    is_nothing: bool,
) -> (NodeNumber, Span) {
    let number = map.around(span);
    let node = map.get(number);
    let is_result = node.is_expression && node.span.end == map.get(function).span.end;
    let is_statement = node.class == NodeClass::Control && (!is_nothing || node.first == number);
    if node.span == span && (is_result && !is_nothing || is_statement) {
        return (number, span);
    }
    let whole = map.get(function).span;
    let last_word = whole.text(&map.source).split_whitespace().next_back();
    let start = whole.end as usize - last_word.map_or(0, str::len);
    (function, Span::new(start, whole.end as usize))
}
