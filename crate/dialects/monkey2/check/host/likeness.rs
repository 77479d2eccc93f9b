//! Finds what the values at one path of the host's data have in common, from which their type follows.

use super::{
    Host,
    flaws::{Flaw, enter},
    links::Target,
    places::Need,
    stated::Stated,
};
use crate::{
    dialects::monkey2::check::{abi::too_large, types::Type},
    syntax::Span,
    vm::{Handle, List, PathId, Table, Value, View},
};
use std::collections::BTreeMap;

/// What the values at one path have in common, such as the elements of an array.
pub struct Likeness {
    pub path: PathId,
    pub need: Need,
    /// There is no kind while all have been null.
    pub kind: Option<ValueKind>,
    pub element: Option<Box<Likeness>>,
    pub fields: Vec<Field>,
    /// The position of each field, by its name.
    positions: BTreeMap<String, usize>,
    /// The getters of the objects, if they are needed whole. Each has the message for a text that uses it.
    pub getters: BTreeMap<String, String>,
    /// One of the objects, whose keys may tell what a misspelt field was meant as.
    pub example: Option<Handle<Table>>,
}

pub struct Field {
    pub name: String,
    pub path: PathId,
    pub content: Content,
}

pub enum Content {
    /// The text names the field, but none of the objects has had it.
    Absent(Need),
    Like(Likeness),
    Stated(Stated),
    /// A session's struct goes without the field. This is the message for a text that uses it, and where the field
    /// leads if it closes a cycle.
    Lacking(String, Option<Target>),
}

#[derive(Clone, Copy, PartialEq)]
pub enum ValueKind {
    Primitive(Type),
    Array,
    Object,
}

/// The containers around the value at hand, each with what is needed of it.
type Trail = Vec<(Value, Need)>;

impl Likeness {
    pub fn new(path: PathId, need: Need) -> Likeness {
        Likeness {
            path,
            need,
            kind: None,
            element: None,
            fields: Vec::new(),
            positions: BTreeMap::new(),
            getters: BTreeMap::new(),
            example: None,
        }
    }

    fn add_kind(&mut self, found: ValueKind) -> Result<(), Flaw> {
        self.kind = Some(match (self.kind.unwrap_or(found), found) {
            (ValueKind::Primitive(known), ValueKind::Primitive(found))
                if known.number().and(found.number()).is_some() =>
            {
                ValueKind::Primitive(known.max(found))
            }
            (known, found) if known == found => found,
            _ => {
                let reason = "it holds an array whose elements are of different types";
                return Err(Flaw::new(reason.into()));
            }
        });
        Ok(())
    }
}

