//! The values that a program reaches from any function, apart from registers and captures.

use super::{Handle, Table, Value, callbacks::Callbacks, namespaces::Member};

const DYNAMIC_VARIABLES: usize = 4;

/// A variable of a dialect's own that compiled code reads or writes in the hot loop, such as a `self` that each call
/// sets. It starts as null. What only Rust code needs belongs in [`Context::state`](super::Context::state).
#[derive(Clone, Copy, Debug)]
pub struct DynamicVariable(u8);

impl DynamicVariable {
    /// Declares a dialect's variable with this number, as a constant. Too high a number does not compile.
    pub const fn new(number: u8) -> DynamicVariable {
        assert!((number as usize) < DYNAMIC_VARIABLES);
        DynamicVariable(number)
    }

    /// The remainder changes no number, but spares the hot loop a bounds check.
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        usize::from(self.0) % DYNAMIC_VARIABLES
    }
}

pub(super) type Dynamic = [Value; DYNAMIC_VARIABLES];

#[derive(Clone)]
pub(super) struct Variables {
    pub globals: Handle<Table>,
    pub dynamic: Dynamic,
    /// The user data that the dialect keeps for the length of a run, or null.
    pub state: Value,
    /// The functions and globals that a checked program reaches by number.
    pub statics: Vec<Value>,
    /// The method tables of a checked program. A record's class is a position here.
    pub classes: Vec<Value>,
    /// The rest is for a session alone.
    pub is_session: bool,
    /// The top level of a call from the host, or null until the first.
    pub entry: Value,
    pub callbacks: Callbacks,
    pub members: Vec<Member>,
}

impl Default for Variables {
    fn default() -> Variables {
        Variables {
            globals: Handle::default(),
            dynamic: [Value::NULL; DYNAMIC_VARIABLES],
            state: Value::NULL,
            statics: Vec::new(),
            classes: Vec::new(),
            is_session: false,
            entry: Value::NULL,
            callbacks: Callbacks::default(),
            members: Vec::new(),
        }
    }
}

impl Variables {
    /// Forgets what the dialect and a checked program kept during a run.
    #[inline(always)]
    pub fn start_with(&mut self, statics: &[Value], dynamic: &Dynamic) {
        if !statics.is_empty() {
            self.statics.copy_from_slice(statics);
        }
        // Copying the array whole would be a call.
        let &[first, second, third, fourth] = dynamic;
        self.dynamic = [first, second, third, fourth];
        self.state = Value::NULL;
    }

    pub fn add_roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&self.dynamic);
        roots.extend_from_slice(&self.statics);
        roots.extend_from_slice(&self.classes);
        roots.extend_from_slice(&[self.state, self.globals.into()]);
        if self.is_session {
            roots.push(self.entry);
            self.callbacks.add_roots(roots);
            for member in &self.members {
                member.add_roots(roots);
            }
        }
    }
}

/// Sets a static or a method table, and first lengthens their list if it has no such position yet.
pub fn set_growing(places: &mut Vec<Value>, position: usize, value: Value) {
    if places.len() <= position {
        places.resize(position + 1, Value::UNSET);
    }
    places[position] = value;
}
