//! A pattern's tree, which a dialect builds as it reads from left to right. A node comes after its children, and
//! works out from them how wide it is and what it may start with.

use super::{
    alternatives::Letter,
    case::{self, Case},
    class::{Category, Class, Encoding, Members},
    program::{Assertion, Look, Repeat, UNBOUNDED},
    shape::Shape,
};

pub type NodeId = usize;

#[derive(Clone, Copy)]
pub enum Kind {
    Empty,
    /// A character, as the first so many of these bytes.
    Literal([u8; 4], u8),
    Class(u32),
    Run(u32, Repeat),
    Assert(Assertion),
    Boundary {
        class: u32,
        is_wanted: bool,
    },
    Backreference {
        group: u32,
        case: Case,
    },
    Pair(NodeId, NodeId),
    Either(NodeId, NodeId),
    Group(u32, NodeId),
    Look {
        look: Look,
        is_behind: bool,
        body: NodeId,
    },
    Repeat(NodeId, Repeat),
}

pub struct Tree {
    pub(super) encoding: Encoding,
    /// The last node is the root.
    pub(super) nodes: Vec<(Kind, Shape)>,
    pub(super) classes: Vec<Class>,
    /// The node of each group from the first on, once it is closed.
    pub(super) groups: Vec<Option<NodeId>>,
    pub(super) names: Vec<(u32, Box<[u8]>)>,
    pub(super) has_backreference: bool,
}

/// What a pair of brackets does.
#[derive(Clone, Copy, PartialEq)]
pub enum Bracket {
    Plain,
    Capture,
    Ahead(Look),
    Behind(Look),
}

/// The whole pattern, or a bracket that is not closed yet. Its alternatives are at the top of the builder's `parts`.
#[derive(Clone, Copy)]
struct Level {
    bracket: Bracket,
    /// The number of the last group, when this bracket had just been opened.
    group: u32,
    first_alternative: usize,
    first_item: usize,
}

pub struct Builder {
    pub(super) tree: Tree,
    /// The nodes that have no parent yet.
    pub(super) parts: Vec<NodeId>,
    /// For each node, the letter that it is, if it is one written character.
    letters: Vec<Option<Letter>>,
    level: Level,
    outer: Vec<Level>,
}

impl Builder {
    pub fn new(encoding: Encoding) -> Builder {
        Builder {
            tree: Tree {
                encoding,
                nodes: Vec::new(),
                classes: Vec::new(),
                groups: Vec::new(),
                names: Vec::new(),
                has_backreference: false,
            },
            parts: Vec::new(),
            letters: Vec::new(),
            level: Level {
                bracket: Bracket::Plain,
                group: 0,
                first_alternative: 0,
                first_item: 0,
            },
            outer: Vec::new(),
        }
    }

    pub fn literal(&mut self, code: u32, case: Case) {
        let has_cases = case != Case::Exact && case::has_cases(code);
        let mut bytes = [code as u8; 4];
        let kind = match (self.tree.encoding, char::from_u32(code)) {
            (Encoding::Bytes, _) if !has_cases => Kind::Literal(bytes, 1),
            (_, Some(character)) if !has_cases => {
                let length = character.encode_utf8(&mut bytes).len();
                Kind::Literal(bytes, length as u8)
            }
            // Listing a wide letter's cases now spares each comparison the tables of Unicode.
            (Encoding::Utf8, _) if case == Case::Ignored && code >= 0x80 => {
                let cases = Members::of(&case::all_cases(code));
                Kind::Class(self.add_class(cases, false, Case::Exact))
            }
            _ => Kind::Class(self.add_class(Members::of(&[code]), false, case)),
        };
        self.push(kind);
        self.letters[self.tree.nodes.len() - 1] = Some(Letter::new(code, case));
    }

    pub fn class(&mut self, members: Members, is_negated: bool, case: Case) {
        let class = self.add_class(members, is_negated, case);
        self.push(Kind::Class(class));
    }

    pub fn assert(&mut self, assertion: Assertion) {
        self.push(Kind::Assert(assertion));
    }

    /// Adds a test for the edge of a run of this category, or for any other place.
    pub fn boundary(&mut self, category: &'static Category, is_wanted: bool) {
        let class = self.add_class(Members::of_category(category), false, Case::Exact);
        self.push(Kind::Boundary { class, is_wanted });
    }

    /// Adds a reference to a group that has been opened.
    pub fn backreference(&mut self, group: u32, case: Case) {
        self.tree.has_backreference = true;
        self.push(Kind::Backreference { group, case });
    }

    /// Repeats the last item, which must exist.
    pub fn repeat(&mut self, repeat: Repeat) {
        let body = self.pop();
        let kind = match self.tree.nodes[body].0 {
            Kind::Class(class) => Kind::Run(class, repeat),
            Kind::Literal(bytes, length) => {
                let (code, _) = self
                    .tree
                    .encoding
                    .first(&bytes[..length.into()])
                    .unwrap_or_default();
                Kind::Run(
                    self.add_class(Members::of(&[code]), false, Case::Exact),
                    repeat,
                )
            }
            _ => Kind::Repeat(body, repeat),
        };
        // A run takes the place of its character, which is the newest node.
        if let Kind::Run(..) = kind {
            self.tree.nodes.pop();
            self.letters.pop();
        }
        self.push(kind);
    }