impl Host<'_, '_, '_> {
    pub(super) fn absorb(
        &mut self,
        likeness: &mut Likeness,
        value: Value,
        trail: &mut Trail,
    ) -> Result<(), Flaw> {
        self.machine().pay_for_value()?;
        let kind = match value.view() {
            View::Bool(_) => ValueKind::Primitive(Type::BOOL),
            View::Str(_) => ValueKind::Primitive(Type::STRING),
            View::Int(int) if i32::try_from(int).is_ok() => ValueKind::Primitive(Type::INT),
            View::Int(_) => ValueKind::Primitive(Type::LONG),
            View::Float(_) => ValueKind::Primitive(Type::DOUBLE),
            // Only an integer that is too large for a Long comes from the host as user data.
            View::UserData => return Err(too_large().into()),
            View::List(_) => ValueKind::Array,
            View::Table(_) => ValueKind::Object,
            _ => return Ok(()),
        };
        likeness.add_kind(kind)?;
        if let ValueKind::Primitive(_) = kind {
            return Ok(());
        }
        enter(trail, value, likeness.need).map_err(|mut flaw| {
            let depth = trail.iter().position(|(outer, _)| outer.is(value));
            flaw.target = depth.map(|depth| Target { depth, arrays: 0 });
            flaw
        })?;
        let absorbed = match kind {
            ValueKind::Array => self.absorb_items(likeness, value.handle(), trail),
            _ => self.absorb_fields(likeness, value.handle(), trail),
        };
        trail.pop();
        absorbed
    }

    fn absorb_items(
        &mut self,
        likeness: &mut Likeness,
        array: Handle<List>,
        trail: &mut Trail,
    ) -> Result<(), Flaw> {
        let element = likeness.element.get_or_insert_with(|| {
            let need = match likeness.need {
                Need::Whole => Need::Whole,
                parts => self.places().need_of_items(parts),
            };
            Box::new(Likeness::new(likeness.path, need))
        });
        for (position, item) in self.machine().host_items(array)?.into_iter().enumerate() {
            (self.absorb(element, item, trail)).map_err(|flaw| flaw.in_item(position))?;
        }
        Ok(())
    }

    fn absorb_fields(
        &mut self,
        likeness: &mut Likeness,
        object: Handle<Table>,
        trail: &mut Trail,
    ) -> Result<(), Flaw> {
        if likeness.example.replace(object).is_none() {
            self.add_named_fields(likeness)?;
        }
        if likeness.need != Need::Whole {
            let mut fields = likeness.fields.iter_mut();
            return fields.try_for_each(|field| self.absorb_field(field, object, trail));
        }
        let keys = self.machine().host_keys(object, likeness.path)?;
        if likeness.getters.is_empty() {
            likeness
                .getters
                .extend(self.machine().host_getters(object)?);
        }
        for key in keys {
            let next = likeness.fields.len();
            let position = *likeness.positions.entry(key.clone()).or_insert(next);
            if position == next {
                likeness
                    .fields
                    .push(self.new_field(likeness.path, &key, Need::Whole)?);
            }
            self.absorb_field(&mut likeness.fields[position], object, trail)?;
        }
        Ok(())
    }

    /// Adds the fields that the text names, unless it needs them all.
    pub(super) fn add_named_fields(&mut self, likeness: &mut Likeness) -> Result<(), Flaw> {
        if let Need::Parts(place) = likeness.need {
            for (name, field) in self.places().fields(place) {
                let need = self.places().need(field);
                likeness
                    .fields
                    .push(self.new_field(likeness.path, name, need)?);
            }
        }
        Ok(())
    }

    fn new_field(&mut self, object: PathId, name: &str, need: Need) -> Result<Field, Flaw> {
        self.machine().pay_for_value()?;
        let path = self.machine().host_path(Some(object), name);
        let mut field = Field {
            name: name.into(),
            path,
            content: Content::Absent(need),
        };
        match self.stated_for_path(path) {
            Some(Ok(own_type)) => field.content = Content::Stated(self.stated(path, own_type)),
            Some(Err(reason)) => self.give_up(&mut field, Flaw::new(reason))?,
            None => {}
        }
        Ok(field)
    }

    fn absorb_field(
        &mut self,
        field: &mut Field,
        object: Handle<Table>,
        trail: &mut Trail,
    ) -> Result<(), Flaw> {
        if let Content::Lacking(..) = field.content {
            return Ok(());
        }
        let value = match self.machine().host_field(object, field.path) {
            Ok(Some(value)) => value,
            Ok(None) => return Ok(()),
            Err(fault) => return self.give_up(field, fault.into()),
        };
        if let Content::Absent(need) = field.content {
            field.content = Content::Like(Likeness::new(field.path, need));
        }
        let absorbed = match &mut field.content {
            Content::Like(likeness) => self.absorb(likeness, value, trail),
            Content::Stated(stated) => self.fit(stated, value),
            Content::Absent(_) | Content::Lacking(..) => Ok(()),
        };
        absorbed.or_else(|flaw| self.give_up(field, flaw))
    }

    /// A flaw fails the text, except in a session. That takes all fields, of which its texts may never use this one.
    fn give_up(&mut self, field: &mut Field, flaw: Flaw) -> Result<(), Flaw> {
        if flaw.is_limit() || !self.sources().is_session() {
            return Err(flaw.in_field(&field.name));
        }
        let name = self.machine().spell_path(field.path);
        let target = flaw.target;
        field.content = Content::Lacking(flaw.into_error(&name, Span::default()).message, target);
        Ok(())
    }
}
