//! One call as the tracer sees it: what its nodes have become, and which rounds of its loops it is in.

use super::{glance::Glance, model::Round};
use crate::{
    syntax::{NodeMap, NodeNumber, Span},
    vm::{BinaryOp, StaticType},
};
use std::{ops::Range, rc::Rc};

#[derive(Clone)]
pub struct Activation {
    pub number: u32,
    /// The depth of its frame in the VM. For a coroutine that has yielded, it counts from the coroutine's floor.
    pub depth: usize,
    /// The function, or the root for the top level.
    pub map: Rc<NodeMap>,
    pub function: NodeNumber,
    pub result_type: Option<StaticType>,
    /// The slots are in the order of their keys. Nodes mostly get values in that order, so the last slot is the usual one.
    pub slots: Vec<Slot>,
    /// How many slots its callers have.
    pub slots_below: usize,
    /// How many slots have had to make way for others since the tracer last asked.
    pub moved_slots: usize,
    /// The loops that it is in, outermost first, each with the number of its round.
    pub rounds: Vec<(NodeNumber, u32)>,
    /// The value that is about to be stored.
    pub storing: Option<Glance>,
    /// The left operand and the operator of a counting loop's unwritten operation.
    pub implied: Option<(Glance, BinaryOp)>,
}

/// What one node has become in the evaluation at hand.
#[derive(Clone, Copy, Default)]
pub struct Slot {
    /// Code of another text may run in a call, as a default value does, so the key has the text and the node.
    key: u64,
    pub value: Option<Glance>,
    pub converted: Option<Glance>,
    pub fate: Option<Fate>,
    pub reading: Reading,
    /// Whether it is a condition whose truth is known.
    pub is_tested: bool,
    /// Whether it is a whole expression that has made a step.
    pub has_steps: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Skipped,
    Failed,
}

/// What stands for a node in the text of its expression.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Reading {
    #[default]
    Written,
    Value,
    /// It reads as the assignment of its value to its target.
    Update,
}

impl Slot {
    pub fn text(&self) -> u32 {
        (self.key >> 32) as u32
    }

    pub fn node(&self) -> NodeNumber {
        self.key as NodeNumber
    }

    /// Gives its value as it was last converted.
    pub fn latest(&self) -> Option<Glance> {
        self.converted.or(self.value)
    }
}

#[inline(always)]
fn key_of(map: &NodeMap, node: NodeNumber) -> u64 {
    u64::from(map.text) << 32 | u64::from(node)
}

impl Activation {
    pub fn top_level(map: &Rc<NodeMap>) -> Activation {
        Activation {
            number: 0,
            depth: 0,
            map: map.clone(),
            function: map.root(),
            result_type: None,
            slots: Vec::new(),
            slots_below: 0,
            moved_slots: 0,
            rounds: Vec::new(),
            storing: None,
            implied: None,
        }
    }

    /// Counts the slots whose keys are lower than this.
    #[inline(always)]
    fn count_below(&self, key: u64) -> usize {
        match self.slots.last() {
            Some(last) if last.key > key => self.search(key),
            Some(last) if last.key == key => self.slots.len() - 1,
            _ => self.slots.len(),
        }
    }

    #[inline(never)]
    fn search(&self, key: u64) -> usize {
        self.slots.partition_point(|slot| slot.key < key)
    }

    pub fn find(&self, map: &NodeMap, node: NodeNumber) -> Option<&Slot> {
        let key = key_of(map, node);
        let slot = self.slots.get(self.count_below(key));
        slot.filter(|slot| slot.key == key)
    }

    /// Gives a node's slot, which is added if it has none.
    #[inline(always)]
    pub fn slot(&mut self, map: &NodeMap, node: NodeNumber) -> &mut Slot {
        let key = key_of(map, node);
        let position = self.count_below(key);
        if self.slots.get(position).is_none_or(|slot| slot.key != key) {
            let empty = Slot {
                key,
                ..Slot::default()
            };
            self.note_moves(position);
            self.slots.insert(position, empty);
        }
        &mut self.slots[position]
    }

    #[inline(always)]
    fn note_moves(&mut self, first_moved: usize) {
        let moved = self.slots.len() - first_moved;
        self.moved_slots = self.moved_slots.saturating_add(moved);
    }

    /// Gives the positions of the slots of the nodes from `first` up to, but without, `end`.
    pub fn slots_of(&self, map: &NodeMap, first: NodeNumber, end: NodeNumber) -> Range<usize> {
        self.count_below(key_of(map, first))..self.count_below(key_of(map, end))
    }

    /// Forgets the values of a node and of all under it. Says whether there were any.
    pub fn clear(&mut self, map: &NodeMap, node: NodeNumber) -> bool {
        let cleared = self.slots_of(map, map.get(node).first, node + 1);
        let had_values = !cleared.is_empty();
        if had_values {
            self.note_moves(cleared.end);
            self.slots.drain(cleared);
        }
        had_values
    }

    /// Leaves the loops that a node of its function does not lie in.
    pub fn leave_loops_outside(&mut self, node: NodeNumber) {
        let map = &self.map;
        let is_left = |(looped, _): &mut (NodeNumber, u32)| !map.subtree(*looped).contains(&node);
        while self.rounds.pop_if(is_left).is_some() {}
    }

    pub fn begin_round(&mut self, looped: NodeNumber) {
        self.leave_loops_outside(looped);
        match self.rounds.last_mut() {
            Some((innermost, number)) if *innermost == looped => *number += 1,
            _ => self.rounds.push((looped, 1)),
        }
    }

    /// Gives the rounds that a node of this text is in. Code from elsewhere, such as a default value, is in all of them.
    pub fn rounds_around(&self, text: u32, node: NodeNumber) -> Vec<Round> {
        let map = &self.map;
        let is_own = text == map.text && map.subtree(self.function).contains(&node);
        let mut rounds = Vec::new();
        for &(looped, number) in &self.rounds {
            if !is_own || map.subtree(looped).contains(&node) {
                let Span { start, end } = map.utf16(map.get(looped).span);
                rounds.push(Round { start, end, number });
            }
        }
        rounds
    }

    /// Gives all values that a later step may show.
    pub fn glances(&self) -> impl Iterator<Item = Glance> {
        let slots = self.slots.iter();
        let held = [self.storing, self.implied.map(|(left, _)| left)];
        let all = slots.map(|slot| [slot.value, slot.converted]).chain([held]);
        all.flatten().flatten()
    }
}
