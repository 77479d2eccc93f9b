//! The hot loop's place in the code, and the steps that it may still take.
//!
//! Steps are counted without touching each instruction. The deadline is the address at which the fuel runs out, and a
//! jump moves it by as much as it moves the cursor.

use super::Instruction;

const SIZE: usize = size_of::<Instruction>();

/// A pointer in place of an index spares each instruction a bounds check and a multiplication. In wasm that makes the
/// benchmark's programs a tenth quicker.
///
/// The invariant is that `next` points at an instruction of `code`, or just past the last one. It is past the last one
/// only after that has been fetched, and the last one is always a `Return`, which jumps or ends the loop.
pub struct Cursor<'c> {
    code: &'c [Instruction],
    next: *const Instruction,
    deadline: usize,
}

#[allow(unsafe_code)]
impl<'c> Cursor<'c> {
    /// Starts at the instruction `pc`, with fuel for this many steps.
    #[inline(always)]
    pub fn new(code: &'c [Instruction], pc: usize, fuel: i32) -> Cursor<'c> {
        assert!(pc < code.len() && matches!(code.last(), Some(Instruction::Return { .. })));
        let next = code.as_ptr().wrapping_add(pc);
        Cursor {
            code,
            next,
            deadline: next
                .addr()
                .wrapping_add_signed(fuel as isize * SIZE as isize),
        }
    }

    /// Gives the next instruction, and stays where it is.
    ///
    /// # Safety
    /// Since the last jump, [`Cursor::advance`] must not have passed a `Return`.
    #[inline(always)]
    pub unsafe fn peek(&self) -> &'c Instruction {
        debug_assert!(self.code.as_ptr_range().contains(&self.next));
        // SAFETY: By the caller's promise and the invariant, `next` points at an instruction of `code`.
        unsafe { &*self.next }
    }

    /// Passes the instruction that [`Cursor::peek`] gave.
    #[inline(always)]
    pub fn advance(&mut self) {
        self.next = self.next.wrapping_add(1);
    }

    #[inline(always)]
    pub fn jump(&mut self, target: u32) {
        assert!((target as usize) < self.code.len());
        let target = self.code.as_ptr().wrapping_add(target as usize);
        self.deadline = self.fuel_in_bytes().wrapping_add(target.addr());
        self.next = target;
    }

    /// Pays for an instruction that takes more than one step.
    #[inline(always)]
    pub fn spend(&mut self, steps: usize) {
        self.deadline = self.deadline.wrapping_sub(steps * SIZE);
    }

    /// The position of the next instruction.
    #[inline(always)]
    pub fn pc(&self) -> usize {
        (self.next.addr() - self.code.as_ptr().addr()) / SIZE
    }

    #[inline(always)]
    pub fn has_fuel(&self) -> bool {
        self.fuel_in_bytes() as isize >= 0
    }

    /// The steps that are left, which are negative if the loop has run past its deadline.
    #[inline(always)]
    pub fn fuel(&self) -> isize {
        self.fuel_in_bytes() as isize >> SIZE.ilog2()
    }

    #[inline(always)]
    fn fuel_in_bytes(&self) -> usize {
        self.deadline.wrapping_sub(self.next.addr())
    }
}
