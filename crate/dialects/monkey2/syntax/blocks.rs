//! Which word closes which block, and which line is at fault when the blocks and their ends do not pair up.

use super::{
    keywords::spells,
    token::{Tok, Token},
};
use crate::syntax::{
    Code, Diagnostic, Mark, Side, Span, excerpt, find_unpaired, indentation, nearest,
};

/// The blocks whose usual end is not `End`.
const CLOSERS: [(&str, &str); 5] = [
    ("If", "Endif"),
    ("While", "Wend"),
    ("For", "Next"),
    ("Repeat", "Until"),
    ("Repeat", "Forever"),
];

const ONE_LINE_HINT: &str = "a one-line `If` has no end";

pub fn closes(end: &str, opener: &str) -> bool {
    let named = end
        .split_at_checked(3)
        .filter(|(start, _)| spells(start, "End") && !spells(opener, "Repeat"));
    named.is_some_and(|(_, word)| {
        word.is_empty()
            || spells(word, opener)
            || spells(word, "Method") && spells(opener, "Operator")
    }) || CLOSERS
        .iter()
        .any(|(block, closer)| spells(opener, block) && spells(end, closer))
}

fn usual_closer(opener: &str) -> &'static str {
    CLOSERS
        .iter()
        .find(|(block, _)| spells(opener, block))
        .map_or("End", |&(_, closer)| closer)
}

pub fn unclosed(source: &str, opener: Span) -> Diagnostic {
    let word = opener.text(source);
    Diagnostic::syntax(
        Code::Unbalanced,
        opener,
        format!("this `{word}` is never closed"),
    )
    .hint(format!(
        "end it with `{}`, on a line of its own",
        usual_closer(word)
    ))
}

/// Words the error for an end that belongs to another kind of block.
pub fn wrong_end(source: &str, opener: Span, end: Span) -> Diagnostic {
    let word = opener.text(source);
    let closer = usual_closer(word);
    let error = Diagnostic::syntax(
        Code::Unbalanced,
        end,
        format!(
            "`{}` cannot close the `{word}` that is open here",
            excerpt(end.text(source))
        ),
    )
    .hint(format!("end that with `{closer}`"));
    // `Until` needs a condition too.
    if closer == "Until" {
        error
    } else {
        error.fix(end, closer)
    }
}

/// Each block that has an end of its own kind, from the word that opens it to that end.
pub fn closed_blocks(source: &str, tokens: &[Token]) -> Vec<Span> {
    let mut blocks = Vec::new();
    let mut open = Vec::new();
    for Mark { span, side, .. } in marks(source, tokens) {
        match side {
            Some(Side::Opener) => open.push(span),
            Some(Side::Closer) => {
                let opener = open.pop_if(|opener| closes(span.text(source), opener.text(source)));
                blocks.extend(opener.map(|opener| opener.to(span)));
            }
            None => {}
        }
    }
    blocks
}

/// The word of the first block whose end is of another kind or stands further left; else of the innermost open one.
pub fn culprit(source: &str, tokens: &[Token]) -> Option<Span> {
    let mut open: Vec<Mark> = Vec::new();
    for mark in marks(source, tokens) {
        match mark.side {
            Some(Side::Opener) => open.push(mark),
            Some(Side::Closer) => {
                let opener = open.pop()?;
                if mark.indent < opener.indent
                    || !closes(mark.span.text(source), opener.span.text(source))
                {
                    return Some(opener.span);
                }
            }
            None => {}
        }
    }
    open.pop().map(|opener| opener.span)
}

/// Words a missing or a spare end, if the indentation puts its cause on a line before the parser's `mistake`.
pub fn earlier_fault(source: &str, tokens: &[Token], mistake: Span) -> Option<Diagnostic> {
    let unpaired = find_unpaired(marks(source, tokens).iter().copied())?;
    let is_above = |span: Span| span.line_ends_before(mistake, source);
    match unpaired.side {
        Side::Opener => {
            let outside = unpaired
                .shown_by
                .filter(|outside| outside.start <= mistake.start)?;
            let error = misspelt_end(source, unpaired.span, outside)
                .unwrap_or_else(|| unclosed(source, unpaired.span));
            is_above(unpaired.span).then_some(error)
        }
        Side::Closer => Some(spare_end(source, unpaired.span, unpaired.head))
            .filter(|error| is_above(error.span)),
    }
}

