//! The shapes of library function that call back into the script.

use crate::vm::{Context, Handle, List, Progress, Result, Task, Value};

/// Calls a function for each item of a list, which the function may change meanwhile.
pub struct Each {
    pub function: Value,
    pub items: Handle<List>,
    /// The item of the call in progress.
    pub item: Value,
    /// What the walk gives, unless `finish` makes something else of it.
    pub result: Value,
    /// The position of the next item.
    pub position: usize,
    /// This step adds the function and the arguments of the call for `item`.
    pub call: fn(&mut Context, &Each, &mut Vec<Value>) -> Result<()>,
    pub absorb: Absorb,
    /// This step gives the library function's result, once the walk is over.
    pub finish: fn(&mut Context, &Each) -> Result<Value>,
}

/// The step of a walk that takes in what a call gave, and says whether to go on. If it looks into a container that
/// the call gave, it first [loads](Context::load_all) that.
pub type Absorb = fn(&mut Context, &mut Each, Value) -> Result<bool>;

impl Each {
    /// Makes a walk that calls `function(item)`.
    pub fn new(function: Value, items: Handle<List>, result: Value, absorb: Absorb) -> Each {
        let call = |_: &mut Context, each: &Each, call: &mut Vec<Value>| {
            call.push(each.function);
            call.push(each.item);
            Ok(())
        };
        Each {
            function,
            items,
            item: Value::NULL,
            result,
            position: 0,
            call,
            absorb,
            finish: |_, each| Ok(each.result),
        }
    }

    /// Makes a walk that gives a new list, which `absorb` fills.
    pub fn into_list(
        cx: &mut Context,
        function: Value,
        items: Handle<List>,
        absorb: Absorb,
    ) -> Result<Each> {
        Ok(Each::new(function, items, cx.new_list(Vec::new())?, absorb))
    }

    #[inline(never)]
    pub fn start(self, cx: &mut Context) -> Result<Value> {
        cx.start(Box::new(self))
    }
}

impl Task for Each {
    fn resume(
        &mut self,
        cx: &mut Context,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress> {
        if let Some(result) = result
            && !(self.absorb)(cx, self, result)?
        {
            return (self.finish)(cx, self).map(Progress::Done);
        }
        let Some(item) = cx.next_item(self.items, self.position)? else {
            return (self.finish)(cx, self).map(Progress::Done);
        };
        self.item = item;
        (self.call)(cx, self, call)?;
        self.position += 1;
        Ok(Progress::Calling)
    }

    fn reads_results(&self) -> bool {
        false
    }

    fn roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&[self.function, self.items.into(), self.item, self.result]);
    }
}

/// Gathers the results.
pub fn map(cx: &mut Context, each: &mut Each, result: Value) -> Result<bool> {
    cx.push(each.result.handle(), result)?;
    Ok(true)
}

/// Gathers the items with a truthy result.
pub fn filter(cx: &mut Context, each: &mut Each, result: Value) -> Result<bool> {
    if cx.is_truthy(result)? {
        map(cx, each, each.item)
    } else {
        Ok(true)
    }
}

/// Keeps the last result.
pub fn fold(_: &mut Context, each: &mut Each, result: Value) -> Result<bool> {
    each.result = result;
    Ok(true)
}

/// Starts from a boolean, and stops at the first result whose truthiness differs: "any" from false, "all" from true.
pub fn until_different(cx: &mut Context, each: &mut Each, result: Value) -> Result<bool> {
    let verdict = cx.is_truthy(result)?.into();
    let is_unchanged = each.result.is(verdict);
    each.result = verdict;
    Ok(is_unchanged)
}

/// Makes one call and gives its result.
pub struct Once {
    call: Vec<Value>,
    state: [Value; 2],
    after: After,
}

/// The step that sees the result of the call, with the state that was kept for it.
pub type After = fn(&mut Context, [Value; 2], Value) -> Result<()>;

impl Once {
    /// Starts a call that is given in parts, which together are a function and its arguments.
    pub fn start(
        cx: &mut Context,
        call: &[&[Value]],
        state: [Value; 2],
        after: After,
    ) -> Result<Value> {
        let mut joined = Vec::new();
        for part in call {
            cx.grow(&mut joined, part.len() as u64)?;
            joined.extend_from_slice(part);
        }
        cx.start(Box::new(Once {
            call: joined,
            state,
            after,
        }))
    }

    /// Starts a call that is given in parts, and does nothing after it.
    pub fn forward(cx: &mut Context, call: &[&[Value]]) -> Result<Value> {
        Once::start(cx, call, [Value::NULL; 2], |_, _, _| Ok(()))
    }

    /// Starts a call that the caller has put together and paid for, and does nothing after it.
    pub fn forward_joined(cx: &mut Context, call: Vec<Value>) -> Result<Value> {
        cx.start(Box::new(Once {
            call,
            state: [Value::NULL; 2],
            after: |_, _, _| Ok(()),
        }))
    }
}

impl Task for Once {
    fn resume(
        &mut self,
        cx: &mut Context,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress> {
        let Some(result) = result else {
            call.extend_from_slice(&std::mem::take(&mut self.call));
            return Ok(Progress::Calling);
        };
        (self.after)(cx, self.state, result)?;
        Ok(Progress::Done(result))
    }

    fn roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&self.state);
    }
}
