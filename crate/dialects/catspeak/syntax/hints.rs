//! Words Catspeak's syntax errors, and guesses what was meant: mostly a habit from GML, JavaScript or another dialect.

use super::{nodes::Operator, token::Tok};
use crate::syntax::{
    Code, Diagnostic, Habits, Mistake, Span, TokenKind, excerpt, find_habit, habit, nearest,
};
use std::ops::Range;

const WANTED: &[(&str, &str)] = &[
    ("begin block", "`{`"),
    (":", "`:`"),
    (")", "`)`"),
    ("]", "`]`"),
    ("case", "`case`, `else` or `}`"),
    ("}", "a key or `}`"),
    ("name", "a name"),
];

const CLOSERS: &[(&str, &str)] = &[
    (")", "`)`"),
    ("]", "`]`"),
    ("}", "`}`"),
    ("end block", "`}`"),
];

const BLOCK_KEYWORDS: [&str; 6] = ["while", "with", "match", "else", "catch", "fun"];

pub const COMMENT_HINT: &str = "a comment starts with `--` and ends with its line; `//` divides";
pub const UNDEFINED_HINT: &str =
    "a name, member or argument that was never given a value is `undefined`";
const JOIN_HINT: &str = "join strings with `+`, or write `string(\"{0} hp\", hp)`";
const FUNCTION_HINT: &str = "write `name = fun (a, b) { }`";
const LOOP_HINT: &str = "write a `while` loop, or `array_foreach(items, fun (item) { })`";

/// Operators of other languages, the longer first. Each is found in the text around the token that does not fit.
const FOREIGN_OPERATORS: &Habits = &[
    habit("&&", "write `and`").fixed_by("and"),
    habit("||", "write `or`").fixed_by("or"),
    habit("^^", "write `xor`").fixed_by("xor"),
    habit(
        "===",
        "write `==`, and compare `typeof` too if the types matter",
    )
    .fixed_by("=="),
    habit(
        "!==",
        "write `!=`, and compare `typeof` too if the types matter",
    )
    .fixed_by("!="),
    habit("<=>", "write `sign(a - b)`"),
    habit("<>", "write `!=`").fixed_by("!="),
    habit("**", "write `power(a, b)`"),
    habit("++", "write `x += 1`"),
    habit("%=", "write `x = x % y`"),
    habit("//=", "write `x = x // y`"),
    habit("&=", "write `x = x & y`"),
    habit("|=", "write `x = x | y`"),
    habit("^=", "write `x = x ^ y`"),
    habit("<<=", "write `x = x << y`"),
    habit(">>=", "write `x = x >> y`"),
    habit(":=", "write `let x = 1`"),
    habit("=>", "a function is written `fun (x) { x + 1 }`"),
    habit("->", "a function is written `fun (x) { x + 1 }`"),
    habit("??", "write `if a == undefined { b } else { a }`"),
    habit("?.", "write `a and a.b`"),
    habit("?", "write `if condition { a } else { b }`"),
    habit("/*", "a comment starts with `--` and ends with its line"),
    habit(
        "...",
        "join arrays with `array_concat`; a function has a fixed list of parameters",
    ),
    habit("..", JOIN_HINT),
    habit("$", JOIN_HINT),
];

/// Keywords of other languages read as names, so the mistake shows later or not at all.
pub const FOREIGN_WORDS: &Habits = &[
    habit("var const local", "write `let x = 1`").fixed_by("let"),
    habit(
        "global nonlocal globalvar",
        "a name without `let` is a global already",
    ),
    habit("function fn def func lambda", FUNCTION_HINT),
    habit("elif elseif elsif", "write `else if`").fixed_by("else if"),
    habit("switch", "write `match value { case 1 { } else { } }`"),
    habit("try", "write `do { } catch e { }`").fixed_by("do"),
    habit("except", "write `catch e { }`").fixed_by("catch"),
    habit(
        "finally defer",
        "put the clean-up after a `do { } catch { }`",
    ),
    habit("raise", "write `throw`").fixed_by("throw"),
    habit("foreach repeat", LOOP_HINT),
    habit("class", "write a function that returns a struct"),
    habit(
        "import include",
        "the whole library is there from the start",
    ),
    habit("not", "write `!`").fixed_by("!"),
    habit("div", "write `//`").fixed_by("//"),
    habit("mod", "write `%`").fixed_by("%"),
    habit("then", "put the body in braces"),
];

