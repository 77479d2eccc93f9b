//! The code that reads a variable, a field, or a lambda's copy of an outer local.

use super::Variables;
use crate::{
    compile::{MAX_ARGUMENTS, Op},
    dialects::monkey2::check::{
        code::Form,
        ids::DeclarationId,
        operands::{Access, Expr},
        scopes::Role,
        symbols::Symbol,
        types::Type,
    },
    syntax::{Code::Misplaced, LimitName, excerpt},
};

impl Variables<'_, '_, '_> {
    /// Reads any variable but a field.
    pub fn variable(&mut self, id: DeclarationId) -> Expr {
        // A global that an initialiser names is set up before the one that names it.
        self.settle(id);
        let own_type = self.variable_type(id);
        let declaration = self.scopes().declaration(id);
        let read = match (declaration.role, declaration.var, declaration.code) {
            (Role::Local(owner), ..) if owner != self.frame().function() => {
                self.capture(id, own_type)
            }
            (Role::Fixed, _, Some(code)) => {
                let code = code.code();
                let value = self.program().constant(code);
                return value.map_or(Expr::fresh(own_type, code), |value| {
                    self.emit().literal(own_type, value)
                });
            }
            (_, Some(var), _) => Expr::place(own_type, self.emit().load(var)),
            _ => return self.emit().invalid(),
        };
        if declaration.is_const {
            Expr {
                access: Access::Locked("it is a `Const`"),
                ..read
            }
        } else {
            read
        }
    }

    /// Reads a local of an outer function, which the innermost lambda is given a copy of.
    fn capture(&mut self, id: DeclarationId, own_type: Type) -> Expr {
        let position = self.frame_mut().capture(id);
        if self.frame().capture_count() > MAX_ARGUMENTS {
            self.report().stop(
                LimitName::Variables.of(MAX_ARGUMENTS),
                format!("a lambda can use at most {MAX_ARGUMENTS} outer variables"),
            );
        }
        let reason = "a lambda has only a copy of it; a field, an element or a `Global` is shared";
        let access = if Some(id) == self.frame().this() {
            Access::Place
        } else {
            Access::Locked(reason)
        };
        Expr {
            access,
            ..self
                .emit()
                .fresh(own_type, Form::Apply(Op::Capture(position)), &[])
        }
    }

    pub fn field(&mut self, id: DeclarationId, receiver: Option<Expr>) -> Expr {
        let Some(object) = receiver else {
            return self.needs_object(self.scopes().declaration(id).name);
        };
        let own_type = self.variable_type(id);
        let slot = self.classes().slot_of(id);
        let access = if self.types().is_struct(object.own_type) {
            object.access
        } else {
            Access::Place
        };
        Expr {
            access,
            ..self
                .emit()
                .fresh(own_type, Form::Apply(Op::Slot(slot)), &[object.code])
        }
    }

    pub fn needs_object(&mut self, name: Symbol) -> Expr {
        let hint = "there is no `Self` in a `Function` or in an initialiser";
        self.fail(
            Misplaced,
            format!(
                "`{}` belongs to an object, and none is given",
                excerpt(self.scopes().spelling(name))
            ),
            hint,
        )
    }
}
