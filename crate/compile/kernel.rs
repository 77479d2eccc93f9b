//! Turns a program that is one plain formula into a [`Kernel`]. Each place on the operand stack gets a column of cells.

use super::{Label, Op, Program};
use crate::vm::{
    Action, BinaryOp, Cell, Cells, Context, Kernel, Lane, Paths, Source, Tag, UnaryOp, Value,
};

const MAX_DEPTH: usize = Cells::RESULT_COLUMNS;

struct Translation {
    /// Each has the column with the number of its path.
    variables: usize,
    stride: usize,
    kernel: Kernel,
    stack: Vec<Source>,
    /// Those that wait for their labels.
    jumps: Vec<Jump>,
    /// Whether every row that gets here has just been through the last lane, so that a jump can be part of that.
    is_lane_open: bool,
}

struct Jump {
    label: Label,
    lane: usize,
    /// The outcome on which it is made; none for any.
    when: Option<bool>,
    /// Of the stack, at the label.
    depth: usize,
}

/// None if the program does anything else than work on its inputs with the operators that a kernel has.
pub fn translate(program: &Program, paths: &Paths, cx: &Context) -> Option<Kernel> {
    let stride = Cells::stride(paths.count());
    if stride == 0 {
        return None;
    }
    let mut ops = match &program.ops[..] {
        // A prologue that is out of line, and empty.
        [
            (Op::Jump(prologue), _),
            (Op::Label(_), _),
            body @ ..,
            (Op::Label(label), _),
            (Op::Jump(_), _),
        ] if prologue.0 == label.0 => body,
        all => all,
    };
    let kernel = Kernel {
        lanes: Vec::new(),
        texts: Vec::new(),
        tolerance: cx.traits().tolerance.unwrap_or(0.0),
    };
    let mut work = Translation {
        variables: paths.count(),
        stride,
        kernel,
        stack: Vec::new(),
        jumps: Vec::new(),
        is_lane_open: false,
    };
    while program.functions.len() == 1
        && work.kernel.lanes.len() < usize::from(Kernel::GIVEN_UP) - 2 * MAX_DEPTH
    {
        match ops.split_off_first()?.0 {
            Op::Load(var) => {
                let column = paths.find(None, program.variable(var).name)?.index();
                work.stack.push(Source::Cell((column * stride) as u16));
            }
            Op::Constant(Tag::Str, bits)
                if matches!(
                    ops,
                    [(Op::Binary(BinaryOp::Equal | BinaryOp::NotEqual), _), ..]
                ) =>
            {
                let text = Value::new(Tag::Str, bits);
                match Cell::short(cx.bytes(text.handle())) {
                    Some(short) => work.stack.push(Source::Constant(Cell::SHORT, short)),
                    None => work.constant(text)?,
                }
            }
            Op::Return => {
                work.settle();
                return (work.stack.len() == 1 && work.jumps.is_empty()).then_some(work.kernel);
            }
            op => work.operation(op)?,
        }
        if work.stack.len() >= MAX_DEPTH {
            break;
        }
    }
    None
}

