//! Declares a variable of the host's, or a path into one, when a program first names it.

use super::{
    Host,
    flaws::Flaw,
    likeness::Likeness,
    places::{Need, Place, Places},
    usage::places_of,
};
use crate::{
    dialects::monkey2::{
        check::{
            abi::MAX_HOST_DEPTH,
            declarations::names::Wanted,
            ids::FILE,
            operands::Meaning,
            scopes::{Declaration, Role, Table},
            types::Type,
        },
        syntax::node::Node,
    },
    syntax::Code::HostValue,
    vm::{PathId, Tag, Value},
};
use std::collections::BTreeSet;

/// A variable of the host's, or a part of one that the text spells out.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    /// The first node that names it.
    pub node: Node<'a>,
    pub path: PathId,
    /// There is no value if the host has none.
    pub value: Option<Value>,
    /// Without a place, it is needed whole.
    place: Option<Place>,
    /// The name with which its path starts, and how many fields follow that.
    root: Node<'a>,
    depth: usize,
}

impl<'a> Host<'_, 'a, '_> {
    pub fn host_name(&mut self, name: Node<'a>, wanted: Wanted) -> Option<Meaning> {
        if wanted != Wanted::Callee
            && let Some(variable) = self.host_variable(name)
        {
            return Some(variable);
        }
        self.function_named(name.label(), name).map(Meaning::Value)
    }

