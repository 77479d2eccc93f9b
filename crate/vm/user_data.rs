//! The one kind of object that holds Rust data of a dialect's own, such as an iterator or a coroutine.
//!
//! Any type can be stored, so a new library type needs no change to the VM. The price is a box for each object, and
//! a check of its type on each access.

use super::{Context, Native, Value, arena::Object};
use std::any::TypeId;

/// Rust data that scripts hold as a value. The collector frees it, and the memory limit counts it.
///
/// It must be `Clone`, so that a session can be copied.
pub trait UserData: CloneData + 'static {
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

    /// The type that scripts know the data by, if it is a library's value with methods.
    fn library_type(&self) -> Option<&'static LibraryType> {
        None
    }
}

/// A type of values that a library makes, such as dates.
pub struct LibraryType {
    /// The dialect's library must have the methods in a module of this name.
    pub name: &'static str,
    /// Words for a message, with their article: "a date".
    pub description: &'static str,
    /// One sentence for completion and the manual.
    pub summary: &'static str,
    /// The hint for a script that gives such a value to an operator.
    pub instead_of_operators: &'static str,
    /// Each is called with a value of this type as `this`.
    pub methods: &'static [Native],
    /// Gives the text of a value. It costs [`LibraryType::TEXT_STEPS`], so it must cut what can be long.
    pub text: fn(&Context, Value) -> String,
}

impl LibraryType {
    pub const TEXT_STEPS: usize = 200;
}

/// Copies user data whose type is not known.
pub trait CloneData {
    fn clone_into_slot(&self) -> UserSlot;
}

impl<T: UserData + Clone> CloneData for T {
    fn clone_into_slot(&self) -> UserSlot {
        let mut slot = UserSlot::default();
        slot.fill(self.clone());
        slot
    }
}

/// A slot of the heap for user data. It is empty while it is free, unless its last data was pooled.
#[derive(Default)]
pub struct UserSlot(Option<Stored>);

/// Only [`UserSlot::fill`] makes this, and nothing changes one field without the other. So `type_id` is always that of
/// the concrete type behind `data`, which the casts below rely on.
struct Stored {
    type_id: TypeId,
    data: Box<dyn UserData>,
}

impl UserSlot {
    pub(super) fn fill<T: UserData>(&mut self, data: T) {
        self.0 = Some(Stored {
            type_id: TypeId::of::<T>(),
            data: Box::new(data),
        });
    }

    pub(super) fn data(&self) -> Option<&dyn UserData> {
        self.0.as_ref().map(|stored| &*stored.data)
    }
}

// `Any` would do these casts safely, but it asks for the type through a virtual call at each access. In wasm that makes
// a coroutine's switch, or reading an array of two dimensions, a fifth slower.
#[allow(unsafe_code)]
impl UserSlot {
    #[inline(always)]
    pub(super) fn get<T: UserData>(&self) -> Option<&T> {
        let stored = self.0.as_ref()?;
        let data: *const dyn UserData = &*stored.data;
        // SAFETY: The data is a `T`, as `type_id` says, and the result borrows the slot that owns it.
        (stored.type_id == TypeId::of::<T>()).then(|| unsafe { &*data.cast() })
    }

    #[inline(always)]
    pub(super) fn get_mut<T: UserData>(&mut self) -> Option<&mut T> {
        let stored = self.0.as_mut()?;
        let data: *mut dyn UserData = &mut *stored.data;
        // SAFETY: The data is a `T`, as `type_id` says, and the result borrows the slot that owns it exclusively.
        (stored.type_id == TypeId::of::<T>()).then(|| unsafe { &mut *data.cast() })
    }
}

impl Clone for UserSlot {
    fn clone(&self) -> UserSlot {
        self.data()
            .map(CloneData::clone_into_slot)
            .unwrap_or_default()
    }
}

impl Object for UserSlot {
    fn payload(&self) -> usize {
        self.data()
            .map_or(0, |data| size_of_val(data) + data.owned_bytes())
    }

    fn empty(&mut self) {
        if !self.data().is_some_and(UserData::is_pooled) {
            self.0 = None;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[derive(Clone)]
    struct Metres(u64);
    #[derive(Clone)]
    struct Seconds(u64);

    impl UserData for Metres {
        fn trace(&self, _: &mut Vec<Value>) {}
    }

    impl UserData for Seconds {
        fn trace(&self, _: &mut Vec<Value>) {}
    }

    #[test]
    fn a_slot_gives_its_data_only_as_the_type_that_it_was_last_filled_with() {
        let mut slot = UserSlot::default();
        assert!(slot.get::<Metres>().is_none());

        slot.fill(Metres(3));
        slot.get_mut::<Metres>().unwrap().0 += 1;
        assert_eq!(slot.get::<Metres>().unwrap().0, 4);
        assert!(slot.get::<Seconds>().is_none());

        slot.fill(Seconds(5));
        assert_eq!(slot.get::<Seconds>().unwrap().0, 5);
        assert!(slot.get_mut::<Metres>().is_none());

        slot.empty();
        assert!(slot.get::<Seconds>().is_none());
    }
}
