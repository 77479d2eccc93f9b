//! The functions that need no `include`, apart from those on containers.

use super::{arguments::Arguments, include, objects};
use crate::{
    compile::Compiler,
    dialects::sgscript::{
        self, calls,
        convert::{Rank, as_int, as_real, parse_number, rank, to_int, to_real},
        messages::{self, ERROR, INFO, WARNING},
        print::{to_string, write_dump, write_text, write_type},
        state::Class,
        threads::{self, Thread},
    },
    syntax::Code,
    vm::{Args, Fault, List, Native, Result, Tag, Value, Vm, fault, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("print(...)", |vm, args| print(vm, args, "", "")),
    native("println(...)", |vm, args| print(vm, args, "", "\n")),
    native("printlns(...)", |vm, args| print(vm, args, "\n", "")),
    native("printvar(...)", |vm, args| {
        dump(vm, args)
            .and_then(|text| vm.print(&text))
            .map(|()| Value::NULL)
    }),
    native("dumpvar(...)", |vm, args| {
        dump(vm, args).and_then(|text| vm.new_str(text))
    }),
    native("errprint(...)", print_error),
    native("errprintln(...)", print_error),
    native("typeof(value)", |vm, args| {
        let mut text = vm.bytes_for(0)?;
        write_type(vm, args[0], &mut text).and_then(|()| vm.new_str(text))
    }),
    native("tostring(value)", |vm, args| {
        Ok(to_string(vm, args[0])?.into())
    }),
    native("toint(value)", |vm, args| Ok(to_int(vm, args[0])?.into())),
    native("toreal(value)", |vm, args| Ok(to_real(vm, args[0])?.into())),
    native("tobool(value)", |vm, args| Ok(args.flag(vm, 0)?.into())),
    native("chr(code)", |vm, args| {
        vm.copy_str(&[args.int(vm, 0)? as u8])
    }),
    native("parseint(value)", |vm, args| {
        parse(vm, args[0], |number| as_int(number).into())
    }),
    native("parsereal(value)", |vm, args| {
        parse(vm, args[0], |number| as_real(number).into())
    }),
    native("is_numeric(value)", |vm, args| {
        Ok(parse_number(vm, args[0])?.is_some().into())
    }),
    native("is_callable(value)", |_, args| {
        Ok(args[0].is_function().into())
    }),
    native("is_array(value)", |_, args| {
        Ok((args[0].tag == Tag::List).into())
    }),
    native("is_dict(value)", |_, args| {
        Ok((args[0].tag == Tag::Table).into())
    }),
    native("is_map(value)", |_, args| {
        Ok((args[0].tag == Tag::Map).into())
    }),
    native("class(object, meta)", |vm, args| {
        objects::set_metaobject(vm, args).and_then(|_| objects::enable_metamethods(vm, args, true))
    }),
    native("metaobj_set(object, meta)", objects::set_metaobject),
    native("metaobj_get(object)", |vm, args| {
        Ok(vm.heap[objects::object(vm, args)?]
            .parent
            .map_or(Value::NULL, Value::from))
    }),
    native("metamethods_enable(object, on)", |vm, args| {
        args.flag(vm, 1)
            .and_then(|on| objects::enable_metamethods(vm, args, on))
    }),
    native("va_get_args()", |vm, args| {
        vm.copy_sequence(Tag::List, &callers_arguments(vm, args)?.to_owned())
    }),
    native("va_arg_count()", |vm, args| {
        Ok(callers_arguments(vm, args)?.len().into())
    }),
    native("va_get_arg(position)", |vm, args| {
        let (all, position) = (
            callers_arguments(vm, args)?,
            usize::try_from(args.int(vm, 0)?).ok(),
        );
        position
            .and_then(|position| all.get(position).copied())
            .ok_or_else(|| fault!(IndexOutOfRange, "there is no such argument").into_mild())
    }),
    native("sys_apply(f, receiver, arguments?)", |vm, args| {
        apply(vm, args, args.callable(vm, 0)?, 1)
    }),
    native("eval(text)", eval),
    native("include(name)", include),
    native("include_library(name)", include),
    native("pcall(f, handler?)", |vm, args| {
        let handler = args
            .given(1)
            .map_or(Ok(Value::NULL), |_| args.callable(vm, 1))?;
        messages::pcall(vm, args.callable(vm, 0)?, handler)
    }),
    native("assert(value, text?)", assert),
    native("INFO(text)", |vm, args| raise(vm, INFO, args, 0)),
    native("WARNING(text)", |vm, args| raise(vm, WARNING, args, 0)),
    native("ERROR(text)", |vm, args| raise(vm, ERROR, args, 0)),
    native("sys_msg(level, text)", |vm, args| {
        raise(vm, args.int(vm, 0)?, args, 1)
    }),
    native("abort(...)", |vm, args| {
        (0..args.len())
            .try_fold(None, |_, at| args.thread(vm, at)?.abort(vm).map(Some))?
            .ok_or_else(Fault::signal)
    }),
    native("co_create(f)", |vm, args| {
        Ok(Thread::new(vm, args.callable(vm, 0)?)?.value())
    }),
    native("co_resume(thread, ...)", |vm, args| {
        args.thread(vm, 0)?.resume(vm, Value::NULL, &args[1..])
    }),
    native("yield(...)", |vm, args| threads::pause(vm, args)),
    native("process_threads(time?)", |vm, args| {
        threads::process(vm, to_real(vm, args.or_null(0))?)
    }),
    native("event(signaled?)", |vm, args| {
        args.flag(vm, 0)
            .and_then(|on| vm.new_record(Class::Event as u16, &[on.into()]))
    }),
];

pub const FUNCTION_METHODS: &[Native] = &[native("apply(receiver, arguments?)", |vm, args| {
    apply(vm, args, args.this, 0)
})];

pub const THREAD_METHODS: &[Native] = &[
    native("resume(...)", |vm, args| {
        this_thread(vm, args)?.resume(vm, Value::NULL, args)
    }),
    native("abort()", |vm, args| this_thread(vm, args)?.abort(vm)),
    native("end_on(event, enable?)", |vm, args| {
        let is_enabled = args.len() < 2 || args.flag(vm, 1)?;
        this_thread(vm, args)?
            .end_on(vm, args[0], is_enabled)
            .map(|()| Value::NULL)
    }),
];

fn this_thread(vm: &Vm, args: &Args) -> Result<Thread> {
    Thread::of(vm, args.this).ok_or_else(|| {
        fault!(
            TypeMismatch,
            "`{}` is a method of threads",
            args.function_name()
        )
        .into_mild()
    })
}

/// Each value is printed as soon as it is text, since making the next one text may print too.
fn print(vm: &mut Vm, args: &Args, after_each: &str, after_all: &str) -> Result<Value> {
    let mut text = Vec::new();
    for &value in args.iter() {
        vm.spend(20)?;
        text.clear();
        write_text(vm, value, &mut text)?;
        vm.print(&text)?;
        vm.print(after_each.as_bytes())?;
    }
    vm.print(after_all.as_bytes()).map(|()| Value::NULL)
}

fn print_error(vm: &mut Vm, args: &Args) -> Result<Value> {
    let mut text = Vec::new();
    args.iter()
        .try_for_each(|&value| write_text(vm, value, &mut text))?;
    vm.print_error(&text).map(|()| Value::NULL)
}

fn dump(vm: &Vm, args: &Args) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    for &value in args.iter() {
        write_dump(vm, value, 0, &mut text)?;
        vm.write(&mut text, b"\n")?;
    }
    Ok(text)
}

