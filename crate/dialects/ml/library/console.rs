//! The `console` module, and `print`.

use crate::{
    dialects::ml::runtime::print::write_text,
    vm::{Args, Context, Native, Result, Value, native},
};

pub const FUNCTIONS: &[Native] = &[
    native("log(...)", log).says("Does what `print` does."),
    native("info(...)", |cx, args| print(cx, "INFO:", args))
        .says("Prints the values after `INFO:`."),
    native("debug(...)", |cx, args| print(cx, "DEBUG:", args))
        .says("Prints the values after `DEBUG:`."),
    native("warn(...)", |cx, args| report(cx, "WARNING:", args))
        .says("Reports the values after `WARNING:` as a diagnostic, apart from the output."),
    native("error(...)", |cx, args| report(cx, "", args))
        .says("Reports the values as a diagnostic, apart from the output."),
];

pub fn log(cx: &mut Context, args: &Args) -> Result<Value> {
    print(cx, "", args)
}

fn print(cx: &mut Context, prefix: &str, args: &Args) -> Result<Value> {
    let mut line = line(cx, prefix, args)?;
    cx.write(&mut line, b"\n")?;
    cx.print(&line)?;
    Ok(Value::NULL)
}

fn report(cx: &mut Context, prefix: &str, args: &Args) -> Result<Value> {
    let line = line(cx, prefix, args)?;
    cx.print_error(&line)?;
    Ok(Value::NULL)
}

fn line(cx: &mut Context, prefix: &str, args: &Args) -> Result<Vec<u8>> {
    cx.spend(40)?;
    let mut line = prefix.as_bytes().to_vec();
    for (position, &value) in args.iter().enumerate() {
        if position > 0 || !prefix.is_empty() {
            cx.write(&mut line, b" ")?;
        }
        write_text(cx, value, &mut line)?;
    }
    Ok(line)
}
