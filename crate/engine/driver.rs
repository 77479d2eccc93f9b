//! Drives a run to its end for a host that answers each call at once.

use crate::vm::{Host, Result, Stop, Value, Vm};

/// Goes on from a run's first stop.
#[inline(always)]
pub fn answer_calls(
    vm: &mut Vm,
    host: &mut Box<dyn Host>,
    mut stop: Result<Stop>,
) -> Result<Value> {
    loop {
        if let Stop::Finished(value) = stop? {
            return Ok(value);
        }
        stop = vm.with_host(host, Vm::answer_host_call);
    }
}
