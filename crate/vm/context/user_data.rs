//! Making, reading and changing [`UserData`], and the state that a dialect keeps for the length of a run.

use super::{Context, budget::OBJECT_BYTES};
use crate::vm::{DynamicVariable, Handle, LibraryType, Result, Tag, UserData, Value};

impl Context {
    /// Puts data on the heap. Whoever filled its buffers has paid for them, as [`Context::grow`] does.
    pub fn new_data<T: UserData>(&mut self, data: T) -> Result<Handle<T>> {
        self.reserve(OBJECT_BYTES + size_of::<T>() as u64)?;
        Ok(self.vm.heap.add_user_data(data).cast())
    }

    /// Puts small data on the heap, in the box of an earlier `T` if one is spare. This is for a type that most
    /// operations make, such as a number, and which says that it [is pooled](UserData::is_pooled).
    pub fn new_pooled_data<T: UserData + Copy>(&mut self, data: T) -> Result<Handle<T>> {
        let Some(spare) = self.vm.heap.spare_data() else {
            return self.new_data(data);
        };
        *spare = data;
        self.reserve_object()?;
        Ok(self.vm.heap.add_spare_data(size_of::<T>()).cast())
    }

    /// Gives the handle of a value that holds a `T`.
    #[inline(always)]
    pub fn downcast<T: UserData>(&self, value: Value) -> Option<Handle<T>> {
        self.data_in::<T>(value).map(|_| value.handle())
    }

    /// Reads the `T` that a value holds, if it holds one.
    #[inline(always)]
    pub fn data_in<T: UserData>(&self, value: Value) -> Option<&T> {
        if value.tag != Tag::UserData {
            return None;
        }
        self.vm.heap.user_slot(value.handle::<T>()).get()
    }

    /// Gives the type of a value that a library has made.
    pub fn library_type(&self, value: Value) -> Option<&'static LibraryType> {
        if value.tag != Tag::UserData {
            return None;
        }
        let slot = self.vm.heap.user_slot(value.handle::<Value>());
        slot.data()?.library_type()
    }

    pub fn data<T: UserData>(&self, handle: Handle<T>) -> &T {
        self.vm.heap.user_data(handle)
    }

    /// Changes data in place. What it grows by is not paid for, and counts against the memory limit only from the end
    /// of this instruction. So a buffer that a script can make large grows through [`Context::push_to_data`].
    pub fn update<T: UserData, R>(
        &mut self,
        handle: Handle<T>,
        change: impl FnOnce(&mut T) -> R,
    ) -> R {
        self.vm.heap.update_user_data(handle, change)
    }

    /// Adds an item to one of the data's vectors, within the limits.
    pub fn push_to_data<T: UserData, I>(
        &mut self,
        handle: Handle<T>,
        vector_of: fn(&mut T) -> &mut Vec<I>,
        item: I,
    ) -> Result<()> {
        let mut vector = self.update(handle, |data| std::mem::take(vector_of(data)));
        let pushed = self.grow(&mut vector, 1).map(|()| vector.push(item));
        self.update(handle, |data| *vector_of(data) = vector);
        pushed
    }

    /// Reads the dialect's state. There is none until it is first changed, so a run that needs none pays nothing.
    /// A session's state lasts from one text to the next. A dialect has one type of state.
    pub fn state<T: UserData>(&self) -> Option<&T> {
        self.data_in(self.vm.variables.state)
    }

    /// Changes the dialect's state, which starts as the default.
    pub fn update_state<T: UserData + Default, R>(
        &mut self,
        change: impl FnOnce(&mut T) -> R,
    ) -> R {
        if self.vm.variables.state.tag != Tag::UserData {
            let state = self.vm.heap.add_user_data(T::default());
            self.vm.variables.state = Value::object(Tag::UserData, state);
        }
        self.update(self.vm.variables.state.handle(), change)
    }

    pub fn dynamic(&self, variable: DynamicVariable) -> Value {
        self.vm.variables.dynamic[variable.index()]
    }

    /// Sets a dynamic variable, and gives its earlier value.
    pub fn set_dynamic(&mut self, variable: DynamicVariable, value: impl Into<Value>) -> Value {
        let place = &mut self.vm.variables.dynamic[variable.index()];
        std::mem::replace(place, value.into())
    }
}
