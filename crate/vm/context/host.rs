//! What the compiler and a checker may ask about the host's names, and what a library may ask about the time and
//! the seed. A host's function is called like any other value.

use super::Context;
use crate::vm::{
    Answer, Circumstance, Handle, Moment, Result, Str, Tag, Value, fault, namespaces::name_inside,
};

impl Context {
    /// Gives the host's function of this name as a value.
    pub fn host_function(&self, name: &str) -> Option<Value> {
        let functions = self.vm.lent_host.functions();
        let position = functions.iter().position(|function| function == name)?;
        Some(Value::new(Tag::Host, position as u64))
    }

    /// Whether some of the host's functions have this name and a dot before their own.
    pub fn is_host_namespace(&self, name: &str) -> bool {
        let mut functions = self.vm.lent_host.functions().iter();
        functions.any(|function| name_inside(function, name.as_bytes()).is_some())
    }

    /// Gives a checker the host's value of one variable.
    pub fn host_variable(&mut self, name: Handle<Str>) -> Result<Option<Value>> {
        self.vm.read_variable(name)
    }

    /// Gives the outcome of a checker's look at the host's data. The checker reports a refusal in words of its own,
    /// and no script can catch that, so the host hears of it now.
    pub fn checked_reading<T>(&mut self, read: Result<T>) -> Result<T> {
        let read = self.vm.take_touched().map_or(read, Err);
        read.inspect_err(|fault| fault.blame(&mut *self.vm.lent_host))
    }

    /// The type that the host states for a variable or a function, in the dialect's words.
    pub fn host_type(&mut self, name: &str) -> Option<String> {
        self.vm.lent_host.declared_type(name)
    }

    /// The names of the host's variables, for correcting a misspelt one.
    pub fn host_variable_names(&mut self) -> Vec<String> {
        self.vm.lent_host.variable_names()
    }

    /// The host's time, which stands still for the length of a run. The machine's clock is never read.
    pub fn now(&mut self) -> Result<Moment> {
        let vm = &mut self.vm;
        if vm.lent_host.computes(Circumstance::Now) {
            vm.copy_host_data()?;
        }
        let now = remembered(&mut vm.circumstances.now, || vm.lent_host.now())?;
        now.ok_or_else(|| {
            fault!(
                HostError,
                "the script asks for the time, but the option `now` is not set"
            )
            .hint("the host can pass `now: Date.now` for the real time, or a fixed date")
        })
    }

    /// The host's seed, if it has one. A dialect asks for it when it first needs its generator.
    pub fn seed(&mut self) -> Result<Option<i64>> {
        let vm = &mut self.vm;
        if vm.lent_host.computes(Circumstance::Seed) {
            vm.copy_host_data()?;
        }
        remembered(&mut vm.circumstances.seed, || vm.lent_host.seed())
    }

    pub fn host_function_names(&self) -> &[String] {
        self.vm.lent_host.functions()
    }
}

/// Gives the host's answer, and asks for it only if that has not been done yet.
fn remembered<T: Copy>(
    known: &mut Option<Answer<T>>,
    ask: impl FnOnce() -> Answer<T>,
) -> Result<Option<T>> {
    match known.get_or_insert_with(ask) {
        Ok(answer) => Ok(*answer),
        Err(why) => Err(fault!(HostError, "{why}")),
    }
}
