//! The places in the host's data that a text names, such as `order.total`, as a forest whose roots are its variables.
//!
//! The host sends these before the run, so that the commonest reads need no question of their own.

use super::{Handle, Str};

/// A position in [`Paths`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PathId(pub(super) u32);

#[derive(Clone)]
pub struct Path {
    pub name: Handle<Str>,
    /// A variable has no parent.
    pub parent: Option<PathId>,
}

/// Each path comes after its parent.
#[derive(Clone, Default)]
pub struct Paths {
    paths: Vec<Path>,
}

impl Paths {
    pub fn get(&self, path: PathId) -> &Path {
        &self.paths[path.0 as usize]
    }

    /// Gives the field of `parent` with this name, or else the variable. It is added if it is new.
    pub fn find_or_add(&mut self, parent: Option<PathId>, name: Handle<Str>) -> PathId {
        let is_same = |path: &Path| path.parent == parent && path.name == name;
        let position = self.paths.iter().position(is_same).unwrap_or_else(|| {
            self.paths.push(Path { name, parent });
            self.paths.len() - 1
        });
        PathId(position as u32)
    }

    pub fn clear(&mut self) {
        self.paths.clear();
    }
}
