//! What a compiled text says about itself for a trace: its probes, and where its variables are.

use super::{BinaryOp, Handle, Reg, Str, Value};
use crate::syntax::{NodeMap, NodeNumber};
use std::{ops::Range, rc::Rc};

#[derive(Default)]
pub struct DebugInfo {
    /// An [`Instruction::Probe`](super::Instruction::Probe) has a position here. Plain code has none.
    pub probes: Vec<Probe>,
    /// The instructions that may convert the operands of a written operator, in order, each with the operator's probe.
    pub operators: Vec<(u32, u32)>,
    /// The functions are in the order of the unit's own.
    pub functions: Vec<FunctionInfo>,
    /// The map of the unit's own text. There is none if only the code of other texts in it has probes.
    pub nodes: Option<Rc<NodeMap>>,
    /// Whether the table of globals holds the script's variables. A checked program keeps only its inputs there.
    pub shows_globals: bool,
}

impl DebugInfo {
    /// Gives the probe of the written operator whose operation is this instruction.
    pub fn operator_at(&self, instruction: u32) -> Option<&Probe> {
        let position = self.operators.partition_point(|it| it.0 < instruction);
        let &(at, probe) = self.operators.get(position)?;
        (at == instruction).then(|| &self.probes[probe as usize])
    }

    /// About how many bytes it takes.
    pub fn size(&self) -> usize {
        let variables = self
            .functions
            .iter()
            .map(|it| 2 * size_of_val(&it.variables[..]));
        size_of_val(&self.probes[..]) + size_of_val(&self.functions[..]) + variables.sum::<usize>()
    }
}

/// The probe that stands for none of the list: it lets the tracer look at the instruction after it.
pub const WATCH: u32 = u32::MAX;

#[derive(Clone)]
pub struct Probe {
    pub kind: ProbeKind,
    pub map: Rc<NodeMap>,
    pub node: NodeNumber,
    pub static_type: Option<StaticType>,
}

/// What a probe says about its node. Those from `Value` on look at the operand on top of the stack.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ProbeKind {
    /// The node is evaluated anew.
    Begin,
    /// The node is the body of a loop, which starts a round.
    Round,
    /// The node is a function, which has been called. The static type is that of its result.
    Enter,
    /// The node is not evaluated.
    Skip,
    /// The node is a place, which now holds what [`ProbeKind::Store`] saw.
    Stored,
    /// The node is a statement or a call that gives no value, and has had its effect. A jump is just about to.
    Done,
    /// The operation that follows is the node's own, and may convert its operands.
    Operator,

    Value,
    /// The node's value has been implicitly converted to this.
    Conversion,
    /// The node is a condition, and this is its truth.
    Truth,
    /// The node is a logical negation, and this is its value, which tells the truth of its operand.
    Negation,
    /// The node is an update such as `+=`, and this is the new value of its target.
    Update,
    /// The node is a place, which is about to get this.
    Store,
    /// The node is about to return several values, and this is a list of them.
    Results,
    /// The node is the start of a counting loop, and this is the left operand of its unwritten test or step.
    ImpliedLeft,
    /// This is the right operand of that operation.
    ImpliedRight(BinaryOp),
    /// This is the result of that operation.
    ImpliedResult,
}

impl ProbeKind {
    pub fn reads_operand(self) -> bool {
        use ProbeKind::{Begin, Done, Enter, Operator, Round, Skip, Stored};
        !matches!(
            self,
            Begin | Round | Enter | Skip | Stored | Done | Operator
        )
    }
}

/// The type of a value that does not tell its own. The code that has the probe keeps both parts alive.
#[derive(Clone, Copy)]
pub struct StaticType {
    pub name: Handle<Str>,
    /// The user data that [`Semantics::plain_form`](super::Semantics::plain_form) gets.
    descriptor: Handle<()>,
}

impl StaticType {
    pub fn new(name: Handle<Str>, descriptor: Value) -> StaticType {
        let descriptor = descriptor.handle();
        StaticType { name, descriptor }
    }

    pub fn descriptor(self) -> Value {
        Value::object(super::Tag::UserData, self.descriptor)
    }
}

#[derive(Default)]
pub struct FunctionInfo {
    /// Whether the user wrote the function. The calls of any other are no frames of a trace.
    pub is_shown: bool,
    pub variables: Vec<VariableInfo>,
}

#[derive(Clone)]
pub struct VariableInfo {
    pub name: Handle<Str>,
    pub home: Home,
    pub role: Role,
    pub static_type: Option<StaticType>,
    /// Whether the value is the one item of a list at its home.
    pub is_boxed: bool,
    /// The instructions during which its home holds it. There are none if it always does.
    pub live: Option<Vec<Range<u32>>>,
}

/// Where a variable is. A cell that is found there holds the value.
#[derive(Clone, Copy)]
pub enum Home {
    Register(Reg),
    /// A position among the running closure's captures.
    Capture(u32),
    Cell(Handle<Value>),
    Static(u32),
    Receiver,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Role {
    /// The object that a method runs on.
    Receiver,
    Parameter,
    Local,
    Captured,
    Global,
}

impl VariableInfo {
    pub fn new(name: Handle<Str>, home: Home, role: Role) -> VariableInfo {
        VariableInfo {
            name,
            home,
            role,
            static_type: None,
            is_boxed: false,
            live: None,
        }
    }

    pub fn is_live_at(&self, instruction: u32) -> bool {
        let ranges = self.live.as_ref();
        ranges.is_none_or(|ranges| ranges.iter().any(|range| range.contains(&instruction)))
    }
}
