//! An array of several dimensions. One of a single dimension is a plain list, which instructions can index.

use crate::vm::{Context, Handle, List, Result, UserData, Value};

#[derive(Clone)]
pub struct Grid {
    /// The first index is the one that varies fastest.
    pub elements: Handle<List>,
    pub sizes: Vec<i64>,
}

/// Makes the array that has these elements, and this size in each dimension.
pub fn new_array(cx: &mut Context, elements: Handle<List>, sizes: &[Value]) -> Result<Value> {
    if sizes.len() == 1 {
        return Ok(elements.into());
    }
    let sizes = sizes.iter().map(Value::int).collect();
    Ok(cx.new_data(Grid { elements, sizes })?.into())
}

impl UserData for Grid {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.elements.into());
    }

    fn owned_bytes(&self) -> usize {
        size_of_val(self.sizes.as_slice())
    }
}
