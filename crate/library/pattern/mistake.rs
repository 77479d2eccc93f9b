//! The fault for a pattern or a template that cannot be read.

use super::class::Encoding;
use crate::{
    syntax::excerpt,
    vm::{Fault, count_characters, fault},
};

/// This many bytes are more than an excerpt shows.
const ENOUGH: usize = 200;

/// Says what is wrong at an offset of a `subject`, such as "pattern". Positions count from 0, as those in strings do.
#[cold]
pub fn mistake(
    subject: &str,
    source: &[u8],
    encoding: Encoding,
    offset: usize,
    problem: &str,
) -> Fault {
    let position = match encoding {
        Encoding::Bytes => offset,
        Encoding::Utf8 => count_characters(&source[..offset]),
    };
    let quote = |bytes: &[u8]| excerpt(&String::from_utf8_lossy(&bytes[..bytes.len().min(ENOUGH)]));
    let start = quote(source);
    let fault = fault!(
        InvalidValue,
        "{problem}, at position {position} of the {subject} `{start}`"
    );
    if offset < start.len() || offset == source.len() {
        return fault;
    }
    fault.hint(&format!(
        "the {subject} has `{}` there",
        quote(&source[offset..])
    ))
}