fn parse(vm: &Vm, value: Value, convert: fn(Value) -> Value) -> Result<Value> {
    let fallback = (rank(vm, value) == Rank::Object).then(|| 0_i64.into());
    Ok(parse_number(vm, value)?
        .or(fallback)
        .map_or(Value::NULL, convert))
}

fn callers_arguments<'v>(vm: &'v Vm, args: &Args) -> Result<&'v Vec<Value>> {
    match args.this.tag {
        Tag::List => Ok(&vm.heap[args.this.handle::<List>()].items),
        _ => Err(fault!(
            Misplaced,
            "`{}` has to be called by its name, in a function",
            args.function_name()
        )
        .into_mild()),
    }
}

/// The receiver is at `first`, and the array of arguments after it.
fn apply(vm: &mut Vm, args: &Args, function: Value, first: usize) -> Result<Value> {
    let array = args
        .given(first + 1)
        .map(|_| args.array(vm, first + 1))
        .transpose()?;
    let arguments = array
        .map(|array| vm.heap[array].items.clone())
        .unwrap_or_default();
    vm.spend(2 * arguments.len())?;
    calls::forward(vm, function, args[first], &arguments)
}

fn eval(vm: &mut Vm, args: &Args) -> Result<Value> {
    const STEPS_A_BYTE: u32 = 100;
    /// For its tokens, its tree and its code.
    const MEMORY_A_BYTE: u64 = 64;
    let source = args.string(vm, 0)?;
    let size = 20 + vm.heap[source].bytes.len();
    vm.spend_each(size, STEPS_A_BYTE)?;
    let (source, mut diagnostics) = (vm.decode(&vm.heap[source].bytes)?, Vec::new());
    vm.reserve(MEMORY_A_BYTE * source.len() as u64)?;
    let Some(unit) =
        Compiler::default().compile(vm, sgscript::read, &source, None, &mut diagnostics)
    else {
        // A broken text is parsed many times over, in search of a repair.
        vm.spend_each(size, 40 * STEPS_A_BYTE)?;
        let error = diagnostics.iter().find(|diagnostic| diagnostic.is_error());
        let error = error.ok_or_else(|| fault!(Internal, "`eval` cannot read its text"))?;
        let message = format!("`eval` cannot read its text: {}", error.message);
        return Err(Fault::of_inner_text(error, message));
    };
    vm.spend_each(unit.code.len(), STEPS_A_BYTE)?;
    // The text may call `eval` again.
    drop((source, diagnostics));
    let program = vm.add_inner_unit(unit)?;
    calls::forward(vm, program, Value::NULL, &[])
}

fn assert(vm: &mut Vm, args: &Args) -> Result<Value> {
    if args.flag(vm, 0)? {
        return Ok(Value::NULL);
    }
    let text = args.given(1).map(|_| args.string(vm, 1)).transpose()?;
    let text = text
        .map(|text| vm.decode(&vm.heap[text].bytes))
        .transpose()?;
    Err(text.map_or_else(
        || fault!(Thrown, "assertion failed"),
        |text| fault!(Thrown, "assertion failed: {text}"),
    ))
}

fn raise(vm: &mut Vm, level: i64, args: &Args, position: usize) -> Result<Value> {
    let text = args.string(vm, position)?;
    messages::raise(
        vm,
        level,
        Fault::new(Code::Thrown, vm.decode(&vm.heap[text].bytes)?),
    )
    .map(|()| Value::NULL)
}
