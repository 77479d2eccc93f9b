//! Runs one compiled text for row after row of the host's values.
//!
//! It is the same code on the same VM as any run, but the values come quicker: each lies in a cell that the host
//! fills in place, and the strings and objects that carry them are made once. `web/package/rules/cells.ts` is the
//! other end.

use super::{
    Data, Handle, Limits, Pieces, Result, Stop, Str, Table, Tag, Unit, Value, Vm,
    heap::{Closure, Code},
};
use std::rc::Rc;

pub const CELLS: usize = 1 << 12;
const TEXT_BYTES: usize = 1 << 15;

/// No power of two, with which the cells of one row would compete for a few lines of the processor's cache.
const MOST_ROWS: usize = 200;

/// JavaScript's numbers tell all integers up to this apart.
pub const LARGEST_SAFE: i64 = (1 << 53) - 1;

/// A batch of cells. Those of one column lie together, and the results follow the last column.
#[repr(C)]
pub struct Rows {
    pub numbers: [f64; CELLS],
    /// Each is a [`Cell`].
    pub kinds: [u8; CELLS],
    pub texts: [u8; TEXT_BYTES],
    /// The row that is running, for a host that is asked for more of it.
    pub running: u32,
    /// For each row, the lane of a [`Kernel`](super::Kernel) that it has skipped to.
    pub lanes: [u8; 256],
}

/// What a cell holds.
pub struct Cell;

impl Cell {
    pub const NUMBER: u8 = 0;
    pub const FALSE: u8 = 1;
    pub const TRUE: u8 = 2;
    pub const NULL: u8 = 3;
    /// Its number is a length, times the size of `texts`, plus a start; [packed](Rows::pack).
    pub const TEXT: u8 = 4;
    /// A string that [is short](Cell::short), in the number's own bits.
    pub const SHORT: u8 = 5;
    /// A string of the kernel's, by its packed position.
    pub const CONSTANT: u8 = 6;
    /// An object that has the values of the columns under this one.
    const FIELDS: u8 = 7;
    pub const ABSENT: u8 = 8;
    /// The next value of the [`Data`] that goes with the batch. A result's number is the bytes that the host needs for it.
    const DATA: u8 = 9;

    /// Up to six ASCII characters, then their number, under the exponent of an ordinary float.
    pub fn short(text: &[u8]) -> Option<f64> {
        let mut bytes = [0, 0, 0, 0, 0, 0, text.len() as u8, 0x43];
        for (at, &byte) in text.iter().enumerate() {
            *bytes[..6].get_mut(at).filter(|_| byte.is_ascii())? = byte;
        }
        Some(f64::from_le_bytes(bytes))
    }

    pub fn of(value: Value) -> Option<(u8, f64)> {
        Some(match value.tag {
            Tag::Float => (Cell::NUMBER, value.float()),
            Tag::Int if value.int().unsigned_abs() <= LARGEST_SAFE as u64 => {
                (Cell::NUMBER, value.int() as f64)
            }
            Tag::Bool => (Cell::FALSE + value.bits() as u8, 0.0),
            Tag::Null => (Cell::NULL, 0.0),
            _ => return None,
        })
    }
}

/// A variable, or a field that is all that a text reads of one. The columns of an object's fields follow its own.
#[derive(Clone, Copy, Default)]
pub struct Column {
    pub name: Handle<Str>,
    /// How many columns lie under it, at any depth.
    pub under: usize,
    text: Handle<Str>,
    object: Handle<Table>,
}

pub struct Prepared {
    pub unit: Rc<Unit>,
    /// One for each input that [is asked for](super::Input::is_asked), with those under it.
    pub columns: Vec<Column>,
    /// How far apart a row's cells are, which is also the most rows in a batch. It is 0 if not even one fits.
    pub stride: usize,
    pub limits: Limits,
    program: Value,
    code: Handle<Code>,
}

impl Default for Rows {
    fn default() -> Rows {
        Rows {
            numbers: [0.0; CELLS],
            kinds: [0; CELLS],
            texts: [0; TEXT_BYTES],
            running: 0,
            lanes: [0; 256],
        }
    }
}

impl Rows {
    /// That of the results, and those in which a kernel works them out.
    pub const RESULT_COLUMNS: usize = 8;

    /// Added to 2^52, a whole number is the low bits of the float, and needs no conversion to be read.
    #[inline(always)]
    pub fn pack(number: usize) -> f64 {
        f64::from_bits(((1_u64 << 52) as f64).to_bits() | number as u64)
    }

    #[inline(always)]
    pub fn unpack(number: f64) -> usize {
        number.to_bits() as u32 as usize
    }

    #[inline(always)]
    pub fn text(&self, number: f64) -> Option<&[u8]> {
        self.texts[Rows::unpack(number) % TEXT_BYTES..].get(..Rows::unpack(number) / TEXT_BYTES)
    }

    /// Of the running row. What does not fit the cell is added to `data`.
    pub fn set_result(
        &mut self,
        prepared: &Prepared,
        vm: &Vm,
        value: Value,
        data: &mut Data,
    ) -> Result<()> {
        let cell = (prepared.first_result() + self.running as usize) % CELLS;
        (self.kinds[cell], self.numbers[cell]) = match Cell::of(value) {
            Some(content) => content,
            None => (Cell::DATA, vm.export_result(value, data)?.bytes as f64),
        };
        Ok(())
    }
}

