//! The type of a value from the host. An object is a struct, with those of its keys for fields that the text needs.

use super::{
    Host, Memos,
    likeness::{Content, Likeness, ValueKind},
    places::Need,
};
use crate::{
    dialects::monkey2::{
        check::{
            abi::MAX_HOST_DEPTH,
            ids::{DeclarationId, FILE},
            scopes::{Declaration, Role, Scope, Table},
            symbols::Symbol,
            types::{Class, Naming, Shape, Sort, Type, TypeKey},
        },
        syntax::node::Node,
    },
    syntax::{
        Code::{HostValue, UnknownField},
        Diagnostic, Span, excerpt, nearest,
    },
    vm::{self, Handle, PathId},
};
use std::collections::BTreeSet;

impl<'a> Host<'_, 'a, '_> {
    /// `depth` is how many containers lie around the values.
    pub(super) fn type_like(&mut self, likeness: Likeness, name: Node<'a>, depth: usize) -> Type {
        let earlier = self.workspace().open_links.len();
        let own_type = self.new_type_like(likeness, name, depth);
        self.close_links(earlier, depth, own_type);
        own_type
    }

    fn new_type_like(&mut self, mut likeness: Likeness, name: Node<'a>, depth: usize) -> Type {
        if let Some(element) = likeness.element.take() {
            let element = self.type_like(*element, name, depth + 1);
            return self.types_mut().array_of(element, 1);
        }
        match likeness.kind {
            Some(ValueKind::Primitive(primitive)) => primitive,
            Some(_) => self.struct_like(likeness, name, depth),
            None => {
                if self.has_stated_fields(&mut likeness, 0) {
                    return self.struct_like(likeness, name, depth);
                }
                if let Need::Parts(place) = likeness.need {
                    for (field, _) in self.places().fields(place) {
                        self.workspace().under_null.insert(field, likeness.path);
                    }
                }
                Type::INT
            }
        }
    }

    /// Where there is no object to go by, as in an empty array, the host may yet state the type of each field that the
    /// text names. This adds those fields.
    fn has_stated_fields(&mut self, likeness: &mut Likeness, depth: usize) -> bool {
        if depth == MAX_HOST_DEPTH || self.add_named_fields(likeness).is_err() {
            return false;
        }
        for field in &mut likeness.fields {
            if let Content::Absent(need) = field.content {
                let mut inner = Likeness::new(field.path, need);
                if !self.has_stated_fields(&mut inner, depth + 1) {
                    return false;
                }
                inner.kind = Some(ValueKind::Object);
                field.content = Content::Like(inner);
            }
        }
        !likeness.fields.is_empty()
    }

    fn struct_like(&mut self, likeness: Likeness, name: Node<'a>, depth: usize) -> Type {
        let (mut typed, mut lacking, mut absent) = (Vec::new(), Vec::new(), Vec::new());
        let mut links = Vec::new();
        for field in likeness.fields {
            self.report().spend(field.name.len() / 64);
            let key = self.scopes_mut().intern(&field.name);
            match field.content {
                Content::Like(inner) => typed.push((key, self.type_like(inner, name, depth + 1))),
                Content::Stated(stated) => typed.push((key, stated.own_type)),
                Content::Lacking(message, target) => {
                    links.extend(target.map(|target| (key, target)));
                    lacking.push((key, self.scopes_mut().intern(&message)))
                }
                Content::Absent(_) => absent.push(field.name),
            }
        }
        let own_type = self.host_struct(typed, &lacking, !links.is_empty(), name);
        for (field, target) in links {
            self.workspace().open_links.push((own_type, field, target));
        }
        for (getter, message) in likeness.getters {
            let [getter, message] = [getter, message].map(|it| self.scopes_mut().intern(&it));
            self.memos().getters.insert((own_type, getter), message);
        }
        if let Some(example) = likeness.example {
            for field in absent {
                self.workspace()
                    .absent
                    .insert((own_type, field), (likeness.path, example));
            }
        }
        own_type
    }

