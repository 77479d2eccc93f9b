//! The types that the host states, and whether its values fit them.

use super::{
    Host,
    flaws::{Flaw, enter},
};
use crate::{
    dialects::monkey2::{
        check::{
            abi::{MAX_HOST_DEPTH, descriptor::Layout},
            ids::FILE,
            types::{Shape, Type},
        },
        syntax::{
            self,
            node::{Node, TextId},
            nodes::Ast,
        },
    },
    syntax::excerpt,
    vm::{Number, PathId, Tag, Value},
};

/// The type that the values at a path must have.
pub struct Stated {
    path: PathId,
    pub own_type: Type,
    /// The fields of a struct by their names, or the element of an array. A type that contains itself has these only as
    /// deep as its values go.
    parts: Option<Vec<(String, Stated)>>,
}

/// The state of trying one value against its stated type.
struct Fitting {
    value: Value,
    own_type: Type,
    trail: Vec<(Value, Type)>,
}

impl Stated {
    fn new(path: PathId, own_type: Type) -> Stated {
        Stated {
            path,
            own_type,
            parts: None,
        }
    }
}

impl Host<'_, '_, '_> {
    /// Gives what the host's `types` has for a variable or a part of one.
    pub(super) fn stated_for_path(&mut self, path: PathId) -> Option<Result<Type, String>> {
        let name = self.machine().spell_path(path);
        // Where the host has a function of this name, what it states is that function's type.
        match self.machine().host_function(&name) {
            Some(_) => None,
            None => self.stated_type(&name),
        }
    }

    /// Gives what the host's `types` has for this name, or the message that says why that is no type.
    pub(super) fn stated_type(&mut self, name: &str) -> Option<Result<Type, String>> {
        let stated = self.machine().host_type(name)?;
        let source = format!("Alias T:{stated}");
        let parsed = syntax::parse(&source)
            .ok()
            .map(|(_, parsed)| parsed)
            .filter(|parsed| parsed.tree.diagnostics.is_empty());
        let meant =
            parsed.and_then(|parsed| self.aliased_type(Node::root(&parsed, TextId::PASSING)));
        // Its own errors lie in a text that the user does not see.
        self.report().drop_placeless_errors();
        Some(meant.ok_or_else(|| {
            let (stated, name) = (excerpt(&stated), excerpt(name));
            format!("`{stated}`, which the host states for `{name}`, is not a type")
        }))
    }

    /// Gives the type of the one alias that `root` declares, if it declares nothing else and the type has no error.
    fn aliased_type(&mut self, root: Node) -> Option<Type> {
        let line = root
            .first_child()
            .filter(|line| line.next_sibling().is_none())?;
        let declared = line.first_child()?;
        let Ast::Alias(alias) = declared.view() else {
            return None;
        };
        let at = self.report().at();
        let outer = self.nesting().enter_outside_functions(FILE, at)?;
        let meant = self.resolver().value_type(alias.meant);
        self.nesting().leave(outer);
        let is_sound = declared.next_sibling().is_none() && !self.types().measure(meant).has_errors;
        is_sound.then_some(meant)
    }

    /// Has the structs in a type described with their fields, which converting a value from the host needs.
    pub(super) fn expect_from_host(&mut self, own_type: Type) {
        let mut pending = vec![own_type];
        while !self.report().is_stopped()
            && let Some(next) = pending.pop()
        {
            self.descriptors().descriptor(next);
            if let Shape::Array(element, _) = self.types().shape(next) {
                pending.push(element);
            } else if let Shape::Function(_) = self.types().shape(next) {
                if self.sources().is_session() && self.memos().host_structs.add(next) {
                    pending.extend(self.types().parts(next));
                }
            } else if self.types().is_struct(next) && self.memos().host_structs.add(next) {
                self.classes().make_live(next);
                pending.extend(
                    self.classes()
                        .fields(next)
                        .into_iter()
                        .map(|field| self.variables().variable_type(field)),
                );
            }
        }
    }

    /// Names the paths of all the fields of a stated type. A later row may have them where this one has null.
    pub(super) fn stated(&mut self, path: PathId, own_type: Type) -> Stated {
        self.expect_from_host(own_type);
        let mut stated = Stated::new(path, own_type);
        self.name_parts(&mut stated, &mut Vec::new());
        stated
    }

    fn name_parts(&mut self, stated: &mut Stated, around: &mut Vec<Type>) {
        let is_endless = around.contains(&stated.own_type) || around.len() == MAX_HOST_DEPTH;
        if is_endless || self.report().is_stopped() {
            return;
        }
        around.push(stated.own_type);
        for (_, part) in self.parts_of(stated) {
            self.name_parts(part, around);
        }
        around.pop();
    }

    fn parts_of<'s>(&mut self, stated: &'s mut Stated) -> &'s mut [(String, Stated)] {
        stated.parts.get_or_insert_with(|| {
            let mut parts = Vec::new();
            if let Shape::Array(element, 1) = self.types().shape(stated.own_type) {
                parts.push((String::new(), Stated::new(stated.path, element)));
            } else if self.types().is_struct(stated.own_type) {
                for field in self.classes().fields(stated.own_type) {
                    let name = self.scopes().declaration(field).name;
                    let name = self.scopes().spelling(name).to_owned();
                    let path = self.machine().host_path(Some(stated.path), &name);
                    parts.push((
                        name,
                        Stated::new(path, self.variables().variable_type(field)),
                    ));
                }
            }
            self.report().spend(parts.len());
            parts
        })
    }

    /// Reads all that converting a value to its stated type needs, and finds the part that does not fit.
    pub(super) fn fit(&mut self, stated: &mut Stated, value: Value) -> Result<(), Flaw> {
        let mut fitting = Fitting {
            value,
            own_type: stated.own_type,
            trail: Vec::new(),
        };
        self.fit_part(stated, value, &mut fitting)
    }

    fn fit_part(
        &mut self,
        stated: &mut Stated,
        value: Value,
        fitting: &mut Fitting,
    ) -> Result<(), Flaw> {
        let layout = match (self.types().shape(stated.own_type), value.tag) {
            (_, Tag::Null) => return Ok(self.machine().pay_for_value()?),
            (Shape::Array(_, 1), Tag::List) => return self.fit_container(stated, value, fitting),
            (_, Tag::Table) if self.types().is_struct(stated.own_type) => {
                return self.fit_container(stated, value, fitting);
            }
            (Shape::Bool, _) => Layout::Bool,
            (Shape::String, _) => Layout::String,
            (Shape::Number(number), _) => Layout::Number(number),
            (Shape::Enum(_), _) => Layout::Number(Number::I32),
            _ => Layout::Opaque,
        };
        // The type's own descriptor gets its layout only when all of the text has been checked.
        let known = self.workspace().trial;
        let trial = known.unwrap_or_else(|| self.machine().new_descriptor("", "", None));
        self.workspace().trial = Some(trial);
        self.machine()
            .complete_descriptor(trial, layout, Vec::new());
        match self.machine().accept(value, trial)? {
            Some(_) => Ok(()),
            None => Err(self.misfit(fitting.value, fitting.own_type)),
        }
    }

    fn fit_container(
        &mut self,
        stated: &mut Stated,
        container: Value,
        fitting: &mut Fitting,
    ) -> Result<(), Flaw> {
        self.machine().pay_for_value()?;
        enter(&mut fitting.trail, container, stated.own_type)?;
        for (name, part) in self.parts_of(stated) {
            if container.tag == Tag::List {
                let items = self.machine().host_items(container.handle())?;
                for (position, item) in items.into_iter().enumerate() {
                    (self.fit_part(part, item, fitting)).map_err(|flaw| flaw.in_item(position))?;
                }
            } else {
                let field = self.machine().host_field(container.handle(), part.path)?;
                let field = field.unwrap_or(Value::NULL);
                (self.fit_part(part, field, fitting)).map_err(|flaw| flaw.in_field(name))?;
            }
        }
        fitting.trail.pop();
        Ok(())
    }

    pub(super) fn misfit(&mut self, value: Value, own_type: Type) -> Flaw {
        let found = self.machine().describe(value);
        let wanted = self.types().quote(own_type);
        Flaw::new(format!("it holds {found} that does not fit {wanted}"))
    }
}
