//! Asks the host for the parts of partial containers, as a run comes to need them.

use super::{Origin, Paths, parts::At, tags};
use crate::vm::{
    Data, Entry, Fault, Handle, List, Piece, Pieces, Result, Table, Tag, Value, View, Vm,
    import::TOO_MANY,
};
use std::collections::BTreeSet;

/// Crossing to the host and back costs this many steps.
const QUESTION_STEPS: u64 = 60;

/// A walk through an array gets this many items at first, and then as many as it has had.
const FIRST_ITEMS: usize = 8;

/// Asking for an item alone takes as long as getting this many with others.
const LONE_READ_ITEMS: usize = 8;

/// A script could have the same large container searched again and again. Once the searches have passed this many
/// values, all that it can reach is loaded, which ends them.
const MOST_SEARCHED: isize = 100_000;

/// How much of a container's parts is wanted.
#[derive(Clone, Copy)]
pub enum Reading {
    /// Only the first is needed yet. The host stops before any other that its own code would have to convert.
    Ahead,
    /// The containers among them come partial.
    Level,
    /// The containers among them come whole, unless they have been sent before.
    Whole,
}

/// A question about the container that the host has given this number.
#[derive(Clone, Copy)]
pub enum Question<'a> {
    /// The answer is the key's value or [`Piece::Absent`]. It may instead be all entries, as for `Entries`.
    Entry(u32, Piece<'a>),
    /// The answer is a [`Piece::Object`] with its entries, or the reason why they cannot be listed.
    Entries(u32, Reading),
    /// The answer is a [`Piece::List`] of the items.
    Items {
        number: u32,
        first: u32,
        count: u32,
        reading: Reading,
    },
    /// The answer is a text for each key, or nothing if there are very many. They serve to correct a misspelt one.
    Keys(u32),
}

impl Vm {
    #[inline(always)]
    pub(in crate::vm) fn origin_of(&self, value: Value) -> Origin {
        match value.tag {
            Tag::Table | Tag::Map => self.heap[value.handle::<Table>()].origin,
            Tag::List | Tag::Tuple => self.heap[value.handle::<List>()].origin.get(),
            _ => Origin::Script,
        }
    }

    /// Gives the length that a partial list will have.
    pub(in crate::vm) fn full_length(&self, list: Handle<List>) -> usize {
        self.host_data.kept.parts[self.heap[list].link as usize].length as usize
    }

    /// Has a partial table know whether the host has this key.
    pub(in crate::vm) fn load_entry(&mut self, table: Handle<Table>, key: Value) -> Result<()> {
        if self.heap[table].find(key, self.heap.keys()).is_some() {
            return Ok(());
        }
        let piece = match key.view() {
            View::Str(text) => {
                self.context().spend(self.heap.bytes(text).len())?;
                Piece::Text(self.heap.bytes(text))
            }
            View::Int(int) if int.unsigned_abs() < 1 << 53 => Piece::Float(int as f64),
            _ => return self.load_entries(table, Reading::Level),
        };
        self.meter.spend(QUESTION_STEPS)?;
        let question = Question::Entry(self.heap[table].link, piece);
        let answer = self.lent_host.read_part(question);
        if let Some(Piece::Object(_)) = answer.pieces().next() {
            return self.take_entries(table, &answer);
        }
        let value = self.read_unnamed(&answer)?;
        if key.tag == Tag::Str || value.tag != Tag::Unset {
            self.add_read_entry(table, key, value)?;
        }
        Ok(())
    }

    /// Gives an item of a partial list that lies beyond those which it has. `is_walk` says that the next ones will follow.
    pub(in crate::vm) fn load_item(
        &mut self,
        list: Handle<List>,
        position: usize,
        is_walk: bool,
    ) -> Result<Option<Value>> {
        let (number, loaded) = (self.heap[list].link, self.heap[list].len());
        let part = &mut self.host_data.kept.parts[number as usize];
        let length = part.length as usize;
        if position >= length {
            return Ok(None);
        }
        if position == loaded {
            let more = loaded.max(if is_walk { FIRST_ITEMS } else { 1 });
            self.load_items(list, length.min(loaded + more), Reading::Ahead)?;
        } else if part.lone_reads as usize > FIRST_ITEMS + length / LONE_READ_ITEMS {
            self.load_items(list, length, Reading::Level)?;
        } else {
            // The list has no place for an item that comes alone, so it is asked for each time.
            part.lone_reads += 1;
            let answer = self.ask(Question::Items {
                number,
                first: position as u32,
                count: 1,
                reading: Reading::Level,
            })?;
            let mut pieces = answer.pieces();
            self.count_in(&mut pieces)?;
            return self
                .with_item_paths(|vm, at| vm.read_part(&mut pieces, at))
                .map(Some);
        }
        Ok(self.heap[list].items().get(position).copied())
    }

