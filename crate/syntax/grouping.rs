//! Writes the parentheses that precedence and associativity imply.

use super::{MAX_SOURCE_BYTES, Node, NodeClass, Skimmer, Span, kinds::Shape};
use std::collections::{BTreeMap, BTreeSet};

/// What to write at one offset of the source, in this order.
#[derive(Default)]
struct Insertion {
    closings: usize,
    separator: &'static str,
    openings: usize,
}

/// A node that may get parentheses, and its relatives.
struct Child<'n> {
    node: &'n Node,
    parent: &'n Node,
    previous_sibling: Option<&'n Node>,
}

struct Grouping<'s> {
    source: &'s str,
    insertions: BTreeMap<u32, Insertion>,
}

/// Gives the source with every inner operation in parentheses; none if it cannot be read.
pub fn group(source: &str, skimmer: &Skimmer) -> Option<String> {
    if source.len() > MAX_SOURCE_BYTES {
        return None;
    }
    let skimmed = (skimmer.skim)(source)
        .ok()
        .filter(|skimmed| !skimmed.has_errors())?;
    let children = groupable_children(&skimmed.syntax.nodes);
    let mut grouping = Grouping {
        source,
        insertions: BTreeMap::new(),
    };
    for child in &children {
        if child.is_inner_operation(source) {
            grouping.enclose(child.node.span);
        }
    }
    grouping.keep_apart(&children, &skimmed.syntax.code(), skimmer.terminator);
    Some(grouping.write())
}

fn groupable_children(nodes: &[Node]) -> Vec<Child<'_>> {
    let mut children = Vec::new();
    // The path holds the node that was last seen at each depth.
    let mut path: Vec<&Node> = Vec::new();
    for node in nodes {
        let depth = node.depth as usize;
        if path
            .iter()
            .take(depth)
            .next_back()
            .is_some_and(|above| above.shape == Shape::Fixed)
        {
            continue;
        }
        let previous_sibling = path.get(depth).copied();
        path.truncate(depth);
        if let Some(&parent) = path.last() {
            children.push(Child {
                node,
                parent,
                previous_sibling,
            });
        }
        path.push(node);
    }
    children
}

impl Child<'_> {
    fn is_inner_operation(&self, source: &str) -> bool {
        let Child { node, parent, .. } = self;
        if !matches!(node.shape, Shape::Operation | Shape::Trailing) {
            return false;
        }
        if parent.class == NodeClass::Assignment {
            // What is assigned is a whole expression, unless it chains or looks as if it did.
            let chains = node.class == NodeClass::Assignment
                || node.label.text(source) == parent.label.text(source);
            return self.previous_sibling.is_some() && chains;
        }
        parent.shape == Shape::Operation || matches!(node.role, "object" | "callee")
    }
}

impl Grouping<'_> {
    fn enclose(&mut self, span: Span) {
        self.insertions.entry(span.start).or_default().openings += 1;
        self.insertions.entry(span.end).or_default().closings += 1;
    }

    /// Stops a new parenthesis from reading as a call of whatever comes before it.
    fn keep_apart(&mut self, children: &[Child], code: &[Span], terminator: Option<&'static str>) {
        // The block of a trailing function is left out: it ends an operand, which can be called.
        let block_ends: BTreeSet<u32> = children
            .iter()
            .filter(|child| {
                child.node.class == NodeClass::Block && child.parent.shape != Shape::Trailing
            })
            .map(|child| child.node.span.end)
            .collect();
        for &Child {
            node,
            parent,
            previous_sibling,
        } in children
        {
            let start = node.span.start;
            let is_opened = self
                .insertions
                .get(&start)
                .is_some_and(|insertion| insertion.openings > 0);
            let (Some(sibling), true) = (previous_sibling, is_opened) else {
                continue;
            };
            let Some(&before) = code[..code.partition_point(|token| token.start < start)].last()
            else {
                continue;
            };
            if parent.class == NodeClass::Block {
                let Some(terminator) = terminator else {
                    continue;
                };
                if before.text(self.source) != terminator && !block_ends.contains(&before.end) {
                    self.insertions.entry(before.end).or_default().separator = terminator;
                }
            } else if before.end != sibling.span.end {
                continue;
            } else if parent.shape == Shape::BareCall {
                // It becomes a call with brackets either way, so those must hold all of its arguments.
                let inside = &code[..code.partition_point(|token| token.end <= parent.span.end)];
                let last = inside
                    .iter()
                    .rfind(|token| Some(token.text(self.source)) != terminator);
                self.enclose(node.span.to(last.copied().unwrap_or(node.span)));
            } else if parent.class == NodeClass::Container || node.role == "argument" {
                self.insertions.entry(before.end).or_default().separator = ",";
            }
        }
    }

    fn write(&self) -> String {
        let mut text = String::new();
        let mut copied = 0;
        for (&offset, insertion) in &self.insertions {
            text.push_str(
                Span {
                    start: copied,
                    end: offset,
                }
                .text(self.source),
            );
            text.push_str(&")".repeat(insertion.closings));
            text.push_str(insertion.separator);
            text.push_str(&"(".repeat(insertion.openings));
            copied = offset;
        }
        text + &self.source[copied as usize..]
    }
}
