//! Settles every name and type before anything runs. It keeps its own stack of tasks, so a tree may have any depth.

mod advice;
pub mod built_ins;
pub mod checked;
mod declarations;
mod expressions;
mod host;
pub mod intrinsics;
mod names;
mod paths;
pub mod session;
pub mod signature;
mod statements;
pub mod types;
mod unknown;
pub mod values;

use self::{
    checked::{Checked, Meaning, Note},
    values::Fraction,
};
use super::syntax::{
    nodes::{Tree, ast, quote},
    types::Type,
    validate::insert_in_order,
};
use crate::{
    compile::Builder,
    syntax::{Category, Code, Diagnostic, NodeId, Severity, Siblings},
    vm::{BinaryOp, Context, PathId, Result, Value},
};
use std::collections::BTreeMap;

/// This is the reason why a `Let` variable cannot be assigned.
const LET: &str = "it is declared with `Let`; write `Var` instead";

/// The operations of the run time that the checker and the lowering need, to work out constants.
pub struct Folding {
    /// Multiplies decimal digits by a power of ten.
    pub decimal: fn(&mut Context, &[u8], i64) -> Result<Fraction>,
    pub convert: fn(&mut Context, Value, Type) -> Result<Value>,
    pub negate: fn(&mut Context, Value) -> Result<Value>,
    pub binary: fn(&mut Context, BinaryOp, Value, Value) -> Result<Value>,
}

/// A piece of checking that waits for its turn.
#[derive(Clone, Copy)]
enum Task {
    Statements(Siblings),
    Statement(NodeId),
    Values(Siblings),
    Value(NodeId),
    /// Gives an expression its type, now that its operands have theirs.
    FinishValue {
        node: NodeId,
        is_used: bool,
    },
    /// Holds a checked value to being a Bool.
    Condition(NodeId),
    /// Declares the variable of a `Var` or a `Let`, whose value has been checked.
    Declare {
        declaration: ast::Var,
        is_let: bool,
    },
    /// Holds the checked value of an assignment to the type of its target.
    Assign(ast::Assign),
    /// Holds the checked value of a `Return`, or its absence, to the function's result.
    Return(NodeId),
    /// Checks the rest of a `For`, whose first part has been checked.
    BeginFor(NodeId),
    EndLoop,
    EndFunction,
    /// Forgets all but the first `kept` of the declared names.
    EndScope {
        kept: usize,
    },
}

#[derive(Clone, Copy, PartialEq)]
enum Usage {
    Read,
    Called,
    Assigned,
}

struct Checker<'a, 'b> {
    tree: &'a Tree<'a>,
    program: NodeId,
    /// This is the last child of `program`, which may be an expression.
    last_item: Option<NodeId>,
    core: &'a mut Builder<'b>,
    folding: &'static Folding,
    checked: Checked,
    /// The waiting tasks are a stack. Those that the running task adds follow them, in the order in which they are due.
    tasks: Vec<Task>,
    /// These are the program's functions and constants.
    globals: BTreeMap<&'a str, Meaning>,
    /// These are the visible variables.
    locals: BTreeMap<&'a str, Meaning>,
    /// The names of `locals` are here in the order of declaration, each with any variable that it hides by a mistake.
    declared: Vec<(&'a str, Option<Meaning>)>,
    /// The top level's variables wait here while a function is checked.
    out_of_reach: BTreeMap<&'a str, Meaning>,
    /// The host's answers about its variables are kept, so that it is asked only once for each.
    given: BTreeMap<&'a str, std::result::Result<Option<Value>, ()>>,
    /// These are the host's variables and paths that the text has used, with or without an error.
    inputs: BTreeMap<PathId, Meaning>,
    /// These are the host's functions that have a dot in their names.
    nested_functions: BTreeMap<String, Meaning>,
    /// The host's functions, the built-ins and unknown names are kept, so that an unknown name is one error.
    outside: BTreeMap<&'a str, Meaning>,
    /// These names were declared by a session's earlier texts.
    recalled: BTreeMap<&'a str, Meaning>,
    /// This has the name and the result of the function that is being checked.
    function: Option<(NodeId, Type)>,
    /// This many loops are open.
    loops: u64,
}

pub fn check<'a>(
    tree: &'a Tree<'a>,
    program: NodeId,
    core: &'a mut Builder,
    folding: &'static Folding,
) -> Checked {
    let items = ast::Program::of(tree, program).statements;
    let mut checker = Checker {
        tree,
        program,
        last_item: tree.iter(items).last(),
        core,
        folding,
        checked: Checked {
            notes: vec![Note::default(); tree.nodes().count()],
            ..Checked::default()
        },
        tasks: Vec::new(),
        globals: BTreeMap::new(),
        locals: BTreeMap::new(),
        declared: Vec::new(),
        out_of_reach: BTreeMap::new(),
        given: BTreeMap::new(),
        inputs: BTreeMap::new(),
        nested_functions: BTreeMap::new(),
        outside: BTreeMap::new(),
        recalled: BTreeMap::new(),
        function: None,
        loops: 0,
    };
    checker.declare_globals(items);
    checker.work(Task::Statements(items));
    checker.checked
}

