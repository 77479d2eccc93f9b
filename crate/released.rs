//! The first release's forms of a diagnostic, a tree and a word, and the methods that give them.
//!
//! Programs build and match these structs in full, so they cannot gain a field. Each is a view of a type in
//! [`model`](crate::model), which has more to say.

use crate::{Category, Compiled, Engine, Highlight, Host, Limits, Severity, Span, model};
use serde::Serialize;

/// A message about a part of the source. [`model::Diagnostic`] also has its code, its fix and its stack.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Diagnostic {
    pub severity: Severity,
    pub category: Category,
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
}

/// A parsed text. [`model::Syntax`] also has each node's class.
#[derive(Debug, Default, Serialize)]
pub struct Outline {
    /// The syntax tree as a flat table, in source order: each node comes after its parent.
    pub nodes: Vec<OutlineNode>,
    pub tokens: Vec<(Highlight, Span)>,
    pub diagnostics: Vec<Diagnostic>,
}

/// The fields are those of [`model::Node`].
#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct OutlineNode {
    pub kind: &'static str,
    pub role: &'static str,
    pub span: Span,
    pub label: Span,
    pub depth: u32,
    pub type_name: Option<String>,
}

/// A name that a dialect has without any declaration. [`model::Word`] also has its sentence.
#[cfg(feature = "reference")]
#[derive(Debug, Serialize)]
pub struct Word {
    pub name: &'static str,
    pub kind: crate::WordKind,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub signature: String,
    #[serde(skip_serializing_if = "str::is_empty")]
    pub owner: &'static str,
}

#[cfg(feature = "reference")]
impl crate::Dialect {
    /// Does what [`Dialect::words`](crate::Dialect::words) does.
    pub fn vocabulary(&self) -> Vec<Word> {
        let view = |word: model::Word| Word {
            name: word.name,
            kind: word.kind,
            signature: word.signature,
            owner: word.owner,
        };
        self.words().into_iter().map(view).collect()
    }
}

impl Diagnostic {
    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }

    pub(crate) fn views(diagnostics: &[model::Diagnostic]) -> Vec<Diagnostic> {
        diagnostics.iter().map(Diagnostic::from).collect()
    }
}

impl From<&model::Diagnostic> for Diagnostic {
    fn from(full: &model::Diagnostic) -> Diagnostic {
        Diagnostic {
            severity: full.severity,
            category: full.category,
            span: full.span,
            message: full.message.clone(),
            hint: full.hint.clone(),
        }
    }
}

impl From<model::Syntax> for Outline {
    fn from(syntax: model::Syntax) -> Outline {
        let view = |node: model::Node| OutlineNode {
            kind: node.kind,
            role: node.role,
            span: node.span,
            label: node.label,
            depth: node.depth,
            type_name: node.type_name,
        };
        Outline {
            nodes: syntax.nodes.into_iter().map(view).collect(),
            tokens: syntax
                .tokens
                .iter()
                .map(|token| (token.kind, token.span))
                .collect(),
            diagnostics: Diagnostic::views(&syntax.diagnostics),
        }
    }
}

impl Engine {
    /// Does what [`Engine::syntax`] does, without a host and under the default limits.
    pub fn parse(&mut self, source: &str) -> Outline {
        self.parse_for(source, ())
    }

    /// Does what [`Engine::syntax`] does, under the default limits.
    pub fn parse_for(&mut self, source: &str, host: impl Host + 'static) -> Outline {
        self.syntax(source, host, Limits::DEFAULT).into()
    }

    /// Does what [`Engine::prepare`] does.
    pub fn compile(
        &mut self,
        source: &str,
        host: impl Host + 'static,
        limits: Limits,
    ) -> Result<Box<Compiled>, Vec<Diagnostic>> {
        self.prepare(source, host, limits)
            .map_err(|diagnostics| Diagnostic::views(&diagnostics))
    }

    /// Does what [`Engine::bytecode`] does, under the default limits.
    #[cfg(feature = "reference")]
    pub fn disassemble(
        &mut self,
        source: &str,
        host: impl Host + 'static,
    ) -> (Vec<crate::Routine>, Vec<Diagnostic>) {
        let (routines, diagnostics) = self.bytecode(source, host, Limits::DEFAULT);
        (routines, Diagnostic::views(&diagnostics))
    }
}