    /// `lacking` has the fields that the struct goes without, each with the message that says why.
    fn host_struct(
        &mut self,
        mut typed: Vec<(Symbol, Type)>,
        lacking: &[(Symbol, Symbol)],
        has_links: bool,
        name: Node<'a>,
    ) -> Type {
        let listed: Vec<String> = typed
            .iter()
            .take(30)
            .map(|&(key, field)| {
                format!(
                    "{}:{}",
                    excerpt(self.scopes().spelling(key)),
                    self.types().name(field)
                )
            })
            .collect();
        let naming = Naming {
            name: format!("{{{}}}", listed.join(",")),
            prefix: String::new(),
            outer: None,
        };
        if has_links {
            typed.push(self.source_field());
        }
        let number = self.types().class_count();
        let own_type = self.types_mut().intern(
            TypeKey::HostStruct(typed.clone(), lacking.to_vec()),
            Shape::Class(number),
            &[],
            Some(naming),
        );
        if self.types().class_number(own_type) == Some(number) {
            self.add_host_struct(own_type, name, &typed);
            for &(field, message) in lacking {
                self.memos().lacking.insert((own_type, field), message);
            }
            if let Some(message) = self.first_lack(own_type) {
                let descriptor = self.descriptors().descriptor(own_type);
                self.machine().refuse_export(descriptor, &message);
            }
        }
        own_type
    }

    fn add_host_struct(&mut self, own_type: Type, node: Node<'a>, fields: &[(Symbol, Type)]) {
        let scope = self.scopes_mut().new_scope(Scope {
            parent: Some(FILE),
            owner: Some(own_type),
            instance: None,
        });
        let mut class = Class::new(
            own_type,
            DeclarationId(usize::MAX),
            node,
            Sort::Struct,
            FILE,
        );
        for (position, &(name, field_type)) in fields.iter().enumerate() {
            let null = self.conversions().null_of(field_type);
            let code = Some(self.emit().retain(null.code));
            let field = Declaration::new(name, node, scope, Role::Field(position as u32))
                .settled(field_type);
            class.members.push(
                self.scopes_mut()
                    .declare(Table::Members(own_type), Declaration { code, ..field }),
            );
        }
        self.types_mut().add_class(class);
    }

    /// Gives the message for the first field that a session's struct goes without.
    fn first_lack(&mut self, of: Type) -> Option<String> {
        let mut all = self
            .memos()
            .lacking
            .range((of, Symbol::FIRST)..=(of, Symbol::LAST));
        let (_, &message) = all.next()?;
        Some(self.scopes().spelling(message).into())
    }

    /// Reports a struct that lacks a field, or holds one that does, where the text needs all fields.
    pub fn require_all_fields(&mut self, of: Type) {
        if self.memos().lacking.is_empty() {
            return;
        }
        let mut seen = BTreeSet::from([of]);
        let mut pending = vec![of];
        while let Some(next) = pending.pop() {
            if let Some(message) = self.first_lack(next) {
                self.fail(HostValue, message, "");
                return;
            }
            for field in self.classes().fields(next) {
                let inner = self.variables().variable_type(field);
                if self.types().is_struct(inner) && seen.insert(inner) {
                    pending.push(inner);
                }
            }
        }
    }

    /// Gives the error for a member that a type does not have, if the host's data is the reason.
    pub fn absent_member(&mut self, owner: Type, name: &str, span: Span) -> Option<Diagnostic> {
        let key = self.scopes_mut().intern(name);
        let Memos {
            lacking, getters, ..
        } = self.memos();
        if let Some(&message) = lacking.get(&(owner, key)).or(getters.get(&(owner, key))) {
            let message = self.scopes().spelling(message).to_owned();
            return Some(Diagnostic::type_error(HostValue, span, message));
        }
        if let Some(&(path, object)) = self.workspace().absent.get(&(owner, name.into())) {
            return Some(self.no_such_field(object, path, name, span));
        }
        let path = *self
            .workspace()
            .under_null
            .get(name)
            .filter(|_| owner == Type::INT)?;
        let outer = self.machine().spell_path(path);
        let whole = format!("{outer}.{}", excerpt(name));
        let message = format!("`{whole}` has no type, since `{outer}` holds only null or is empty");
        let hint = format!("state the type of `{whole}` in the `types` option");
        Some(Diagnostic::type_error(HostValue, span, message).hint(hint))
    }

    /// `path` is that of the object.
    pub(super) fn no_such_field(
        &mut self,
        object: Handle<vm::Table>,
        path: PathId,
        name: &str,
        span: Span,
    ) -> Diagnostic {
        let outer = self.machine().spell_path(path);
        let message = format!("`{outer}` has no field `{}`", excerpt(name));
        let keys = self.machine().keys_to_suggest(object);
        let near = nearest(name, &mut keys.iter().map(String::as_str));
        Diagnostic::type_error(UnknownField, span, message).suggest(span, near)
    }
}
