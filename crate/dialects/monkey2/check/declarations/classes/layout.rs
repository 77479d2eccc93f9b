//! The slots of an object's fields, and which classes may have objects.

use super::Classes;
use crate::{
    dialects::monkey2::check::{ids::DeclarationId, scopes::Role, types::Type},
    syntax::{Code::InvalidDeclaration, LimitName},
};

impl Classes<'_, '_, '_> {
    /// Gives a class's own fields, in the order of their slots.
    pub fn fields(&mut self, of: Type) -> Vec<DeclarationId> {
        let members = self
            .types()
            .class(of)
            .map_or(&[][..], |class| &class.members);
        let count = members.len();
        let fields = members
            .iter()
            .copied()
            .filter(|&id| matches!(self.scopes().declaration(id).role, Role::Field(_)))
            .collect();
        self.report().spend(count / 8);
        fields
    }

    /// Gives how many slots an object of a class has.
    pub fn size_of(&mut self, class: Type) -> u32 {
        self.first_slot(class) + self.fields(class).len() as u32
    }

    pub fn slot_of(&mut self, field: DeclarationId) -> u32 {
        let Role::Field(position) = self.scopes().declaration(field).role else {
            return 0;
        };
        position
            + self
                .scopes()
                .owner_of(field)
                .map_or(0, |owner| self.first_slot(owner))
    }

    fn first_slot(&mut self, class: Type) -> u32 {
        let Some(number) = self.types().class_number(class) else {
            return 0;
        };
        self.read_heading(number);
        self.types().class_at(number).first_slot
    }

    /// Notes that a class may have objects, which has it checked in full, with its bases.
    pub fn make_live(&mut self, class: Type) {
        if self
            .types()
            .class(class)
            .is_some_and(|class| !class.is_live)
        {
            for (ancestor, _) in self.ancestors(class) {
                if let Some(number) = self.types().class_number(ancestor)
                    && !self.types().class_at(number).is_live
                {
                    self.types_mut().class_mut(number).is_live = true;
                    let origin = self.report().position();
                    self.agenda_mut().add_live_class(ancestor, origin);
                }
            }
        }
    }

    /// Gives how deep structs are nested in a value of this type. Copying one recurses as deep, so this is bounded.
    pub fn struct_nesting(&mut self, of: Type) -> usize {
        const MAX_NESTING: usize = 40;
        const IN_PROGRESS: usize = usize::MAX;
        let Some(number) = self.types().class_number(of) else {
            return 0;
        };
        if !self.types().is_struct(of) {
            return 0;
        }
        match self.types().class_at(number).nesting {
            Some(IN_PROGRESS) => {
                _ = self.fail(
                    InvalidDeclaration,
                    format!("the struct {} would contain itself", self.types().quote(of)),
                    "make it a `Class`",
                )
            }
            Some(known) => return known,
            None => {
                self.types_mut().class_mut(number).nesting = Some(IN_PROGRESS);
                let mut nesting = 1;
                for field in self.fields(of) {
                    let declaration = self.scopes().declaration(field);
                    let node = self.sources().node(declaration.node);
                    let Some(outer) = self.nesting().enter_declaration(declaration.scope, node)
                    else {
                        break;
                    };
                    let field_type = self.variables().variable_type(field);
                    nesting = nesting.max(1 + self.struct_nesting(field_type));
                    if nesting > MAX_NESTING {
                        self.report().stop(
                            LimitName::Nesting.of(MAX_NESTING),
                            format!("structs are nested more than {MAX_NESTING} deep"),
                        );
                    }
                    self.nesting().leave(outer);
                }
                self.types_mut().class_mut(number).nesting = Some(nesting);
                return nesting;
            }
        }
        0
    }
}
