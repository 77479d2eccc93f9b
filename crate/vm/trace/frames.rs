//! How a run stands at a step: its frames with their variables, where each waits, and what has been printed.
//!
//! Whatever is as it was at the step before is not listed again.

use super::{
    Tracer,
    glance::is_immediate,
    model::{Caller, Captured, Frame, Scope, State, Variable},
    variables::Found,
    window::{DISPLAY_COST, file_of},
};
use crate::{
    syntax::{NodeMap, Span},
    vm::{List, Role, Table, Tag, Value, Vm},
};
use std::rc::Rc;

/// A deep stack keeps this many of its innermost frames, and as many of its outermost.
const KEPT_AT_EACH_END: usize = 500;

/// A frame that is shown.
pub struct Place {
    /// The position among the shown frames, from 0 for the top level.
    pub level: usize,
    /// The depth of its frame in the VM.
    pub depth: usize,
    pub activation: u32,
}

/// What the step before has shown.
#[derive(Default)]
pub struct FrameCache {
    frames: Vec<CachedFrame>,
    /// How much of the output has been measured, in bytes and in UTF-16 units.
    printed: (usize, usize),
}

struct CachedFrame {
    level: usize,
    activation: u32,
    found: Vec<Found>,
    /// This is a position in the explanation's list.
    frame: u32,
    caller: Option<Waiting>,
}

/// Where a frame waits.
#[derive(Clone, Copy)]
struct Waiting {
    /// It cannot move for as long as it waits for this activation.
    callee: u32,
    /// This is a position in the explanation's list.
    listed: u32,
}

/// The objects that the variables of one step hold.
#[derive(Default)]
struct Holders {
    /// The keys are the objects, and each has the position of its entry in `objects`.
    positions: Table,
    objects: Vec<Held>,
    aliases: u32,
}

#[derive(Default)]
struct Held {
    is_shared: bool,
    alias: Option<u32>,
    /// The listed variable that has its display already.
    shown_by: Option<u32>,
}

/// Gives the levels that a stack of this many frames keeps, outermost first.
pub fn kept_levels(count: usize) -> impl Iterator<Item = usize> {
    let outer = count.min(KEPT_AT_EACH_END);
    (0..outer).chain(count.saturating_sub(KEPT_AT_EACH_END).max(outer)..count)
}

impl Tracer {
    pub(super) fn state(&mut self, vm: &mut Vm) -> State {
        let place = |level: usize| Place {
            level,
            depth: self.calls[level].depth,
            activation: self.calls[level].number,
        };
        let places: Vec<Place> = kept_levels(self.calls.len()).map(place).collect();
        self.state_of(vm, &places)
    }

    /// `places` has the outermost frame first.
    pub(super) fn state_of(&mut self, vm: &mut Vm, places: &[Place]) -> State {
        let mut all: Vec<Vec<Found>> = places.iter().map(|it| vm.variables_at(it.depth)).collect();
        let unread = &self.glances.host_reads.unread_names;
        all[0].retain(|variable| !unread.contains(&*vm.context().text(variable.name)));
        self.window.cost += all.iter().map(Vec::len).sum::<usize>();
        let mut holders = Holders::of(vm, &all);

        let earlier = std::mem::take(&mut self.window.frames.frames);
        let mut earlier = earlier.iter().peekable();
        let mut frames: Vec<CachedFrame> = Vec::new();
        for (place, found) in places.iter().zip(all) {
            while earlier.next_if(|it| it.level < place.level).is_some() {}
            let before = earlier.next_if(|it| it.activation == place.activation);
            let outer_level = frames.last().map_or(0, |outer| outer.level + 1);
            let frame = Frame {
                name: vm.name_at(place.depth),
                variables: self.list_variables(vm, &found, before, &mut holders),
                omitted: place.level - outer_level,
            };
            let is_waiting = frames.len() + 1 < places.len();
            let caller = is_waiting
                .then(|| self.list_caller(vm, place, places[frames.len() + 1].activation, before));
            let explanation = &mut self.window.explanation;
            let (count, known) = (explanation.frames.len(), before.map(|it| it.frame));
            let size = size_of::<Frame>() + 16 * frame.variables.len();
            let frame = list(&mut explanation.frames, frame, known);
            self.window.cost += size * (explanation.frames.len() - count);
            frames.push(CachedFrame {
                level: place.level,
                activation: place.activation,
                found,
                frame,
                caller,
            });
        }

        let stack = frames.iter().rev().map(|it| it.frame).collect();
        let callers = frames
            .iter()
            .rev()
            .filter_map(|it| Some(it.caller?.listed))
            .collect();
        self.window.frames.frames = frames;
        let explanation = &mut self.window.explanation;
        let lists_before = explanation.stacks.len() + explanation.caller_lists.len();
        let state = State {
            stack: list_after_last(&mut explanation.stacks, stack),
            callers: list_after_last(&mut explanation.caller_lists, callers),
            printed: self.window.frames.measure(vm.printed()),
        };
        let new_lists = explanation.stacks.len() + explanation.caller_lists.len() - lists_before;
        self.window.cost += new_lists * 16 * places.len();
        state
    }

