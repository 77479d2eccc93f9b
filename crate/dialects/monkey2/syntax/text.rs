//! A session's text together with its tree, which later texts go on using: a generic is checked for each instance.

use super::{
    nodes::{Kind, Tree},
    parse,
};
use crate::{
    syntax::{Diagnostic, Parsed},
    vm::{SessionText, Texts},
};
use std::rc::Rc;

type ParsedSource<'s> = Parsed<'s, Kind>;

self_cell::self_cell!(
    struct SourceAndTree {
        owner: Rc<SessionText>,

        #[covariant]
        dependent: ParsedSource,
    }
);

pub struct Text {
    contents: SourceAndTree,
    /// What later texts add to its spans. See [`Texts::lend_newest`].
    pub offset: u32,
}

impl Text {
    /// Adds the syntax errors to `diagnostics`, and fails only on a limit.
    pub fn parse_newest(
        texts: &Texts,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Result<Text, Diagnostic> {
        let newest = texts.newest().expect("a session has a text");
        let contents = SourceAndTree::try_new(newest, |text| {
            let (_, mut parsed) = parse(&text.source)?;
            diagnostics.append(&mut parsed.tree.diagnostics);
            parsed.tree.shrink_to_fit();
            Ok::<_, Diagnostic>(parsed)
        })?;
        Ok(Text {
            contents,
            offset: texts.next_offset(),
        })
    }

    pub fn number(&self) -> u32 {
        self.contents.borrow_owner().number
    }

    pub fn parsed(&self) -> &Parsed<'_, Kind> {
        self.contents.borrow_dependent()
    }

    /// About how many bytes the source and the tree take.
    pub fn size(&self) -> usize {
        let tree = &self.parsed().tree;
        let name = self
            .contents
            .borrow_owner()
            .name
            .as_ref()
            .map_or(0, String::len);
        let headers = size_of::<SessionText>() + size_of::<ParsedSource>();
        headers + name + tree.source.len() + tree.nodes().count() * Tree::NODE_SIZE
    }
}
