//! Checked pointers. A pointer may move outside its storage, as long as it is not used there.

use crate::vm::{Context, Handle, List, Result, UserData, Value, fault};

/// A pointer stops this far from its storage, so that adding to it again cannot overflow.
const FURTHEST: i64 = 1 << 60;

#[derive(Clone, Copy)]
pub struct Pointer {
    /// The elements of an array, the fields of an object or a struct, or the box of a variable.
    pub storage: Handle<List>,
    pub position: i64,
    /// The pointer may be used from this position of its storage, up to but not at `end`.
    start: i64,
    end: i64,
}

impl Pointer {
    /// Points to an element of an array, from where the pointer may move to any other.
    pub fn to_element(cx: &Context, storage: Handle<List>, position: usize) -> Pointer {
        Pointer {
            storage,
            position: position as i64,
            start: 0,
            end: cx.items(storage).len() as i64,
        }
    }

    /// Points to a field, which is all that the pointer can ever reach.
    pub fn to_field(storage: Handle<List>, slot: i64) -> Pointer {
        Pointer {
            storage,
            position: slot,
            start: slot,
            end: slot + 1,
        }
    }

    pub fn into_value(self, cx: &mut Context) -> Result<Value> {
        cx.new_pooled_data(self).map(Value::from)
    }

    pub fn moved_by(self, distance: i64) -> Pointer {
        let position = (self.position + distance).clamp(-FURTHEST, FURTHEST);
        Pointer { position, ..self }
    }

    /// Gives the position in the storage that `pointer[index]` stands for.
    pub fn reach(&self, index: i64) -> Result<usize> {
        let position = self.position + index;
        if (self.start..self.end).contains(&position) {
            return Ok(position as usize);
        }
        Err(fault!(
            IndexOutOfRange,
            "this pointer reaches index {} of a storage of length {}",
            position - self.start,
            self.end - self.start
        ))
    }

    /// There is no distance between pointers into different arrays or to different fields.
    pub fn distance_from(&self, origin: &Pointer) -> Option<i64> {
        (self.storage == origin.storage && self.start == origin.start)
            .then(|| self.position - origin.position)
    }
}

impl UserData for Pointer {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.storage.into());
    }

    fn is_pooled(&self) -> bool {
        true
    }
}