    /// Gives a container all its own parts.
    pub(in crate::vm) fn load_level(&mut self, container: Value, reading: Reading) -> Result<()> {
        if !self.origin_of(container).is_partial() {
            return Ok(());
        }
        match container.tag {
            Tag::List => self.load_items(
                container.handle(),
                self.full_length(container.handle()),
                reading,
            ),
            _ => self.load_entries(container.handle(), reading),
        }
    }

    /// Loads all that library code can reach from a value. What a function has captured is reached only by instructions.
    #[inline(always)]
    pub(in crate::vm) fn load_all(&mut self, value: Value) -> Result<()> {
        if self.host_data.has_partial && value.tag.has_parts() {
            return self.search(value);
        }
        Ok(())
    }

    /// Copies all that the text can still reach of the host's variables. The host's code is about to run, and the run
    /// must go on seeing them as they were.
    #[inline(always)]
    pub(in crate::vm) fn copy_host_data(&mut self) -> Result<()> {
        if self.host_data.has_unread {
            return self.load_unread();
        }
        Ok(())
    }

    pub(in crate::vm) fn host_keys(&mut self, table: Handle<Table>) -> Result<Data> {
        let answer = self.ask(Question::Keys(self.heap[table].link))?;
        self.context().spend(answer.as_bytes().len())?;
        Ok(answer)
    }

    #[inline(never)]
    fn load_unread(&mut self) -> Result<()> {
        // A copy may refer to a table that was passed as spelled, which is unread from then on.
        while std::mem::take(&mut self.host_data.has_unread) {
            let mut number = 0;
            while let Some(part) = self.host_data.kept.parts.get(number).copied() {
                if self.origin_of(part.value) == Origin::Unread {
                    self.load_level(part.value, Reading::Whole)?;
                }
                number += 1;
            }
        }
        self.host_data.has_partial = false;
        Ok(())
    }

    #[inline(never)]
    fn search(&mut self, root: Value) -> Result<()> {
        let mut seen = BTreeSet::new();
        let mut pending = Vec::new();
        let mut next = Some(root);
        while let Some(container) = next.take().or_else(|| pending.pop()) {
            if self.host_data.searched > MOST_SEARCHED {
                return self.load_unread();
            }
            self.load_level(container, Reading::Whole)?;
            let mut count = 0;
            self.for_each_part(container, &mut |part| {
                count += 1;
                if part.tag.has_parts() && seen.insert((part.tag as u8, part.bits())) {
                    pending.push(part);
                }
            });
            self.host_data.searched += 8 + count;
            self.meter.spend(8 + count as u64)?;
        }
        Ok(())
    }

    fn for_each_part(&self, container: Value, visit: &mut dyn FnMut(Value)) {
        match container.tag {
            Tag::Table | Tag::Map => {
                let table = &self.heap[container.handle::<Table>()];
                for entry in table.iter() {
                    visit(entry.key);
                    visit(entry.value);
                }
                visit(table.attachment());
            }
            Tag::UserData | Tag::Fault => {
                let mut reached = Vec::new();
                if let Some(data) = self.heap.user_slot(container.handle::<Value>()).data() {
                    data.trace(&mut reached);
                }
                reached.into_iter().for_each(visit);
            }
            _ => self.heap[container.handle::<List>()]
                .items()
                .iter()
                .copied()
                .for_each(visit),
        }
    }

    fn ask(&mut self, question: Question) -> Result<Data> {
        self.meter.spend(QUESTION_STEPS)?;
        Ok(self.lent_host.read_part(question))
    }

