//! Finds the paths into the host's variables that a text spells out, so that the host can send just those.

use super::{Op, Program};
use crate::{
    syntax::Span,
    vm::{BinaryOp, Context, Copying, Handle, Input, PathId, Paths, Str, Tag, Traits, Value},
};
use std::collections::BTreeSet;

/// The host's part of the work recurses along a path. What lies deeper is asked for when it is read.
const MAX_DEPTH: usize = 8;

/// Each item of an array comes with at most this many paths, since the text may read only some of them.
const MAX_ITEM_PATHS: usize = 8;

/// A text with more entries whose keys are at paths has none of them sent ahead.
const MAX_LOOKUPS: usize = 32;

type Ops<'a> = &'a [(Op, Span)];

/// One step from a value to a part of it.
#[derive(Clone, Copy)]
enum Key {
    Name(Handle<Str>),
    Position(i64),
}

/// Gives the paths of a text that no checker has looked at, and gives each of the host's variables its own.
pub fn find(program: &Program, inputs: &mut [Input], traits: Traits) -> Paths {
    let mut paths = Paths::new(Copying::Lazy);
    for input in inputs.iter_mut().filter(|input| input.is_variable) {
        let path = paths.find_or_add(None, input.name);
        paths.get_mut(path).is_open = program.exposes_globals;
        input.path = Some(path);
    }
    if paths.count() == 0 {
        return paths;
    }
    let mut found = Reads::default();
    let mut ops = &program.ops[..];
    while let Some(((op, _), rest)) = ops.split_first() {
        if let Some(variable) = variable_read_by(*op, program, &paths) {
            ops = found.note_path(&mut paths, variable, rest, program);
        } else if matches!(op, Op::Field(_)) && found.unnamed.len() < MAX_ITEM_PATHS {
            found.unnamed.push(ops);
            while let Some((Key::Name(_), rest)) = next_key(ops) {
                ops = rest;
            }
        } else {
            found.changes_objects |= match op {
                Op::SetField(_) | Op::SetIndex => true,
                Op::Call(_) | Op::CallMethod(_) | Op::Native(..) => traits.changes_objects,
                _ => false,
            };
            ops = rest;
        }
    }
    found.conclude(&mut paths);
    paths
}

/// What the walk through a text has found, apart from its paths.
#[derive(Default)]
struct Reads<'a> {
    /// Each starts with fields that are taken of a value which is at no path.
    unnamed: Vec<Ops<'a>>,
    lookups: Vec<Lookup<'a>>,
    /// The objects that are indexed by a constant. A dialect may list their keys, to correct a misspelt one.
    indexed: BTreeSet<PathId>,
    /// Whether one way to an object could show a change that was made by another way.
    changes_objects: bool,
}

/// An entry whose key is at a path too, as in `rates[country]`.
struct Lookup<'a> {
    object: PathId,
    key: PathId,
    following: Ops<'a>,
}

impl<'a> Reads<'a> {
    /// Notes what the operations do with a variable that has just been loaded, and gives those that follow.
    fn note_path(
        &mut self,
        paths: &mut Paths,
        variable: PathId,
        ops: Ops<'a>,
        program: &Program,
    ) -> Ops<'a> {
        let (path, rest) = follow(paths, variable, ops);
        if ops[..ops.len() - rest.len()]
            .iter()
            .any(|(op, _)| matches!(op, Op::Index))
        {
            self.indexed.extend(paths.ancestry(path).skip(1));
        }
        if let [(load @ Op::Load(var), _), after @ ..] = rest
            && !program.variable(*var).is_assigned
            && let Some(variable) = variable_read_by(*load, program, paths)
            && let (key, [(Op::Index, _), following @ ..]) = follow(paths, variable, after)
        {
            self.lookups.push(Lookup {
                object: path,
                key,
                following,
            });
        } else {
            paths.get_mut(path).is_open |= !is_null_test(rest);
        }
        rest
    }

    fn conclude(self, paths: &mut Paths) {
        let is_sole = |lookup: &Lookup| {
            let mut others = self.lookups.iter().filter(|it| it.object == lookup.object);
            self.lookups.len() <= MAX_LOOKUPS && others.all(|it| it.key == lookup.key)
        };
        for lookup in &self.lookups {
            let is_plain =
                is_sole(lookup) && !self.changes_objects && paths.field_count(lookup.object) == 0;
            paths.get_mut(lookup.object).is_open |= !is_plain;
        }
        paths.open_under_open();
        if !self.changes_objects {
            self.mark_by_value(paths);
        }
        for lookup in &self.lookups {
            if paths.get(lookup.object).is_by_value {
                let entry = paths.find_or_add_keyed(lookup.object, lookup.key);
                let (path, rest) = follow(paths, entry, lookup.following);
                paths.get_mut(path).is_open |= !is_null_test(rest);
            }
        }
        // If the host finds no entry to send ahead, the run asks for it.
        for lookup in &self.lookups {
            paths.get_mut(lookup.object).is_open = true;
        }
        if !self.unnamed.is_empty() {
            let item = paths.add_any_item();
            for chain in self.unnamed {
                follow(paths, item, chain);
            }
        }
        paths.open_under_open();
    }

    fn mark_by_value(&self, paths: &mut Paths) {
        for id in paths.ids() {
            let is_under_value = paths
                .get(id)
                .parent
                .is_none_or(|it| paths.get(it).is_by_value);
            let path = paths.get_mut(id);
            path.is_by_value = is_under_value && !path.is_open && !self.indexed.contains(&id);
        }
    }
}

