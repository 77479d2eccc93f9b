//! What ML's values mean while a program runs. Each file uses only files that come before it in this order:
//! `values`, `numbers`, `keys`, `compare`, `operators`, `print`, `access`, `slices`, `iteration`, `semantics`.

pub mod access;
pub mod compare;
pub mod iteration;
pub mod keys;
pub mod numbers;
pub mod operators;
pub mod print;
pub mod semantics;
pub mod sets;
pub mod slices;
pub mod values;
