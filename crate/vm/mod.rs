//! The virtual machine. It knows no grammar: whatever differs between languages is asked of [`Semantics`].

mod allocate;
mod arena;
mod call;
mod collect;
mod data;
mod dispatch;
mod execute;
mod fault;
mod heap;
mod host;
mod instruction;
mod limits;
mod native;
mod output;
mod semantics;
mod string;
mod table;
mod transfer;
mod unit;
mod unwind;
mod value;

pub use arena::Handle;
pub use call::{Progress, Task};
pub use data::{Data, Piece, Pieces};
pub(crate) use fault::fault;
pub use fault::{Caught, Fault, Result};
pub use heap::{Heap, List};
pub use host::Host;
pub use instruction::{BinaryOp, Instruction, Operands, Reg, Test, TestSmall, UnaryOp, WINDOW, WithConstant};
pub use limits::Limits;
pub use native::{Args, Module, Native, NativeId, native};
pub use semantics::Semantics;
pub use string::{Str, append};
pub use table::Table;
pub use unit::{Capture, Function, Handler, Input, Place, Unit};
pub use value::{Tag, Value, View};

use crate::syntax::{Diagnostic, Span};
use call::{Frame, WaitingTask};
use heap::{Closure, Code};
use limits::Meter;
use std::rc::Rc;

/// Made once and used for run after run, so that a short formula pays for no set-up.
pub struct Vm {
    pub heap: Heap,
    pub semantics: &'static dyn Semantics,
    meter: Meter,
    globals: Handle<Table>,

    /// The registers of all calls in progress, then at least [`WINDOW`] more.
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
    /// Reused for the arguments of each library call.
    arguments: Vec<Value>,

    pub output: Vec<u8>,
    /// What the script reported without stopping.
    pub messages: Vec<Diagnostic>,
    output_left: usize,
}

impl Vm {
    /// `seed` keeps a script from choosing keys whose hashes collide. It has no effect on results.
    pub fn new(semantics: &'static dyn Semantics, seed: u64) -> Vm {
        Vm {
            heap: Heap::new(seed),
            semantics,
            meter: Meter::default(),
            globals: Handle::default(),
            stack: vec![Value::UNSET; WINDOW],
            frames: Vec::new(),
            tasks: Vec::new(),
            depth: 0,
            base: 0,
            pc: 0,
            code: Handle::default(),
            widest_frame: 0,
            arguments: Vec::new(),
            output: Vec::new(),
            messages: Vec::new(),
            output_left: 0,
        }
    }

    /// Makes the unit's main function the running one, with no globals.
    pub fn load(&mut self, unit: Unit, limits: Limits) -> Rc<Unit> {
        self.meter = Meter::new(limits, self.semantics.default_depth());
        self.frames.truncate(self.meter.depth);
        self.output_left = limits.output;
        self.heap.collect_by(self.meter.memory);
        self.widest_frame = unit.functions.iter().map(|function| usize::from(function.registers)).max().unwrap_or(0);
        let unit = Rc::new(unit);
        self.code = self.heap.add_code(unit.clone());
        self.globals = self.heap.add_table();
        self.stack[0] = self.heap.add_closure(self.code, 0, &unit.functions[0], |_| Value::UNSET);
        self.pc = unit.functions[0].entry as usize;
        unit
    }

    /// Gives a name of the loaded program its first value.
    pub fn set_input(&mut self, input: &Input, value: Value) -> Result<()> {
        match input.place {
            Place::Register(register) => self.stack[register.index()] = value,
            Place::Global if value.tag == Tag::Unset => {}
            Place::Global => self.put(self.globals, input.name.into(), value)?,
        }
        Ok(())
    }

    /// Runs the loaded program to its end. The result is valid until [`Vm::reset`].
    pub fn run(&mut self, host: &mut dyn Host) -> Result<Value> {
        self.safepoint(0).map_err(|fault| fault.at(Span::default()))?;
        loop {
            let (code, unit) = (self.code, self.heap.unit(self.code).clone());
            while self.code == code {
                self.dispatch(&unit);
                match self.execute(&unit, host) {
                    Ok(None) => {}
                    Ok(Some(result)) => return Ok(result),
                    Err(fault) => self.unwind(fault)?,
                }
            }
        }
    }

    /// Forgets the last run, and gives back its memory if that was much.
    pub fn reset(&mut self) {
        self.clear_registers_from(0);
        self.stack.truncate(WINDOW);
        self.stack.shrink_to(4 * WINDOW);
        self.tasks.clear();
        self.output.clear();
        self.output.shrink_to(1 << 16);
        (self.depth, self.base, self.meter) = (0, 0, Meter::default());
        if self.heap.is_worth_emptying() {
            self.heap.collect(&mut |_| {});
        }
    }

    /// The source of the instruction that is running.
    fn position(&self) -> Span {
        self.heap.unit(self.code).spans[self.pc.saturating_sub(1)]
    }

    fn closure(&self) -> &Closure {
        &self.heap[self.stack[self.base].handle::<Closure>()]
    }

    fn function(&self) -> &Function {
        &self.heap.unit(self.code).functions[self.closure().function as usize]
    }
}
