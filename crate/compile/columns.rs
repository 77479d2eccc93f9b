//! Finds the variables of which a text only reads certain fields, so that the host need not copy the rest.

use super::{Op, Program};
use crate::vm::{Column, Handle, Place, Str, Unit};

/// Of fields. What lies deeper is copied whole.
const MAX_DEPTH: usize = 6;
/// Each new path searches the known ones.
const MAX_PATHS: usize = 64;

/// A variable or a field. One that is used in any other way than for its fields is needed whole.
struct Path {
    name: Handle<Str>,
    /// The position of the one that it is a field of, which is its own for a variable.
    parent: usize,
    is_whole: bool,
}

pub fn find(program: &Program, unit: &Unit) -> Vec<Column> {
    // A script can also get at its globals as a table, though only through these.
    let reaches_globals = program.ops.iter().any(|(op, _)| {
        matches!(
            op,
            Op::Call(_) | Op::CallMethod(_) | Op::Native(..) | Op::GetState(_)
        )
    });
    let mut paths = Vec::new();
    for input in unit.inputs.iter().filter(|input| input.is_asked()) {
        let is_whole =
            !input.is_variable || reaches_globals && matches!(input.place, Place::Global);
        paths.push(Path {
            name: input.name,
            parent: paths.len(),
            is_whole,
        });
    }
    let variables = paths.len();
    if variables > MAX_PATHS {
        return paths.iter().map(|path| Column::new(path.name)).collect();
    }
    for (at, &(op, _)) in program.ops.iter().enumerate() {
        let (Op::Load(var) | Op::LoadCallee(var) | Op::Store(var)) = op else {
            continue;
        };
        // Several variables may have one name; taking them for one only copies more.
        for mut path in 0..variables {
            if paths[path].name == program.variable(var).name {
                let following = if matches!(op, Op::Load(_)) {
                    &program.ops[at + 1..]
                } else {
                    &[]
                };
                for (op, _) in following.iter().take(MAX_DEPTH) {
                    let (&Op::Field(name), true) = (op, paths.len() < 2 * MAX_PATHS) else {
                        break;
                    };
                    let known = (variables..paths.len())
                        .find(|&it| paths[it].parent == path && paths[it].name == name);
                    path = known.unwrap_or_else(|| {
                        paths.push(Path {
                            name,
                            parent: path,
                            is_whole: false,
                        });
                        paths.len() - 1
                    });
                }
                paths[path].is_whole = true;
            }
        }
    }
    let mut columns = Vec::new();
    (0..variables).for_each(|variable| add_column(&paths, variable, &mut columns));
    columns
}

fn add_column(paths: &[Path], path: usize, columns: &mut Vec<Column>) {
    let position = columns.len();
    columns.push(Column::new(paths[path].name));
    for field in (path + 1..paths.len())
        .filter(|&field| paths[field].parent == path && !paths[path].is_whole)
    {
        add_column(paths, field, columns);
    }
    columns[position].under = columns.len() - position - 1;
}