impl Translation {
    fn operation(&mut self, op: Op) -> Option<()> {
        match op {
            Op::Constant(tag, bits) => self.constant(Value::new(tag, bits))?,
            Op::Unary(UnaryOp::Negate) => {
                self.constant((-1.0).into())?;
                self.binary(Action::Arithmetic(BinaryOp::Multiply))?;
            }
            Op::Unary(UnaryOp::Not) => {
                self.constant(false.into())?;
                self.binary(Action::Compare(BinaryOp::Equal))?;
            }
            Op::Binary(op) if op.is_comparison() => self.binary(Action::Compare(op))?,
            Op::Binary(
                op @ (BinaryOp::Add
                | BinaryOp::Subtract
                | BinaryOp::Multiply
                | BinaryOp::Divide
                | BinaryOp::Remainder),
            ) => self.binary(Action::Arithmetic(op))?,
            Op::Jump(label) => self.jump(
                Action::IsNull,
                Source::Constant(Cell::NULL, 0.0),
                None,
                label,
            ),
            Op::JumpIf(when, label) | Op::JumpIfNull(when, label) => {
                let (test, value) = (
                    if matches!(op, Op::JumpIf(..)) {
                        Action::IsTrue
                    } else {
                        Action::IsNull
                    },
                    self.stack.pop()?,
                );
                self.jump(test, value, Some(when), label);
            }
            Op::ShortCircuit(when, label) => {
                self.jump(Action::IsTrue, *self.stack.last()?, Some(when), label);
                self.stack.pop();
            }
            Op::Label(label) => {
                self.settle();
                self.is_lane_open = false;
                while let Some(position) =
                    self.jumps.iter().position(|jump| jump.label.0 == label.0)
                {
                    let (
                        Jump {
                            lane, when, depth, ..
                        },
                        here,
                    ) = (self.jumps.swap_remove(position), self.kernel.lanes.len());
                    for outcome in [when.unwrap_or(false), when.unwrap_or(true)] {
                        self.kernel.lanes[lane].skips[usize::from(outcome)] = here as u8;
                    }
                    self.stack = (0..depth)
                        .map(|place| Source::Cell(self.home(place)))
                        .collect();
                }
            }
            _ => return None,
        }
        Some(())
    }

    fn constant(&mut self, value: Value) -> Option<()> {
        let (kind, number) = match value.tag {
            Tag::Str => {
                self.kernel.texts.push(value.handle());
                (Cell::CONSTANT, Cells::pack(self.kernel.texts.len() - 1))
            }
            _ if value.is((-0.0).into()) => return None,
            _ => Cell::of(value)?,
        };
        self.stack.push(Source::Constant(kind, number));
        Some(())
    }

    fn binary(&mut self, action: Action) -> Option<()> {
        let (right, place) = (self.stack.pop()?, self.stack.len().checked_sub(1)?);
        let to = self.home(place);
        let commutes = matches!(
            action,
            Action::Arithmetic(BinaryOp::Add | BinaryOp::Multiply)
        );
        let (left, right) = match (
            std::mem::replace(&mut self.stack[place], Source::Cell(to)),
            right,
        ) {
            (Source::Cell(left), right) => (left, right),
            (constant, Source::Cell(right)) if commutes => (right, constant),
            (constant, right) => {
                self.emit(Action::Copy, to, 0, constant);
                (to, right)
            }
        };
        self.emit(action, to, left, right);
        Some(())
    }

    fn jump(&mut self, test: Action, value: Source, when: Option<bool>, label: Label) {
        self.settle();
        let is_tested = matches!(
            (test, value, self.kernel.lanes.last()),
            (Action::IsTrue, Source::Cell(cell), Some(&Lane { action: Action::Compare(_), to, .. })) if cell == to
        );
        if !(self.is_lane_open && (is_tested || when.is_none())) {
            self.emit(test, 0, 0, value);
        }
        self.is_lane_open = false;
        self.jumps.push(Jump {
            label,
            lane: self.kernel.lanes.len() - 1,
            when,
            depth: self.stack.len(),
        });
    }

    /// Moves every operand to its own column, where paths part or meet.
    fn settle(&mut self) {
        for place in 0..self.stack.len() {
            let home = self.home(place);
            match std::mem::replace(&mut self.stack[place], Source::Cell(home)) {
                Source::Cell(cell) if cell == home => {}
                source => self.emit(Action::Copy, home, 0, source),
            }
        }
    }

    /// That of the bottom place is the column of the results.
    fn home(&self, place: usize) -> u16 {
        ((self.variables + place) * self.stride) as u16
    }

    #[inline(never)]
    fn emit(&mut self, action: Action, to: u16, left: u16, right: Source) {
        self.kernel.lanes.push(Lane {
            action,
            to,
            left,
            right,
            skips: [0; 2],
        });
        self.is_lane_open = true;
    }
}
