//! What the generator adds for a trace: the probes, and where and when each variable can be read.

use super::{Mark, Op, Program, Start, Var, generate::Pass, scopes::Variable};
use crate::vm::{
    BinaryOp, DebugInfo, FunctionInfo, Home, Instruction, Probe, ProbeKind, Reg, Role, Tag,
    VariableInfo, WATCH,
};
use std::ops::Range;

/// The [`DebugInfo`] of the unit at hand, while it is being made.
#[derive(Default)]
pub struct Debugging {
    pub info: DebugInfo,
    /// Whether the operations have probes among them.
    pub has_probes: bool,
    /// The instructions during which each variable surely has a value.
    live: Vec<Vec<Range<u32>>>,
    /// The variables whose last range has not ended.
    open: Vec<Var>,
    /// The variable that the operation at hand assigns.
    assigned: Option<Var>,
    /// How many of the function's scopes have ended.
    ended_scopes: usize,
}

impl Debugging {
    /// There are `probes` once the program has been woven.
    pub fn new(program: &Program, probes: Option<Vec<Probe>>) -> Debugging {
        let is_input = |variable: &Variable| variable.checked_as.tag != Tag::Unset;
        let functions = program.functions.iter().map(|_| FunctionInfo::default());
        Debugging {
            has_probes: probes.is_some(),
            info: DebugInfo {
                probes: probes.unwrap_or_default(),
                functions: functions.collect(),
                nodes: program.map.clone(),
                shows_globals: !program.variables.iter().any(is_input),
                ..DebugInfo::default()
            },
            live: vec![Vec::new(); program.variables.len()],
            ..Debugging::default()
        }
    }
}

