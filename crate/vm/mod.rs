//! The virtual machine. It knows no grammar: whatever differs between languages is asked of [`Semantics`].

mod allocate;
mod arena;
mod call;
mod caught;
mod collect;
mod data;
mod dispatch;
mod execute;
mod export;
mod fault;
mod heap;
mod host;
mod import;
mod instruction;
mod kernel;
mod lasting;
mod limits;
#[cfg(feature = "reference")]
mod listing;
mod native;
mod nested;
mod operators;
mod output;
mod rows;
mod semantics;
mod sized;
mod stack;
mod string;
mod table;
mod texts;
mod trace;
mod unit;
mod unwind;
mod value;

pub use arena::Handle;
pub use call::{Progress, Task};
pub use caught::Caught;
pub use data::{Data, Piece, Pieces};
pub use export::Cost;
pub(crate) use fault::fault;
pub use fault::{Fault, Result};
pub use heap::{Heap, List};
pub use host::Host;
pub use instruction::{
    BinaryOp, Instruction, Operands, Reg, Test, TestSmall, UnaryOp, WINDOW, WithConstant, WithSmall,
};
pub use kernel::{Action, Kernel, Lane, Source};
pub use limits::Limits;
#[cfg(feature = "reference")]
pub use listing::{Line, Routine};
pub(crate) use native::intrinsics;
pub use native::{Args, Module, Native, NativeId, native};
pub use rows::{Cell, Column, LARGEST_SAFE, Prepared, Rows};
pub use semantics::{Semantics, Traits};
pub use sized::Number;
pub use stack::Stack;
pub use string::{Str, hash_bytes, mix};
pub use table::Table;
pub use texts::{SessionText, Texts};
pub use trace::{Event, Form, Happening, Part, Probe, Trace};
pub use unit::{Capture, Function, Handler, Input, Place, Unit};
pub use value::{Tag, Value, View};

use crate::syntax::{Severity, Span};
use call::{Frame, WaitingTask};
use heap::{Closure, Code};
use limits::Meter;
use std::rc::Rc;

pub const STATE_SLOTS: usize = 8;

const FIRST_FRAMES: usize = 16;

/// Made once and used for run after run, so that a short formula pays for no set-up.
pub struct Vm {
    pub heap: Heap,
    pub semantics: &'static dyn Semantics,
    pub traits: Traits,
    pub library: &'static [Module],
    pub host: Box<dyn Host>,
    pub globals: Handle<Table>,
    /// What a dialect keeps for the length of a run.
    pub state: [Value; STATE_SLOTS],
    /// The functions and globals that a checked program reaches by number.
    pub statics: Vec<Value>,
    /// The method tables of a checked program. A record's class is a position here.
    pub classes: Vec<Value>,
    pub texts: Texts,
    meter: Meter,

    /// The registers of all calls in progress, then at least [`WINDOW`] more. See also [`Vm::swap_stack`].
    stack: Vec<Value>,
    /// The first `depth` are the callers of the running function. Never longer than the depth limit.
    frames: Vec<Frame>,
    tasks: Vec<WaitingTask>,
    depth: usize,
    /// Where the running function's registers start.
    base: usize,
    /// The instruction after the one that is running.
    pc: usize,
    code: Handle<Code>,
    /// The most registers that any function loaded for this run uses.
    widest_frame: usize,
    /// Reused for each call that a task makes.
    arguments: Vec<Value>,

    /// The depth of the frame under the innermost nested call.
    floor: Option<usize>,
    /// The same for each nested call in progress. Such a frame stands for no call of the script's.
    floors: Vec<usize>,
    /// Whether the function of the nested call that has just ended gave no result of its own.
    pub returned_nothing: bool,
    /// Above any arguments that library code has put on the stack.
    call_top: usize,
    /// Roots of library code. Those from `held_below` on belong to the running instruction.
    held: Vec<Value>,
    held_below: usize,

    pub output: Vec<u8>,
    /// What the script reported without stopping.
    pub messages: Vec<(Severity, Fault)>,
    pub trace: Trace,
    has_failed: bool,
    output_left: usize,
}