/// What other languages call the library's functions.
const FOREIGN_FUNCTIONS: &Habits = &[
    habit("print println printvar puts", "write `show_message(value)`").fixed_by("show_message"),
    habit(
        "len length sizeof",
        "write `array_length(items)` or `string_length(text)`",
    ),
    habit("str tostring String", "write `string(value)`").fixed_by("string"),
    habit("int float toint toreal Number", "write `real(value)`").fixed_by("real"),
    habit("pow", "write `power(a, b)`").fixed_by("power"),
    habit("log", "write `ln(n)`").fixed_by("ln"),
    habit("range", LOOP_HINT),
];

type Slip<'a> = Mistake<'a, Tok>;

pub fn explain(mistake: &Slip) -> Diagnostic {
    mistake
        .unclosed_string(Tok::String, Tok::UnclosedString)
        .or_else(|| mistake.earlier_bracket())
        .or_else(|| mistake.foreign_operator("Catspeak", FOREIGN_OPERATORS))
        .or_else(|| bad_token(mistake))
        .or_else(|| foreign_word(mistake))
        .or_else(|| headless_block(mistake))
        .or_else(|| misplaced(mistake))
        .unwrap_or_else(|| describe(mistake).or_hint(guess(mistake)))
}

/// Where a list or a block may end, an item may start too; but at an end, it is the bracket that is missing.
fn describe(mistake: &Slip) -> Diagnostic {
    let is_at_end = mistake.found().is_none_or(|found| found.kind.is_closer());
    if is_at_end && CLOSERS.iter().any(|(closer, _)| mistake.expects(closer)) {
        return mistake.describe("", CLOSERS);
    }
    mistake.describe("missing", WANTED)
}

fn kind(mistake: &Slip, distance: isize) -> Tok {
    mistake
        .near(distance)
        .map_or(Tok::Semicolon, |token| token.kind)
}

fn bad_token(mistake: &Slip) -> Option<Diagnostic> {
    let text = mistake.text(0);
    let (code, problem, hint) = match kind(mistake, 0) {
        Tok::Stray if text == "@" => (
            Code::UnexpectedCharacter,
            "only starts a raw string",
            "to go on after an error, write `value catch { }`",
        ),
        Tok::Stray => return mistake.stray(),
        Tok::BadCharacter => (
            Code::InvalidLiteral,
            "is not one character",
            "a string goes in double quotes; `'a'` is the number 97, and has no escapes",
        ),
        Tok::BadColour if text == "#" => (
            Code::InvalidLiteral,
            "starts a colour, such as `#ff8800`",
            "a comment starts with `--`",
        ),
        Tok::BadColour => (
            Code::InvalidLiteral,
            "is not a colour",
            "a colour has 3, 4, 6 or 8 hexadecimal digits",
        ),
        Tok::BadRawName => {
            let error = Diagnostic::syntax(
                Code::UnclosedString,
                mistake.span(),
                "this raw name is not closed",
            );
            return Some(
                error.hint("backticks hold a name without spaces; a string goes in double quotes"),
            );
        }
        Tok::Unused if matches!(text, "for" | "loop") && mistake.expects("missing") => (
            Code::ForeignSyntax,
            "is reserved, and does nothing",
            LOOP_HINT,
        ),
        Tok::Unused => (Code::UnexpectedToken, "is reserved", "choose another name"),
        _ => return None,
    };
    Some(
        Diagnostic::syntax(
            code,
            mistake.span(),
            format!("`{}` {problem}", excerpt(text)),
        )
        .hint(hint),
    )
}

/// Finds a keyword of another language. The braces after one read as a struct, so the parser stops inside them.
fn foreign_word(mistake: &Slip) -> Option<Diagnostic> {
    let head = intended_block(mistake).map_or(0..0, |brace| head_of(mistake, brace));
    let mut words = [0]
        .into_iter()
        .chain(head)
        .filter(|&at| may_be_keyword(mistake, at));
    words.find_map(|at| mistake.foreign_word(at, "Catspeak", FOREIGN_WORDS))
}

