//! Counts every step, and makes those of the window that is wanted.

use super::{
    Purpose, Tracer,
    activation::{Fate, Slot},
    frames::FrameCache,
    glance::{Glance, Shown},
    model::{Explanation, NodeChange, NodeState, Step, StepKind},
    rewriting::Marked,
};
use crate::{
    syntax::{NodeMap, NodeNumber, Span},
    vm::Vm,
};

/// A window ends early once it has cost this much. A byte that it takes costs one, and so does a look at a variable.
const MOST_COST: usize = 96 << 20;
pub const DISPLAY_COST: usize = 32;

/// If more changes than this come between two steps, the values that they have left are sent instead.
const MOST_CHANGES: usize = 100_000;

#[derive(Default)]
pub struct Window {
    pub explanation: Explanation,
    pub cost: usize,
    /// What has happened to nodes since the last step.
    changes: Vec<NodeChange>,
    /// How many of those only list the values that were there already.
    listed: usize,
    pub frames: FrameCache,
}

/// What one step says, apart from where the run stands.
pub struct Draft<'m> {
    pub kind: StepKind,
    pub map: &'m NodeMap,
    pub node: NodeNumber,
    pub span: Span,
    pub expression: Span,
    pub shown: Shown,
    pub text: Marked,
    pub is_first: bool,
    pub name: Option<String>,
    pub note: Option<String>,
}

impl<'m> Draft<'m> {
    pub fn new(
        kind: StepKind,
        map: &'m NodeMap,
        node: NodeNumber,
        shown: Shown,
        text: Marked,
    ) -> Draft<'m> {
        let span = map.get(node).span;
        Draft {
            kind,
            map,
            node,
            span,
            expression: span,
            shown,
            text,
            is_first: false,
            name: None,
            note: None,
        }
    }

    /// Makes a step of the top level. `newest` is the number of the text that is run.
    pub fn into_step(self, newest: u32) -> Step {
        let Draft { map, text, .. } = self;
        let Span { start, end } = map.utf16(self.span);
        let text_start = text.before.encode_utf16().count();
        Step {
            kind: self.kind,
            start,
            end,
            file: file_of(map, newest),
            node: map.get(self.node).position,
            display: self.shown.display,
            type_name: self.shown.type_name,
            text_start,
            text_end: text_start + text.part.encode_utf16().count(),
            text: text.before + &text.part + &text.after,
            expression: map.utf16(self.expression),
            is_first: self.is_first,
            depth: 0,
            activation: 0,
            rounds: Vec::new(),
            name: self.name,
            note: self.note,
            state: None,
            nodes: None,
        }
    }
}

/// Only a place in an earlier text has a file.
pub fn file_of(map: &NodeMap, newest: u32) -> Option<String> {
    let name = || crate::vm::SessionText::label(map.name.as_deref(), map.text);
    (map.text != newest).then(name)
}

impl Tracer {
    /// The survey notes which values the window will need from before it. The second run starts to show all.
    #[cold]
    pub(super) fn reach_window(&mut self, vm: &mut Vm) {
        self.has_reached_window = true;
        match self.purpose {
            Purpose::Survey => self.needed_by_window = self.needed_glances(),
            Purpose::Window => {
                self.glances.shows_all = true;
                self.list_all_values(vm);
            }
            Purpose::Failure | Purpose::Events => {}
        }
    }

    /// Counts a step. If it lies in the window, the caller must then [add](Tracer::add) it.
    #[inline]
    pub(super) fn count(&mut self, kind: StepKind, map: &NodeMap, span: Span) -> bool {
        let is_of_frames = matches!(kind, StepKind::Call | StepKind::Return | StepKind::Assign);
        if is_of_frames && !self.wanted.frames {
            return false;
        }
        if self.steps >= self.wanted.horizon {
            self.is_done = true;
            return false;
        }
        let position = self.steps;
        self.steps += 1;
        self.faults.last_step = None;
        if self.purpose != Purpose::Window {
            if self.wanted.timeline {
                let start = (map.text == self.map.text).then(|| map.utf16(span).start);
                self.timeline.add(kind, self.calls.len() - 1, start);
            }
            return false;
        }
        if position < self.wanted.from {
            return false;
        }
        let is_affordable = self.window.cost < MOST_COST || position == self.wanted.from;
        if position - self.wanted.from < self.wanted.count && is_affordable {
            return true;
        }
        self.glances.shows_all = false;
        self.is_done = self.glances.wanted.is_empty();
        false
    }

    /// Counts a step about a part of an expression. If it lies in the window, [`Tracer::add_part`] must follow.
    #[inline]
    pub(super) fn count_part(&mut self, kind: StepKind, map: &NodeMap, node: NodeNumber) -> bool {
        let is_wanted = self.count(kind, map, map.get(node).span);
        if !is_wanted && self.purpose == Purpose::Window {
            self.call().slot(map, map.get(node).whole).has_steps = true;
        }
        is_wanted
    }

