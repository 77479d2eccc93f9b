//! The places in the host's data that a text names, such as `order.total`, as a forest whose roots are its variables.
//!
//! The host sends these before the run, so that the commonest reads need no question of their own.
//! `web/package/data/shape.ts` is the other end.

use crate::vm::{Context, Data, Handle, Piece, Str};
use std::collections::BTreeMap;

/// Up to this many paths are searched in order.
const UNINDEXED: usize = 16;

/// A position in [`Paths`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct PathId(pub(super) u32);

#[derive(Clone)]
pub struct Path {
    pub name: Handle<Str>,
    /// A variable has no parent.
    pub parent: Option<PathId>,
    /// Whether the text may read more of an object here than the fields that have paths.
    pub is_open: bool,
    /// Whether a plain object here needs no identity, so that each of its fields can come in a slot of its own.
    pub is_by_value: bool,
    /// For the entry `rates[country]`, this is the path of `country`. Its parent is open, and has no other field.
    pub key: Option<PathId>,
    /// Where the text first names it, if a checker has come by the paths in another order than the text's.
    pub mention: Option<u32>,
    has_keyed_field: bool,
    /// The position of this field among those of its parent.
    pub(super) rank: u32,
    pub(super) fields: Vec<Handle<Str>>,
}

/// A path outside any heap.
pub struct DetachedPath {
    pub name: Vec<u8>,
    pub parent: Option<PathId>,
    pub is_open: bool,
}

/// How much of the variables the host sends at once.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Copying {
    /// It sends the values at the paths, and the VM asks for any others when they are read.
    #[default]
    Lazy,
    /// It sends the values at the paths, which are all that a checked text can read. An array has all its items, each
    /// of which has the array's path.
    Checked,
    /// It sends everything.
    Whole,
}

/// Each path comes after its parent.
#[derive(Clone, Default)]
pub struct Paths {
    pub copying: Copying,
    /// The root that stands for each item of an array, and for no variable. Its fields are those that the text takes
    /// of values which it has no name for, such as the parameter of a function that filters the array.
    pub any_item: Option<PathId>,
    paths: Vec<Path>,
    /// It is filled once there are more than [`UNINDEXED`] paths.
    index: BTreeMap<(Option<PathId>, usize), PathId>,
}

impl Path {
    /// Gives the fields that an object here comes with, unless it comes by value.
    pub(super) fn named_fields(&self) -> &[Handle<Str>] {
        if self.has_keyed_field {
            &[]
        } else {
            &self.fields
        }
    }
}

impl PathId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Paths {
    pub fn new(copying: Copying) -> Paths {
        Paths {
            copying,
            ..Paths::default()
        }
    }

    pub fn count(&self) -> usize {
        self.paths.len()
    }

    #[inline(always)]
    pub fn get(&self, path: PathId) -> &Path {
        &self.paths[path.index()]
    }

    pub fn get_mut(&mut self, path: PathId) -> &mut Path {
        &mut self.paths[path.index()]
    }

    pub fn iter(&self) -> impl Iterator<Item = (PathId, &Path)> {
        (0..).map(PathId).zip(&self.paths)
    }

    pub fn ids(&self) -> impl Iterator<Item = PathId> + use<> {
        (0..self.paths.len() as u32).map(PathId)
    }

    pub fn variables(&self) -> impl Iterator<Item = (PathId, &Path)> {
        self.iter()
            .filter(|&(id, path)| path.parent.is_none() && Some(id) != self.any_item)
    }

    /// Gives a path, then its parent, and so on up to its variable.
    pub fn ancestry(&self, path: PathId) -> impl Iterator<Item = PathId> {
        std::iter::successors(Some(path), |&step| self.get(step).parent)
    }

    pub fn field_count(&self, path: PathId) -> usize {
        self.get(path).fields.len()
    }

    /// Finds the field of `parent` with this name, or else the variable. Equal names must be one string.
    pub fn find(&self, parent: Option<PathId>, name: Handle<Str>) -> Option<PathId> {
        if self.paths.len() > UNINDEXED {
            return self.index.get(&(parent, name.index())).copied();
        }
        let mut paths = self.iter();
        let found = paths.find(|(_, path)| path.parent == parent && path.name == name);
        found.map(|(id, _)| id)
    }