impl Vm {
    /// `seed` keeps a script from choosing keys whose hashes collide. It has no effect on results.
    pub fn new(semantics: &'static dyn Semantics, seed: u64) -> Vm {
        Vm {
            heap: Heap::new(seed),
            semantics,
            traits: semantics.traits(),
            library: semantics.library(),
            host: Box::new(()),
            state: [Value::NULL; STATE_SLOTS],
            statics: Vec::new(),
            classes: Vec::new(),
            texts: Texts::default(),
            meter: Meter::default(),
            globals: Handle::default(),
            stack: Vec::new(),
            frames: Vec::new(),
            tasks: Vec::new(),
            depth: 0,
            base: 0,
            pc: 0,
            code: Handle::default(),
            widest_frame: 0,
            arguments: Vec::new(),
            floor: None,
            floors: Vec::new(),
            returned_nothing: false,
            call_top: 0,
            held: Vec::new(),
            held_below: 0,
            trace: Trace::default(),
            has_failed: false,
            output: Vec::new(),
            messages: Vec::new(),
            output_left: 0,
        }
    }

    /// A new VM has no registers. One that runs only now and then borrows them instead.
    pub fn with_stack(self) -> Vm {
        Vm {
            stack: vec![Value::UNSET; WINDOW],
            ..self
        }
    }

    /// Runs a program from a clean start. The result is valid until [`Vm::end_run`].
    pub fn run(&mut self, mut unit: Unit, limits: Limits) -> Result<Value> {
        self.globals = self.heap.add_table();
        self.statics = std::mem::take(&mut unit.statics);
        self.classes = std::mem::take(&mut unit.classes);
        self.run_unit(unit, limits, |_, _| {})
    }

    /// Runs a program with the globals and the state that the last one left.
    /// `loaded` gets the program as a function, before its inputs are set and anything runs.
    pub fn run_unit(
        &mut self,
        unit: Unit,
        limits: Limits,
        loaded: impl FnOnce(&mut Vm, Value),
    ) -> Result<Value> {
        self.begin_run(limits)?;
        self.pc = unit.functions[0].entry as usize;
        let (unit, program) = self.load(unit);
        loaded(self, program);
        self.set_inputs(&unit)?;
        self.stack[0] = program;
        self.code = self.closure().code;
        self.finish_run()
    }

    fn begin_run(&mut self, limits: Limits) -> Result<()> {
        self.meter = Meter::new(limits, self.traits.default_depth);
        // A call that has to add a frame takes more steps, so every run starts with the same number.
        self.frames
            .resize(self.meter.depth.min(FIRST_FRAMES), Frame::default());
        self.output_left = limits.output;
        self.heap.collect_by(self.meter.memory);
        self.semantics.begin_run(self)
    }

    fn finish_run(&mut self) -> Result<Value> {
        // The garbage of earlier runs is not for this one to pay for.
        let fuel = self.meter.fuel.replace(i64::MAX);
        self.safepoint(0)?;
        self.meter.fuel.set(fuel);
        self.drive().or_else(|fault| {
            if fault.is_signal() {
                Ok(Value::NULL)
            } else {
                Err(fault)
            }
        })
    }

    /// Gives a text that was compiled during the run as a function. All of it stands at the running instruction,
    /// and its top-level locals are no business of the host's.
    pub fn add_inner_unit(&mut self, mut unit: Unit) -> Result<Value> {
        let position = self.position();
        unit.spans.fill(position);
        unit.inputs
            .retain(|input| matches!(input.place, Place::Global));
        unit.inputs
            .iter_mut()
            .for_each(|input| input.span = position);
        // With no arguments, they all start as null.
        unit.functions[0].parameters = unit.functions[0].registers - 1;

        let (unit, program) = self.load(unit);
        self.set_inputs(&unit).map(|()| program)
    }

    /// Also gives the program as a function.
    fn load(&mut self, unit: Unit) -> (Rc<Unit>, Value) {
        let registers = unit
            .functions
            .iter()
            .map(|function| usize::from(function.registers));
        self.widest_frame = registers.fold(self.widest_frame.max(nested::CALLEE + 1), usize::max);
        let unit = Rc::new(Unit {
            text: self.texts.newest(),
            ..unit
        });
        let code = self.heap.add_code(unit.clone());
        let program = self
            .heap
            .add_closure(code, 0, &unit.functions[0], 0, |_, _| Value::UNSET);
        (unit, program)
    }

