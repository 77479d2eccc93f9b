//! Words ML's syntax errors, and guesses what was meant: mostly a habit from JavaScript, Python or C.

use super::token::Tok;
use crate::syntax::{Code, Diagnostic, Habits, Mistake, Span, excerpt, habit, nearest};

const WANTED: &[(&str, &str)] = &[
    ("begin block", "`{`"),
    ("in", "`in`"),
    ("=>", "`=>`"),
    (")", "`)`"),
    ("]", "`]`"),
    (";", "`;` or a new line"),
    (":", "`:`"),
    ("string", "a key"),
    ("}", "`}`"),
    ("name", "a name"),
    ("number", "a number"),
    ("(", "`(`"),
    ("=", "`=`"),
];

/// Operators of other languages, the longer first. Each is found in the text around the token that does not fit.
const FOREIGN_OPERATORS: &Habits = &[
    habit("&&", ""),
    habit("||", ""),
    habit("===", "write `==`, which never converts its operands").fixed_by("=="),
    habit("!==", "write `!=`, which never converts its operands").fixed_by("!="),
    habit(
        "...",
        "join arrays with `+`; a function takes a fixed number of arguments",
    ),
    habit("**", "write `math.pow(a, b)`, after `import math;`"),
    habit("++", "write `x = x + 1`"),
    habit("--", "write `x = x - 1`; a comment starts with `//`"),
    habit("+=", "write `x = x + y`"),
    habit("-=", "write `x = x - y`"),
    habit("*=", "write `x = x * y`"),
    habit("/=", "write `x = x / y`"),
    habit("%=", "write `x = x % y`"),
    habit(":=", "write `=`").fixed_by("="),
    habit("??", "write `a != null ? a : b`, or `a || b`"),
    habit("?.", "write `a != null ? a.b : null`"),
    habit("<=>", "write `a < b ? -1 : a > b ? 1 : 0`"),
    habit("|>", "write `f(x)`"),
    habit("<|", "write `f(x)`"),
    habit("..", "join strings with `+`"),
    habit("$", "join strings with `+`"),
    habit("<>", "write `!=`").fixed_by("!="),
    habit("<<", "ML has no bit operators; multiply by a power of two"),
    habit(
        ">>",
        "ML has no bit operators; divide by a power of two with `//`",
    ),
    habit("->", "a function is written `fn(x) => x + 1`"),
    habit("/*", "a comment starts with `//` and ends with its line"),
    habit("#", "a comment starts with `//`"),
    habit("^", "write `math.pow(a, b)`, after `import math;`"),
    habit("&", "write `&&`; ML has no bit operators").fixed_by("&&"),
    habit("|", "write `||`; ML has no bit operators").fixed_by("||"),
    habit(
        "`",
        "put a string in `\"` or `'`, and join its parts with `+`",
    ),
];

const FOREIGN_WORDS: &Habits = &[
    habit(
        "let var const local",
        "assigning makes a variable: write `x = 1`",
    ),
    habit("def func fun", "write `function name(a, b) { }`").fixed_by("function"),
    habit("lambda", "write `fn(a, b) => a + b`"),
    habit("catch", "write `except (e) { }`").fixed_by("except"),
    habit("raise", "write `throw`").fixed_by("throw"),
    habit("elseif elsif", "write `elif`").fixed_by("elif"),
    habit("switch match", "write `if` and `elif`"),
    habit("do", "write `while (true) { }`, with a `break` at the end"),
    habit("class new", "write a function that returns an object"),
    habit("global", "write `nonlocal`").fixed_by("nonlocal"),
    habit("and", "write `&&`").fixed_by("&&"),
    habit("or", "write `||`").fixed_by("||"),
    habit("not", "write `!`").fixed_by("!"),
    habit("of", "write `for (item in items)`").fixed_by("in"),
];

const KEYWORDS: &[&str] = &[
    "function", "return", "while", "elif", "else", "throw", "import", "nonlocal", "except",
    "finally",
];

type Slip<'a> = Mistake<'a, Tok>;

pub fn explain(mistake: &Slip) -> Diagnostic {
    mistake
        .unclosed_string(Tok::String, Tok::UnclosedString)
        .or_else(|| mistake.earlier_bracket())
        .or_else(|| mistake.foreign_operator("ML", FOREIGN_OPERATORS))
        .or_else(|| bad_token(mistake))
        .or_else(|| foreign_word(mistake))
        .or_else(|| headless_block(mistake))
        .or_else(|| misplaced(mistake))
        .unwrap_or_else(|| describe(mistake))
}

fn describe(mistake: &Slip) -> Diagnostic {
    mistake
        .describe("missing", WANTED)
        .or_hint(guess(mistake))
        .or_agreeing_hint(between_operands(mistake))
}