    fn list_variables(
        &mut self,
        vm: &mut Vm,
        found: &[Found],
        before: Option<&CachedFrame>,
        holders: &mut Holders,
    ) -> Vec<u32> {
        let mut listed = Vec::with_capacity(found.len());
        let mut next_earlier = 0;
        for &variable in found {
            // Variables keep their order, so the earlier self of this one is mostly the next.
            let earlier = before.and_then(|before| {
                let rest = &before.found[next_earlier..];
                next_earlier += 1 + rest.iter().position(|it| it.name == variable.name)?;
                let frame = &self.window.explanation.frames[before.frame as usize];
                let position = next_earlier - 1;
                Some((before.found[position].value, frame.variables[position]))
            });
            listed.push(match earlier {
                Some((value, known)) if is_immediate(value) && value.is(variable.value) => known,
                _ => self.list_variable(vm, variable, earlier.map(|it| it.1), holders),
            });
        }
        listed
    }

    fn list_variable(
        &mut self,
        vm: &mut Vm,
        found: Found,
        known: Option<u32>,
        holders: &mut Holders,
    ) -> u32 {
        let held = holders.find(vm, found);
        let shown_by = held.as_ref().and_then(|held| held.shown_by);
        let (display, type_name) = match shown_by {
            Some(other) if found.static_type.is_none() => {
                let other = &self.window.explanation.variables[other as usize];
                (other.display.clone(), other.type_name.clone())
            }
            _ => {
                let shown = self.glances.show_now(vm, found.value, found.static_type);
                (shown.display, shown.type_name)
            }
        };
        let mut captured = Vec::new();
        for inner in vm.captured_by(found.value) {
            let shown = self.glances.show_now(vm, inner.value, inner.static_type);
            captured.push(Captured {
                name: vm.context().excerpt(inner.name),
                display: shown.display,
            });
        }
        let size = 2 * size_of::<Variable>() + 200 * captured.len() + display.len();
        let variable = Variable {
            name: vm.context().excerpt(found.name),
            display,
            type_name,
            scope: match found.role {
                Role::Receiver | Role::Parameter | Role::Local => Scope::Local,
                Role::Captured => Scope::Captured,
                Role::Global => Scope::Global,
            },
            alias: held.as_ref().and_then(|held| held.alias),
            captured: (!captured.is_empty()).then_some(captured),
        };
        let position = list(&mut self.window.explanation.variables, variable, known);
        self.window.cost += if Some(position) == known {
            DISPLAY_COST
        } else {
            size
        };
        if let Some(held) = held {
            held.shown_by = Some(position);
        }
        position
    }

    /// Gives the displays of the parameters of the call at this depth.
    pub(super) fn arguments(&mut self, vm: &mut Vm, depth: usize) -> Vec<String> {
        let mut displays = Vec::new();
        for found in vm.variables_at(depth) {
            if found.role == Role::Parameter {
                let shown = self.glances.show_now(vm, found.value, found.static_type);
                displays.push(shown.display);
            }
        }
        displays
    }

    fn list_caller(
        &mut self,
        vm: &Vm,
        place: &Place,
        callee: u32,
        before: Option<&CachedFrame>,
    ) -> Waiting {
        let known = before.and_then(|before| before.caller);
        if let Some(known) = known.filter(|known| known.callee == callee) {
            return known;
        }
        let caller = self.caller(vm, place);
        self.window.cost += 4 * size_of::<Caller>();
        let callers = &mut self.window.explanation.callers;
        let listed = list(callers, caller, known.map(|known| known.listed));
        Waiting { callee, listed }
    }

