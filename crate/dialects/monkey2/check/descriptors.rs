//! Makes what a run needs to know of types: descriptors, and the method tables in those of classes.

use super::{
    Checker,
    classes::Sort,
    declarations::{LIBRARY, Table},
    operands::Expr,
    types::{Memo, Shape, Type, key},
};
use crate::{
    dialects::monkey2::{
        runtime::descriptor::{self, FIRST_METHOD, Form},
        session,
    },
    vm::{Handle, List, Tag, Value},
};

impl Checker<'_, '_> {
    pub fn type_info(&mut self, of: Type) -> Expr {
        let descriptor = self.descriptor(of);
        Expr::fresh(Type::TYPE_INFO, self.constant(descriptor))
    }

    /// It is completed by [`Checker::complete_descriptors`].
    pub fn descriptor(&mut self, of: Type) -> Value {
        let count = self.descriptors.len() as u32;
        let position = *self
            .types
            .memos
            .entry(key(Memo::Descriptor, &[], &[of]))
            .or_insert(count);
        if position == count {
            let [full_name, name] =
                [self.types.full_name(of), self.types.name(of)].map(|name| self.text(&name));
            let class = self.class_number(of).map(|number| number as u16);
            let earlier = self
                .core
                .is_session()
                .then(|| session::descriptor(self.core.vm, count as usize))
                .flatten();
            let made =
                earlier.map_or_else(|| descriptor::new(self.core.vm, full_name, name, class), Ok);
            let made = self.allocated(made);
            self.descriptors.push((of, made));
        }
        self.descriptors[position as usize].1
    }

    /// Also the types of its elements, if it has any.
    fn form_of(&mut self, of: Type) -> (Form, Vec<Type>) {
        let form = match self.types.shape(of) {
            Shape::Bool => Form::Bool,
            Shape::String => Form::String,
            Shape::Number(number) => Form::Number(number),
            Shape::Variant => Form::Variant,
            Shape::TypeInfo => Form::TypeInfo,
            Shape::Enum(_) => Form::Enum,
            Shape::Array(element, rank) => {
                return (
                    if rank == 1 { Form::Array } else { Form::Grid },
                    vec![element],
                );
            }
            Shape::Class(_) if self.is_struct(of) => Form::Struct,
            Shape::Class(number) if self.classes[number].is_live => {
                for (name, form) in [
                    ("Stack", Form::Stack),
                    ("List", Form::List),
                    ("Map", Form::Map),
                ] {
                    let container = self.declared(Table::Scope(LIBRARY), name);
                    let is_container = |&(ancestor, _): &(Type, u32), checker: &Self| {
                        checker.class(ancestor).map(|class| class.declaration) == container
                    };
                    if let Some(&(instance, _)) = self
                        .ancestors(of)
                        .iter()
                        .find(|ancestor| is_container(ancestor, self))
                    {
                        return (form, self.types.parts(instance).to_vec());
                    }
                }
                Form::Object
            }
            Shape::Class(_) => Form::Object,
            _ => Form::Opaque,
        };
        (form, Vec::new())
    }

    /// Runs when all else in a text is checked, since only then is it known which classes have objects.
    pub fn complete_descriptors(&mut self) {
        self.live_classes()
            .into_iter()
            .for_each(|class| _ = self.descriptor(class));
        let mut position = 0;
        while let Some(&(of, descriptor)) =
            self.descriptors.get(position).filter(|_| !self.is_stopped)
        {
            let is_live = self.class(of).is_some_and(|class| class.is_live);
            if self.described.get(position) != Some(&is_live) {
                self.describe(of, descriptor);
                self.described
                    .resize(self.described.len().max(position + 1), false);
                self.described[position] = is_live;
            }
            position += 1;
        }
    }

    fn live_classes(&self) -> Vec<Type> {
        self.classes
            .iter()
            .filter(|class| class.is_live)
            .map(|class| class.own_type)
            .collect()
    }

    pub fn link(&mut self) {
        let live = self.live_classes();
        self.program.classes = vec![Value::NULL; self.classes.len()];
        for &class in &live {
            let number = self.class_number(class).unwrap_or(0);
            self.program.classes[number] = self.descriptor(class);
        }
        if self.is_dispatched.contains(&true) && !self.is_stopped {
            self.fill_method_tables(&live);
        }
    }

    fn describe(&mut self, of: Type, descriptor: Value) {
        let (form, elements) = self.form_of(of);
        let mut parts: Vec<Value> = elements
            .into_iter()
            .map(|element| self.descriptor(element))
            .collect();
        let mut ancestors = Vec::new();
        if let Shape::Enum(id) = self.types.shape(of) {
            for member in self
                .declaration(id)
                .node
                .children()
                .skip(1)
                .map(|member| member.part(0).label())
            {
                let code = self
                    .declared(Table::Members(of), member)
                    .and_then(|member| self.declaration(member).code);
                parts.extend([
                    self.text(member),
                    code.and_then(|code| self.program.constant(code))
                        .unwrap_or(Value::NULL),
                ]);
            }
        } else if self.class(of).is_some_and(|class| class.is_live) {
            for (ancestor, _) in self.ancestors(of).into_iter().rev() {
                ancestors.push(self.descriptor(ancestor));
                for field in if matches!(form, Form::Struct | Form::Object) {
                    self.fields(ancestor)
                } else {
                    Vec::new()
                } {
                    let field_type = self.variable_type(field);
                    parts.extend([
                        self.text(self.declaration(field).name),
                        self.descriptor(field_type),
                    ]);
                }
            }
        }
        self.spend(parts.len() + ancestors.len());
        if descriptor.tag == Tag::Record {
            descriptor::complete(self.core.vm, descriptor, form, parts, ancestors);
        }
    }

    /// Each selector gets the first slot that is free in all the classes that have it. In a session it gets one
    /// that no later text can move.
    fn fill_method_tables(&mut self, live: &[Type]) {
        let mut implementations: Vec<Vec<(Handle<List>, u32)>> =
            vec![Vec::new(); self.is_dispatched.len()];
        for &class in live {
            let table = self.descriptor(class).handle();
            let is_instantiable = self.sort_of(class) == Some(Sort::Class);
            for (ancestor, _) in if is_instantiable {
                self.ancestors(class)
            } else {
                Vec::new()
            } {
                for (selector, method) in self
                    .class(ancestor)
                    .and_then(|class| class.methods.clone())
                    .unwrap_or_default()
                {
                    self.spend(1);
                    // The nearest comes first.
                    let known = &mut implementations[selector as usize];
                    if self.is_dispatched[selector as usize]
                        && known.last().is_none_or(|&(last, _)| last != table)
                    {
                        known.push((table, self.program.static_of(method)));
                    }
                }
            }
        }
        for (selector, implementations) in implementations.into_iter().enumerate() {
            let lengths = implementations
                .iter()
                .map(|&(table, _)| self.core.vm.heap[table].items.len());
            let first_free = lengths.max().unwrap_or(FIRST_METHOD);
            let slot = if self.core.is_session() {
                FIRST_METHOD + selector
            } else {
                first_free
            };
            for (table, method) in implementations {
                self.spend(slot.saturating_sub(self.core.vm.heap[table].items.len()) / 4);
                if !self.is_stopped {
                    let items = &mut self.core.vm.heap[table].items;
                    items.resize(items.len().max(slot + 1), Value::NULL);
                    items[slot] = i64::from(method).into();
                }
            }
            self.program.slots.push(slot as u32);
        }
    }
}
