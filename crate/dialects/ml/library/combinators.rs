//! The functions of `functional` that make functions.
//!
//! A function that is made here is one of [`FUNCTIONS`], bound to the data that it closes over. So when it is called,
//! that data is its receiver, `args.this`. No script can reach the data.

use super::arguments::Arguments;
use crate::{
    dialects::ml::runtime::{iteration, keys, values::is_truthy},
    library::callbacks::Once,
    vm::{
        Args, Context, Handle, List, NativeId, Progress, Result, Table, Task, UserData, Value,
        fault, implement_intrinsics,
    },
};

/// The identities of [`FUNCTIONS`].
mod made {
    use crate::{dialects::ml::library::positions::COMBINED, vm::declare_intrinsics};

    declare_intrinsics! {
        in COMBINED;
        /// `pipe` and `compose` bind this to `Functions`.
        PIPED,
        /// `juxt` binds this to `Functions`.
        JUXTAPOSED,
        /// `cond` and `ifElse` bind this to a `Choice`.
        CHOSEN,
        /// `constant` binds this to its value.
        CONSTANT,
        /// `partial` binds this to a `Partial`.
        PARTIAL,
        /// `curry` binds this to a `Curried`.
        CURRIED,
        /// `curry2` binds this to its function. It takes the first argument.
        CURRIED_ONCE,
        /// [`CURRIED_ONCE`] binds this to a `Partial`. It takes the second argument.
        CURRIED_TWICE,
        /// `memoize` binds this to a `Memoized`.
        MEMOIZED,
    }
}

implement_intrinsics! {
    of made;
    PIPED: "pipe(value)" => call_piped,
    JUXTAPOSED: "juxt(value)" => call_juxtaposed,
    CHOSEN: "cond(value)" => call_chosen,
    CONSTANT: "constant()" => |_, args| Ok(args.this),
    PARTIAL: "partial(...)" => call_partial,
    CURRIED: "curry(...)" => call_curried,
    CURRIED_ONCE: "curry2(a)" => |cx, args| bind_partial(cx, made::CURRIED_TWICE, args.this, args),
    CURRIED_TWICE: "curry2(b)" => call_partial,
    MEMOIZED: "memoize(...)" => call_memoized,
}

fn bind(cx: &mut Context, function: NativeId, data: impl UserData) -> Result<Value> {
    let data = cx.new_data(data)?;
    cx.bind(function.into(), data.into())
}

fn check_functions(cx: &Context, values: &[Value]) -> Result<()> {
    match values.iter().find(|value| !value.is_function()) {
        Some(&other) => Err(fault!(
            TypeMismatch,
            "only functions can be combined, not {}",
            cx.describe(other)
        )),
        None => Ok(()),
    }
}

/// Copies the parts into one vector, and pays for that.
fn join(cx: &Context, parts: &[&[Value]]) -> Result<Vec<Value>> {
    let mut joined = Vec::new();
    cx.grow(
        &mut joined,
        parts.iter().map(|part| part.len() as u64).sum(),
    )?;
    for part in parts {
        joined.extend_from_slice(part);
    }
    Ok(joined)
}

/// The functions that `pipe`, `compose` or `juxt` has combined.
#[derive(Clone)]
struct Functions {
    in_call_order: Vec<Value>,
}

impl UserData for Functions {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend_from_slice(&self.in_call_order);
    }

    fn owned_bytes(&self) -> usize {
        self.in_call_order.capacity() * size_of::<Value>()
    }
}

/// Makes a function that passes a value through these functions, from the first to the last.
pub fn pipe(cx: &mut Context, functions: &[Value]) -> Result<Value> {
    check_functions(cx, functions)?;
    let in_call_order = join(cx, &[functions])?;
    bind(cx, made::PIPED, Functions { in_call_order })
}

/// Makes a function that passes a value through these functions, from the last to the first.
pub fn compose(cx: &mut Context, functions: &[Value]) -> Result<Value> {
    let mut in_call_order = join(cx, &[functions])?;
    in_call_order.reverse();
    check_functions(cx, &in_call_order)?;
    bind(cx, made::PIPED, Functions { in_call_order })
}

/// Makes a function that gives an array of what each of the functions gives for one value.
pub fn juxt(cx: &mut Context, args: &Args) -> Result<Value> {
    let in_call_order = args.items(cx, 0)?;
    check_functions(cx, &in_call_order)?;
    bind(cx, made::JUXTAPOSED, Functions { in_call_order })
}

fn call_piped(cx: &mut Context, args: &Args) -> Result<Value> {
    CallingInTurn::start(cx, args, None)
}

