//! A compiled pattern: the instructions, and the tables that they refer to.

use super::{
    byte_set::ByteSet,
    case::Case,
    class::{Class, Encoding},
};

/// As the most times of a repeat, or the greatest width of a node, this means that there is no limit.
pub const UNBOUNDED: u32 = u32::MAX;

/// A register holds this until it is first set.
pub const UNSET: u32 = u32::MAX;

#[derive(Clone, Copy)]
pub struct Repeat {
    pub least: u32,
    pub most: u32,
    pub is_lazy: bool,
}

/// A test of the place between two characters.
#[derive(Clone, Copy, PartialEq)]
pub enum Assertion {
    Start,
    /// At the start, or after an LF.
    LineStart,
    End,
    /// At the end, or before an LF that ends the text.
    LastLineEnd,
    /// At the end, or before an LF.
    LineEnd,
    /// At the end, or before an LF or a CR.
    AnyLineEnd,
}

/// What becomes of a match of a part that is never backtracked into.
#[derive(Clone, Copy, PartialEq)]
pub enum Look {
    /// The match goes on from where the part began.
    Positive,
    /// The match fails, and goes on only if the part does.
    Negative,
    /// The match goes on after the part.
    Atomic,
}

/// Each number is a position in the code, or in the program's table of that name.
#[derive(Clone, Copy)]
pub enum Instruction {
    Byte(u8),
    Class(u32),
    /// Repeats one character.
    Run(u32),
    Assert(Assertion),
    /// Tests whether just one of the characters around this place is in a class.
    Boundary {
        class: u32,
        is_wanted: bool,
    },
    Backreference {
        group: u32,
        case: Case,
    },
    /// Goes on at `first`, and at `second` if that fails. The pair of `guards` has what each may start with.
    Split {
        first: u32,
        second: u32,
        guards: u32,
    },
    Jump(u32),
    /// Puts the offset in a register.
    Save(u32),
    /// Notes that this group is the one closed last.
    Closed(u32),
    EnterLoop(u32),
    /// Chooses between the body, which follows, and the loop's exit.
    Loop(u32),
    /// Starts a part that ends just before `after`. The register keeps the height of the stack meanwhile.
    EnterLook {
        look: Look,
        register: u32,
        after: u32,
    },
    LeaveLook {
        look: Look,
        register: u32,
    },
    /// Steps back this many characters.
    Back(u32),
    Match,
}

pub struct Run {
    pub class: u32,
    pub repeat: Repeat,
    /// What may come after the run.
    pub follow: ByteSet,
    /// Whether that may be a member of the class. If not, giving a character back cannot help.
    pub can_give_back: bool,
}

/// A repeat that needs registers, because it counts or because its body can match nothing.
pub struct Loop {
    pub repeat: Repeat,
    pub can_be_empty: bool,
    /// The register with the number of rounds. The next one has the offset at which the last optional round began.
    pub counter: u32,
    pub exit: u32,
    /// The position of a pair of guards: what the body may start with, and what may follow the loop.
    pub guards: u32,
    pub outer: Scope,
}

/// What else, beside its offset, decides whether a match can succeed from an instruction.
#[derive(Clone, Copy, PartialEq)]
pub enum Scope {
    Plain,
    /// The registers of this loop, and of those around it.
    Loop(u32),
    /// More than a memo can tell apart.
    Opaque,
}

pub struct Program {
    pub encoding: Encoding,
    pub code: Vec<Instruction>,
    /// The scope of each instruction.
    pub scopes: Vec<Scope>,
    pub classes: Vec<Class>,
    pub runs: Vec<Run>,
    pub loops: Vec<Loop>,
    pub guards: Vec<[ByteSet; 2]>,
    /// The number of groups, with the whole match as the first. Each has two registers, and the register after
    /// those has the group closed last.
    pub groups: usize,
    pub registers: usize,
    /// The groups that have names, in order.
    pub names: Vec<(u32, Box<[u8]>)>,
    /// What a match may start with.
    pub first: ByteSet,
    /// A byte that every match has.
    pub required: Option<u8>,
    pub least_width: usize,
    /// Whether every match begins at the start of the text.
    pub is_anchored: bool,
    /// The instruction and the class of an unbounded run with which every match begins. Once that has failed from
    /// one start, it would fail from each later one inside the run.
    pub leading_run: Option<(usize, u32)>,
}

impl Program {
    pub fn size(&self) -> usize {
        fn bytes<T>(table: &Vec<T>) -> usize {
            table.capacity() * size_of::<T>()
        }
        let tables = bytes(&self.code)
            + bytes(&self.scopes)
            + bytes(&self.classes)
            + bytes(&self.runs)
            + bytes(&self.loops)
            + bytes(&self.guards)
            + bytes(&self.names);
        let members: usize = self.classes.iter().map(Class::owned_bytes).sum();
        let names: usize = self.names.iter().map(|(_, name)| name.len()).sum();
        size_of::<Program>() + tables + members + names
    }
}