    pub fn find_or_add(&mut self, parent: Option<PathId>, name: Handle<Str>) -> PathId {
        self.find(parent, name)
            .unwrap_or_else(|| self.add(parent, name))
    }

    /// Adds [`Paths::any_item`]. Its name is that of the first variable, and no search finds it under that.
    pub fn add_any_item(&mut self) -> PathId {
        let item = self.add(None, self.paths[0].name);
        self.get_mut(item).is_open = true;
        self.any_item = Some(item);
        item
    }

    /// Gives the entry that the value at `key` names in the object at `parent`, which has no other fields.
    pub fn find_or_add_keyed(&mut self, parent: PathId, key: PathId) -> PathId {
        let entry = self.find_or_add(Some(parent), self.get(key).name);
        self.get_mut(entry).key = Some(key);
        self.get_mut(parent).has_keyed_field = true;
        entry
    }

    /// Opens all paths under those that are open, since the text can come by them in other ways than it spells.
    pub fn open_under_open(&mut self) {
        for position in 0..self.paths.len() {
            if let Some(parent) = self.paths[position].parent {
                self.paths[position].is_open |= self.get(parent).is_open;
            }
        }
    }

    pub fn clear(&mut self) {
        self.paths.clear();
        self.index.clear();
    }

    /// Whether a row that was written for these paths serves for others that began as a copy of them.
    pub fn is_like(&self, later: &Paths) -> bool {
        let flags = |path: &Path| (path.is_open, path.is_by_value);
        self.paths
            .iter()
            .map(flags)
            .eq(later.paths.iter().map(flags))
    }

    pub fn detach(&self, cx: &Context) -> Vec<DetachedPath> {
        let detach = |path: &Path| DetachedPath {
            name: cx.bytes(path.name).into(),
            parent: path.parent,
            is_open: path.is_open,
        };
        self.paths.iter().map(detach).collect()
    }

    fn add(&mut self, parent: Option<PathId>, name: Handle<Str>) -> PathId {
        let mut rank = 0;
        if let Some(parent) = parent {
            rank = self.field_count(parent) as u32;
            self.get_mut(parent).fields.push(name);
        }
        self.paths.push(Path {
            name,
            parent,
            is_open: false,
            is_by_value: false,
            key: None,
            mention: None,
            has_keyed_field: false,
            rank,
            fields: Vec::new(),
        });
        if self.paths.len() > UNINDEXED {
            let first = if self.index.is_empty() {
                0
            } else {
                self.paths.len() - 1
            };
            for (id, path) in self.paths.iter().enumerate().skip(first) {
                let key = (path.parent, path.name.index());
                self.index.entry(key).or_insert(PathId(id as u32));
            }
        }
        PathId(self.paths.len() as u32 - 1)
    }

    /// Gives a path as a text spells it: `order.total`.
    pub fn spell(&self, path: PathId, cx: &Context) -> String {
        let steps = self.ancestry(path);
        let mut names: Vec<_> = steps.map(|step| cx.text(self.get(step).name)).collect();
        names.reverse();
        names.join(".")
    }

    /// Writes the way of copying and the number of paths. Then each path has its name, or the number of its key's path,
    /// and a number whose low bits say whether it is open, and whether it is by value. The other bits are 0 for a
    /// variable, 1 for any item, and else its parent's position plus 2.
    pub fn describe(&self, cx: &Context, data: &mut Data) {
        data.push(Piece::Int(self.copying as i64));
        data.push(Piece::Int(self.paths.len() as i64));
        for (id, path) in self.iter() {
            let place = match path.parent {
                Some(parent) => i64::from(parent.0) + 2,
                None => i64::from(Some(id) == self.any_item),
            };
            data.push(match path.key {
                Some(key) => Piece::Int(key.0.into()),
                None => Piece::Text(cx.bytes(path.name)),
            });
            data.push(Piece::Int(
                place << 2 | i64::from(path.is_by_value) << 1 | i64::from(path.is_open),
            ));
        }
    }
}
