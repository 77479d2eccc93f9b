//! Merges the common starts of alternatives, so that a list of keywords costs a search little more than one does.
//!
//! `cat|cow|dog` becomes `c(?:at|ow)|dog`. An alternative moves only past those that start with another letter, and
//! so cannot match where it does. The first alternative that matches therefore still wins.

use super::{
    case::{self, Case},
    tree::{Builder, Kind, NodeId},
};

/// The search for an earlier branch with the same letter goes back no further, which keeps it linear.
const MOST_PASSED: usize = 64;

/// What a node for one written character matches. Two different letters of one `case` never match the same text.
#[derive(Clone, Copy, PartialEq)]
pub struct Letter {
    /// The one code that stands for all the cases that match.
    code: u32,
    case: Case,
}

/// One way on from a place in the trie.
#[derive(Clone, Copy)]
enum Branch {
    /// The node of a letter, and the place that follows it.
    Letter(Letter, NodeId, usize),
    /// All that is left of an alternative, which starts with no letter.
    Rest(NodeId),
    /// An alternative ends here.
    End,
}

impl Letter {
    pub fn new(code: u32, case: Case) -> Letter {
        let code = match case {
            Case::Ignored => case::fold(code),
            _ => case.lower(code),
        };
        Letter { code, case }
    }
}

impl Builder {
    /// Makes one node of the alternatives, which are the parts from `first` on.
    pub(super) fn join_alternatives(&mut self, first: usize) {
        if self.parts.len() == first + 1 {
            return;
        }
        let mut places = vec![Vec::new()];
        for alternative in self.parts.split_off(first) {
            self.insert(&mut places, alternative);
        }
        // A place comes after the one that leads to it, so going backwards makes children before their parents.
        let mut nodes = vec![0; places.len()];
        for (place, branches) in places.iter().enumerate().rev() {
            for &branch in branches {
                match branch {
                    Branch::Letter(_, node, next) => self.push(Kind::Pair(node, nodes[next])),
                    Branch::Rest(node) => self.parts.push(node),
                    Branch::End => self.push(Kind::Empty),
                }
            }
            self.join(first, Kind::Either);
            nodes[place] = self.pop();
        }
        self.parts.push(nodes[0]);
    }

    /// Takes an alternative apart into the trie. The nodes that it no longer needs become empty.
    fn insert(&mut self, places: &mut Vec<Vec<Branch>>, alternative: NodeId) {
        let (mut place, mut rest) = (0, Some(alternative));
        while let Some(node) = rest {
            let (head, tail) = match self.tree.nodes[node].0 {
                Kind::Pair(head, tail) => (head, Some(tail)),
                _ => (node, None),
            };
            let Some(letter) = self.letter_of(head) else {
                return places[place].push(Branch::Rest(node));
            };
            if tail.is_some() {
                self.tree.nodes[node].0 = Kind::Empty;
            }
            if let Some(next) = find_letter(&places[place], letter) {
                self.tree.nodes[head].0 = Kind::Empty;
                place = next;
            } else {
                let next = places.len();
                places[place].push(Branch::Letter(letter, head, next));
                places.push(Vec::new());
                place = next;
            }
            rest = tail;
        }
        places[place].push(Branch::End);
    }
}

/// Finds the place after an earlier branch with this letter, if no branch since then could match the letter too.
fn find_letter(branches: &[Branch], wanted: Letter) -> Option<usize> {
    for &branch in branches.iter().rev().take(MOST_PASSED) {
        match branch {
            Branch::Letter(letter, _, next) if letter == wanted => return Some(next),
            Branch::Letter(letter, ..) if letter.case == wanted.case => {}
            _ => return None,
        }
    }
    None
}
