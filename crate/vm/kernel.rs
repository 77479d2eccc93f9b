//! Works out a plain formula for a batch of the host's columns, one operation at a time, in the cells where the host put them.
//!
//! It knows only the [operators](super::operators) that the hot loop has, and gives up on a row at anything else;
//! the VM then runs that row from the start. All its numbers are floats. An integer would give the same results
//! unless one is inexact or a negative zero, so it gives up on those too.

use super::{
    BinaryOp, Cells, Handle, Heap, Str, Vm,
    cells::{CELLS, Cell, LARGEST_SAFE},
    operators,
};

pub struct Kernel {
    pub lanes: Vec<Lane>,
    /// What a [`Cell::CONSTANT`] is a position in.
    pub texts: Vec<Handle<Str>>,
    pub tolerance: f64,
}

/// One operation on all rows. Cells are those of the first row.
#[derive(Clone, Copy)]
pub struct Lane {
    pub action: Action,
    pub to: u16,
    pub left: u16,
    pub right: Source,
    /// The lane that a row skips to if the outcome is false, and if it is true; or 0. Other outcomes count as false.
    pub skips: [u8; 2],
}

#[derive(Clone, Copy)]
pub enum Source {
    Cell(u16),
    Constant(u8, f64),
}

/// Each but the binary ones looks only at `right`.
#[derive(Clone, Copy)]
pub enum Action {
    Copy,
    Arithmetic(BinaryOp),
    Compare(BinaryOp),
    IsTrue,
    IsNull,
}

impl Kernel {
    /// Where a row is once it has been given up on. It is past all lanes.
    pub const GIVEN_UP: u8 = u8::MAX;

    /// Leaves in `cells.lanes` which rows were given up on.
    #[inline(never)]
    pub fn run(&self, vm: &Vm, cells: &mut Cells, count: u8) {
        let heap = &vm.heap;
        cells.lanes[..count.into()].fill(0);
        for (position, lane) in self.lanes.iter().enumerate() {
            if lane.run_on_numbers(cells, count.into()) {
                continue;
            }
            // A loop of its own for each keeps the choice out of it.
            macro_rules! for_rows {
                ($($action:pat => $known:expr,)*) => {
                    match lane.action {$(
                        $action => for row in 0..usize::from(count) {
                            if usize::from(cells.lanes[row]) <= position {
                                cells.lanes[row] = self.step(heap, cells, $known, lane, row).unwrap_or(Kernel::GIVEN_UP);
                            }
                        }
                    )*}
                };
            }
            for_rows! {
                Action::Arithmetic(op) => Action::Arithmetic(op),
                Action::Compare(op) => Action::Compare(op),
                Action::IsTrue => Action::IsTrue,
                Action::IsNull => Action::IsNull,
                Action::Copy => Action::Copy,
            }
        }
    }

    /// Gives the lane that the row skips to, or 0.
    #[inline(always)]
    fn step(
        &self,
        heap: &Heap,
        cells: &mut Cells,
        action: Action,
        lane: &Lane,
        row: usize,
    ) -> Option<u8> {
        let cell = |first: u16| (usize::from(first) + row) % CELLS;
        // A negative zero from the host is an ordinary one.
        let read = |first: u16| (cells.kinds[cell(first)], cells.numbers[cell(first)] + 0.0);
        let (kind, right) = match lane.right {
            Source::Cell(first) => read(first),
            Source::Constant(kind, number) => (kind, number),
        };
        let skip = |outcome: bool| Some(lane.skips[usize::from(outcome)]);
        (cells.kinds[cell(lane.to)], cells.numbers[cell(lane.to)]) = match action {
            Action::IsTrue if (Cell::FALSE..=Cell::NULL).contains(&kind) => {
                return skip(kind == Cell::TRUE);
            }
            Action::IsNull if kind <= Cell::CONSTANT => return skip(kind == Cell::NULL),
            Action::Copy if kind <= Cell::CONSTANT => (kind, right),
            Action::Arithmetic(op) => {
                let (Cell::NUMBER, (Cell::NUMBER, left)) = (kind, read(lane.left)) else {
                    return None;
                };
                (Cell::NUMBER, calculate(op, left, right)?)
            }
            Action::Compare(op) => {
                let holds = match read(lane.left) {
                    (Cell::NUMBER, left) if kind == Cell::NUMBER => {
                        operators::compare_loosely(op, left, right, self.tolerance)?
                    }
                    _ if !matches!(op, BinaryOp::Equal | BinaryOp::NotEqual) => return None,
                    (Cell::SHORT, left) if kind == Cell::SHORT => {
                        (left == right) == (op == BinaryOp::Equal)
                    }
                    left => {
                        self.equal(heap, cells, left, (kind, right))? == (op == BinaryOp::Equal)
                    }
                };
                cells.kinds[cell(lane.to)] = Cell::FALSE + u8::from(holds);
                return skip(holds);
            }
            _ => return None,
        };
        skip(false)
    }

