//! The virtual machine. It knows no grammar: whatever differs between languages is asked of [`Semantics`].
//!
//! The engine drives a [`Vm`]. Dialects and the compiler see only its [`Context`].

mod arena;
mod buffer;
mod call;
mod callable;
mod callbacks;
mod caught;
mod cells;
mod characters;
mod collect;
mod context;
mod cursor;
mod data;
mod debug;
mod dispatch;
mod entry;
mod execute;
mod export;
mod fault;
mod hash;
mod heap;
mod host;
mod host_data;
mod import;
mod instruction;
mod kernel;
mod lasting;
mod limits;
mod list;
#[cfg(feature = "reference")]
mod listing;
mod moment;
mod namespaces;
mod native;
mod nested;
mod operators;
mod output;
mod parking;
mod prepared;
mod run;
mod semantics;
mod short;
mod sized;
mod snapshot;
mod stack;
mod string;
mod table;
mod texts;
mod trace;
mod unit;
mod unwind;
mod user_data;
mod value;
mod variables;

pub use arena::Handle;
pub use call::{Progress, Task};
pub use callable::Callable;
pub use caught::Caught;
pub use cells::{Cell, Cells, LARGEST_SAFE};
pub use characters::count_characters;
pub use context::Context;
pub use data::{Data, Piece, Pieces};
pub use debug::{
    DebugInfo, FunctionInfo, Home, Probe, ProbeKind, Role, StaticType, VariableInfo, WATCH,
};
pub use entry::Reentrant;
pub use export::{Cost, Pricing};
pub(crate) use fault::fault;
pub use fault::{Fault, Result};
pub use hash::{hash_bytes, mix};
pub(crate) use host::Answer;
pub use host::{Circumstance, Host, HostCall};
pub use host_data::{Copying, DetachedPath, Numbers, PathId, Paths, Question, Reading, Signature};
pub use instruction::{
    BinaryOp, Instruction, Operands, Reg, Test, TestSmall, UnaryOp, WINDOW, WithConstant, WithSmall,
};
pub use kernel::{Action, Kernel, Lane, Source};
pub use limits::Limits;
pub use list::List;
#[cfg(feature = "reference")]
pub use listing::{Line, Routine};
pub use moment::Moment;
pub use native::{Args, Loading, Module, Native, NativeId, native};
pub(crate) use native::{declare_intrinsics, implement_intrinsics};
pub use parking::Parking;
pub use prepared::Prepared;
pub use run::Stop;
pub use semantics::{Runtime, Semantics, Traits};
pub use sized::Number;
pub use snapshot::Snapshot;
pub use stack::Stack;
pub use string::Str;
pub use table::{Entry, Table};
pub use texts::{SessionText, Texts};
pub use trace::{Event, Explanation, Form, Happening, Part, Side, Survey, Wanted};
pub use unit::{Capture, Function, Handler, Input, Place, Unit};
pub use user_data::{LibraryType, UserData};
pub use value::{Tag, Value, View};
pub use variables::{DynamicVariable, set_growing};

use crate::syntax::Severity;
use call::{Frame, WaitingTask};
use heap::{Closure, Code, Heap};
use host::Circumstances;
use host_data::{HostData, Kept, Origin};
use limits::Meter;
use nested::Nesting;
use output::Output;
use trace::{HostReads, Tracer};
use variables::Variables;

/// The machine, as its driver sees it. Dialects see it through a [`Context`].
///
/// It is made once and used for run after run, so that a short formula pays for no set-up.
pub struct Vm {
    semantics: &'static dyn Semantics,
    traits: Traits,
    library: &'static [Module],
    pricing: Pricing,
    has_private_pieces: bool,

    heap: Heap,
    meter: Meter,
    variables: Variables,
    texts: Texts,

