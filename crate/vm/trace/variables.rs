//! Finds the variables of a call in progress, by what its code says of them.

use crate::vm::{
    FunctionInfo, Handle, Home, List, NativeId, Role, StaticType, Str, Table, Tag, Value,
    VariableInfo, Vm, heap::Closure,
};

/// A variable that has a value.
#[derive(Clone, Copy)]
pub struct Found {
    pub name: Handle<Str>,
    pub value: Value,
    pub static_type: Option<StaticType>,
    pub role: Role,
}

impl Vm {
    /// There is none for a function whose text has no [`DebugInfo`](crate::vm::DebugInfo).
    pub(super) fn function_info(&self, closure: Value) -> Option<&FunctionInfo> {
        let closure = &self.heap[closure.handle::<Closure>()];
        let debug = self.heap.unit(closure.code).debug.as_ref()?;
        debug.functions.get(closure.function as usize)
    }

    /// Gives the variables of the call at this depth. One that an inner variable hides is left out.
    pub(super) fn variables_at(&self, depth: usize) -> Vec<Found> {
        let (base, pc) = self.base_and_pc_at(depth);
        let closure = self.stack[base];
        let mut found: Vec<Found> = Vec::new();
        let mut positions = Table::default();
        let infos = self.function_info(closure).map(|info| &info.variables[..]);
        for info in infos.unwrap_or_default() {
            let held = match info.home {
                _ if !info.is_live_at(pc.saturating_sub(1) as u32) => continue,
                Home::Register(register) => self.stack[base + register.index()],
                Home::Capture(position) => self.capture_of(closure, position),
                Home::Cell(cell) => self.heap[cell],
                Home::Static(index) => {
                    let held = self.variables.statics.get(index as usize);
                    held.copied().unwrap_or(Value::UNSET)
                }
                Home::Receiver if depth > 0 && self.frames[depth - 1].has_receiver => {
                    self.stack[base - 1]
                }
                Home::Receiver => continue,
            };
            let Some(variable) = self.variable_in(info, held) else {
                continue;
            };
            let keys = self.heap.keys();
            match positions.find(info.name.into(), keys) {
                Some(hidden) => found[hidden] = variable,
                None => {
                    positions.push(info.name.into(), Value::NULL, keys);
                    found.push(variable);
                }
            }
        }
        if depth == 0 {
            self.add_globals(closure, &mut found);
        }
        found
    }

    /// Gives the variables that a closure has captured. Any other value has none.
    pub(super) fn captured_by(&self, value: Value) -> Vec<Found> {
        let info = (value.tag == Tag::Closure).then(|| self.function_info(value));
        let mut found = Vec::new();
        for info in info.flatten().map_or(&[][..], |info| &info.variables) {
            if let Home::Capture(position) = info.home {
                found.extend(self.variable_in(info, self.capture_of(value, position)));
            }
        }
        found
    }

    fn capture_of(&self, closure: Value, position: u32) -> Value {
        let captures = &self.heap[closure.handle::<Closure>()].captures;
        let captured = captures.get(position as usize);
        captured.copied().unwrap_or(Value::UNSET)
    }

    /// `held` is what is at the variable's home.
    fn variable_in(&self, info: &VariableInfo, held: Value) -> Option<Found> {
        let value = match held.tag {
            Tag::Cell => self.heap[held.handle::<Value>()],
            Tag::List if info.is_boxed => *self.heap[held.handle::<List>()].items().first()?,
            _ if info.is_boxed => return None,
            _ => held,
        };
        self.is_worth_showing(info.name, value).then_some(Found {
            name: info.name,
            value,
            static_type: info.static_type,
            role: info.role,
        })
    }

    fn add_globals(&self, program: Value, found: &mut Vec<Found>) {
        let unit = self.heap.unit(self.heap[program.handle::<Closure>()].code);
        if !unit.debug.as_ref().is_some_and(|debug| debug.shows_globals) {
            return;
        }
        for entry in &self.heap[self.variables.globals].entries {
            let (name, value) = (entry.key.handle(), entry.value);
            if entry.key.tag == Tag::Str
                && self.is_worth_showing(name, value)
                && !self.semantics.is_definition(self.context(), name, value)
            {
                found.push(Found {
                    name,
                    value,
                    static_type: None,
                    role: Role::Global,
                });
            }
        }
    }

    /// A function under its own name is a definition rather than a variable, and so is a module.
    fn is_worth_showing(&self, name: Handle<Str>, value: Value) -> bool {
        let name = self.heap.bytes(name);
        match value.tag {
            Tag::Unset | Tag::Module => false,
            Tag::Host => {
                let own_name = self.lent_host.functions().get(value.bits() as usize);
                own_name.is_some_and(|own_name| own_name.as_bytes() != name)
            }
            Tag::Native => {
                let native = NativeId(value.bits() as u32).resolve(self.library);
                native.name().as_bytes() != name
            }
            Tag::Closure => {
                let closure = &self.heap[value.handle::<Closure>()];
                let function = &self.heap.unit(closure.code).functions[closure.function as usize];
                function.name.is_none_or(|own| self.heap.bytes(own) != name)
            }
            _ => true,
        }
    }
}