/// Words the error for an end too many. It blames `head`, if there is such a line that was meant to open the block.
pub fn spare_end(source: &str, end: Span, head: Option<Span>) -> Diagnostic {
    let word = excerpt(end.text(source));
    let Some(head) = head else {
        return Diagnostic::syntax(
            Code::Unbalanced,
            end,
            format!("this `{word}` closes nothing"),
        )
        .hint(ONE_LINE_HINT);
    };
    let is_if = spells(head.text(source), "If");
    Diagnostic::syntax(
        Code::Unbalanced,
        head,
        format!("this line opens no block for the `{word}` below it"),
    )
    .hint(if is_if {
        ONE_LINE_HINT
    } else {
        "start it with a word such as `If`, `Method` or `Class`"
    })
}

/// Words the error if the word that stands where the block should end is nearly its end.
fn misspelt_end(source: &str, opener: Span, found: Span) -> Option<Diagnostic> {
    let word = found.text(source);
    let closers = CLOSERS
        .iter()
        .filter(|(block, _)| spells(opener.text(source), block))
        .map(|&(_, closer)| closer);
    // A slip can leave only two letters of `End`, which are too few for `nearest`.
    let is_cut_end = ["En", "Ed", "nd"].iter().any(|cut| spells(word, cut));
    let meant = nearest(word, &mut closers.chain(["End"])).or(is_cut_end.then_some("End"))?;
    let is_name = super::token::keyword(word) == Tok::Name
        && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    // `Text` is one letter from `Next`, but not in `Text.Clear()` or `Text=""`.
    let is_used = source[found.end as usize..]
        .trim_start_matches([' ', '\t'])
        .starts_with(['.', '=', '(', '[', '+', '-']);
    (is_name && !is_used).then(|| {
        Diagnostic::syntax(
            Code::UnexpectedToken,
            found,
            format!("`{word}` is not a keyword"),
        )
        .suggest(found, Some(meant))
    })
}

/// Gives the first word of each line, and each `Lambda`.
fn marks(source: &str, tokens: &[Token]) -> Vec<Mark> {
    let mut marks = Vec::new();
    let mut open = Vec::new();
    for line in tokens.split(|token| token.kind == Tok::Newline) {
        // A word such as `Private` is often set further left than the lines around it.
        let Some(&first) = line.first().filter(|first| first.kind != Tok::Access) else {
            continue;
        };
        let before = &source[..first.span.start as usize];
        let indent = indentation(&before[before.trim_end_matches([' ', '\t']).len()..]);
        let is_end = matches!(first.kind, Tok::End | Tok::Until | Tok::Forever);
        let side = if is_end {
            open.pop();
            Some(Side::Closer)
        } else if opens_block(line, open.last() == Some(&Tok::Interface)) {
            open.push(first.kind);
            Some(Side::Opener)
        } else {
            None
        };
        let divides = matches!(
            first.kind,
            Tok::Else | Tok::ElseIf | Tok::Case | Tok::Default | Tok::Catch | Tok::Accessor
        );
        marks.push(Mark {
            span: first.span,
            side,
            indent,
            starts_line: true,
            may_align: is_end || divides,
        });
        if let Some(lambda) = line[1..].iter().find(|token| token.kind == Tok::Lambda) {
            open.push(Tok::Lambda);
            let side = Some(Side::Opener);
            marks.push(Mark {
                span: lambda.span,
                side,
                indent,
                starts_line: false,
                may_align: false,
            });
        }
    }
    marks
}

fn opens_block(line: &[Token], is_in_interface: bool) -> bool {
    let has = |kind| line.iter().any(|token| token.kind == kind);
    match line[0].kind {
        Tok::If => !has(Tok::Then) || line[line.len() - 1].kind == Tok::Then,
        Tok::Function | Tok::Property if is_in_interface => has(Tok::Default),
        Tok::Function | Tok::Property => !has(Tok::Bodyless),
        Tok::While | Tok::For | Tok::Repeat | Tok::Select | Tok::Try | Tok::Lambda => true,
        kind => matches!(kind, Tok::Class | Tok::Interface | Tok::Enum),
    }
}
