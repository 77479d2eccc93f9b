//! The numbers by which all parts of the checker refer to scopes and declarations.

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct ScopeId(pub usize);

pub const FILE: ScopeId = ScopeId(0);
pub const LIBRARY: ScopeId = ScopeId(1);
/// The scope of a script's own lines.
pub const SCRIPT: ScopeId = ScopeId(2);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct DeclarationId(pub usize);
