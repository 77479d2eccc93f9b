//! The steps of a run, as plain data for the package. Positions count UTF-16 units.
//!
//! Steps share most of their frames, and frames most of their variables, so each is listed once and named by position.

use crate::syntax::Span;
use serde::Serialize;

/// What the caller wants to know of a run.
#[derive(Clone, Copy, Default)]
pub struct Wanted {
    /// The window starts at this step, counted from 0, and has at most `count`.
    pub from: u64,
    pub count: u64,
    /// At most this many steps are followed.
    pub horizon: u64,
    /// Whether the failure of the run follows the window, wherever that ends.
    pub adds_failure: bool,
    pub frames: bool,
    pub nodes: bool,
    pub timeline: bool,
}

#[derive(Default, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Explanation {
    pub steps: Vec<Step>,
    pub total: f64,
    pub is_partial: bool,
    /// What became of the nodes in their last evaluation.
    pub last_values: Vec<NodeChange>,
    pub variables: Vec<Variable>,
    pub frames: Vec<Frame>,
    /// Each stack has positions in `frames`, innermost first.
    pub stacks: Vec<Vec<u32>>,
    pub callers: Vec<Caller>,
    /// Each list has positions in `callers`, innermost first.
    pub caller_lists: Vec<Vec<u32>>,
    #[serde(skip)]
    pub timeline: Timeline,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum StepKind {
    Value,
    Conversion,
    Skip,
    Failure,
    Call,
    Return,
    Assign,
}

/// The fields are those of the package's `Step`.
#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Step {
    pub kind: StepKind,
    pub start: u32,
    pub end: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    pub node: u32,
    pub display: String,
    #[serde(rename = "type")]
    pub type_name: String,
    pub text: String,
    pub text_start: usize,
    pub text_end: usize,
    #[cfg_attr(feature = "bindings", tsify(type = "{ start: number; end: number }"))]
    pub expression: Span,
    pub is_first: bool,
    pub depth: usize,
    pub activation: u32,
    pub rounds: Vec<Round>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub note: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub state: Option<State>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub nodes: Option<Vec<NodeChange>>,
}

/// How a run stands at a step.
#[derive(Clone, Copy, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct State {
    /// These two are positions in the lists of the explanation.
    pub stack: u32,
    pub callers: u32,
    pub printed: usize,
}

/// A round of a loop.
#[derive(PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Round {
    /// The loop, in the source.
    pub start: u32,
    pub end: u32,
    /// Rounds count from 1.
    pub number: u32,
}

#[derive(Default, PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Frame {
    pub name: String,
    /// These are positions in the list of the explanation.
    pub variables: Vec<u32>,
    pub omitted: usize,
}

/// A variable as it is at one step.
#[derive(PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Variable {
    pub name: String,
    /// It ends in `…` if it is long. The parts of a host's value that have not been read are `…` too.
    pub display: String,
    #[serde(rename = "type")]
    pub type_name: String,
    pub scope: Scope,
    /// Where several variables of one step hold the very same array, object or closure, they have one number, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alias: Option<u32>,
    /// For a closure, what it has captured.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub captured: Option<Vec<Captured>>,
}

#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum Scope {
    Local,
    Captured,
    Global,
}

#[derive(Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Captured {
    pub name: String,
    pub display: String,
}

/// The place where a call waits for the one that it has made.
#[derive(PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct Caller {
    pub activation: u32,
    pub start: u32,
    pub end: u32,
    /// In a session, the name of the earlier text that the place is in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub file: Option<String>,
    /// These two are as in a step.
    pub node: u32,
    pub rounds: Vec<Round>,
}

/// Something that has happened to a node of the tree, in one call.
#[derive(Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
pub struct NodeChange {
    pub activation: u32,
    /// The node's position, as in `Step`. A conversion that the tree has as a node gets a value of its own.
    pub node: u32,
    pub state: NodeState,
    pub display: String,
    #[serde(rename = "type")]
    pub type_name: String,
}

/// A node that has "begun" is evaluated anew, so it and all under it have no values.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "bindings", derive(tsify::Tsify))]
#[serde(rename_all = "kebab-case")]
pub enum NodeState {
    Begun,
    Value,
    Skipped,
    Failed,
}

/// A little about every step of a run.
#[derive(Default)]
pub struct Timeline {
    pub kinds: Vec<u32>,
    pub depths: Vec<u32>,
    /// It is [`u32::MAX`] for a step in an earlier text.
    pub starts: Vec<u32>,
}

impl Timeline {
    pub fn add(&mut self, kind: StepKind, depth: usize, start: Option<u32>) {
        self.kinds.push(kind as u32);
        self.depths.push(depth as u32);
        self.starts.push(start.unwrap_or(u32::MAX));
    }
}