fn call_juxtaposed(cx: &mut Context, args: &Args) -> Result<Value> {
    let results = cx.new_list(Vec::new())?;
    CallingInTurn::start(cx, args, Some(results.handle()))
}

/// A call in progress of each of some [`Functions`].
struct CallingInTurn {
    functions: Handle<Functions>,
    /// The position of the next function to call.
    position: usize,
    argument: Value,
    /// `juxt` gathers the results here. A pipe has no such array, and makes each result the next argument.
    results: Option<Handle<List>>,
}

impl CallingInTurn {
    fn start(cx: &mut Context, args: &Args, results: Option<Handle<List>>) -> Result<Value> {
        cx.start(Box::new(CallingInTurn {
            functions: args.this.handle(),
            position: 0,
            argument: args[0],
            results,
        }))
    }
}

impl Task for CallingInTurn {
    fn resume(
        &mut self,
        cx: &mut Context,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress> {
        if let Some(result) = result {
            match self.results {
                Some(results) => cx.push(results, result)?,
                None => self.argument = result,
            }
        }
        let Some(&function) = cx.data(self.functions).in_call_order.get(self.position) else {
            return Ok(Progress::Done(
                self.results.map_or(self.argument, Value::from),
            ));
        };
        self.position += 1;
        call.extend_from_slice(&[function, self.argument]);
        Ok(Progress::Calling)
    }

    fn roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&[self.functions.into(), self.argument]);
        roots.extend(self.results.map(Value::from));
    }
}

/// The functions among which `cond` or `ifElse` chooses.
#[derive(Clone)]
struct Choice {
    cases: Vec<Case>,
    /// This function is called if no test holds. Without one, the result is then null.
    otherwise: Option<Value>,
}

#[derive(Clone)]
struct Case {
    test: Value,
    function: Value,
}

impl UserData for Choice {
    fn trace(&self, reached: &mut Vec<Value>) {
        for case in &self.cases {
            reached.extend_from_slice(&[case.test, case.function]);
        }
        reached.extend(self.otherwise);
    }

    fn owned_bytes(&self) -> usize {
        self.cases.capacity() * size_of::<Case>()
    }
}

pub fn if_else(cx: &mut Context, args: &Args) -> Result<Value> {
    check_functions(cx, args)?;
    let choice = Choice {
        cases: vec![Case {
            test: args[0],
            function: args[1],
        }],
        otherwise: Some(args[2]),
    };
    bind(cx, made::CHOSEN, choice)
}

pub fn cond(cx: &mut Context, args: &Args) -> Result<Value> {
    let mut cases = Vec::new();
    for pair in args.items(cx, 0)? {
        // A third item is asked for, so that a pair that is too long is noticed.
        let [test, function] = iteration::take_items(cx, pair, 3)?[..] else {
            return Err(fault!(
                InvalidValue,
                "`cond` needs pairs of a test and a function"
            ));
        };
        cx.grow(&mut cases, 1)?;
        cases.push(Case { test, function });
    }
    for case in &cases {
        check_functions(cx, &[case.test, case.function])?;
    }
    bind(
        cx,
        made::CHOSEN,
        Choice {
            cases,
            otherwise: None,
        },
    )
}

fn call_chosen(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.start(Box::new(Choosing {
        choice: args.this.handle(),
        position: 0,
        argument: args[0],
        has_chosen: false,
    }))
}

/// A call in progress of a [`Choice`]. It calls the tests in turn, and then the function of the first that holds.
struct Choosing {
    choice: Handle<Choice>,
    /// The position of the case that is being tested.
    position: usize,
    argument: Value,
    /// Whether the call in progress is that of the chosen function, and not of a test.
    has_chosen: bool,
}

impl Task for Choosing {
    fn resume(
        &mut self,
        cx: &mut Context,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress> {
        match result {
            Some(result) if self.has_chosen => return Ok(Progress::Done(result)),
            Some(verdict) if is_truthy(cx, verdict) => self.has_chosen = true,
            Some(_) => self.position += 1,
            None => {}
        }
        let choice = cx.data(self.choice);
        let function = match (choice.cases.get(self.position), choice.otherwise) {
            (Some(case), _) if self.has_chosen => case.function,
            (Some(case), _) => case.test,
            (None, Some(otherwise)) => {
                self.has_chosen = true;
                otherwise
            }
            (None, None) => return Ok(Progress::Done(Value::NULL)),
        };
        call.extend_from_slice(&[function, self.argument]);
        Ok(Progress::Calling)
    }

    fn roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&[self.choice.into(), self.argument]);
    }
}

pub fn constant(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.bind(made::CONSTANT.into(), args[0])
}

/// A function with its first arguments.
#[derive(Clone)]
struct Partial {
    function: Value,
    arguments: Vec<Value>,
}

