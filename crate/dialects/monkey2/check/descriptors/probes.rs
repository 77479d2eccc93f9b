//! Adds probes to the code of a program that is traced. They also keep constants from being folded.

use super::Descriptors;
use crate::{
    compile::Op,
    dialects::monkey2::check::{
        abi::intrinsics,
        code::{Code, Form},
        emitter::Emitter,
        operands::Expr,
        report::Reporter,
        types::{Shape, Type},
    },
    vm::{Happening, Part, Probe, Value},
};

pub struct Probes<'c, 'a, 'b> {
    is_traced: &'c mut bool,
    descriptors: Descriptors<'c, 'a, 'b>,
    report: &'a Reporter<'a>,
}

impl<'c, 'a, 'b> Probes<'c, 'a, 'b> {
    pub fn new(
        is_traced: &'c mut bool,
        descriptors: Descriptors<'c, 'a, 'b>,
        report: &'a Reporter<'a>,
    ) -> Self {
        Probes {
            is_traced,
            descriptors,
            report,
        }
    }

    pub fn is_traced(&self) -> bool {
        *self.is_traced
    }

    /// Turns the probes on or off, and says whether they were on.
    pub fn set_traced(&mut self, is_traced: bool) -> bool {
        std::mem::replace(self.is_traced, is_traced)
    }

    /// Records the value of an expression that the user wrote.
    pub fn probed(&mut self, value: Expr, written: Expr, happening: Happening) -> Expr {
        let types = self.descriptors.types;
        if !self.is_traced()
            || written.node.is_none()
            || matches!(
                types.shape(value.own_type),
                Shape::Void | Shape::Overloads(_)
            )
        {
            return value;
        }
        // A wide constant is shown in full.
        let held = value
            .own_type
            .number()
            .map_or(value.own_type, |_| Type::of(value.held_as()));
        let name = self.descriptors.machine.text(&types.name(value.own_type));
        let is_conversion = self
            .emit()
            .constant((happening == Happening::Conversion).into());
        let arguments = [
            value.code,
            self.descriptors.type_info(held).code,
            self.emit().constant(name),
            is_conversion,
        ];
        let span = self.report.span_of(written.node);
        let code = self.emit().code_at(
            Form::Apply(Op::Native(intrinsics::PROBE, 4)),
            span,
            &arguments,
        );
        Expr { code, ..value }
    }

    /// Gives the code with a note for the trace that it runs in place of these expressions.
    pub fn instead_of(&mut self, skipped: &[Expr], code: Code) -> Code {
        if !self.is_traced() {
            return code;
        }
        let probe = Form::Apply(Op::Probe(Probe::Top(Happening::Skip, Part::Whole)));
        let mut steps = Vec::new();
        for skipped in skipped.iter().filter(|skipped| skipped.node.is_some()) {
            let span = self.report.span_of(skipped.node);
            let nothing = self.emit().constant(Value::NULL);
            let mark = self.emit().code_at(probe, span, &[nothing]);
            steps.push(self.emit().discard(mark));
        }
        steps.push(code);
        self.emit().sequence(&steps)
    }

    fn emit(&mut self) -> &mut Emitter<'a> {
        self.descriptors.emit
    }
}
