//! Reads the templates of `sub` and `expand`, and finds groups by their names.

use super::cursor::Cursor;
use crate::{
    library::{
        pattern::{Pattern, Template},
        text::write_code_point,
    },
    vm::{Context, Handle, Result, Str},
};

/// Wording a mistake takes this many steps. A script can catch it, and try again.
const MISTAKE_STEPS: usize = 300;

pub fn group_named(cx: &Context, pattern: Handle<Pattern>, name: &[u8]) -> Result<Option<usize>> {
    for (group, known) in cx.data(pattern).names() {
        cx.spend(2 + name.len().min(known.len()) / 2)?;
        if **known == *name {
            return Ok(Some(*group as usize));
        }
    }
    Ok(None)
}

pub fn read_template(
    cx: &Context,
    pattern: Handle<Pattern>,
    source: Handle<Str>,
) -> Result<Template> {
    let mut cursor = Cursor::new("template", cx.scan_bytes(source, 4)?);
    let mut template = Template::default();
    loop {
        cursor.begin_item();
        let plain = cursor
            .rest
            .iter()
            .take_while(|&&byte| byte != b'\\')
            .count();
        if plain > 0 {
            cx.write(&mut template.text, &cursor.rest[..plain])?;
            cursor.rest = &cursor.rest[plain..];
        } else if !cursor.take("\\") {
            return Ok(template);
        } else if let Err(fault) = read_escape(cx, pattern, &mut cursor, &mut template) {
            cx.spend(MISTAKE_STEPS)?;
            return Err(fault);
        }
    }
}

fn read_escape(
    cx: &Context,
    pattern: Handle<Pattern>,
    cursor: &mut Cursor,
    template: &mut Template,
) -> Result<()> {
    if let Some(code) = cursor.take_control(true)? {
        return write_code_point(cx, &mut template.text, code);
    }
    let group = if let Some(number) = cursor.take_number(10, 1, 2) {
        Some(number as usize)
    } else if !cursor.take("g<") {
        let sign = cursor.take_escaped_sign()?;
        if sign != '\\' as u32 {
            cx.write(&mut template.text, b"\\")?;
        }
        return write_code_point(cx, &mut template.text, sign);
    } else if let Some(number) = cursor.take_number(10, 1, usize::MAX) {
        if !cursor.take(">") {
            return Err(cursor.wrong("lacks a `>` after the number"));
        }
        Some(number as usize)
    } else {
        group_named(cx, pattern, cursor.take_name(b'>')?)?
    };
    match group.filter(|&group| group < cx.data(pattern).group_count()) {
        Some(group) => template.add_group(cx, group),
        None => Err(cursor.wrong("refers to no group of the pattern")),
    }
}
