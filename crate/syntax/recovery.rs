//! Runs a generated parser, and recovers from its errors by mending the tokens and parsing again.
//!
//! Unlike lalrpop's `!` rules, this keeps the whole of a statement that lacks a bracket, needs nothing from the
//! grammar, and has a cost that is bounded here: a fixed multiple of the text's length.

use super::{Diagnostic, MAX_DIAGNOSTICS, NodeId, NodeKind, Span, Token, TokenKind, Tree, excerpt};
use lalrpop_util::ParseError;
use std::{convert::Infallible, iter::Copied, slice::Iter};

pub type Rejection<K> = ParseError<(), Token<K>, Infallible>;

pub trait Grammar: Sized {
    type Token: TokenKind;
    type Node: NodeKind;

    /// The terminals that recovery may make up, by their names in the grammar. To finish a construct it takes the
    /// first that fits, so closing brackets come first and opening ones last.
    const FILLERS: &'static [(&'static str, Self::Token)];
    /// What stands between the items of a list.
    const SEPARATOR: Self::Token;

    fn parse(
        tree: &mut Tree<Self::Node>,
        tokens: &mut Copied<Iter<Token<Self::Token>>>,
    ) -> Result<(), Rejection<Self::Token>>;

    /// Words a mistake, with the dialect's hints.
    fn explain(mistake: &Mistake<Self::Token>) -> Diagnostic;
}

pub struct Parsed<'s, K> {
    pub tree: Tree<'s, K>,
    pub root: NodeId,
}

/// The parser could not take the token at `at`, which is one past the last if the text ended too soon.
pub struct Mistake<'a, K> {
    pub source: &'a str,
    tokens: &'a [Token<K>],
    at: usize,
    expected: &'a [String],
}

/// The tree of a text that has no error.
pub fn parse_strictly<'s, G: Grammar>(source: &'s str, tokens: &[Token<G::Token>]) -> Option<Parsed<'s, G::Node>> {
    let Attempt { mut tree, stop: None } = attempt::<G>(source, tokens) else { return None };
    let root = tree.finish();
    (!tree.diagnostics.iter().any(Diagnostic::is_error)).then_some(Parsed { tree, root })
}

/// A tree for any text; its diagnostics say what was wrong.
pub fn parse_or_recover<'s, G: Grammar>(source: &'s str, tokens: &[Token<G::Token>]) -> Parsed<'s, G::Node> {
    let Attempt { mut tree, stop } = attempt::<G>(source, tokens);
    if let Some(stop) = stop {
        tree = Recovery::<G> { source, tokens: tokens.to_vec(), budget: 200_000 + 8 * tokens.len() }.run(stop);
    }
    let root = tree.finish();
    Parsed { tree, root }
}

struct Attempt<'s, K> {
    tree: Tree<'s, K>,
    stop: Option<Stop>,
}

#[derive(Clone)]
struct Stop {
    at: usize,
    expected: Vec<String>,
}

#[inline(never)]
fn attempt<'s, G: Grammar>(source: &'s str, tokens: &[Token<G::Token>]) -> Attempt<'s, G::Node> {
    let mut tree = Tree::new(source, tokens.len() + 1);
    let mut unread = tokens.iter().copied();
    let stop = G::parse(&mut tree, &mut unread).err().map(|rejection| match rejection {
        ParseError::UnrecognizedToken { expected, .. } => Stop { at: tokens.len() - unread.len() - 1, expected },
        ParseError::UnrecognizedEof { expected, .. } => Stop { at: tokens.len(), expected },
        _ => Stop { at: tokens.len(), expected: Vec::new() },
    });
    Attempt { tree, stop }
}

struct Recovery<'s, G: Grammar> {
    source: &'s str,
    tokens: Vec<Token<G::Token>>,
    /// How many more tokens may be handed to the parser.
    budget: usize,
}