impl Checker<'_, '_> {
    /// Takes a task, and all those that it leads to.
    fn work(&mut self, first: Task) {
        self.tasks.push(first);
        while let Some(task) = self.tasks.pop() {
            let waiting = self.tasks.len();
            self.take(task);
            self.tasks[waiting..].reverse();
        }
    }

    fn take(&mut self, task: Task) {
        match task {
            Task::Statements(nodes) => {
                if let Some((first, rest)) = self.tree.split_first(nodes) {
                    self.statement(first);
                    self.then(Task::Statements(rest));
                }
            }
            Task::Values(nodes) => {
                if let Some((first, rest)) = self.tree.split_first(nodes) {
                    self.value(first, true);
                    self.then(Task::Values(rest));
                }
            }
            Task::Statement(node) => self.statement(node),
            Task::Value(node) => self.value(node, true),
            Task::FinishValue { node, is_used } => self.finish_value(node, is_used),
            Task::Condition(node) => self.require(node, Type::Bool, &|| "a condition".into()),
            Task::Declare {
                declaration,
                is_let,
            } => self.finish_declaration(declaration, is_let),
            Task::Assign(ast::Assign { target, value }) => self.assign(target, value),
            Task::Return(node) => self.finish_return(node),
            Task::BeginFor(node) => self.begin_for(node),
            Task::EndLoop => self.loops -= 1,
            Task::EndFunction => self.end_function(),
            Task::EndScope { kept } => self.end_scope(kept),
        }
    }

    /// Adds a task, which comes after those that the running task has added and before all that were waiting.
    fn then(&mut self, task: Task) {
        self.tasks.push(task);
    }

    fn note(&mut self, node: NodeId) -> &mut Note {
        &mut self.checked.notes[node.index()]
    }

    fn type_of(&self, node: NodeId) -> Type {
        self.checked.note(node).own_type
    }

    fn quote(&self, node: NodeId) -> String {
        quote(self.tree, node)
    }

    fn error(&mut self, code: Code, node: NodeId, message: String, hint: Option<&str>) {
        self.report(Diagnostic::type_error(code, self.tree.span(node), message).or_hint(hint));
    }

    fn report(&mut self, error: Diagnostic) {
        insert_in_order(self.core.diagnostics, error);
    }

    /// Keeps a value that was made for this node. Once one has passed a limit, later ones may too, so only the
    /// first is reported.
    fn constant(&mut self, node: NodeId, made: Result<Value>) -> Meaning {
        let fault = match made {
            Ok(value) => return Meaning::Constant(self.core.keep_if_object(value)),
            Err(fault) => self.core.cx.as_checking_fault(fault),
        };
        let is_limit = |earlier: &Diagnostic| earlier.category == Category::Limit;
        if !self.core.diagnostics.iter().any(is_limit) {
            let passed = fault
                .at(self.tree.span(node))
                .into_diagnostic(Severity::Error);
            self.report(Diagnostic {
                category: Category::Limit,
                message: "the program's literals are too large to work out".into(),
                hint: None,
                ..passed
            });
        }
        Meaning::None
    }
}
