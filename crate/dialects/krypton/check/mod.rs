//! Settles every name and type before anything runs. It keeps its own stack of tasks, so a tree may have any depth.

mod advice;
mod declarations;
mod expressions;
mod host;
mod names;
mod statements;
mod unknown;

use super::{
    nodes::{Tree, insert_in_order, quote},
    types::{Signature, Type},
};
use crate::{
    compile::Builder,
    syntax::{self, Category, Diagnostic, NodeId, Severity, Typing},
    vm::{Handle, NativeId, Result, Value},
};
use std::collections::BTreeMap;

const LET: &str = "it is declared with `Let`; write `Var` instead";

/// All that lowering and the outline need to know.
#[derive(Default)]
pub struct Checked {
    notes: Vec<Note>,
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    /// The host's variables: a position in `variables`, and the value if the host has one.
    pub inputs: Vec<(usize, Option<Value>)>,
    /// The variables of a session's earlier texts: a position in `variables`, and the cell with the value.
    pub recalled: Vec<(usize, Handle<Value>)>,
}

#[derive(Clone, Copy, Default)]
pub struct Note {
    pub own_type: Type,
    pub converted_to: Option<Type>,
    pub meaning: Meaning,
}

#[derive(Clone, Copy, Default)]
pub enum Meaning {
    /// Also of a name that has been reported.
    #[default]
    None,
    Constant(Value),
    /// A position in [`Checked::variables`].
    Variable(usize),
    /// A position in [`Checked::functions`].
    Function(usize),
    Property(NativeId),
}

pub struct Variable {
    /// Where it is declared, or first used if it is the host's.
    pub name: NodeId,
    pub own_type: Type,
    /// Why it cannot be assigned, if it cannot.
    lock: Option<&'static str>,
}

pub struct Function {
    pub signature: Signature,
    pub code: Code,
}

#[derive(Clone, Copy)]
pub enum Code {
    Script(NodeId),
    /// A function from an earlier text of a session is in this cell.
    Earlier(Handle<Value>),
    BuiltIn(NativeId),
    Host(Value),
}

#[derive(Clone, Copy)]
enum Task {
    /// This one and its later siblings.
    Statements(Option<NodeId>),
    Statement(NodeId),
    /// The parts of this statement have been checked.
    FinishStatement(NodeId),
    /// This one and its later siblings.
    Values(Option<NodeId>),
    Value(NodeId),
    /// The parts of this expression have been checked; and whether its value is used.
    FinishValue(NodeId, bool),
    Condition(NodeId),
    /// The first part of this `For` has been checked.
    BeginFor(NodeId),
    /// Keeps this many of the declared names.
    EndScope(usize),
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
    /// The last child of `program`, which may be an expression.
    last_item: Option<NodeId>,
    core: &'a mut Builder<'b>,
    checked: Checked,
    /// The next is last.
    tasks: Vec<Task>,
    /// The program's functions and constants.
    globals: BTreeMap<&'a str, Meaning>,
    /// The visible variables.
    locals: BTreeMap<&'a str, Meaning>,
    /// Their names in the order of declaration, each with the variable that it hides, by a mistake.
    declared: Vec<(&'a str, Option<Meaning>)>,
    /// The top level's variables, while a function is checked.
    out_of_reach: BTreeMap<&'a str, Meaning>,
    /// What was found outside the program, so that the host is asked once and an unknown name is one error.
    host_variables: BTreeMap<&'a str, Option<Meaning>>,
    outside: BTreeMap<&'a str, Meaning>,
    recalled: BTreeMap<&'a str, Meaning>,
    /// The name and the result of the function that is being checked.
    function: Option<(NodeId, Type)>,
    loops: u64,
}

pub fn check<'a>(tree: &'a Tree<'a>, program: NodeId, core: &'a mut Builder) -> Checked {
    let mut checker = Checker {
        tree,
        program,
        last_item: tree.children(program).last(),
        core,
        checked: Checked {
            notes: vec![Note::default(); tree.nodes().count()],
            ..Checked::default()
        },
        tasks: Vec::new(),
        globals: BTreeMap::new(),
        locals: BTreeMap::new(),
        declared: Vec::new(),
        out_of_reach: BTreeMap::new(),
        host_variables: BTreeMap::new(),
        outside: BTreeMap::new(),
        recalled: BTreeMap::new(),
        function: None,
        loops: 0,
    };
    checker.declare_globals(program);
    checker.work(Task::Statements(tree.first_child(program)));
    checker.checked
}

impl Checked {
    pub fn note(&self, node: NodeId) -> Note {
        self.notes[node.index()]
    }
}

impl Typing for Checked {
    fn type_of(&self, node: NodeId) -> Option<String> {
        match self.note(node) {
            Note {
                meaning: Meaning::Function(function),
                ..
            } => Some(self.functions[function].signature.written()),
            Note { own_type, .. } => Some(own_type.name())
                .filter(|name| !name.is_empty())
                .map(String::from),
        }
    }

    fn conversion_of(&self, node: NodeId) -> Option<String> {
        self.note(node)
            .converted_to
            .map(|wanted| wanted.name().into())
    }
}

impl Checker<'_, '_> {
    fn work(&mut self, first: Task) {
        self.tasks.push(first);
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Statements(None) | Task::Values(None) => {}
                Task::Statements(Some(node)) => self.then(&[
                    Task::Statement(node),
                    Task::Statements(self.tree.next_sibling(node)),
                ]),
                Task::Values(Some(node)) => self.then(&[
                    Task::Value(node),
                    Task::Values(self.tree.next_sibling(node)),
                ]),
                Task::Statement(node) => self.statement(node),
                Task::FinishStatement(node) => self.finish_statement(node),
                Task::Value(node) => self.value(node, true),
                Task::FinishValue(node, is_used) => self.finish_value(node, is_used),
                Task::Condition(node) => self.require(node, Type::Bool, &|| "a condition".into()),
                Task::BeginFor(node) => self.begin_for(node),
                Task::EndScope(kept) => self.end_scope(kept),
            }
        }
    }

    /// Puts these tasks, in order, before all that wait.
    fn then(&mut self, tasks: &[Task]) {
        self.tasks.extend(tasks.iter().rev());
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

    fn error(&mut self, code: syntax::Code, node: NodeId, message: String, hint: Option<&str>) {
        self.report(Diagnostic::type_error(code, self.tree.span(node), message).or_hint(hint));
    }

    fn report(&mut self, error: Diagnostic) {
        insert_in_order(self.core.diagnostics, error);
    }

    /// Keeps a value that was made for this node. Once one has passed a limit, later ones may too, so only it is reported.
    fn constant(&mut self, node: NodeId, made: Result<Value>) -> Meaning {
        let fault = match made {
            Ok(value) => return Meaning::Constant(self.core.keep_if_object(value)),
            Err(fault) => self.core.cx.as_checking_fault(fault),
        };
        if !self
            .core
            .diagnostics
            .iter()
            .any(|earlier| earlier.category == Category::Limit)
        {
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
