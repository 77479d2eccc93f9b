//! The one kind of object that holds Rust data of a dialect's own, such as an iterator or a coroutine.
//!
//! Any type can be stored, so a new library type needs no change to the VM. The price is a box for each object, and
//! a check of its type on each access.

use super::{Value, arena::Object};
use std::any::Any;

/// Rust data that scripts hold as a value. The collector frees it, and the memory limit counts it.
pub trait UserData: Any {
    /// Adds every value that the data holds, so that the collector keeps those too.
    fn trace(&self, reached: &mut Vec<Value>);

    /// The bytes that the data owns beyond its own size, such as the capacity of its vectors.
    fn owned_bytes(&self) -> usize {
        0
    }

    /// Whether a freed slot keeps the data's box, for [`Context::new_pooled_data`](super::Context::new_pooled_data).
    fn is_pooled(&self) -> bool {
        false
    }
}

/// A slot of the heap for user data. It is empty while it is free, unless its last data was pooled.
#[derive(Default)]
pub struct UserSlot(pub(super) Option<Box<dyn UserData>>);

impl UserSlot {
    pub(super) fn get<T: UserData>(&self) -> Option<&T> {
        let data: &dyn Any = self.0.as_deref()?;
        data.downcast_ref()
    }

    pub(super) fn get_mut<T: UserData>(&mut self) -> Option<&mut T> {
        let data: &mut dyn Any = self.0.as_deref_mut()?;
        data.downcast_mut()
    }
}

impl Object for UserSlot {
    fn payload(&self) -> usize {
        let data = self.0.as_deref();
        data.map_or(0, |data| size_of_val(data) + data.owned_bytes())
    }

    fn empty(&mut self) {
        if !self.0.as_deref().is_some_and(UserData::is_pooled) {
            self.0 = None;
        }
    }
}