impl Partial {
    /// Gives the function, its first arguments and then `more`, as a call.
    fn call_with(&self, cx: &Context, more: &[Value]) -> Result<Vec<Value>> {
        join(cx, &[&[self.function], &self.arguments, more])
    }
}

impl UserData for Partial {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.push(self.function);
        reached.extend_from_slice(&self.arguments);
    }

    fn owned_bytes(&self) -> usize {
        self.arguments.capacity() * size_of::<Value>()
    }
}

pub fn partial(cx: &mut Context, args: &Args) -> Result<Value> {
    bind_partial(cx, made::PARTIAL, args.function(cx, 0)?, &args[1..])
}

pub fn curry2(cx: &mut Context, args: &Args) -> Result<Value> {
    cx.bind(made::CURRIED_ONCE.into(), args.function(cx, 0)?)
}

fn bind_partial(
    cx: &mut Context,
    caller: NativeId,
    function: Value,
    arguments: &[Value],
) -> Result<Value> {
    let arguments = join(cx, &[arguments])?;
    bind(
        cx,
        caller,
        Partial {
            function,
            arguments,
        },
    )
}

fn call_partial(cx: &mut Context, args: &Args) -> Result<Value> {
    let partial: &Partial = cx.data(args.this.handle());
    let call = partial.call_with(cx, args)?;
    Once::forward_joined(cx, call)
}

/// A function that gathers arguments over several calls.
#[derive(Clone)]
struct Curried {
    so_far: Partial,
    /// The function is called once this many more arguments have come. Any beyond them are dropped.
    missing: u64,
}

impl UserData for Curried {
    fn trace(&self, reached: &mut Vec<Value>) {
        self.so_far.trace(reached);
    }

    fn owned_bytes(&self) -> usize {
        self.so_far.owned_bytes()
    }
}

pub fn curry(cx: &mut Context, args: &Args) -> Result<Value> {
    let function = args.function(cx, 0)?;
    let missing = if args.given(1).is_some() {
        args.count(cx, 1)?.max(0) as u64
    } else if let Some(count) = cx.parameter_count(function) {
        count as u64
    } else {
        return Err(fault!(
            InvalidValue,
            "`curry` cannot tell how many arguments this function takes; give the arity"
        ));
    };
    let so_far = Partial {
        function,
        arguments: Vec::new(),
    };
    bind(cx, made::CURRIED, Curried { so_far, missing })
}

fn call_curried(cx: &mut Context, args: &Args) -> Result<Value> {
    let Curried { so_far, missing } = cx.data(args.this.handle());
    let given = args.len() as u64;
    if given >= *missing {
        let call = so_far.call_with(cx, &args[..*missing as usize])?;
        return Once::forward_joined(cx, call);
    }
    let curried = Curried {
        so_far: Partial {
            function: so_far.function,
            arguments: join(cx, &[&so_far.arguments, args])?,
        },
        missing: missing - given,
    };
    bind(cx, made::CURRIED, curried)
}

/// A function with the results that it has given.
#[derive(Clone, Copy)]
struct Memoized {
    function: Value,
    /// The results are in a tree of tables. Its first level is keyed by the number of arguments, and each further level
    /// by one argument.
    results: Handle<Table>,
}

impl UserData for Memoized {
    fn trace(&self, reached: &mut Vec<Value>) {
        reached.extend_from_slice(&[self.function, self.results.into()]);
    }
}

pub fn memoize(cx: &mut Context, args: &Args) -> Result<Value> {
    let function = args.function(cx, 0)?;
    let results = cx.new_table()?;
    bind(cx, made::MEMOIZED, Memoized { function, results })
}

fn call_memoized(cx: &mut Context, args: &Args) -> Result<Value> {
    let Memoized { function, results } = *cx.data(args.this.handle());
    let mut table = results;
    let mut key = Value::from(args.len());
    for &argument in args.iter() {
        table = inner_table(cx, table, key)?;
        key = argument;
    }
    if let Some(known) = keys::get(cx, table, key)? {
        return Ok(known);
    }
    Once::start(cx, &[&[function], args], [table.into(), key], remember)
}

fn remember(cx: &mut Context, [table, key]: [Value; 2], result: Value) -> Result<()> {
    keys::put(cx, table.handle(), key, result)
}

/// Gives the table under a key, and makes it if there is none yet.
fn inner_table(cx: &mut Context, table: Handle<Table>, key: Value) -> Result<Handle<Table>> {
    if let Some(known) = keys::get(cx, table, key)? {
        return Ok(known.handle());
    }
    let inner = cx.new_table()?;
    cx.add_entry(table, key, inner.into())?;
    Ok(inner)
}
