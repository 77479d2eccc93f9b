//! How far the checker has got with something that it works out only when that is needed.

#[derive(Clone, Copy, PartialEq)]
pub enum Progress {
    Waiting,
    /// Whatever needs it in this state depends on itself.
    Checking,
    Done,
}