/// Marks the paths of a checked text that only lead to its inputs, so that no object has to be made for them.
pub fn mark_passages(paths: &mut Paths, inputs: &[Input]) {
    paths.copying = Copying::Checked;
    let mut is_input = vec![false; paths.count()];
    for path in inputs.iter().filter_map(|input| input.path) {
        is_input[path.index()] = true;
    }
    for id in paths.ids() {
        let parent = paths.get(id).parent;
        let is_under_passage = parent.is_none_or(|parent| paths.get(parent).is_by_value);
        let is_passage = is_under_passage && !is_input[id.index()] && paths.field_count(id) > 0;
        paths.get_mut(id).is_by_value = is_passage && !paths.get(id).is_open;
    }
}

/// Gives each way in which a text spells a part of the host's variables, in the order of the source.
pub fn spell(program: &Program, paths: &Paths, cx: &Context) -> Vec<String> {
    let mut found = Vec::new();
    for (at, &(op, span)) in program.ops.iter().enumerate() {
        let Some(variable) = variable_read_by(op, program, paths) else {
            continue;
        };
        let mut text = cx.text(paths.get(variable).name).into_owned();
        let mut ops = &program.ops[at + 1..];
        while let Some((key, rest)) = next_key(ops) {
            write_key(key, cx, &mut text);
            ops = rest;
        }
        found.push((span.start, text));
    }
    found.sort_by_key(|&(start, _)| start);
    found.into_iter().map(|(_, text)| text).collect()
}

fn write_key(key: Key, cx: &Context, text: &mut String) {
    let name = match key {
        Key::Position(position) => return *text += &format!("[{position}]"),
        Key::Name(name) => cx.text(name),
    };
    let is_word = name.starts_with(|first: char| !first.is_ascii_digit())
        && name.chars().all(|it| it.is_alphanumeric() || it == '_');
    if is_word {
        *text += &format!(".{name}");
    } else {
        *text += &format!("[\"{}\"]", name.replace('\\', "\\\\").replace('"', "\\\""));
    }
}

/// Several top-level variables may have one name. Taking them all for the host's only has it send more.
fn variable_read_by(op: Op, program: &Program, paths: &Paths) -> Option<PathId> {
    let (Op::Load(var) | Op::LoadCallee(var)) = op else {
        return None;
    };
    let variable = program.variable(var);
    let calls_other = matches!(op, Op::LoadCallee(_)) && variable.fallback.is_function();
    if variable.function != 0 || calls_other {
        return None;
    }
    paths.find(None, variable.name)
}

/// Adds the fields that the operations take, one of another. Gives the last, and the operations that follow.
fn follow<'a>(paths: &mut Paths, mut path: PathId, mut ops: Ops<'a>) -> (PathId, Ops<'a>) {
    for _ in 0..MAX_DEPTH {
        let Some((Key::Name(name), rest)) = next_key(ops) else {
            break;
        };
        path = paths.find_or_add(Some(path), name);
        ops = rest;
    }
    (path, ops)
}

/// Gives the constant key that the operations first take of the value on the stack, and those that follow.
fn next_key(ops: Ops<'_>) -> Option<(Key, Ops<'_>)> {
    match ops {
        [(Op::Field(name), _), rest @ ..] => Some((Key::Name(*name), rest)),
        &[(Op::Constant(tag, bits), _), (Op::Index, _), ref rest @ ..] => {
            let key = Value::new(tag, bits);
            let key = match tag {
                Tag::Str => Key::Name(key.handle()),
                Tag::Int => Key::Position(key.int()),
                Tag::Float if key.float().fract() == 0.0 => Key::Position(key.float() as i64),
                _ => return None,
            };
            Some((key, rest))
        }
        _ => None,
    }
}

/// Whether the operations only ask if the value on the stack is null, and then drop it.
fn is_null_test(ops: Ops) -> bool {
    use BinaryOp::{Equal, Identical, NotEqual};
    matches!(
        ops,
        [(Op::JumpIfNull(..), _), ..]
            | [
                (Op::Constant(Tag::Null, _), _),
                (Op::Binary(Equal | NotEqual | Identical), _),
                ..
            ]
    )
}