    /// Keeps a match from backtracking into the last item, which must exist.
    pub fn make_atomic(&mut self) {
        let body = self.pop();
        self.push(Kind::Look {
            look: Look::Atomic,
            is_behind: false,
            body,
        });
    }

    /// Ends an alternative.
    pub fn or(&mut self) {
        if self.is_alternative_empty() {
            self.push(Kind::Empty);
        }
        self.join(self.level.first_item, Kind::Pair);
        self.level.first_item = self.parts.len();
    }

    pub fn open(&mut self, bracket: Bracket) {
        if bracket == Bracket::Capture {
            self.tree.groups.push(None);
        }
        self.outer.push(self.level);
        self.level = Level {
            bracket,
            group: self.group_count(),
            first_alternative: self.parts.len(),
            first_item: self.parts.len(),
        };
    }

    /// Names the group that has just been opened.
    pub fn name_group(&mut self, name: &[u8]) {
        self.tree.names.push((self.group_count(), name.into()));
    }

    /// Closes the innermost bracket. Gives false if that looks behind, and what it holds has no fixed width.
    pub fn close(&mut self) -> bool {
        let Level {
            bracket,
            group,
            first_alternative,
            ..
        } = self.level;
        self.or();
        self.join_alternatives(first_alternative);
        self.level = self.outer.pop().unwrap_or(self.level);
        let body = self.pop();
        match bracket {
            Bracket::Plain => self.parts.push(body),
            Bracket::Capture => {
                self.tree.groups[group as usize - 1] = Some(body);
                self.push(Kind::Group(group, body));
            }
            Bracket::Ahead(look) => self.push(Kind::Look {
                look,
                is_behind: false,
                body,
            }),
            Bracket::Behind(look) => self.push(Kind::Look {
                look,
                is_behind: true,
                body,
            }),
        }
        let Shape { least, most, .. } = self.tree.nodes[body].1;
        !matches!(bracket, Bracket::Behind(_)) || least == most && most != UNBOUNDED
    }

    /// Gives the tree, once all brackets are closed.
    pub fn finish(mut self) -> Tree {
        self.close();
        self.tree
    }

    pub fn is_alternative_empty(&self) -> bool {
        self.parts.len() == self.level.first_item
    }

    /// How many groups have been opened.
    pub fn group_count(&self) -> u32 {
        self.tree.groups.len() as u32
    }

    /// Whether a group that has been opened has been closed too.
    pub fn is_closed(&self, group: u32) -> bool {
        self.tree.groups[group as usize - 1].is_some()
    }

    fn add_class(&mut self, members: Members, is_negated: bool, case: Case) -> u32 {
        let classes = &mut self.tree.classes;
        classes.push(Class::new(members, is_negated, case, self.tree.encoding));
        classes.len() as u32 - 1
    }

    /// Makes one node of all parts from `first` on, nested to the right.
    pub(super) fn join(&mut self, first: usize, kind: fn(NodeId, NodeId) -> Kind) {
        while self.parts.len() > first + 1 {
            let right = self.pop();
            let left = self.pop();
            self.push(kind(left, right));
        }
    }

    pub(super) fn letter_of(&self, node: NodeId) -> Option<Letter> {
        self.letters[node]
    }

    pub(super) fn pop(&mut self) -> NodeId {
        self.parts.pop().expect("the reader has added an item")
    }

    pub(super) fn push(&mut self, kind: Kind) {
        let shape = self.shape_of(kind);
        self.parts.push(self.tree.nodes.len());
        self.tree.nodes.push((kind, shape));
        self.letters.push(None);
    }

    fn shape_of(&self, kind: Kind) -> Shape {
        let tree = &self.tree;
        let of = |node: NodeId| tree.nodes[node].1;
        let of_class = |class: u32| Shape::of_character(tree.classes[class as usize].first_bytes());
        match kind {
            Kind::Literal(bytes, length) => Shape::of_literal(&bytes[..length.into()]),
            Kind::Class(class) => of_class(class),
            Kind::Run(class, repeat) => of_class(class).repeated(repeat),
            Kind::Assert(assertion) => Shape::of_assertion(assertion),
            Kind::Backreference { group, .. } => {
                let group = tree.groups[group as usize - 1].map(of);
                Shape {
                    least: group.map_or(0, |shape| shape.least),
                    most: group.map_or(UNBOUNDED, |shape| shape.most),
                    first: tree.encoding.anything(),
                    ..Shape::of_nothing()
                }
            }
            Kind::Pair(left, right) => of(left).then(of(right)),
            Kind::Either(left, right) => of(left).or(of(right)),
            Kind::Group(_, body)
            | Kind::Look {
                look: Look::Atomic,
                body,
                ..
            } => of(body),
            Kind::Repeat(body, repeat) => of(body).repeated(repeat),
            Kind::Empty | Kind::Boundary { .. } | Kind::Look { .. } => Shape::of_nothing(),
        }
    }
}
