//! All that a dialect can do with the machine that runs it. Dialects, their libraries and the compiler get a
//! [`Context`], and never the [`Vm`] or its heap.
//!
//! How strings, lists and tables are stored is known only to the VM and to the files here, so it can change without
//! any dialect changing. An operation whose work grows with its operands pays for that work before it starts. An
//! operation that only lends a slice is free, and whoever walks the slice pays.

mod big_integers;
mod budget;
mod calls;
mod host;
mod host_data;
mod lists;
mod program;
mod reports;
mod strings;
mod tables;
mod tracing;
mod user_data;

use super::{Callable, Module, Result, Tag, Value, Vm};
use ref_cast::{RefCastCustom, ref_cast_custom};

/// A dialect's view of the VM. The wrapper costs nothing at run time; it is there to hide the VM's own methods.
#[derive(RefCastCustom)]
#[repr(transparent)]
pub struct Context {
    vm: Vm,
}

impl Context {
    #[ref_cast_custom]
    fn of(vm: &Vm) -> &Context;

    #[ref_cast_custom]
    fn of_mut(vm: &mut Vm) -> &mut Context;

    /// The dialect's library, in which a [`NativeId`](super::NativeId) is a position.
    pub fn library(&self) -> &'static [Module] {
        self.vm.library
    }

    /// Says whether a value counts as true in the dialect that is running.
    #[inline]
    pub fn is_truthy(&mut self, value: Value) -> Result<bool> {
        match value.tag {
            Tag::Bool => Ok(value.bits() != 0),
            _ => self.vm.semantics.is_truthy(self, value),
        }
    }

    /// Converts a value from the host to the type that a checker found for it. There is none if it does not fit.
    pub fn accept(&mut self, value: Value, checked_as: Value) -> Result<Option<Value>> {
        let accepted = self.vm.semantics.accept(self, value, checked_as);
        self.vm.take_touched().map_or(accepted, Err)
    }

    /// Whether a checker settles the dialect's names and their types.
    pub fn is_checked(&self) -> bool {
        self.vm.semantics.is_checked()
    }

    /// Gives the name of a type that a checker found, for a message.
    pub fn checked_type_name(&self, checked_as: Value) -> String {
        self.vm.semantics.checked_type_name(self, checked_as)
    }

    /// Turns a value of such a type into what is copied out for the host.
    pub fn plain_form(&mut self, value: Value, checked_as: Value) -> Result<Value> {
        self.vm.semantics.plain_form(self, value, checked_as)
    }

    /// Gives a value in its plain form as a function that the host can call, if it is one.
    pub fn callable(&self, value: Value) -> Option<Callable> {
        self.vm.semantics.callable(self, value)
    }

    /// Gives a value's kind in the words of the dialect that is running, with its article: "a string".
    pub fn describe(&self, value: Value) -> &'static str {
        self.vm.semantics.describe(self, value)
    }
}

impl Vm {
    #[inline(always)]
    pub fn context(&self) -> &Context {
        Context::of(self)
    }

    #[inline(always)]
    pub fn context_mut(&mut self) -> &mut Context {
        Context::of_mut(self)
    }
}