    fn caller(&self, vm: &Vm, place: &Place) -> Caller {
        let (map, span) = self.place_at(vm, place.depth);
        let Span { start, end } = map.utf16(span);
        let node = map.around(span);
        // A run without probes has counted no rounds.
        let call = self.calls.get(place.level);
        Caller {
            activation: place.activation,
            start,
            end,
            file: file_of(&map, self.map.text),
            node: map.get(node).position,
            rounds: call.map_or(Vec::new(), |call| call.rounds_around(map.text, node)),
        }
    }

    /// Gives the text and the place in it where the call at this depth is.
    pub(super) fn place_at(&self, vm: &Vm, depth: usize) -> (Rc<NodeMap>, Span) {
        let (text, span) = vm.source_at(depth);
        if text == self.map.text {
            return (self.map.clone(), span);
        }
        let earlier = vm.texts.get(text);
        match earlier.and_then(|earlier| earlier.nodes.get().cloned()) {
            Some(map) => (map, span),
            None => (self.map.clone(), Span::default()),
        }
    }
}

/// Gives the position of an item in a list, to which it is added unless it equals the one at `known`.
fn list<T: PartialEq>(items: &mut Vec<T>, item: T, known: Option<u32>) -> u32 {
    match known {
        Some(known) if items[known as usize] == item => known,
        _ => {
            items.push(item);
            items.len() as u32 - 1
        }
    }
}

fn list_after_last(lists: &mut Vec<Vec<u32>>, new: Vec<u32>) -> u32 {
    let last = (lists.len() as u32).checked_sub(1);
    list(lists, new, last)
}

impl Holders {
    /// Numbers the objects that several variables hold, in the order in which those variables are listed.
    fn of(vm: &Vm, frames: &[Vec<Found>]) -> Holders {
        let mut holders = Holders::default();
        let keys = vm.heap.keys();
        for found in frames.iter().flatten().filter(|it| has_identity(vm, it)) {
            match holders.positions.find(found.value, keys) {
                Some(position) => holders.objects[position].is_shared = true,
                None => {
                    holders.positions.push(found.value, Value::NULL, keys);
                    holders.objects.push(Held::default());
                }
            }
        }
        for held in holders.objects.iter_mut().filter(|held| held.is_shared) {
            holders.aliases += 1;
            held.alias = Some(holders.aliases);
        }
        holders
    }

    fn find(&mut self, vm: &Vm, found: Found) -> Option<&mut Held> {
        if !has_identity(vm, &found) {
            return None;
        }
        let position = self.positions.find(found.value, vm.heap.keys())?;
        self.objects.get_mut(position)
    }
}

/// Whether it matters which object a variable holds, since a change through one name shows through the others.
fn has_identity(vm: &Vm, found: &Found) -> bool {
    match found.value.tag {
        // A checked program's arrays have a fixed length, and all the empty ones may be one.
        Tag::List if found.static_type.is_some() => {
            !vm.heap[found.value.handle::<List>()].items().is_empty()
        }
        Tag::Closure => !vm.captured_by(found.value).is_empty(),
        Tag::List | Tag::Table | Tag::Map | Tag::Record => true,
        _ => false,
    }
}

impl FrameCache {
    /// Gives the length of the output as JavaScript decodes it, where half of a surrogate pair has three bytes.
    fn measure(&mut self, output: &[u8]) -> usize {
        let (measured, units) = &mut self.printed;
        while *measured < output.len() {
            let rest = &output[*measured..];
            let error = str::from_utf8(rest).err();
            let (valid, rest) = rest.split_at(error.map_or(rest.len(), |it| it.valid_up_to()));
            *units += String::from_utf8_lossy(valid).encode_utf16().count();
            *measured += valid.len();
            *measured += match (rest, error.and_then(|error| error.error_len())) {
                ([0xed, 0xa0..=0xbf, 0x80..=0xbf, ..], _) => 3,
                (_, Some(length)) => length,
                // The rest of the last character may still be printed.
                (_, None) => break,
            };
            *units += 1;
        }
        *units
    }
}
