//! What the compiler and a checker may ask about the host's names, and what a library may ask about the time and
//! the seed. A host's function is called like any other value.

use super::Context;
use crate::vm::{Moment, Result, Tag, Value, fault};

impl Context {
    /// Gives the host's function of this name as a value.
    pub fn host_function(&self, name: &str) -> Option<Value> {
        let functions = self.vm.lent_host.functions();
        let position = functions.iter().position(|function| function == name)?;
        Some(Value::new(Tag::Host, position as u64))
    }

    /// Gives a checker the host's value of one variable.
    pub fn host_variable(&mut self, name: &str) -> Result<Option<Value>> {
        let vm = &mut self.vm;
        let data = vm
            .lent_host
            .variables(&mut std::iter::once(name.as_bytes()));
        vm.meter.allow_checking(data.as_bytes().len());
        let value = vm.import(&mut data.pieces(), &mut Vec::new());
        // A checker reports a refusal in words of its own, and no script can catch that.
        value.inspect_err(|fault| fault.blame(&mut *vm.lent_host))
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
        let now = match vm.circumstances.now {
            Some(known) => known,
            None => vm
                .lent_host
                .now()
                .map_err(|why| fault!(HostError, "{why}"))?,
        };
        vm.circumstances.now = Some(now);
        now.ok_or_else(|| {
            fault!(
                HostError,
                "the script asks for the time, and the host has given none"
            )
            .hint("pass the option `now`")
        })
    }

    /// The host's seed, if it has one. A dialect asks for it when it first needs its generator.
    pub fn seed(&mut self) -> Result<Option<i64>> {
        let vm = &mut self.vm;
        let seed = match vm.circumstances.seed {
            Some(known) => known,
            None => vm
                .lent_host
                .seed()
                .map_err(|why| fault!(HostError, "{why}"))?,
        };
        vm.circumstances.seed = Some(seed);
        Ok(seed)
    }

    pub fn host_function_names(&self) -> &[String] {
        self.vm.lent_host.functions()
    }
}
