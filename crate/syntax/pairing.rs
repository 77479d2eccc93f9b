//! Finds the opener or the closer that lacks its partner.
//!
//! Counting shows only that one is missing: a block without its end takes the end of the block around it, so the
//! outermost is the one left over. The indentation shows which was meant. It is consulted only if the count is off.

use super::Span;

#[derive(Clone, Copy, PartialEq)]
pub enum Side {
    Opener,
    Closer,
}

/// A token, with its place in the layout.
#[derive(Clone, Copy)]
pub struct Mark {
    pub span: Span,
    pub side: Option<Side>,
    /// The indentation of its line.
    pub indent: u32,
    pub starts_line: bool,
    /// It may stand as far left as an opener and still be inside it, as a closer or an `else` may.
    pub may_align: bool,
}

#[derive(Clone, Copy)]
pub struct Unpaired {
    pub span: Span,
    pub side: Side,
    /// The token at which the fault shows. An opener has none if only the end of the text shows it.
    pub shown_by: Option<Span>,
    /// For a closer, the first token of the line that is laid out as if it had the opener.
    pub head: Option<Span>,
}

/// The indentation of a line, or of as much of its start as is given.
pub fn indentation(line: &str) -> u32 {
    const TAB_WIDTH: u32 = 4;
    let blanks = line
        .bytes()
        .take_while(|&byte| byte == b' ' || byte == b'\t');
    blanks
        .map(|blank| if blank == b'\t' { TAB_WIDTH } else { 1 })
        .sum()
}

/// Gives nothing if the openers and closers pair up.
pub fn find_unpaired(marks: impl Iterator<Item = Mark> + Clone) -> Option<Unpaired> {
    let mut open = Vec::new();
    for mark in marks.clone() {
        if mark.side == Some(Side::Opener) {
            open.push(mark.span);
        } else if mark.side == Some(Side::Closer) && open.pop().is_none() {
            let so_far = marks.take_while(|earlier| earlier.span.start <= mark.span.start);
            let closer = early_closer(so_far.clone()).unwrap_or(mark);
            let head = intended_head(so_far, closer);
            return Some(Unpaired {
                span: closer.span,
                side: Side::Closer,
                shown_by: Some(closer.span),
                head,
            });
        }
    }
    let (outermost, innermost) = (*open.first()?, *open.last()?);
    let inside = marks.skip_while(|mark| mark.span.start < outermost.start);
    Some(abandoned_opener(inside).unwrap_or(Unpaired {
        span: innermost,
        side: Side::Opener,
        shown_by: None,
        head: None,
    }))
}

/// Finds the first opener that is still open at a line which is indented as if it were closed.
fn abandoned_opener(marks: impl Iterator<Item = Mark>) -> Option<Unpaired> {
    let mut marks = marks.peekable();
    // Each opener comes with whether its content is indented. If it is not, the layout says nothing about it.
    let mut open: Vec<(Mark, bool)> = Vec::new();
    while let Some(mark) = marks.next() {
        if let Some(&(opener, true)) = open.last()
            && is_outside(mark, opener)
        {
            return Some(Unpaired {
                span: opener.span,
                side: Side::Opener,
                shown_by: Some(mark.span),
                head: None,
            });
        }
        match mark.side {
            Some(Side::Opener) => open.push((
                mark,
                marks.peek().is_some_and(|&next| !is_outside(next, mark)),
            )),
            Some(Side::Closer) => _ = open.pop(),
            None => {}
        }
    }
    None
}

fn is_outside(mark: Mark, opener: Mark) -> bool {
    mark.starts_line
        && (mark.indent < opener.indent || mark.indent == opener.indent && !mark.may_align)
}

/// Finds the first closer that stands further right than its opener, and whose next line is indented as if still inside.
fn early_closer(marks: impl Iterator<Item = Mark>) -> Option<Mark> {
    let mut open: Vec<Mark> = Vec::new();
    let mut suspect: Option<(Mark, Mark)> = None;
    for mark in marks {
        if mark.starts_line
            && let Some((closer, opener)) = suspect.take()
            && (mark.indent > opener.indent
                || mark.indent == opener.indent && mark.side == Some(Side::Closer))
        {
            return Some(closer);
        }
        match mark.side {
            Some(Side::Opener) => open.push(mark),
            Some(Side::Closer) => {
                let opener = open.pop().filter(|opener| opener.indent < mark.indent);
                suspect = opener.map(|opener| (mark, opener)).or(suspect);
            }
            None => {}
        }
    }
    None
}

/// Finds the line that stands above `closer` and as far left, with only indented lines between them.
fn intended_head(marks: impl Iterator<Item = Mark>, closer: Mark) -> Option<Span> {
    let lines = marks
        .take_while(|mark| mark.span.start < closer.span.start)
        .filter(|mark| mark.starts_line);
    let (mut head, mut has_body) = (None, false);
    for line in lines {
        // A word such as `else` divides a body, and does not start one.
        let is_inside = line.indent > closer.indent || line.may_align && line.side.is_none();
        if is_inside {
            has_body = true;
        } else {
            (head, has_body) = (Some(line), false);
        }
    }
    head.filter(|head| closer.starts_line && has_body && head.indent == closer.indent)
        .map(|head| head.span)
}
