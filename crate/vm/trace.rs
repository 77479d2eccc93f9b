//! Records the values that code compiled with probes comes by. Other code has no probes, and pays nothing.

use super::{BinaryOp, Context, Fault, Result, Value, Vm};
use crate::syntax::{LimitName, Span};
use serde::Serialize;

/// What a probe looks at. It leaves the operands as they are.
#[derive(Clone, Copy)]
pub enum Probe {
    /// The top operand, which is the value of the probe's source or of a part of that.
    Top(Happening, Part),
    /// The top two, as the operator is about to convert them.
    Operands(BinaryOp),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Happening {
    Value,
    /// Also a condition's truth.
    Conversion,
    Skip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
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

/// How a value's display reads where it takes the place of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Form {
    /// It reads as one operand anywhere.
    Plain,
    /// It starts with a sign, which reads as a prefix operator.
    Signed,
    /// It has an infix operator in it, as a fraction does.
    Infix,
}

impl Form {
    /// Gives the form of a display that has no infix operator in it.
    pub fn of_single_term(display: &str) -> Form {
        if display.starts_with('-') {
            Form::Signed
        } else {
            Form::Plain
        }
    }
}

#[derive(Debug, Default)]
pub(super) struct Trace {
    pub events: Vec<Event>,
    /// The run is stopped with a `limit` error at the event after this many.
    pub most_events: usize,
}

const MAX_DISPLAY_BYTES: usize = 100;

/// What looking at one value may use. None of it counts against the run.
const GLANCE_STEPS: u64 = 5000;
const GLANCE_BYTES: usize = 16 << 10;

impl Vm {
    /// Starts an empty trace. The run is stopped with a `limit` error at the event after `most_events`.
    pub fn begin_trace(&mut self, most_events: usize) {
        self.trace = Trace {
            events: Vec::new(),
            most_events,
        };
    }

    pub fn take_events(&mut self) -> Vec<Event> {
        std::mem::take(&mut self.trace.events)
    }

    #[cold]
    pub(super) fn probe(&mut self, probe: Probe, first: usize) -> Result<()> {
        let op = match probe {
            Probe::Top(happening, part) => {
                return self.record_value(happening, part, self.stack[first]);
            }
            Probe::Operands(op) => op,
        };
        let operands = [self.stack[first], self.stack[first + 1]];
        let semantics = self.semantics;
        let converted = self.with_allowance(GLANCE_STEPS, GLANCE_BYTES, |cx| {
            semantics.converted(cx, op, operands)
        });
        for (side, part) in [Part::FirstOperand, Part::LastOperand]
            .into_iter()
            .enumerate()
        {
            if let Some(converted) = converted
                .as_ref()
                .ok()
                .filter(|converted| !converted[side].is(operands[side]))
            {
                self.record_value(Happening::Conversion, part, converted[side])?;
            }
        }
        Ok(())
    }

    fn record_value(&mut self, happening: Happening, part: Part, value: Value) -> Result<()> {
        let semantics = self.semantics;
        let type_name = semantics.type_name(self.context(), value).into();
        let description = self.context().describe(value);
        self.record(happening, part, (type_name, description), &|cx, text| {
            semantics.display(cx, value, text)
        })
    }

    /// See [`Context::record`].
    pub(super) fn record(
        &mut self,
        happening: Happening,
        part: Part,
        (type_name, description): (String, &'static str),
        write: &dyn Fn(&mut Context, &mut Vec<u8>) -> Result<()>,
    ) -> Result<()> {
        if self.trace.events.len() >= self.trace.most_events {
            return Err(Fault::limit(
                LimitName::TraceEvents.of(self.trace.most_events),
                "the trace is full".into(),
            ));
        }
        let mut text = Vec::new();
        let is_whole = self
            .with_allowance(GLANCE_STEPS, GLANCE_BYTES, |cx| write(cx, &mut text))
            .is_ok();
        let starts_character = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
        let length = (0..=text.len().min(MAX_DISPLAY_BYTES))
            .rfind(starts_character)
            .unwrap_or(0);
        let mut display = String::from_utf8_lossy(&text[..length]).into_owned();
        display.push_str(if is_whole && length == text.len() {
            ""
        } else {
            "…"
        });
        let (span, depth) = (self.position(), self.depth);
        self.trace.events.push(Event {
            happening,
            part,
            span,
            depth,
            display,
            type_name,
            description,
        });
        Ok(())
    }
}