/// Mended tokens, and where the parser stops in them.
struct Repair<K> {
    tokens: Vec<Token<K>>,
    stop: Option<Stop>,
}

impl<K> Repair<K> {
    fn unread(&self) -> usize {
        self.stop.as_ref().map_or(0, |stop| self.tokens.len() + 1 - stop.at)
    }
}

impl<'s, G: Grammar> Recovery<'s, G> {
    const MAX_FILLERS: usize = 12;

    fn run(mut self, first: Stop) -> Tree<'s, G::Node> {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let mut last_mistake: Option<Span> = None;
        let mut is_unbalanced = false;
        let mut next = Some(first);
        while let Some(stop) = next {
            let mistake = Mistake { source: self.source, tokens: &self.tokens, at: stop.at, expected: &stop.expected };
            // After one mistake, another on its line or about brackets, and any after an unclosed bracket, is most likely an echo of the repair.
            let is_new = !is_unbalanced
                && last_mistake.is_none_or(|last| {
                    mistake.found().is_some_and(|found| {
                        let on_later_line = Span::empty(last.start).line_ends_before(found.span, self.source);
                        on_later_line && !found.kind.is_closer()
                    })
                });
            if is_new && diagnostics.len() < MAX_DIAGNOSTICS {
                diagnostics.push(G::explain(&mistake));
            }
            last_mistake = Some(mistake.span());
            is_unbalanced |= mistake.unclosed_bracket().is_some();
            let Some(repair) = self.best_repair(stop) else { break };
            (self.tokens, next) = (repair.tokens, repair.stop);
        }
        let Attempt { mut tree, stop } = attempt::<G>(self.source, &self.tokens);
        if stop.is_some() {
            let rest = Span { start: tree.statements_end(), end: self.source.len() as u32 };
            let unread = tree.headed(G::Node::ERROR, rest, &[]);
            tree.add_statement(unread);
        }
        // A check on mended text counts only where it cannot have been caused by a repair.
        let first_mistake = diagnostics[0].span.start;
        tree.diagnostics.retain(|check| check.span.end < first_mistake);
        tree.diagnostics.append(&mut diagnostics);
        tree
    }

    /// Whichever gets the parser furthest: finishing what is open, adding a separator, or dropping the token.
    fn best_repair(&mut self, stop: Stop) -> Option<Repair<G::Token>> {
        let unread = self.tokens.len() + 1 - stop.at;
        let mut best = self.finish_construct(&stop, unread);
        for filler in [Some(G::SEPARATOR), None] {
            if stop.at == self.tokens.len() || best.as_ref().is_some_and(|best| best.stop.is_none()) {
                break;
            }
            let repair = self.edit(self.tokens.clone(), stop.at, filler)?;
            if repair.unread() < best.as_ref().map_or(unread, Repair::unread) {
                best = Some(repair);
            }
        }
        best
    }

    fn finish_construct(&mut self, stop: &Stop, unread: usize) -> Option<Repair<G::Token>> {
        let mut repair = Repair { tokens: self.tokens.clone(), stop: Some(stop.clone()) };
        for _ in 0..Self::MAX_FILLERS {
            let stop = repair.stop?;
            let (_, filler) = G::FILLERS.iter().find(|(name, _)| expects(&stop.expected, name))?;
            repair = self.edit(repair.tokens, stop.at, Some(*filler))?;
            if repair.unread() < unread {
                return Some(repair);
            }
        }
        None
    }

    /// Inserts `filler` at `at`, or without one drops the token there. Gives nothing once the budget is spent.
    fn edit(
        &mut self,
        mut tokens: Vec<Token<G::Token>>,
        at: usize,
        filler: Option<G::Token>,
    ) -> Option<Repair<G::Token>> {
        self.budget = self.budget.checked_sub(tokens.len() + 100)?;
        match filler {
            Some(kind) => tokens.insert(at, Token { kind, span: end_of_previous(&tokens, at) }),
            None => drop(tokens.remove(at)),
        }
        let stop = attempt::<G>(self.source, &tokens).stop;
        Some(Repair { tokens, stop })
    }
}