/// A block whose keyword is misspelt or missing reads as a struct too.
fn headless_block(mistake: &Slip) -> Option<Diagnostic> {
    mistake.found()?;
    let brace = intended_block(mistake)?;
    let first = head_of(mistake, brace).start;
    let word = mistake.text(first);
    let span = mistake.span_near(brace);
    if may_be_keyword(mistake, first)
        && let Some(keyword) = nearest(word, &mut BLOCK_KEYWORDS.into_iter())
    {
        let error = Diagnostic::syntax(
            Code::UnexpectedToken,
            mistake.span_near(first),
            format!("`{word}` is not a keyword"),
        );
        return Some(error.suggest(mistake.span_near(first), Some(keyword)));
    }
    let hint = if awaits_condition(kind(mistake, brace - 1)) {
        "a value is missing before it"
    } else {
        "a block follows a keyword such as `if`, `while`, `fun` or `do`"
    };
    let error = Diagnostic::syntax(
        Code::UnexpectedToken,
        span,
        "this `{` starts a struct, not a block",
    )
    .hint(hint);
    (mistake.is_below(span) && mistake.unclosed_bracket().is_none()).then_some(error)
}

/// Gives the distance of the open `{` of a struct that looks like a block. It does not start with an entry, and it
/// follows an operand, a block or an unfinished condition.
fn intended_block(mistake: &Slip) -> Option<isize> {
    let brace = mistake
        .open_bracket()
        .filter(|&open| kind(mistake, open) == Tok::OpenBrace)?;
    let before = kind(mistake, brace - 1);
    let follows_head = before.is_closer()
        || matches!(
            before,
            Tok::Name | Tok::Number | Tok::String | Tok::Constant(_) | Tok::Receiver(_)
        );
    let has_entry = matches!(kind(mistake, brace + 2), Tok::Colon | Tok::Comma)
        || kind(mistake, brace + 1) == Tok::OpenBracket;
    ((follows_head || awaits_condition(before)) && !has_entry).then_some(brace)
}

fn awaits_condition(kind: Tok) -> bool {
    matches!(kind, Tok::Infix(_) | Tok::If | Tok::While)
}

/// Gives the distances of the tokens that lead up to a brace, from the start of their line or statement.
fn head_of(mistake: &Slip, brace: isize) -> Range<isize> {
    const MAX_TOKENS: usize = 20;
    let last = mistake.span_near(brace - 1);
    let is_in_head = |&at: &isize| {
        let is_boundary = matches!(
            kind(mistake, at),
            Tok::Semicolon | Tok::OpenBlock | Tok::CloseBlock | Tok::OpenBrace | Tok::CloseBrace
        );
        !is_boundary && !mistake.span_near(at).line_ends_before(last, mistake.source)
    };
    let length = (1..)
        .map(|back| brace - back)
        .take(MAX_TOKENS)
        .take_while(is_in_head)
        .count();
    brace - length as isize..brace
}

/// Whether the token is a name that is not plainly used as one.
fn may_be_keyword(mistake: &Slip, at: isize) -> bool {
    kind(mistake, at) == Tok::Name
        && !matches!(kind(mistake, at - 1), Tok::Dot | Tok::Let)
        && !matches!(kind(mistake, at + 1), Tok::Equals | Tok::Dot | Tok::Colon)
}

