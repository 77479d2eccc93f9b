//! Adds probes to the code of a program that is traced. They also keep constants from being folded.

use super::{
    Checker,
    operands::Expr,
    types::{Shape, Type},
};
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::code::{Code, Form},
        runtime::intrinsics::PROBE,
    },
    vm::{Happening, Part, Probe},
};

impl Checker<'_, '_> {
    /// Records the value of an expression that the user wrote.
    pub fn probed(&mut self, value: Expr, written: Expr, happening: Happening) -> Expr {
        let has_value = !matches!(
            self.types.shape(value.own_type),
            Shape::Void | Shape::Overloads(_)
        );
        if !self.core.is_traced || written.node.is_none() || !has_value {
            return value;
        }
        // A wide constant is shown in full.
        let held = value
            .own_type
            .number()
            .map_or(value.own_type, |_| Type::of(value.held_as()));
        let name = self.text(&self.types.name(value.own_type));
        let is_conversion = self.constant((happening == Happening::Conversion).into());
        let arguments = [
            value.code,
            self.type_info(held).code,
            self.constant(name),
            is_conversion,
        ];
        Expr {
            code: self.program.add(
                Form::Apply(Op::Native(PROBE, 4)),
                self.span_of(written),
                &arguments,
            ),
            ..value
        }
    }

    /// The code, which is run in place of these expressions.
    pub fn instead_of(&mut self, skipped: &[Expr], code: Code) -> Code {
        if !self.core.is_traced {
            return code;
        }
        let mut steps = Vec::new();
        for &skipped in skipped.iter().filter(|skipped| skipped.node.is_some()) {
            let (nothing, probe) = (
                self.null_of(Type::VOID).code,
                Op::Probe(Probe::Top(Happening::Skip, Part::Whole)),
            );
            let mark = self
                .program
                .add(Form::Apply(probe), self.span_of(skipped), &[nothing]);
            steps.push(self.discard(mark));
        }
        steps.push(code);
        self.sequence(&steps)
    }

    /// Without its probes, so that its form says what kind of place it is.
    pub fn bare(&self, mut code: Code) -> Code {
        while matches!(
            self.program.tree.kind(code),
            Form::Apply(Op::Native(PROBE, _))
        ) {
            [code] = self.program.tree.parts(code);
        }
        code
    }
}
