//! From a tree to a program, in two passes over the nodes. Going up, each learns the length of its code. Going down,
//! each writes its own instructions, and tells its children where theirs go and what may follow them.

use super::{
    byte_set::ByteSet,
    program::{Instruction, Loop, Program, Repeat, Run, Scope, UNBOUNDED},
    shape::Shape,
    tree::{Kind, NodeId, Tree},
};

#[derive(Clone, Copy)]
struct Place {
    start: u32,
    follow: ByteSet,
    scope: Scope,
}

/// How a repeat of more than a character is written. The first three need no registers.
enum Form {
    Optional,
    Star,
    Plus,
    Loop,
}

fn form_of(body: &Shape, repeat: Repeat) -> Form {
    match (repeat.least, repeat.most) {
        (0, 1) => Form::Optional,
        (0, UNBOUNDED) if body.least > 0 => Form::Star,
        (1, UNBOUNDED) if body.least > 0 => Form::Plus,
        _ => Form::Loop,
    }
}

struct Generator {
    nodes: Vec<(Kind, Shape)>,
    lengths: Vec<u32>,
    places: Vec<Place>,
    program: Program,
}

pub fn generate(tree: Tree) -> Program {
    let lengths = measure(&tree);
    let root = tree.nodes.len() - 1;
    let shape = tree.nodes[root].1;
    let whole = Place {
        start: 0,
        follow: tree.encoding.anything(),
        scope: if tree.has_backreference {
            Scope::Opaque
        } else {
            Scope::Plain
        },
    };
    let length = lengths[root] as usize + 1;
    let groups = tree.groups.len() + 1;
    let mut generator = Generator {
        program: Program {
            encoding: tree.encoding,
            code: vec![Instruction::Match; length],
            scopes: vec![Scope::Opaque; length],
            classes: tree.classes,
            runs: Vec::new(),
            loops: Vec::new(),
            guards: Vec::new(),
            groups,
            registers: 2 * groups + 1,
            names: tree.names,
            first: shape.starts(whole.follow),
            required: shape.required,
            least_width: shape.least as usize,
            is_anchored: shape.is_anchored,
            leading_run: None,
        },
        places: vec![whole; tree.nodes.len()],
        nodes: tree.nodes,
        lengths,
    };
    for node in (0..=root).rev() {
        generator.write_node(node);
    }
    let mut program = generator.program;
    if !tree.has_backreference {
        program.leading_run = find_leading_run(&program);
    }
    program
}

fn measure(tree: &Tree) -> Vec<u32> {
    let mut lengths: Vec<u32> = Vec::with_capacity(tree.nodes.len());
    for &(kind, _) in &tree.nodes {
        lengths.push(match kind {
            Kind::Empty => 0,
            Kind::Literal(_, length) => length.into(),
            Kind::Pair(left, right) => lengths[left] + lengths[right],
            Kind::Either(left, right) => lengths[left] + lengths[right] + 2,
            Kind::Group(_, body) => lengths[body] + 2 + u32::from(!tree.names.is_empty()),
            Kind::Look {
                is_behind, body, ..
            } => lengths[body] + 2 + u32::from(is_behind),
            Kind::Repeat(body, repeat) => match form_of(&tree.nodes[body].1, repeat) {
                Form::Optional | Form::Plus => lengths[body] + 1,
                Form::Star => lengths[body] + 2,
                Form::Loop => lengths[body] + 3,
            },
            _ => 1,
        });
    }
    lengths
}

fn find_leading_run(program: &Program) -> Option<(usize, u32)> {
    use Instruction::{Assert, Boundary, Save};
    let takes_nothing =
        |instruction: &_| matches!(instruction, Save(_) | Assert(_) | Boundary { .. });
    let position = program
        .code
        .iter()
        .position(|instruction| !takes_nothing(instruction))?;
    let Instruction::Run(run) = program.code[position] else {
        return None;
    };
    let run = &program.runs[run as usize];
    (run.repeat.most == UNBOUNDED).then_some((position, run.class))
}

/// Adds an item to a table, and gives its position.
fn add<T>(table: &mut Vec<T>, item: T) -> u32 {
    table.push(item);
    table.len() as u32 - 1
}

