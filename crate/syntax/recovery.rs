//! Runs a generated parser, and recovers from its errors by mending the tokens and parsing again.
//!
//! Unlike lalrpop's `!` rules, this keeps the whole of a statement that lacks a bracket, needs nothing from the
//! grammar, and has a cost that is bounded here: a fixed multiple of the text's length.

use super::{
    Code, Diagnostic, MAX_DIAGNOSTICS, Mistake, NodeId, NodeKind, Side, Span, Token, TokenKind,
    Tree,
    brackets::unpaired_brackets,
    mistake::{end_of_previous, expects},
    skim::is_at_end,
};
use lalrpop_util::ParseError;
use std::{convert::Infallible, iter::Copied, slice::Iter};

pub type Unread<'t, K> = Copied<Iter<'t, Token<K>>>;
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
        tokens: &mut Unread<Self::Token>,
    ) -> Result<(), Rejection<Self::Token>>;

    /// Words a mistake, with the dialect's hints.
    fn explain(mistake: &Mistake<Self::Token>) -> Diagnostic;
}

/// Declares a type that is the [`Grammar`] of a generated parser.
macro_rules! grammar {
    (
        struct $name:ident: $parser:ty, $token:ty => $node:ty;
        explain: $explain:path,
        separator: $separator:expr,
        fillers: $fillers:expr,
    ) => {
        struct $name;

        impl $crate::syntax::Grammar for $name {
            type Token = $token;
            type Node = $node;

            const FILLERS: &[(&str, $token)] = &$fillers;
            const SEPARATOR: $token = $separator;

            fn parse(
                tree: &mut $crate::syntax::Tree<$node>,
                tokens: &mut $crate::syntax::Unread<$token>,
            ) -> Result<(), $crate::syntax::Rejection<$token>> {
                <$parser>::new().parse(tree, tokens)
            }

            fn explain(mistake: &$crate::syntax::Mistake<$token>) -> $crate::syntax::Diagnostic {
                $explain(mistake)
            }
        }
    };
}
pub(crate) use grammar;

pub struct Parsed<'s, K> {
    pub tree: Tree<'s, K>,
    pub root: NodeId,
}

/// The tree of a text that has no error.
pub fn parse_strictly<'s, G: Grammar>(
    source: &'s str,
    tokens: &[Token<G::Token>],
) -> Option<Parsed<'s, G::Node>> {
    let Attempt {
        mut tree,
        stop: None,
    } = attempt::<G>(source, tokens)
    else {
        return None;
    };
    let root = tree.finish();
    (!tree.diagnostics.iter().any(Diagnostic::is_error)).then_some(Parsed { tree, root })
}

/// A tree for any text; its diagnostics say what was wrong.
pub fn parse_or_recover<'s, G: Grammar>(
    source: &'s str,
    tokens: &[Token<G::Token>],
) -> Parsed<'s, G::Node> {
    let Attempt { mut tree, stop } = attempt::<G>(source, tokens);
    if let Some(stop) = stop {
        let budget = 200_000 + 8 * cost_of_attempt(source, tokens.len());
        tree = Recovery::<G> {
            source,
            tokens: tokens.to_vec(),
            budget,
        }
        .run(stop);
    }
    let root = tree.finish();
    Parsed { tree, root }
}

pub(super) struct Attempt<'s, K> {
    pub tree: Tree<'s, K>,
    pub stop: Option<Stop>,
}

#[derive(Clone)]
pub(super) struct Stop {
    pub at: usize,
    expected: Vec<String>,
}

#[inline(never)]
pub(super) fn attempt<'s, G: Grammar>(
    source: &'s str,
    tokens: &[Token<G::Token>],
) -> Attempt<'s, G::Node> {
    let mut tree = Tree::new(source, tokens.len() + 1);
    let mut unread = tokens.iter().copied();
    let stop = G::parse(&mut tree, &mut unread)
        .err()
        .map(|rejection| match rejection {
            ParseError::UnrecognizedToken { expected, .. } => Stop {
                at: tokens.len() - unread.len() - 1,
                expected,
            },
            ParseError::UnrecognizedEof { expected, .. } => Stop {
                at: tokens.len(),
                expected,
            },
            _ => Stop {
                at: tokens.len(),
                expected: Vec::new(),
            },
        });
    Attempt { tree, stop }
}

/// In tokens. A grammar's actions may read the text of a literal, however long.
fn cost_of_attempt(source: &str, tokens: usize) -> usize {
    100 + tokens + source.len() / 32
}

struct Recovery<'s, G: Grammar> {
    source: &'s str,
    tokens: Vec<Token<G::Token>>,
    /// What is left for more attempts.
    budget: usize,
}

