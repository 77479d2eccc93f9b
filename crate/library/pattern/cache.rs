//! Compiles each pattern once.
//!
//! A run pays for a pattern when it first uses it, and then finds it among its own [`Recent`] ones. Behind those is a
//! store that outlives runs, so that a rule compiles nothing after its first row. The store saves time but no steps:
//! what a run is charged does not depend on what ran before it.

use super::{generate::generate, program::Program, tree::Tree};
use crate::vm::{Context, Handle, Result, Str, Table, UserData, Value, hash_bytes};
use std::{cell::Cell, collections::VecDeque, rc::Rc};

/// Compiling takes no more than about this many steps, and these steps and bytes for each byte of the pattern.
const COMPILING_STEPS: usize = 300;
const STEPS_A_BYTE: u32 = 60;
const MEMORY_A_BYTE: u64 = 256;

/// Neither a run's patterns nor the store take more bytes than this, unless a run's newest pattern does.
const MOST_BYTES: usize = 4 << 20;
const MOST_STORED: usize = 256;

/// A way of writing patterns.
pub struct Syntax {
    /// Reads a pattern under the dialect's own flags, in time and memory that are linear in its length.
    pub read: fn(source: &[u8], flags: u32) -> Result<Tree>,
}

/// A compiled pattern on a run's heap, where it counts against the memory limit.
#[derive(Clone)]
pub struct Pattern {
    compiled: Rc<Compiled>,
    /// A recent pattern with the same source and other flags.
    namesake: Option<Handle<Pattern>>,
}

struct Compiled {
    syntax: &'static Syntax,
    source: Box<[u8]>,
    flags: u32,
    program: Rc<Program>,
    size: usize,
}

impl Pattern {
    pub(super) fn program(&self) -> Rc<Program> {
        self.compiled.program.clone()
    }

    /// The number of groups, with the whole match as the first.
    pub fn group_count(&self) -> usize {
        self.compiled.program.groups
    }

    /// The number and the name of each group that has one, in order.
    pub fn names(&self) -> &[(u32, Box<[u8]>)] {
        &self.compiled.program.names
    }
}

impl UserData for Pattern {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend(self.namesake.map(Value::from));
    }

    fn owned_bytes(&self) -> usize {
        self.compiled.size
    }
}

/// The patterns that a run has paid for. A dialect keeps this in its state.
#[derive(Clone, Copy, Default)]
pub struct Recent {
    by_source: Option<Handle<Table>>,
    bytes: usize,
}

impl Recent {
    pub fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend(self.by_source.map(Value::from));
    }

    /// Finds or compiles a pattern. `recent_of` gives the place of the recent ones in the dialect's state.
    pub fn obtain<State: UserData + Default>(
        cx: &mut Context,
        recent_of: fn(&mut State) -> &mut Recent,
        syntax: &'static Syntax,
        source: Handle<Str>,
        flags: u32,
    ) -> Result<Handle<Pattern>> {
        let mut recent = cx.update_state(|state| *recent_of(state));
        let namesake = recent.newest_with(cx, source)?;
        for pattern in std::iter::successors(namesake, |&pattern| cx.data(pattern).namesake) {
            cx.spend(4)?;
            if cx.data(pattern).compiled.flags == flags {
                return Ok(pattern);
            }
        }
        let bytes = cx.scan_bytes(source, STEPS_A_BYTE)?;
        cx.spend(COMPILING_STEPS)?;
        cx.reserve(bytes.len() as u64 * MEMORY_A_BYTE)?;
        let mut store = STORE.take();
        let compiled = store.obtain(syntax, bytes, flags);
        STORE.set(store);
        let compiled = compiled?;
        let pattern = recent.add(cx, source, Pattern { compiled, namesake })?;
        cx.update_state(|state| *recent_of(state) = recent);
        Ok(pattern)
    }

    fn newest_with(&self, cx: &Context, source: Handle<Str>) -> Result<Option<Handle<Pattern>>> {
        let Some(table) = self.by_source else {
            return Ok(None);
        };
        Ok(cx
            .get(table, source.into())?
            .map(|pattern| pattern.handle()))
    }

    /// Adds a pattern. If there is no room, all others are forgotten.
    fn add(
        &mut self,
        cx: &mut Context,
        source: Handle<Str>,
        mut pattern: Pattern,
    ) -> Result<Handle<Pattern>> {
        if self.bytes + pattern.compiled.size > MOST_BYTES.min(cx.memory_limit() / 8) {
            *self = Recent::default();
            pattern.namesake = None;
        }
        let table = match self.by_source {
            Some(table) => table,
            None => *self.by_source.insert(cx.new_table()?),
        };
        self.bytes += pattern.compiled.size;
        let pattern = cx.new_data(pattern)?;
        cx.put(table, source.into(), pattern.into())?;
        Ok(pattern)
    }
}

thread_local! {
    /// Its user takes it out and puts it back. JavaScript can cut a call off at any point, which would leave a borrow open.
    static STORE: Cell<Store> = Cell::default();
}

#[derive(Default)]
struct Store {
    /// Each pattern with the hash of its source, the newest first.
    patterns: VecDeque<(u32, Rc<Compiled>)>,
    bytes: usize,
}

impl Store {
    fn obtain(
        &mut self,
        syntax: &'static Syntax,
        source: &[u8],
        flags: u32,
    ) -> Result<Rc<Compiled>> {
        let hash = hash_bytes(source, flags.into());
        let is_wanted = |known: &Compiled| {
            std::ptr::eq(known.syntax, syntax) && known.flags == flags && *known.source == *source
        };
        if let Some((_, known)) = self
            .patterns
            .iter()
            .find(|(known_hash, known)| *known_hash == hash && is_wanted(known))
        {
            return Ok(known.clone());
        }
        let program = Rc::new(generate((syntax.read)(source, flags)?));
        let size = size_of::<Compiled>() + source.len() + program.size();
        let compiled = Rc::new(Compiled {
            syntax,
            source: source.into(),
            flags,
            program,
            size,
        });
        if size <= MOST_BYTES {
            self.patterns.push_front((hash, compiled.clone()));
            self.bytes += size;
        }
        while (self.bytes > MOST_BYTES || self.patterns.len() > MOST_STORED)
            && let Some((_, oldest)) = self.patterns.pop_back()
        {
            self.bytes -= oldest.size;
        }
        Ok(compiled)
    }
}