impl Column {
    pub fn new(name: Handle<Str>) -> Column {
        Column {
            name,
            ..Column::default()
        }
    }
}

impl Prepared {
    pub fn first_result(&self) -> usize {
        self.columns.len() * self.stride
    }
}

impl Vm {
    pub fn prepare(
        &mut self,
        mut unit: Unit,
        mut columns: Vec<Column>,
        limits: Limits,
    ) -> Prepared {
        for column in &mut columns {
            column.text = self.heap.copy_str(&[]);
            self.nesting.pin(column.text.into());
            if column.under > 0 {
                column.object = self.heap.add_table();
                self.nesting.pin(column.object.into());
            }
        }
        // The values that it was checked with are not needed again.
        unit.inputs
            .iter_mut()
            .filter(|input| input.checked_as.tag != Tag::Unset)
            .for_each(|input| input.fallback = Value::UNSET);
        unit.constants.extend_from_slice(&unit.statics);
        self.variables.classes = std::mem::take(&mut unit.classes);
        self.variables.globals = self.heap.add_table();
        let (unit, program) = self.load(unit);
        self.nesting.pin(program);
        self.heap.peak = self.heap.used;
        let stride = MOST_ROWS.min(CELLS / (columns.len() + Rows::RESULT_COLUMNS));
        Prepared {
            unit,
            columns,
            stride,
            limits,
            program,
            code: self.heap[program.handle::<Closure>()].code,
        }
    }

    /// Starts the running row of `rows`; without those, all values are `given`. None if one of them cannot be used.
    pub fn start_row(
        &mut self,
        prepared: &Prepared,
        rows: Option<&Rows>,
        given: &mut Pieces,
    ) -> Option<Result<Stop>> {
        let (unit, mut shared, mut column) = (&*prepared.unit, Vec::new(), 0);
        if !self.heap.is_settled {
            self.rewind_heap();
        }
        self.variables.statics.extend_from_slice(&unit.statics);
        self.begin_run(prepared.limits).ok()?;
        for input in &unit.inputs {
            let mut value = input.fallback;
            if input.is_asked() {
                let cell =
                    rows.map(|rows| (rows, column * prepared.stride + rows.running as usize));
                value = match cell.filter(|&(rows, cell)| rows.kinds[cell % CELLS] != Cell::DATA) {
                    Some((rows, cell)) => {
                        self.read_cell(&prepared.columns[column..], rows, cell, prepared.stride)
                    }
                    None => self.import(given, &mut shared).ok()?,
                }
                .unwrap_or(value);
                if !input.is_variable {
                    value = self
                        .semantics
                        .accept(self.context_mut(), value, input.checked_as)
                        .ok()
                        .filter(|_| value.tag != Tag::Unset)??;
                }
                column += 1 + prepared.columns[column].under;
            }
            self.set_input(input, value).ok()?;
        }
        (self.stack[0], self.code, self.pc) = (
            prepared.program,
            prepared.code,
            unit.functions[0].entry as usize,
        );
        Some(self.run_program())
    }

    /// The value of the first of these columns. It recurses only as deep as columns lie under one another.
    fn read_cell(
        &mut self,
        columns: &[Column],
        rows: &Rows,
        cell: usize,
        stride: usize,
    ) -> Option<Value> {
        let (column, number) = (columns.first()?, rows.numbers[cell % CELLS]);
        Some(match rows.kinds[cell % CELLS] {
            Cell::NUMBER if number.trunc() != number || number.abs() > LARGEST_SAFE as f64 => {
                number.into()
            }
            Cell::NUMBER if self.traits.has_integers => (number as i64).into(),
            // Adding zero drops the sign of -0, as the way through an integer does.
            Cell::NUMBER => (number + 0.0).into(),
            kind @ (Cell::FALSE | Cell::TRUE) => (kind == Cell::TRUE).into(),
            Cell::NULL => Value::NULL,
            kind @ (Cell::TEXT | Cell::SHORT) => {
                let short = number.to_le_bytes();
                let text = if kind == Cell::TEXT {
                    rows.text(number)
                } else {
                    short.get(..short[6].into())
                };
                self.heap.strings.overwrite(column.text, text?);
                column.text.into()
            }
            Cell::FIELDS => {
                let (mut next, mut position) = (1, 0);
                while next <= column.under {
                    let value =
                        self.read_cell(&columns[next..], rows, cell + next * stride, stride)?;
                    // Nothing can add to this object, so its keys stay from one row to the next.
                    match self.heap[column.object].entries.get_mut(position) {
                        Some(entry) => entry.value = value,
                        None => self.heap.extend_table(
                            column.object,
                            &[columns[next].name.into()],
                            &[value],
                        ),
                    }
                    (next, position) = (next + 1 + columns[next].under, position + 1);
                }
                column.object.into()
            }
            _ => return None,
        })
    }

    /// Ends a row's run, and lets go of all that it made.
    pub fn end_row(&mut self) {
        self.end_run();
        // An emptied table would keep its capacity, which would save the next row some steps.
        self.heap[self.variables.globals] = Table::default();
        self.variables.statics.clear();
        self.variables.clear_state();
        self.rewind_heap();
    }
}