/// Explains a token of Catspeak's own, in a place where another language allows it.
fn misplaced(mistake: &Slip) -> Option<Diagnostic> {
    let here = mistake.span();
    let before = mistake.span_near(-1);
    let wants_operand = mistake.expects("missing") && !mistake.expects("do");
    let (code, span, problem, hint) = match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::Prefix(_), Tok::Prefix(_)) => (
            Code::UnexpectedToken,
            before.to(here),
            "is two prefix operators in a row",
            "put the inner one in parentheses, as in `!(!a)`",
        ),
        (_, Tok::Infix(Operator::WholeDivide)) => (
            Code::ForeignSyntax,
            here,
            "does not start a comment",
            COMMENT_HINT,
        ),
        (Tok::Fun, Tok::Name) => (
            Code::ForeignSyntax,
            before.to(here),
            "cannot name a function",
            FUNCTION_HINT,
        ),
        (Tok::Dot, found) if is_word(found) => (
            Code::UnexpectedToken,
            here,
            "is a keyword",
            "put it in backticks or quotes to use it as a key",
        ),
        (_, found) if is_word(found) && kind(mistake, 1) == Tok::Colon => (
            Code::UnexpectedToken,
            here,
            "is a keyword",
            "put it in backticks or quotes to use it as a key",
        ),
        (Tok::Let | Tok::Catch, found) if is_word(found) => (
            Code::UnexpectedToken,
            here,
            "is a keyword",
            "choose another name",
        ),
        (
            _,
            Tok::Do
            | Tok::If
            | Tok::While
            | Tok::With
            | Tok::Match
            | Tok::Fun
            | Tok::Leave(_)
            | Tok::LeaveWith(_),
        ) if wants_operand => (
            Code::Misplaced,
            here,
            "cannot be an operand as it stands",
            "put the whole form in parentheses",
        ),
        (Tok::CloseBlock, Tok::Infix(_) | Tok::Dot) => (
            Code::UnexpectedToken,
            here,
            "cannot follow a block",
            "to use the form before it as an operand, put that in parentheses",
        ),
        // If `let` starts a line, it is the line before that breaks off.
        (_, Tok::Let)
            if mistake.expects("do") && !before.line_ends_before(here, mistake.source) =>
        {
            (
                Code::Misplaced,
                here,
                "is a statement, and has no value",
                "put it on its own, or inside `do { }`",
            )
        }
        (Tok::CloseBlock, Tok::Name)
            if mistake.expects("case") && mistake.unclosed_bracket().is_none() =>
        {
            (
                Code::UnexpectedToken,
                here,
                "starts no arm",
                "an arm is `case value { }` or `else { }`",
            )
        }
        (_, Tok::Else) if mistake.expects("let") => (
            Code::Misplaced,
            here,
            "belongs to no `if`",
            "it must directly follow the `}` of an `if`",
        ),
        (_, Tok::Equals) if mistake.expects("begin block") => (
            Code::Misplaced,
            here,
            "assigns, and a condition cannot",
            "to compare, write `==`",
        ),
        (_, Tok::Dot) if kind(mistake, 1) == Tok::Number && !mistake.expects(".") => (
            Code::InvalidLiteral,
            here.to(mistake.span_near(1)),
            "is not a number",
            "put a `0` before the point",
        ),
        _ => return None,
    };
    let message = format!("`{}` {problem}", excerpt(span.text(mistake.source)));
    let error = Diagnostic::syntax(code, span, message).hint(hint);
    Some(match kind(mistake, 0) {
        Tok::Equals if code == Code::Misplaced && mistake.text(0) == "=" => error.fix(span, "=="),
        Tok::Dot if code == Code::InvalidLiteral => error.fix(Span::empty(span.start), "0"),
        _ => error,
    })
}

fn is_word(kind: Tok) -> bool {
    kind.is_keyword()
        || matches!(
            kind,
            Tok::Infix(Operator::And | Operator::Or | Operator::Xor)
        )
}

fn guess(mistake: &Slip) -> Option<&'static str> {
    let is_in_struct = mistake
        .open_bracket()
        .is_some_and(|open| kind(mistake, open) == Tok::OpenBrace);
    Some(match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::OpenParen, Tok::CloseParen) if mistake.text(-2) == "}" => {
            "to call a `fun` at once, put it in parentheses"
        }
        (_, Tok::Colon) if mistake.expects("begin block") => {
            "a body goes in braces, with no `:` before it"
        }
        _ if mistake.expects("begin block") => "a body needs braces, even around one statement",
        _ if mistake.expects("case") => {
            "an arm is `case value { }` or `else { }`, with no comma after it"
        }
        (_, Tok::Comma) if mistake.expects("let") => {
            "separate statements with `;`, and give each name its own `let`"
        }
        _ if is_in_struct && (mistake.expects(":") || mistake.expects("}")) => {
            "these braces make a struct, of entries such as `name: value`; a block by itself is `do { }`"
        }
        _ => return None,
    })
}

/// Words a call of `undefined`, which is the only error that a run gives the code for an unknown name.
/// A name that stands for nothing is no error until it is used, so only the source says which name it was.
pub fn advise(source: &str, error: &mut Diagnostic) {
    if error.code != Code::UnknownName || !error.is_error() {
        return;
    }
    let callee = error.span.text(source);
    error.code = code_for_callee(callee);
    error.message = format!("`{}` is undefined, and cannot be called", excerpt(callee));
    let habit = find_habit(FOREIGN_FUNCTIONS, callee).or(find_habit(FOREIGN_WORDS, callee));
    *error = match habit {
        Some(habit) => habit.advise(error.clone(), source),
        None => error.clone().or_hint(Some(UNDEFINED_HINT)),
    };
}

/// Tells a missing function from a missing method, and both from any other expression that gave `undefined`.
fn code_for_callee(callee: &str) -> Code {
    let kinds: Vec<Tok> = <Tok as logos::Logos>::lexer(callee).flatten().collect();
    match kinds[..] {
        [Tok::Name] => Code::UnknownName,
        [.., Tok::Dot, Tok::Name] => Code::UnknownField,
        _ => Code::NotCallable,
    }
}