impl Generator {
    fn write_node(&mut self, node: NodeId) {
        let place = self.places[node];
        let Place {
            start,
            follow,
            scope,
        } = place;
        let end = start + self.lengths[node];
        let at = |start| Place { start, ..place };
        match self.nodes[node].0 {
            Kind::Empty => {}
            Kind::Literal(bytes, _) => {
                for (position, byte) in (start..end).zip(bytes) {
                    self.write(position, Instruction::Byte(byte));
                }
            }
            Kind::Class(class) => self.write(start, Instruction::Class(class)),
            Kind::Run(class, repeat) => {
                let can_give_back = self.program.classes[class as usize]
                    .first_bytes()
                    .overlaps(follow);
                let run = add(
                    &mut self.program.runs,
                    Run {
                        class,
                        repeat,
                        follow,
                        can_give_back,
                    },
                );
                self.write_choice(start, Instruction::Run(run), scope);
            }
            Kind::Assert(assertion) => self.write(start, Instruction::Assert(assertion)),
            Kind::Boundary { class, is_wanted } => {
                self.write(start, Instruction::Boundary { class, is_wanted })
            }
            Kind::Backreference { group, case } => {
                self.write(start, Instruction::Backreference { group, case })
            }
            Kind::Pair(left, right) => {
                let follow = self.nodes[right].1.starts(follow);
                self.places[left] = Place { follow, ..place };
                self.places[right] = at(start + self.lengths[left]);
            }
            Kind::Either(left, right) => {
                let second = end - self.lengths[right];
                let branches = [(start + 1, left), (second, right)].map(|(start, branch)| {
                    self.places[branch] = at(start);
                    (start, self.nodes[branch].1.starts(follow))
                });
                self.write_split(start, branches, scope);
                self.write(second - 1, Instruction::Jump(end));
            }
            Kind::Group(group, body) => {
                let after_body = start + 1 + self.lengths[body];
                self.places[body] = at(start + 1);
                self.write(start, Instruction::Save(2 * group));
                self.write(after_body, Instruction::Save(2 * group + 1));
                if !self.program.names.is_empty() {
                    self.write(after_body + 1, Instruction::Closed(group));
                }
            }
            Kind::Look {
                look,
                is_behind,
                body,
            } => {
                let register = self.add_registers(1);
                self.write(
                    start,
                    Instruction::EnterLook {
                        look,
                        register,
                        after: end,
                    },
                );
                if is_behind {
                    self.write(start + 1, Instruction::Back(self.nodes[body].1.least));
                }
                self.places[body] = Place {
                    start: start + 1 + u32::from(is_behind),
                    follow: self.program.encoding.anything(),
                    scope: Scope::Opaque,
                };
                self.write(end - 1, Instruction::LeaveLook { look, register });
            }
            Kind::Repeat(body, repeat) => self.write_repeat(place, end, body, repeat),
        }
    }

    fn write_repeat(&mut self, place: Place, end: u32, body: NodeId, repeat: Repeat) {
        let Place {
            start,
            follow,
            scope,
        } = place;
        let shape = self.nodes[body].1;
        let entering = shape.starts(follow);
        let branches = |body_start| {
            let (more, exit) = ((body_start, entering), (end, follow));
            if repeat.is_lazy {
                [exit, more]
            } else {
                [more, exit]
            }
        };
        let mut inner = Place {
            start: start + 1,
            follow: shape.first.union(follow),
            scope,
        };
        match form_of(&shape, repeat) {
            Form::Optional => {
                inner.follow = follow;
                self.write_split(start, branches(start + 1), scope);
            }
            Form::Star => {
                self.write_split(start, branches(start + 1), scope);
                self.write_split(end - 1, branches(start + 1), scope);
            }
            Form::Plus => {
                inner.start = start;
                self.write_split(end - 1, branches(start), scope);
            }
            Form::Loop => {
                let description = Loop {
                    repeat,
                    can_be_empty: shape.least == 0,
                    counter: self.add_registers(2),
                    exit: end,
                    guards: add(&mut self.program.guards, [entering, follow]),
                    outer: scope,
                };
                let number = add(&mut self.program.loops, description);
                inner.start = start + 2;
                if scope != Scope::Opaque {
                    inner.scope = Scope::Loop(number);
                }
                self.write(start, Instruction::EnterLoop(number));
                self.write_choice(start + 1, Instruction::Loop(number), inner.scope);
                self.write(end - 1, Instruction::Jump(start + 1));
            }
        }
        self.places[body] = inner;
    }

    /// Writes a choice between two positions, each with what it may start with.
    fn write_split(&mut self, position: u32, branches: [(u32, ByteSet); 2], scope: Scope) {
        let [first, second] = branches.map(|(start, _)| start);
        let guards = add(&mut self.program.guards, branches.map(|(_, guard)| guard));
        self.write_choice(
            position,
            Instruction::Split {
                first,
                second,
                guards,
            },
            scope,
        );
    }

    /// Writes an instruction that can go on in several ways. Those are the ones that a memo remembers.
    fn write_choice(&mut self, position: u32, instruction: Instruction, scope: Scope) {
        self.write(position, instruction);
        self.program.scopes[position as usize] = scope;
    }

    fn write(&mut self, position: u32, instruction: Instruction) {
        self.program.code[position as usize] = instruction;
    }

    fn add_registers(&mut self, count: usize) -> u32 {
        self.program.registers += count;
        (self.program.registers - count) as u32
    }
}