    #[cold]
    pub(super) fn add_part(
        &mut self,
        vm: &mut Vm,
        kind: StepKind,
        map: &NodeMap,
        node: NodeNumber,
        value: Option<Glance>,
        note: Option<String>,
    ) {
        let shown = value.map(|glance| self.glances.show(vm, glance));
        let span = map.get(node).span;
        let mut draft = self.draft_part(vm, kind, map, node, span);
        draft.shown = shown.unwrap_or_default();
        draft.note = note;
        self.add(vm, draft);
    }

    /// Drafts a step that shows the whole expression around `span`, which lies in `node`.
    pub(super) fn draft_part<'m>(
        &mut self,
        vm: &mut Vm,
        kind: StepKind,
        map: &'m NodeMap,
        node: NodeNumber,
        span: Span,
    ) -> Draft<'m> {
        let whole = map.get(node).whole;
        let text = self.text_around(vm, map, whole, span);
        let had_steps = std::mem::replace(&mut self.call().slot(map, whole).has_steps, true);
        Draft {
            span,
            expression: map.get(whole).span,
            is_first: !had_steps,
            ..Draft::new(kind, map, node, Shown::default(), text)
        }
    }

    #[cold]
    pub(super) fn add(&mut self, vm: &mut Vm, draft: Draft) {
        let (text, node) = (draft.map.text, draft.node);
        let mut step = draft.into_step(self.map.text);
        step.depth = self.calls.len() - 1;
        let call = self.call();
        step.activation = call.number;
        step.rounds = call.rounds_around(text, node);
        if self.wanted.frames {
            step.state = Some(self.state(vm));
        }
        if self.wanted.nodes {
            self.window.cost += self.window.changes.len() * 2 * size_of::<NodeChange>();
            self.window.listed = 0;
            step.nodes = Some(std::mem::take(&mut self.window.changes));
        }
        self.window.cost += 2 * size_of::<Step>() + step.text.len();
        self.window.explanation.steps.push(step);
    }

    #[inline(always)]
    fn notes_changes_in(&self, map: &NodeMap) -> bool {
        self.glances.shows_all && self.wanted.nodes && map.text == self.map.text
    }

    #[inline(always)]
    pub(super) fn note_begun(&mut self, map: &NodeMap, node: NodeNumber) {
        if self.notes_changes_in(map) {
            let change = NodeChange::begun(self.call().number, map, node);
            self.window.changes.push(change);
        }
    }

    #[inline(always)]
    pub(super) fn note_change(&mut self, vm: &mut Vm, map: &NodeMap, node: NodeNumber) {
        if self.notes_changes_in(map) {
            self.add_change(vm, map, node);
        }
    }

    #[cold]
    fn add_change(&mut self, vm: &mut Vm, map: &NodeMap, node: NodeNumber) {
        if self.window.changes.len() > self.window.listed + MOST_CHANGES {
            return self.list_all_values(vm);
        }
        let slot = *self.call().slot(map, node);
        let activation = self.call().number;
        let changes = self.changes_of(vm, activation, &[slot]);
        self.window.changes.extend(changes);
    }

    /// Puts all values of the calls in progress in place of the changes so far.
    fn list_all_values(&mut self, vm: &mut Vm) {
        self.window.changes.clear();
        for position in 0..self.calls.len() {
            self.list_values_of(vm, position);
        }
        self.window.listed = self.window.changes.len();
    }

    pub(super) fn list_values_of(&mut self, vm: &mut Vm, position: usize) {
        let call = &self.calls[position];
        if self.notes_changes_in(&call.map) {
            let (activation, slots) = (call.number, call.slots.clone());
            let begun = NodeChange::begun(activation, &call.map, call.function);
            let changes = self.changes_of(vm, activation, &slots);
            self.window.changes.push(begun);
            self.window.changes.extend(changes);
        }
    }

    /// Words what some nodes have become. Those of other texts than the one that is run are left out.
    pub(super) fn changes_of(
        &mut self,
        vm: &mut Vm,
        activation: u32,
        slots: &[Slot],
    ) -> Vec<NodeChange> {
        let mut changes = Vec::with_capacity(slots.len());
        for slot in slots.iter().filter(|slot| slot.text() == self.map.text) {
            let node = self.map.get(slot.node());
            let mut add = |position, state, shown: Shown| {
                changes.push(NodeChange {
                    activation,
                    node: position,
                    state,
                    display: shown.display,
                    type_name: shown.type_name,
                })
            };
            let (state, shown) = match (slot.value, slot.fate) {
                (Some(value), _) => (NodeState::Value, self.glances.show(vm, value)),
                (None, Some(Fate::Skipped)) => (NodeState::Skipped, Shown::default()),
                (None, Some(Fate::Failed)) => (NodeState::Failed, Shown::default()),
                (None, None) => continue,
            };
            add(node.position, state, shown);
            if let Some(converted) = slot.converted.filter(|_| node.has_conversion) {
                let shown = self.glances.show(vm, converted);
                add(node.position - 1, NodeState::Value, shown);
            }
        }
        changes
    }
}

impl NodeChange {
    fn begun(activation: u32, map: &NodeMap, node: NodeNumber) -> NodeChange {
        let node = map.get(node);
        NodeChange {
            activation,
            node: node.position - u32::from(node.has_conversion),
            state: NodeState::Begun,
            display: String::new(),
            type_name: String::new(),
        }
    }
}
