//! The `console` module, and `print`.

use crate::{
    dialects::ml::print::write_text,
    vm::{Args, Native, Result, Value, Vm, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("log(...)", log),
    native("info(...)", |vm, args| print(vm, "INFO:", args)),
    native("debug(...)", |vm, args| print(vm, "DEBUG:", args)),
    native("warn(...)", |vm, args| report(vm, "WARNING:", args)),
    native("error(...)", |vm, args| report(vm, "", args)),
];

pub fn log(vm: &mut Vm, args: &Args) -> Result<Value> {
    print(vm, "", args)
}

fn print(vm: &mut Vm, prefix: &str, args: &Args) -> Result<Value> {
    let mut line = line(vm, prefix, args)?;
    vm.write(&mut line, b"\n")?;
    vm.print(&line).map(|()| Value::NULL)
}

fn report(vm: &mut Vm, prefix: &str, args: &Args) -> Result<Value> {
    let line = line(vm, prefix, args)?;
    vm.print_error(&line).map(|()| Value::NULL)
}

fn line(vm: &mut Vm, prefix: &str, args: &Args) -> Result<Vec<u8>> {
    vm.spend(40)?;
    let mut line = prefix.as_bytes().to_vec();
    for (position, &value) in args.iter().enumerate() {
        if position > 0 || !prefix.is_empty() {
            vm.write(&mut line, b" ")?;
        }
        write_text(vm, value, &mut line)?;
    }
    Ok(line)
}