impl Pass<'_> {
    pub fn probe(&mut self, probe: u32, reads_operand: bool) {
        let value = if reads_operand {
            self.pick(0);
            self.pop()
        } else {
            Reg::new(0)
        };
        self.emit(Instruction::Probe { probe, value });
    }

    /// The operation takes the one instruction that the hot loop leaves to the dialect whenever an operand is converted.
    pub fn probed_binary(&mut self, op: BinaryOp, probe: u32) {
        let operands = self.operands(op);
        let position = self.here();
        self.emit(Instruction::Binary(operands));
        if let Some(debug) = &mut self.debug {
            debug.info.operators.push((position, probe));
        }
    }

    /// Lets the tracer see a return, or a part of a value being taken.
    #[cold]
    pub fn watch(&mut self, instruction: &Instruction) {
        use Instruction::{GetField, GetIndex, GetMethod, GetSlot, Return};
        use Instruction::{SetField, SetIndex, SetSlot};
        let is_watched = matches!(
            instruction,
            Return { .. }
                | GetField { .. }
                | SetField { .. }
                | GetMethod { .. }
                | GetIndex { .. }
                | SetIndex { .. }
                | GetSlot { .. }
                | SetSlot { .. }
        );
        if is_watched {
            self.probe(WATCH, false);
        }
    }

    /// Whether the user wrote the function at hand.
    pub fn is_shown(&self) -> bool {
        let marks = &self.program.functions[self.function as usize].marks;
        let enters = |mark: &(_, Mark, _)| matches!(mark.1, Mark::Probe(ProbeKind::Enter, ..));
        self.function == 0 || marks.iter().any(enters)
    }

    pub fn has_probes(&self) -> bool {
        self.debug.as_ref().is_some_and(|debug| debug.has_probes)
    }

    pub fn note_assignment(&mut self, var: Var) {
        if let Some(debug) = &mut self.debug {
            debug.assigned = Some(var);
        }
    }

    /// Starts and ends the ranges of the variables, after the code for an operation.
    #[cold]
    pub fn follow_variables(&mut self, op: Op) {
        let (here, program) = (self.here(), self.program);
        let function = &program.functions[self.function as usize];
        let done = function.ops.len() - self.ops.len();
        let Some(debug) = &mut self.debug else { return };
        if let Some(var) = debug.assigned.take()
            && program.variable(var).function == self.function
        {
            let ranges = &mut debug.live[var.0 as usize];
            if ranges.last().is_none_or(|last| last.end != u32::MAX) {
                ranges.push(here..u32::MAX);
                debug.open.push(var);
            }
        }
        let ends = function.scope_ends[debug.ended_scopes..].iter();
        let ended = ends.take_while(|end| end.position <= done);
        debug.ended_scopes += ended.clone().count();
        let first_out_of_scope = ended.map(|end| end.first_variable).min();
        let is_join = matches!(op, Op::Label(_) | Op::Cleanup | Op::EndCleanup);
        if first_out_of_scope.is_none() && !is_join {
            return;
        }
        debug.open.retain(|&var| {
            let variable = program.variable(var);
            let stays = match variable.start {
                Start::Assigned => first_out_of_scope.is_none_or(|first| var.0 < first),
                Start::Unset | Start::Null => self.state.flow.is_assigned(variable.bit),
            };
            if !stays && let Some(last) = debug.live[var.0 as usize].last_mut() {
                last.end = here;
            }
            stays
        });
    }

    /// Lists the variables of the function whose code has just been made.
    #[cold]
    pub fn describe_function(&mut self) {
        let is_shown = self.is_shown();
        let (program, number) = (self.program, self.function);
        let function = &program.functions[number as usize];
        let Some(debug) = &mut self.debug else { return };
        let top_level: Vec<Var> = match number {
            0 => (0..program.variables.len() as u32).map(Var).collect(),
            _ => Vec::new(),
        };
        let own = if number == 0 {
            &top_level
        } else {
            &function.locals
        };
        let mut variables = function.other_variables.clone();
        for &var in own.iter().filter(|_| is_shown) {
            let variable = program.variable(var);
            if variable.function != number {
                continue;
            }
            let Some(mut info) = variable.describe() else {
                continue;
            };
            // Plain code may fill the variable for a receiver on some of its paths only.
            if info.role == Role::Receiver && !variable.is_parameter && !debug.has_probes {
                continue;
            }
            // The registers of the top level start clear, and code with probes clears those of a function.
            let is_cleared = number == 0 || debug.has_probes || variable.is_cell();
            let is_always_readable = variable.is_parameter
                || variable.cell.is_some()
                || variable.start != Start::Assigned && is_cleared;
            if !is_always_readable {
                info.live = Some(std::mem::take(&mut debug.live[var.0 as usize]));
            }
            variables.push(info);
        }
        for (position, &(var, _)) in function.captures.iter().enumerate() {
            let home = Home::Capture(position as u32);
            let described = program.variable(var).describe();
            variables.extend(described.map(|it| VariableInfo::new(it.name, home, Role::Captured)));
        }
        debug.open.clear();
        debug.ended_scopes = 0;
        debug.info.functions[number as usize] = FunctionInfo {
            is_shown,
            variables,
        };
    }
}

impl Variable {
    /// There is nothing for one that no frame shows, or that lives in the table of globals.
    fn describe(&self) -> Option<VariableInfo> {
        if let Some(shown) = &self.shown {
            return Some((**shown).clone());
        }
        let is_from_host = self.function == 0 && self.fallback.tag == Tag::Unset;
        let home = match (self.cell, self.position) {
            _ if self.is_temporary => return None,
            (Some(cell), _) => Home::Cell(cell),
            (_, Some(_)) if self.is_assigned || self.is_parameter || is_from_host => {
                Home::Register(self.register())
            }
            _ => return None,
        };
        let role = match (self.is_parameter, self.is_top_level) {
            (true, _) => Role::Parameter,
            (_, true) => Role::Global,
            _ => Role::Local,
        };
        Some(VariableInfo::new(self.name, home, role))
    }
}