fn kind(mistake: &Slip, distance: isize) -> Tok {
    mistake
        .near(distance)
        .map_or(Tok::Semicolon, |token| token.kind)
}

fn bad_token(mistake: &Slip) -> Option<Diagnostic> {
    let here = mistake.span();
    match kind(mistake, 0) {
        Tok::Stray => mistake.stray(),
        Tok::Name
            if kind(mistake, -1) == Tok::Number && mistake.span_near(-1).end == here.start =>
        {
            let whole = mistake.span_near(-1).to(here);
            Some(
                Diagnostic::syntax(
                    Code::InvalidLiteral,
                    whole,
                    format!("`{}` is not a number", excerpt(whole.text(mistake.source))),
                )
                .hint("numbers are decimal, without `_`, and a name cannot start with a digit; to multiply, write `*`"),
            )
        }
        _ => None,
    }
}

/// Such a word reads as a name, so the parser stops at it, just after it, or after its parentheses.
fn foreign_word(mistake: &Slip) -> Option<Diagnostic> {
    let before_parentheses = (kind(mistake, 0) == Tok::OpenBrace)
        .then(|| mistake.word_before_parentheses())
        .flatten();
    [Some(0), Some(-1), before_parentheses]
        .into_iter()
        .flatten()
        .filter(|&at| kind(mistake, at) == Tok::Name)
        .find_map(|at| {
            let word = mistake.text(at);
            if let Some(foreign) = mistake.foreign_word(at, "ML", FOREIGN_WORDS) {
                return Some(foreign);
            }
            let starts_statement = matches!(
                kind(mistake, at - 1),
                Tok::Semicolon | Tok::OpenBlock | Tok::CloseBlock
            );
            if at >= 0 || !starts_statement {
                return None;
            }
            let keyword = nearest(word, &mut KEYWORDS.iter().copied())?;
            Some(
                Diagnostic::syntax(
                    Code::UnexpectedToken,
                    mistake.span_near(at),
                    format!("`{word}` is not a keyword"),
                )
                .suggest(mistake.span_near(at), Some(keyword)),
            )
        })
}

/// Braces at the start of a statement are an object, so the parser stops at the first statement inside them.
fn headless_block(mistake: &Slip) -> Option<Diagnostic> {
    let brace = mistake
        .open_bracket()
        .filter(|&open| kind(mistake, open) == Tok::OpenBrace)?;
    let starts_statement = matches!(
        kind(mistake, brace - 1),
        Tok::Semicolon | Tok::OpenBlock | Tok::CloseBlock
    );
    let has_entry = matches!(kind(mistake, brace + 2), Tok::Colon | Tok::Comma);
    let span = mistake.span_near(brace);
    if !starts_statement
        || has_entry
        || !mistake.is_below(span)
        || mistake.unclosed_bracket().is_some()
    {
        return None;
    }
    let error = Diagnostic::syntax(
        Code::UnexpectedToken,
        span,
        "this `{` starts an object, not a block",
    );
    Some(error.hint("a block follows a head such as `if (…)`, `else`, `try` or `function f()`"))
}

/// Tokens of ML's own, in a place where another language allows them.
fn misplaced(mistake: &Slip) -> Option<Diagnostic> {
    let here = mistake.span();
    let before = mistake.span_near(-1);
    let is_in_for = mistake
        .open_bracket()
        .is_some_and(|open| kind(mistake, open - 1) == Tok::For);
    let (code, span, message, hint) = match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::Else, Tok::If) => (
            Code::ForeignSyntax,
            before.to(here),
            "ML has no `else if`",
            "write `elif`",
        ),
        (Tok::Comma, Tok::CloseParen | Tok::CloseBracket | Tok::CloseBrace) => (
            Code::UnexpectedToken,
            before,
            "a list cannot end with a comma",
            "delete it",
        ),
        (_, Tok::Capability) => (
            Code::Unsupported,
            here,
            "capabilities are not supported",
            "the modules here need none: delete the declaration",
        ),
        (Tok::CloseBlock, Tok::Except) if mistake.expects("finally") => (
            Code::Unsupported,
            here,
            "more than one `except` is not supported",
            "use one, and tell the errors apart inside it",
        ),
        (_, Tok::Equals | Tok::Semicolon) if is_in_for && !here.is_empty() => (
            Code::ForeignSyntax,
            here,
            "ML has no C-style `for`",
            "write `for (i in range(n))`, or a `while` loop",
        ),
        (_, Tok::In) if mistake.expects("infix") => (
            Code::ForeignSyntax,
            here,
            "`in` is not an operator",
            "write `items.count(x) > 0`",
        ),
        (Tok::Function, Tok::OpenParen) => (
            Code::ForeignSyntax,
            before,
            "`function` needs a name",
            "a function as a value is `fn(a) => a + 1`",
        ),
        (_, Tok::Function) if kind(mistake, 1) == Tok::OpenParen => (
            Code::ForeignSyntax,
            here,
            "`function` only starts a statement",
            "a function as a value is `fn(a) => a + 1`",
        ),
        (_, Tok::Arrow) if mistake.text(-1) == "//" => (
            Code::UnexpectedToken,
            before,
            "this `//` divides",
            "for a comment, end the statement with `;`, or put two spaces before it",
        ),
        (_, Tok::Arrow) => (
            Code::ForeignSyntax,
            here,
            "a function starts with `fn`",
            "write `fn(a) => a + 1`",
        ),
        (Tok::Plus, _) if !mistake.expects("missing") => (
            Code::UnexpectedToken,
            before,
            "`+` can only be the sign of a number",
            "delete it",
        ),
        (_, Tok::Else | Tok::Elif) if mistake.expects("if") => (
            Code::Misplaced,
            here,
            "this belongs to no `if`",
            "it must directly follow the `}` of an `if` or an `elif`",
        ),
        _ => return None,
    };
    let error = Diagnostic::syntax(code, span, message).hint(hint);
    Some(match (kind(mistake, -1), kind(mistake, 0)) {
        (Tok::Else, Tok::If) => error.fix(span, "elif"),
        (Tok::Comma | Tok::Plus, _) if span == before && code == Code::UnexpectedToken => {
            error.fix(span, "")
        }
        _ => error,
    })
}