    pub(super) fn places(&mut self) -> &mut Places<'a> {
        if self.workspace().places.is_none() {
            let file = self.sources().file();
            let places = places_of(file, self.machine().host_function_names());
            self.workspace().places = Some(places);
        }
        self.workspace().places.get_or_insert_default()
    }

    fn host_variable(&mut self, name: Node<'a>) -> Option<Meaning> {
        let text = name.label();
        if let Some(known) = self.names().declared(Table::Host(false), text) {
            return Some(self.read_input(known));
        } else if self.workspace().not_from_host.contains(text) {
            return None;
        }
        let path = self.machine().host_path(None, text);
        let offset = self.sources().span(name).start;
        self.machine().mention_path(path, offset);
        if self.workspace().objects.contains_key(&path) {
            return Some(Meaning::HostObject(path));
        }
        let mut part = Part {
            node: name,
            path,
            value: None,
            place: None,
            root: name,
            depth: 0,
        };
        match self.machine().host_variable(path) {
            Ok(value) => part.value = value,
            Err(fault) => return Some(self.refuse_part(part, fault.into())),
        }
        // A session's later texts may use any field, so it takes them all.
        let may_have_parts = (part.value).is_none_or(|it| matches!(it.tag, Tag::Table | Tag::List));
        if may_have_parts && !self.sources().is_session() {
            part.place = Some(self.places().root(text));
        }
        let meaning = self.meaning_of_part(part);
        if let (None, Some(place)) = (part.value, part.place) {
            self.name_paths(path, place, 0, &mut BTreeSet::new());
        }
        if meaning.is_none() {
            self.workspace().not_from_host.insert(text);
        }
        meaning
    }

    /// Gives what a member means that follows the object at this path.
    pub fn field_of(&mut self, object: PathId, member: Node<'a>) -> Meaning {
        let object = self.workspace().objects[&object];
        let name = member.label();
        let path = self.machine().host_path(Some(object.path), name);
        let spelled = self.machine().spell_path(path);
        if self.workspace().objects.contains_key(&path) {
            return Meaning::HostObject(path);
        } else if let Some(known) = self.names().declared(Table::Host(false), &spelled) {
            return self.read_input(known);
        }
        let place = object
            .place
            .and_then(|place| self.places().field(place, name));
        let mut part = Part {
            node: member,
            path,
            value: None,
            place,
            root: object.root,
            depth: object.depth + 1,
        };
        let Some(table) = object.value else {
            // A row may yet have the variable, so the error is the one for its name.
            let stated = self.meaning_of_part(part);
            return stated.unwrap_or_else(|| self.names().unknown_name(object.root, Wanted::Any));
        };
        match self.machine().host_field(table.handle(), path) {
            Ok(value) => part.value = value,
            Err(fault) => return self.refuse_part(part, fault.into()),
        }
        part.value
            .and_then(|_| self.meaning_of_part(part))
            .unwrap_or_else(|| {
                let span = member.tree.label_span(member.id);
                let error = self.no_such_field(table.handle(), object.path, name, span);
                self.report().add(error);
                self.declare_part(part, Type::ERROR)
            })
    }

    /// There is no meaning if the host has neither a value nor a type for the part, or for any path beneath it.
    fn meaning_of_part(&mut self, part: Part<'a>) -> Option<Meaning> {
        let own_type = match (self.stated_for_path(part.path), part.value) {
            (Some(Ok(own_type)), value) => {
                let mut stated = self.stated(part.path, own_type);
                let fit = value.map_or(Ok(()), |value| self.fit(&mut stated, value));
                fit.map(|()| own_type)
            }
            (Some(Err(message)), _) => {
                self.refuse_stated_type(part.node, message);
                Ok(Type::ERROR)
            }
            (None, _) if self.has_own_fields(part) => {
                self.workspace().objects.insert(part.path, part);
                return Some(Meaning::HostObject(part.path));
            }
            (None, value) => self.type_of_value(part, value?),
        };
        Some(match own_type {
            Ok(own_type) => self.declare_part(part, own_type),
            Err(flaw) => self.refuse_part(part, flaw),
        })
    }

    pub(super) fn refuse_stated_type(&mut self, node: Node, message: String) {
        let hint = "write it like `Double`, `Int[]` or `Bool( Int,String )`";
        self.fail_at(HostValue, self.sources().span(node), message, hint);
    }

    /// Whether a part is an object whose fields are variables of their own.
    fn has_own_fields(&mut self, part: Part) -> bool {
        let Some(place) = part.place else {
            return false;
        };
        match part.value {
            Some(value) => {
                value.tag == Tag::Table
                    && part.depth < MAX_HOST_DEPTH
                    && self.places().is_only_followed(place)
                    && !self.lacks_stated_field(part.path, place, value)
            }
            None => self.has_stated_path(part.path, place, part.depth),
        }
    }

    /// A missing field stands for the null value of its stated type, which only the conversion of a struct provides.
    fn lacks_stated_field(&mut self, path: PathId, place: Place, object: Value) -> bool {
        self.places().fields(place).into_iter().any(|(name, _)| {
            let path = self.machine().host_path(Some(path), name);
            let spelled = self.machine().spell_path(path);
            self.machine().host_type(&spelled).is_some()
                && matches!(self.machine().host_field(object.handle(), path), Ok(None))
        })
    }

    /// Whether the host states the type of a path that the text spells beneath this one.
    fn has_stated_path(&mut self, path: PathId, place: Place, depth: usize) -> bool {
        if depth == MAX_HOST_DEPTH || !self.places().is_only_followed(place) {
            return false;
        }
        self.places()
            .fields(place)
            .into_iter()
            .any(|(name, field)| {
                let path = self.machine().host_path(Some(path), name);
                let spelled = self.machine().spell_path(path);
                self.machine().host_type(&spelled).is_some()
                    || self.has_stated_path(path, field, depth + 1)
            })
    }

    /// Names the paths that the text uses beneath a variable which the host does not have yet.
    fn name_paths(&mut self, path: PathId, place: Place, depth: usize, seen: &mut BTreeSet<Place>) {
        if depth == MAX_HOST_DEPTH || !seen.insert(place) {
            return;
        }
        for (name, field) in self.places().fields(place) {
            let path = self.machine().host_path(Some(path), name);
            let offset = self.places().mention(place, name);
            self.machine().mention_path(path, offset);
            self.name_paths(path, field, depth + 1, seen);
        }
        if let Some(items) = self.places().items(place) {
            self.name_paths(path, items, depth + 1, seen);
        }
    }

    fn type_of_value(&mut self, part: Part<'a>, value: Value) -> Result<Type, Flaw> {
        // A null in a field is an Int, as it is in a struct, where it needs a type that can be stored.
        if value.tag == Tag::Null && part.depth == 0 {
            return Ok(Type::NULL);
        }
        let need = part
            .place
            .map_or(Need::Whole, |place| self.places().need(place));
        let mut likeness = Likeness::new(part.path, need);
        self.absorb(&mut likeness, value, &mut Vec::new())?;
        Ok(self.type_like(likeness, part.node, 0))
    }

    fn refuse_part(&mut self, part: Part<'a>, flaw: Flaw) -> Meaning {
        self.report_flaw(part, flaw);
        self.declare_part(part, Type::ERROR)
    }

    pub(super) fn report_flaw(&mut self, part: Part, flaw: Flaw) {
        let name = match part.depth {
            0 => part.node.quote(),
            _ => self.machine().spell_path(part.path),
        };
        let span = self.sources().span(part.node);
        self.report().add(flaw.into_error(&name, span));
    }

    fn declare_part(&mut self, part: Part<'a>, own_type: Type) -> Meaning {
        let name = self.machine().spell_path(part.path);
        let name = self.scopes_mut().intern(&name);
        let mut declaration =
            Declaration::new(name, part.node, FILE, Role::Global).settled(own_type);
        if own_type == Type::NULL {
            let null = self.emit().constant(Value::NULL);
            declaration.role = Role::Fixed;
            declaration.code = Some(self.emit().retain(null));
        } else if own_type.is_known() {
            declaration.var = Some(self.add_input(part, own_type));
        }
        let id = self.scopes_mut().declare(Table::Host(false), declaration);
        self.read_input(id)
    }
}
