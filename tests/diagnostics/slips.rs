//! Makes the ordinary slips of a person who types a program, each on one line.

use exprlab::{Dialect, Highlight, Outline, Positions, Span, WordKind};

const STRAY_TOKENS: [&str; 9] = [")", "]", "}", ",", "=", "(", "[", ":", "\\"];

/// These are the words that end a block in a dialect without braces.
const END_WORDS: [&str; 4] = ["End", "Endif", "Wend", "Next"];

pub struct Slip {
    pub kind: &'static str,
    pub source: String,
    /// The broken line comes first. Where an end is missing, the line that opens its block is as much at fault.
    pub lines: Vec<u32>,
}

pub struct Program<'a> {
    source: &'a str,
    outline: &'a Outline,
    tokens: Vec<(Highlight, Span)>,
    keywords: Vec<&'static str>,
}

impl<'a> Program<'a> {
    pub fn new(dialect: &Dialect, source: &'a str, outline: &'a Outline) -> Program<'a> {
        let tokens = outline
            .tokens
            .iter()
            .copied()
            .filter(|(highlight, _)| *highlight != Highlight::Comment)
            .collect();
        let words = dialect.vocabulary().into_iter();
        let keywords = words
            .filter(|word| word.kind == WordKind::Keyword)
            .map(|word| word.name)
            .collect();
        Program {
            source,
            outline,
            tokens,
            keywords,
        }
    }

    pub fn slips(&self) -> Vec<Slip> {
        let mut slips = Vec::new();
        for (position, &(highlight, span)) in self.tokens.iter().enumerate() {
            let text = span.text(self.source);
            slips.extend(self.mistype(position, highlight, span));
            let stray = STRAY_TOKENS[position % STRAY_TOKENS.len()];
            if !text.contains('\n') {
                slips.push(self.replace("a stray token", span, &format!("{text} {stray} ")));
            }
        }
        slips
    }

    fn mistype(&self, position: usize, highlight: Highlight, span: Span) -> Option<Slip> {
        let text = span.text(self.source);
        Some(match (highlight, text) {
            (_, ",") => self.replace("a missing comma", span, " "),
            (_, ";") => self.replace("a missing semicolon", span, " "),
            (_, "(" | "[" | "{") => self.drop_opener(position, span),
            (_, ")" | "]" | "}") => self.drop_end(
                "a missing closing bracket",
                span,
                self.opening_bracket(position)?,
            ),
            (Highlight::Keyword, _) if END_WORDS.contains(&text) => {
                self.drop_end("a missing block end", span, self.block_ending_at(span)?)
            }
            (Highlight::Keyword, _) => {
                self.replace("a misspelt keyword", span, &swap_last_letters(text))
            }
            (Highlight::Name | Highlight::Property | Highlight::Function, _) => self.replace(
                "a keyword as a name",
                span,
                self.keywords[position % self.keywords.len()],
            ),
            (Highlight::Operator | Highlight::Punctuation, _) => {
                self.replace("a missing operator", span, " ")
            }
            (Highlight::Number | Highlight::Constant, _) => {
                self.replace("a missing operand", span, " ")
            }
            (Highlight::String, _) if !text.contains('\n') => {
                self.replace("a missing quote", span, text.strip_suffix(['"', '\''])?)
            }
            _ => return None,
        })
    }

    fn replace(&self, kind: &'static str, span: Span, text: &str) -> Slip {
        let source = [
            &self.source[..span.start as usize],
            text,
            &self.source[span.end as usize..],
        ]
        .concat();
        Slip {
            kind,
            source,
            lines: vec![self.line(span)],
        }
    }

    /// A bracket that stood alone leaves an empty line, which cannot be blamed. The head above it is then at fault.
    fn drop_opener(&self, position: usize, opener: Span) -> Slip {
        let mut slip = self.replace("a missing opening bracket", opener, " ");
        let is_alone = slip
            .source
            .lines()
            .nth(self.line(opener) as usize - 1)
            .is_some_and(|line| line.trim().is_empty());
        if is_alone && position > 0 {
            slip.lines.push(self.line(self.tokens[position - 1].1));
        }
        slip
    }

    fn drop_end(&self, kind: &'static str, end: Span, opener: Span) -> Slip {
        let mut slip = self.replace(kind, end, " ");
        slip.lines.push(self.line(opener));
        slip
    }

    fn opening_bracket(&self, closer: usize) -> Option<Span> {
        let mut depth = 0;
        self.tokens[..=closer]
            .iter()
            .rev()
            .map(|&(_, span)| span)
            .find(|span| {
                match span.text(self.source) {
                    ")" | "]" | "}" => depth += 1,
                    "(" | "[" | "{" => depth -= 1,
                    _ => {}
                }
                depth == 0
            })
    }

    /// Nodes come after their parents, so the last one that ends here is the innermost.
    fn block_ending_at(&self, end: Span) -> Option<Span> {
        self.outline
            .nodes
            .iter()
            .map(|node| node.span)
            .rfind(|span| span.end == end.end)
    }

    fn line(&self, span: Span) -> u32 {
        Positions::new(self.source).line_and_column(span.start).0
    }
}

fn swap_last_letters(word: &str) -> String {
    let mut letters: Vec<char> = word.chars().collect();
    let start = letters.len().saturating_sub(2);
    letters[start..].reverse();
    letters.into_iter().collect()
}
