//! A [`Run`] that is cheap to start and small while it waits, because it borrows its registers from an engine.

use super::{Engine, Run};
use crate::vm::{Host, Limits, Parking, Vm};

/// After [`Engine::start_light`] or [`Engine::unpark`], that engine can do nothing else until it has been given the
/// run again, in [`Engine::park`] or [`Engine::end_light`].
pub struct LightRun {
    pub run: Run,
    parking: Parking,
    /// What the run holds outside its VM.
    own_bytes: usize,
}

impl Engine {
    pub(crate) fn start_light(
        &mut self,
        source: &str,
        host: impl Host + 'static,
        limits: Limits,
    ) -> LightRun {
        let mut vm = Vm::new(self.settings);
        vm.swap_stack(&mut self.vm);
        let run = self.start_in(vm, source, Box::new(host), limits);
        LightRun {
            own_bytes: run.own_bytes(),
            run,
            parking: Parking::default(),
        }
    }

    /// Puts aside a run whose call the host has begun, and gives about how many bytes it holds while it waits.
    pub(crate) fn park(&mut self, light: &mut LightRun) -> usize {
        light.own_bytes + light.run.vm.park(&mut light.parking, &mut self.vm)
    }

    /// Any engine can go on with a run that another has parked.
    pub(crate) fn unpark(&mut self, light: &mut LightRun) {
        light.run.vm.unpark(&mut light.parking, &mut self.vm);
    }

    pub(crate) fn end_light(&mut self, mut light: LightRun) {
        light.run.vm.return_registers(&mut self.vm);
    }
}