    /// The registers of all calls in progress, then at least [`WINDOW`] more. See also [`Vm::swap_stack`].
    stack: Vec<Value>,
    /// The first `depth` frames are the callers of the running function. There are never more than the depth limit.
    frames: Vec<Frame>,
    depth: usize,
    /// Where the running function's registers start.
    base: usize,
    /// The instruction after the one that is running.
    pc: usize,
    code: Handle<Code>,
    /// The most registers that any function loaded for this run uses.
    widest_frame: usize,
    /// Whether an instruction has noted where it found a key or a method, which saves it steps the next time.
    has_learnt: bool,

    tasks: Vec<WaitingTask>,
    /// A buffer that is reused for each call that a task makes.
    arguments: Vec<Value>,
    nesting: Nesting,
    host_call: HostCall,
    /// The driver's host during [`Vm::with_host`], and `()` at all other times.
    lent_host: Box<dyn Host>,
    host_data: HostData,
    circumstances: Circumstances,
    /// What calls the host's functions in its place, if they may call back.
    reentrant: Option<std::rc::Rc<dyn Reentrant>>,
    /// The fault with which a call back has ended the run that waits for the host.
    ending: Option<Fault>,

    output: Output,
    tracer: Option<Box<Tracer>>,
    /// What the text has read of the host's values, while the tracer shows a value.
    glancing: Option<HostReads>,
}

/// What the VMs of one engine have in common.
#[derive(Clone, Copy)]
pub struct Settings {
    pub runtime: &'static Runtime,
    /// The secret that keeps a script from choosing keys whose hashes collide. It has no effect on results.
    pub seed: u64,
    pub pricing: Pricing,
    /// Whether the host reads the pieces that are no [`Piece`], such as a date. Only the package does.
    pub has_private_pieces: bool,
    /// Whether the collector runs after every instruction that allocates, to expose a missing root.
    pub is_stressed: bool,
}

impl Vm {
    /// Makes a VM without registers. One that runs only now and then borrows them, with [`Vm::swap_stack`].
    pub fn new(settings: Settings) -> Vm {
        Vm {
            semantics: settings.runtime.semantics,
            traits: settings.runtime.traits,
            library: settings.runtime.library,
            pricing: settings.pricing,
            has_private_pieces: settings.has_private_pieces,
            heap: Heap::new(settings.seed, settings.is_stressed),
            meter: Meter::default(),
            variables: Variables::default(),
            texts: Texts::default(),
            stack: Vec::new(),
            frames: Vec::new(),
            depth: 0,
            base: 0,
            pc: 0,
            code: Handle::default(),
            widest_frame: 0,
            has_learnt: false,
            tasks: Vec::new(),
            arguments: Vec::new(),
            nesting: Nesting::default(),
            host_call: HostCall::default(),
            lent_host: Box::new(()),
            host_data: HostData::default(),
            circumstances: Circumstances::default(),
            reentrant: None,
            ending: None,
            output: Output::default(),
            tracer: None,
            glancing: None,
        }
    }

    /// Gives the VM registers of its own.
    pub fn with_stack(self) -> Vm {
        Vm {
            stack: vec![Value::UNSET; WINDOW],
            ..self
        }
    }

    pub fn semantics(&self) -> &'static dyn Semantics {
        self.semantics
    }

    pub fn printed(&self) -> &[u8] {
        &self.output.printed
    }

    /// What the script has reported without stopping.
    pub fn messages(&mut self) -> &mut Vec<(Severity, Fault)> {
        &mut self.output.messages
    }

    fn closure(&self) -> &Closure {
        &self.heap[self.stack[self.base].handle::<Closure>()]
    }

    fn function(&self) -> &Function {
        &self.heap.unit(self.code).functions[self.closure().function as usize]
    }

    /// Gives the function of the call whose registers start at `base`.
    fn function_at(&self, base: usize) -> &Function {
        let closure = &self.heap[self.stack[base].handle::<Closure>()];
        &self.heap.unit(closure.code).functions[closure.function as usize]
    }
}
