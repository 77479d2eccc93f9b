//! `serialize` and `unserialize`.
//!
//! The format is exprlab's own. Apart from the bytes of strings it is ASCII, so that it survives a trip through the
//! host. It is a row of items, each a letter, a hexadecimal number and `;`. The first item gives the mode. The rest
//! are one value, in which each container comes before its children: an array's items; or a table's metaobject (or
//! null), and then its keys and values in turn. So `[7, "hi"]` is `v2;a2;i7;s2;hi`.

mod format;
mod reader;
mod writer;

use self::format::Mode;
use super::arguments::Arguments;
use crate::{
    dialects::sgscript::runtime::warnings::IntoWarning,
    vm::{Args, Context, Result, Value, fault},
};

pub fn serialize(cx: &mut Context, args: &Args) -> Result<Value> {
    writer::write(cx, args[0], mode(cx, args)?)
}

pub fn unserialize(cx: &mut Context, args: &Args) -> Result<Value> {
    let text = args.string(cx, 0)?;
    reader::read(cx, text, mode(cx, args)?)
}

fn mode(cx: &Context, args: &Args) -> Result<Mode> {
    match args.int_or(cx, 1, Mode::Graph as i64)? {
        1 => Ok(Mode::Tree),
        2 => Ok(Mode::Graph),
        3 => Err(
            fault!(Unsupported, "mode 3, which is SGSON, is not supported")
                .hint("use mode 2, or `include \"sgsjson\";`")
                .into_warning(),
        ),
        other => Err(fault!(
            InvalidValue,
            "`{}` has the modes 1 and 2, but got {other}",
            args.function_name()
        )),
    }
}