/// Mended tokens, and where the parser stops in them.
struct Repair<K> {
    tokens: Vec<Token<K>>,
    stop: Option<Stop>,
}

impl<K> Repair<K> {
    fn unread(&self) -> usize {
        self.stop
            .as_ref()
            .map_or(0, |stop| self.tokens.len() + 1 - stop.at)
    }
}

impl<'s, G: Grammar> Recovery<'s, G> {
    const MAX_FILLERS: usize = 12;

    fn run(mut self, first: Stop) -> Tree<'s, G::Node> {
        let mut diagnostics: Vec<Diagnostic> = Vec::new();
        let mut last_mistake: Option<Span> = None;
        // A repair cannot mend an unclosed bracket or a fault on an earlier line, so all that follows one is an echo.
        let mut is_derailed = false;
        let mut unpaired = unpaired_brackets(self.source, &self.tokens);
        let mut next = Some(first);
        while let Some(stop) = next {
            let mistake = Mistake {
                source: self.source,
                tokens: &self.tokens,
                at: stop.at,
                expected: &stop.expected,
                unpaired: &unpaired,
            };
            // After one mistake, another on its line or about brackets is most likely an echo of the repair.
            let is_new = !is_derailed
                && last_mistake.is_none_or(|last| {
                    mistake.found().is_some_and(|found| {
                        let on_later_line =
                            Span::empty(last.start).line_ends_before(found.span, self.source);
                        on_later_line && !found.kind.is_closer()
                    })
                });
            if is_new && diagnostics.len() < MAX_DIAGNOSTICS {
                let mut diagnostic = G::explain(&mistake);
                // What is missing at the end of the text may yet be typed, which is what a program wants to know.
                let is_lack = matches!(diagnostic.code, Code::MissingToken | Code::Unbalanced);
                if is_lack && diagnostics.is_empty() && is_at_end(&self.tokens, stop.at) {
                    diagnostic.code = Code::UnexpectedEnd;
                }
                is_derailed |= mistake.has_earlier_cause(diagnostic.span);
                // The wording may lead back to the line of the last mistake, which has its error already.
                let is_further = |last: Span| {
                    Span::empty(last.start).line_ends_before(diagnostic.span, self.source)
                };
                if last_mistake.is_none_or(is_further) {
                    diagnostics.push(diagnostic);
                }
            }
            last_mistake = Some(mistake.span());
            is_derailed |= mistake.unclosed_bracket().is_some();
            // A spare closer that the parser has reached is dealt with, so it must not be blamed for a later mistake.
            let reached = mistake.span().start;
            unpaired.retain(|bracket| bracket.side == Side::Opener || bracket.span.start > reached);
            let Some(repair) = self.best_repair(stop) else {
                break;
            };
            (self.tokens, next) = (repair.tokens, repair.stop);
        }
        let Attempt { mut tree, stop } = attempt::<G>(self.source, &self.tokens);
        if stop.is_some() {
            let rest = Span {
                start: tree.statements_end(),
                end: self.source.len() as u32,
            };
            let unread = tree.headed(G::Node::ERROR, rest, &[]);
            tree.add_statement(unread);
        }
        // A check on mended text counts only where it cannot have been caused by a repair.
        let first_mistake = diagnostics[0].span.start;
        tree.diagnostics
            .retain(|check| check.span.end < first_mistake);
        tree.diagnostics.append(&mut diagnostics);
        tree
    }

    /// Whichever gets the parser furthest: finishing what is open, adding a separator, or dropping the token.
    fn best_repair(&mut self, stop: Stop) -> Option<Repair<G::Token>> {
        let unread = self.tokens.len() + 1 - stop.at;
        let mut best = self.finish_construct(&stop, unread);
        for filler in [Some(G::SEPARATOR), None] {
            if stop.at == self.tokens.len() || best.as_ref().is_some_and(|best| best.stop.is_none())
            {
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
        let mut repair = Repair {
            tokens: self.tokens.clone(),
            stop: Some(stop.clone()),
        };
        for _ in 0..Self::MAX_FILLERS {
            let stop = repair.stop?;
            let (_, filler) = G::FILLERS
                .iter()
                .find(|(name, _)| expects(&stop.expected, name))?;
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
        self.budget = self
            .budget
            .checked_sub(cost_of_attempt(self.source, tokens.len()))?;
        match filler {
            Some(kind) => tokens.insert(
                at,
                Token {
                    kind,
                    span: end_of_previous(&tokens, at),
                },
            ),
            None => drop(tokens.remove(at)),
        }
        let stop = attempt::<G>(self.source, &tokens).stop;
        Some(Repair { tokens, stop })
    }
}
