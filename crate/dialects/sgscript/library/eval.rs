//! `eval`, which compiles and runs a text in the middle of a run.

use super::arguments::Arguments;
use crate::{
    compile::Compiler,
    dialects::sgscript::{lower::read, runtime::calls},
    vm::{Args, Context, Fault, Result, Value, fault},
};

pub fn eval(cx: &mut Context, args: &Args) -> Result<Value> {
    const STEPS_A_BYTE: u32 = 100;
    /// A text takes this much memory for its tokens, its tree and its code.
    const MEMORY_A_BYTE: u64 = 64;
    let source = args.string(cx, 0)?;
    let size = 20 + cx.bytes(source).len();
    cx.spend_each(size, STEPS_A_BYTE)?;
    let source = cx.decode(cx.bytes(source))?;
    let mut diagnostics = Vec::new();
    cx.reserve(MEMORY_A_BYTE * source.len() as u64)?;
    let Some(unit) = Compiler::default().compile(cx, read, &source, None, &mut diagnostics) else {
        // A broken text is parsed many times over, in search of a repair.
        cx.spend_each(size, 40 * STEPS_A_BYTE)?;
        let error = diagnostics.iter().find(|diagnostic| diagnostic.is_error());
        let error = error.ok_or_else(|| fault!(Internal, "`eval` cannot read its text"))?;
        let message = format!("`eval` cannot read its text: {}", error.message);
        return Err(Fault::of_inner_text(error, message));
    };
    cx.spend_each(unit.code.len(), STEPS_A_BYTE)?;
    // The text may call `eval` again.
    drop((source, diagnostics));
    let program = cx.add_inner_unit(unit)?;
    calls::forward(cx, program, Value::NULL, &[])
}