    fn load_items(&mut self, list: Handle<List>, end: usize, reading: Reading) -> Result<()> {
        let (first, length) = (self.heap[list].len() as u32, self.full_length(list) as u32);
        let count = end as u32 - first;
        // An array can claim any length, so there must be room for the items before the host writes them.
        self.context()
            .check_room(u64::from(count) * size_of::<Value>() as u64)?;
        let answer = self.ask(Question::Items {
            number: self.heap[list].link,
            first,
            count,
            reading,
        })?;
        self.note_answer(&answer);
        let mut pieces = answer.pieces();
        let count = self.count_in(&mut pieces)?;
        self.with_item_paths(|vm, at| vm.add_items(list, &mut pieces, count, length, at))
    }

    /// Reads the number of items in an answer. The host gives none if it finds them too large for the memory limit.
    fn count_in(&self, answer: &mut Pieces) -> Result<u32> {
        match answer.next() {
            Some(Piece::List(count)) if count != TOO_MANY => Ok(count),
            _ => Err(Fault::memory_limit(self.meter.host_memory)),
        }
    }

    fn load_entries(&mut self, table: Handle<Table>, reading: Reading) -> Result<()> {
        let number = self.heap[table].link;
        let answer = self.ask(Question::Entries(number, reading))?;
        self.take_entries(table, &answer)
    }

    /// Gives a partial table the host's entries, in the host's order. What the script has assigned stays.
    fn take_entries(&mut self, table: Handle<Table>, answer: &Data) -> Result<()> {
        self.note_answer(answer);
        let mut pieces = answer.pieces();
        let Some(Piece::Object(count)) = pieces.next() else {
            let marker = self.read_unnamed(answer)?;
            let guard = self.context_mut().copy_sequence(Tag::List, &[marker])?;
            let earlier = self.heap[table].take_entries();
            self.heap[table].origin = Origin::Host;
            self.put_back(table, earlier)?;
            self.guard(table, guard.handle());
            return Ok(());
        };
        let earlier = self.heap[table].take_entries();
        self.heap[table].origin = Origin::Host;
        let (paths, mut guard) = (Paths::default(), None);
        let at = At {
            paths: &paths,
            path: None,
            depth: 0,
        };
        for _ in 0..count {
            if pieces.take_tag(tags::GETTERS) {
                guard = Some(self.read_part(&mut pieces, at)?);
                continue;
            }
            let key = self.read_part(&mut pieces, at)?;
            let key = self.import_key(key)?;
            let value = self.read_part(&mut pieces, at)?;
            self.context_mut().put(table, key, value)?;
        }
        self.put_back(table, earlier)?;
        if let Some(guard) = guard {
            self.guard(table, guard.handle());
        }
        Ok(())
    }

    fn put_back(&mut self, table: Handle<Table>, entries: Vec<Entry>) -> Result<()> {
        for Entry { key, value } in entries {
            if value.tag.is_given() {
                self.context_mut().put(table, key, value)?;
            }
        }
        Ok(())
    }

    fn read_unnamed(&mut self, answer: &Data) -> Result<Value> {
        self.note_answer(answer);
        let at = At {
            paths: &Paths::default(),
            path: None,
            depth: 0,
        };
        self.read_part(&mut answer.pieces(), at)
    }

    /// A search through what has just been loaded is in proportion to the loading, and so is a checker's work on it.
    fn note_answer(&mut self, answer: &Data) {
        let bytes = answer.as_bytes().len();
        self.host_data.searched = self.host_data.searched.saturating_sub_unsigned(2 * bytes);
        if self.host_data.code.is_none() {
            self.meter.allow_checking(bytes);
        }
    }

    /// Lends the place that the items of an array have in the paths of the running program.
    fn with_item_paths<T>(&mut self, read: impl FnOnce(&mut Vm, At) -> T) -> T {
        let unit = self.host_data.code.map(|code| self.heap.unit(code).clone());
        let none = Paths::default();
        let paths = unit.as_ref().map_or(&none, |unit| &unit.paths);
        let at = At {
            paths,
            path: paths.any_item,
            depth: 0,
        };
        read(self, at)
    }
}