fn guess(mistake: &Slip) -> Option<String> {
    let hint = if follows_slashes(mistake.source, mistake.span()) {
        COMMENT_HINT
    } else if kind(mistake, 0).is_reserved()
        && (kind(mistake, 1) == Tok::Equals
            || !mistake.expects("missing") && mistake.expects("name"))
    {
        return Some(format!(
            "`{}` is reserved, so it cannot be a name",
            mistake.text(0)
        ));
    } else if kind(mistake, -1).is_reserved() && kind(mistake, 0) == Tok::Equals {
        return Some(format!(
            "`{}` is reserved, so it cannot be a name",
            mistake.text(-1)
        ));
    } else if mistake.expects("begin block") && !mistake.expects("missing") {
        "a body needs braces, even around one statement"
    } else if matches!(
        kind(mistake, -1),
        Tok::If | Tok::Elif | Tok::While | Tok::For
    ) {
        "the part before the block goes in parentheses"
    } else if mistake.expects(":")
        && !mistake.expects("]")
        && !matches!(kind(mistake, -2), Tok::OpenBrace | Tok::Comma)
    {
        "a conditional has both branches: `condition ? a : b`"
    } else if mistake.expects(":") && !mistake.expects("infix") {
        "an object holds entries such as `name: value`, and braces alone make no block"
    } else if mistake.expects("string") && !mistake.expects("missing") {
        "a key is a name or a string; add any other with `object[key] = value`"
    } else {
        return None;
    };
    Some(hint.into())
}

/// The hint for an operand that directly follows another.
fn between_operands(mistake: &Slip) -> Option<&'static str> {
    let starts_operand = matches!(
        kind(mistake, 0),
        Tok::Name | Tok::Number | Tok::String | Tok::Constant(_)
    );
    if !starts_operand || !mistake.expects("infix") {
        None
    } else if mistake.expects(",") {
        Some("a comma or an operator may be missing")
    } else {
        Some("an operator may be missing")
    }
}

const COMMENT_HINT: &str =
    "the `//` before this is floor division; for a comment, put two spaces or a `;` before it";

/// Whether only words lie between a `//` and this, as in a comment.
fn follows_slashes(source: &str, span: Span) -> bool {
    let is_wordy = |byte: &u8| byte.is_ascii_alphanumeric() || b" _:,'".contains(byte);
    let before = &source.as_bytes()[..span.start as usize];
    let words = before
        .iter()
        .rev()
        .take_while(|byte| is_wordy(byte))
        .count();
    before[..before.len() - words].ends_with(b"//")
        && before[before.len() - words..]
            .iter()
            .any(|byte| *byte != b' ')
}

/// A name that is unknown just after `//` was most likely meant as a comment.
pub fn advise(source: &str, error: &mut Diagnostic) {
    let is_divisor = source.as_bytes()[..error.span.start as usize]
        .trim_ascii_end()
        .ends_with(b"//");
    if error.hint.is_none() && is_divisor && error.code == Code::UnknownName {
        error.hint = Some(
            "the `//` before it is floor division here; for a comment, put a `,` or `;` before the `//`, or move it"
                .into(),
        );
    }
}