    /// Runs until the program ends, or the innermost nested call does.
    fn drive(&mut self) -> Result<Value> {
        while self.floor != Some(self.depth) {
            let (code, unit) = (self.code, self.heap.unit(self.code).clone());
            while self.code == code && self.floor != Some(self.depth) {
                self.dispatch(&unit);
                if self.meter.fuel.get() < self.meter.next_pulse {
                    self.pulse();
                }
                match self.execute(&unit) {
                    Ok(None) => {}
                    Ok(Some(result)) => return Ok(result),
                    Err(fault) => self.unwind(fault)?,
                }
                self.held.truncate(self.held_below);
            }
        }
        Ok(Value::NULL)
    }

    /// Drops the calls in progress and the output, and gives back their memory if that was much.
    pub fn end_run(&mut self) {
        self.clear_registers_from(0);
        self.stack.truncate(WINDOW);
        self.stack.shrink_to(4 * WINDOW);
        self.tasks.clear();
        self.held.truncate(self.held_below);
        self.output.clear();
        self.output.shrink_to(1 << 16);
        (
            self.depth,
            self.base,
            self.call_top,
            self.has_failed,
            self.meter,
        ) = (0, 0, 0, false, Meter::default());
    }

    /// Also forgets all that the run made.
    pub fn reset(&mut self) {
        self.end_run();
        self.statics = Vec::new();
        self.classes = Vec::new();
        self.host = Box::new(());
        (self.state, self.widest_frame) = ([Value::NULL; STATE_SLOTS], 0);
        self.heap.clear();
    }

    /// The source of the instruction that is running. A library that is written as a script has none, and that of
    /// a session's earlier text is not in the text that is run, so for their code this is the call that led there.
    pub fn position(&self) -> Span {
        let (mut code, mut pc, mut callers) =
            (self.code, self.pc, self.frames[..self.depth].iter());
        loop {
            let unit = self.heap.unit(code);
            let is_newest = unit.text_number() == self.texts.newest_number();
            let ahead = unit
                .spans
                .get(pc.saturating_sub(1)..)
                .filter(|_| is_newest)
                .unwrap_or_default();
            if let Some(&span) = ahead.first()
                && span != Span::default()
                && !Texts::is_borrowed(span)
            {
                return span;
            }
            let Some(caller) = callers.next_back() else {
                // The top level borrows code such as a default value, which comes before the call that needs it.
                let own = ahead.iter().find(|&&span| !Texts::is_borrowed(span));
                return own.copied().unwrap_or_default();
            };
            (code, pc) = (caller.detour.unwrap_or(code), caller.pc as usize);
            // The next instruction notices if the steps have run out.
            self.meter.fuel.set(self.meter.fuel.get() - 1);
        }
    }

    /// A copy of a closure that has captured these values.
    pub fn with_captures(&mut self, closure: Value, captures: &[Value]) -> Result<Value> {
        self.spend(8 + 2 * captures.len())?;
        let &Closure { code, function, .. } = &self.heap[closure.handle::<Closure>()];
        let unit = self.heap.unit(code).clone();
        Ok(self.heap.add_closure(
            code,
            function,
            &unit.functions[function as usize],
            captures.len(),
            |_, at| captures[at],
        ))
    }

    /// The function that is running, and how many calls are in progress under it.
    pub fn running(&self) -> (Value, usize) {
        (self.stack[self.base], self.depth)
    }

    /// The same for all closures that one function literal makes.
    pub fn source_of(&self, closure: Value) -> (usize, u32) {
        let closure = &self.heap[closure.handle::<Closure>()];
        (closure.code.index(), closure.function)
    }

    /// Whether a closure has captured any variable.
    pub fn has_captures(&self, closure: Value) -> bool {
        !self.heap[closure.handle::<Closure>()].captures.is_empty()
    }

    fn closure(&self) -> &Closure {
        &self.heap[self.stack[self.base].handle::<Closure>()]
    }

    fn function(&self) -> &Function {
        &self.heap.unit(self.code).functions[self.closure().function as usize]
    }
}