    #[inline(never)]
    fn equal(&self, heap: &Heap, cells: &Cells, left: (u8, f64), right: (u8, f64)) -> Option<bool> {
        let text = |(kind, number): (u8, f64)| match kind {
            Cell::TEXT => cells.text(number),
            Cell::CONSTANT => heap
                .strings
                .own_bytes(*self.texts.get(Cells::unpack(number))?),
            _ => None,
        };
        match (left.0, right.0) {
            (Cell::FALSE | Cell::TRUE, Cell::FALSE | Cell::TRUE) | (Cell::NULL, Cell::NULL) => {
                Some(left.0 == right.0)
            }
            (Cell::SHORT, _) | (_, Cell::SHORT) => Cell::short(text(left).or(text(right))?)
                .is_none()
                .then_some(false),
            _ => operators::equal_texts(text(left)?, text(right)?),
        }
    }
}

impl Lane {
    /// Does arithmetic without a look at each row's kinds, if all rows take this lane and have numbers.
    #[inline(always)]
    fn run_on_numbers(self, cells: &mut Cells, count: usize) -> bool {
        let (to, left) = (usize::from(self.to), usize::from(self.left));
        let (right, constant) = match self.right {
            Source::Cell(first) => (usize::from(first), None),
            Source::Constant(Cell::NUMBER, number) => (left, Some(number)),
            Source::Constant(..) => return false,
        };
        let (Action::Arithmetic(op), 0) = (self.action, self.skips[0]) else {
            return false;
        };
        const { assert!(Cell::NUMBER == 0) };
        if ![
            &cells.lanes[..],
            &cells.kinds[left..],
            &cells.kinds[right..],
        ]
        .iter()
        .all(|bytes| are_zero(&bytes[..count]))
        {
            return false;
        }
        macro_rules! for_rows {
            ($op:expr) => {
                for row in 0..count {
                    let read = |first: usize| cells.numbers[(first + row) % CELLS] + 0.0;
                    match calculate($op, read(left), constant.unwrap_or(read(right))) {
                        Some(result) => cells.numbers[(to + row) % CELLS] = result,
                        None => cells.lanes[row] = Kernel::GIVEN_UP,
                    }
                }
            };
        }
        match op {
            BinaryOp::Add => for_rows!(BinaryOp::Add),
            BinaryOp::Subtract => for_rows!(BinaryOp::Subtract),
            BinaryOp::Multiply => for_rows!(BinaryOp::Multiply),
            BinaryOp::Divide => for_rows!(BinaryOp::Divide),
            _ => return false,
        }
        cells.kinds[to..][..count].fill(Cell::NUMBER);
        true
    }
}

/// None unless an integer would give the same.
#[inline(always)]
fn calculate(op: BinaryOp, left: f64, right: f64) -> Option<f64> {
    let result = match op {
        BinaryOp::Add => operators::add(left, right),
        BinaryOp::Subtract => operators::subtract(left, right),
        BinaryOp::Multiply => operators::multiply(left, right),
        BinaryOp::Divide => operators::divide(left, right),
        _ => operators::remainder_floats(left, right),
    }?;
    // With the sign as the lowest bit, floats are in order of size, and a negative zero is 1.
    let size = result.to_bits().rotate_left(1);
    (size != 1 && size <= (-LARGEST_SAFE as f64).to_bits().rotate_left(1)).then_some(result)
}

#[inline(never)]
fn are_zero(bytes: &[u8]) -> bool {
    let (words, rest) = bytes.as_chunks::<8>();
    words.iter().all(|word| *word == [0; 8]) && rest.iter().all(|&byte| byte == 0)
}