fn end_of_previous<K>(tokens: &[Token<K>], at: usize) -> Span {
    Span::empty(tokens[..at].last().map_or(0, |previous| previous.span.end))
}

/// lalrpop puts a quoted terminal's quotes in its name.
fn expects(expected: &[String], terminal: &str) -> bool {
    expected.iter().any(|name| name.trim_matches('"') == terminal)
}

impl<K: TokenKind> Mistake<'_, K> {
    /// The token that does not fit; none if the text ended.
    pub fn found(&self) -> Option<Token<K>> {
        self.near(0)
    }

    /// The token `distance` places after the one that does not fit.
    pub fn near(&self, distance: isize) -> Option<Token<K>> {
        self.tokens.get(self.at.checked_add_signed(distance)?).copied()
    }

    /// The text of that token; empty if there is none, or it was made up.
    pub fn text(&self, distance: isize) -> &str {
        self.near(distance).map_or("", |token| token.span.text(self.source))
    }

    pub fn span(&self) -> Span {
        self.found().map_or(end_of_previous(self.tokens, self.at), |found| found.span)
    }

    pub fn expects(&self, terminal: &str) -> bool {
        expects(self.expected, terminal)
    }

    /// The innermost bracket that is open here, as a distance for [`Mistake::near`].
    pub fn open_bracket(&self) -> Option<isize> {
        let mut closed = 0;
        let back = self.tokens[..self.at].iter().rev().position(|token| {
            closed += i32::from(token.kind.is_closer()) - i32::from(token.kind.closer().is_some());
            closed < 0
        })?;
        Some(-1 - back as isize)
    }

    /// The plain wording. `wanted` pairs terminals with what a user calls them; the first that would fit is named.
    /// `operand` is a terminal that fits exactly where an expression can start.
    pub fn describe(&self, operand: &str, wanted: &[(&str, &str)]) -> Diagnostic {
        let found = excerpt(self.text(0));
        let written = self.tokens[..self.at].iter().rev().map(|token| token.span).find(|span| !span.is_empty());
        let previous = excerpt(written.unwrap_or_default().text(self.source));
        if self.found().is_some_and(|found| found.kind.is_closer() && !found.span.is_empty())
            && self.open_bracket().is_none()
        {
            return Diagnostic::syntax(self.span(), format!("this `{found}` closes nothing"));
        }
        let wanted = wanted.iter().find(|(terminal, _)| self.expects(terminal)).map(|&(_, words)| words);
        let wanted = if self.expects(operand) { "an expression" } else { wanted.unwrap_or("something else") };
        if let Some(open) = self.unclosed_bracket() {
            let bracket = open.span.text(self.source);
            let unclosed = Diagnostic::syntax(open.span, format!("this `{bracket}` is never closed"));
            return if self.expects(operand) {
                unclosed
            } else {
                unclosed.hint(format!("add {wanted} after `{previous}`"))
            };
        }
        match written {
            Some(span) if found.is_empty() => Diagnostic::syntax(span, format!("expected {wanted} after `{previous}`")),
            _ => Diagnostic::syntax(self.span(), format!("expected {wanted}, but found `{found}`")),
        }
    }

    /// The innermost open bracket, if the brackets from here on leave it without its partner.
    fn unclosed_bracket(&self) -> Option<Token<K>> {
        let open = self.near(self.open_bracket()?)?;
        let mut depth = 0;
        let closer = self.tokens[self.at..].iter().find(|token| {
            depth += i32::from(token.kind.closer().is_some()) - i32::from(token.kind.is_closer());
            depth < 0
        });
        (!open.span.is_empty() && closer.map(|closer| closer.kind) != open.kind.closer()).then_some(open)
    }
}
