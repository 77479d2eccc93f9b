//! The first release's trace: one event for each value, conversion and skip, literals included.

use super::{Purpose, Tracer, Wanted, glance::Glance};
use crate::{
    syntax::{NodeMap, Span},
    vm::Vm,
};
use serde::Serialize;
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Happening {
    Value,
    /// Also a condition's truth.
    Conversion,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Part {
    Whole,
    FirstOperand,
    LastOperand,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Event {
    pub happening: Happening,
    pub part: Part,
    pub span: Span,
    /// How many calls are in progress.
    pub depth: usize,
    /// It ends in `…` if it was too long.
    pub display: String,
    pub type_name: String,
    /// The value's kind with its article, which may say more than its type: "an integer".
    pub description: &'static str,
}

impl Vm {
    /// Has the next run keep its events. It is stopped with a `limit` error at the event after `most_events`.
    pub fn keep_events(&mut self, map: Rc<NodeMap>, most_events: usize) {
        let wanted = Wanted {
            count: most_events as u64,
            from: u64::MAX,
            horizon: u64::MAX >> 8,
            ..Wanted::default()
        };
        self.tracer = Some(Tracer::new(Purpose::Events, wanted, map));
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        self.tracer.take().map_or(Vec::new(), |tracer| tracer.log)
    }
}

impl Tracer {
    #[inline(always)]
    pub(super) fn log(&mut self, vm: &mut Vm, what: (Happening, Part), span: Span, seen: Glance) {
        if self.purpose == Purpose::Events {
            self.add_event(vm, what, span, seen);
        }
    }

    #[cold]
    fn add_event(&mut self, vm: &mut Vm, what: (Happening, Part), span: Span, seen: Glance) {
        if self.log.len() as u64 >= self.wanted.count {
            self.is_done = true;
            return;
        }
        let (happening, part) = what;
        let shown = self.glances.show_now(vm, seen.value, seen.static_type);
        self.log.push(Event {
            happening,
            part,
            span,
            depth: vm.depth,
            display: shown.display,
            type_name: shown.type_name,
            description: shown.description,
        });
    }
}
