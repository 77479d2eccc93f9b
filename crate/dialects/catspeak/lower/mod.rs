//! From Catspeak's tree to the core language.
//!
//! Any node can be lowered for its value, or as a statement that leaves none.

mod accessors;
mod calls;
pub mod dynamic;
mod forms;
mod functions;
pub mod intrinsics;
pub mod line_table;
pub mod modules;
mod names;
mod operands;
pub mod operators;

use super::syntax::nodes::{Kind, Tree};
use crate::{
    compile::{Builder, Label, Lower, Op, Plan},
    syntax::{NodeId, Siblings, Span},
    vm::{Handle, Str, Value},
};
use functions::Function;
use names::Names;

/// Catspeak's own steps, which must wait until the steps before them have been lowered.
///
/// Here and in all of the lowering, `is_wanted` says whether a form must leave its value on the stack.
#[derive(Clone, Copy)]
enum Later {
    /// Lowers the remaining statements of a block, the last of them for its value.
    Body { statements: Siblings },
    /// Ends the innermost scope.
    EndScope,
    /// Ends the open function, and leaves its closure on the stack.
    EndFunction { number: u32, node: NodeId },
    /// Declares the local of a `let`, and takes the value on the stack into it.
    Initialise { name: NodeId },
    /// Takes the value on the stack into what a name stands for.
    Store { name: NodeId },
    /// Lowers the rest of a `with`, whose subject is on the stack.
    With { node: NodeId, is_wanted: bool },
    /// Forgets the saved receivers of the innermost `with`.
    EndWith,
    /// Forgets the innermost loop.
    EndLoop,
    /// Lowers the remaining arms of a `match`, whose subject is on the stack. The chosen arm jumps to `end`.
    Arms {
        arms: Siblings,
        is_wanted: bool,
        end: Label,
    },
    /// Lowers the handler of a `catch`, whose fault is on the stack.
    Handler { node: NodeId, is_wanted: bool },
    /// Lowers the callee of one stage of a long pipeline.
    Callee { callee: NodeId },
    /// Makes a call whose arguments are on the stack, under a copy of its receiver.
    CallOn {
        node: NodeId,
        argument_count: u16,
        /// Whether the receiver is surely a struct.
        is_struct: bool,
    },
    /// Applies the remaining indices to the container on the stack, but leaves the last index above it.
    Indices { indices: Siblings },
    /// Adds the remaining entries to the struct on the stack.
    Entries { entries: Siblings },
}

/// Gives the library's function or constant that has a name and cannot be assigned, or null if there is none.
type FindLocked = fn(&str) -> Value;

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    find_locked: FindLocked,
    /// The functions that are open. The program is the first, and the innermost is the last.
    functions: Vec<Function<'a>>,
    /// How many scopes of blocks, loops and handlers are open.
    scopes: usize,
    names: Names,
    /// The table is made for the first handler that names its fault.
    line_table: Option<Handle<Str>>,
}

pub fn lower<'a>(
    tree: &'a Tree<'a>,
    program: NodeId,
    core: &'a mut Builder,
    find_locked: FindLocked,
) {
    let mut lowering = Lowering {
        tree,
        plan: Plan::new(tree, core),
        find_locked,
        functions: Vec::new(),
        scopes: 0,
        names: Names::default(),
        line_table: None,
    };
    lowering.program(program);
    lowering.warn_of_hidden_locals();
}

impl<'a, 'b> Lower<'a, 'b> for Lowering<'a, 'b> {
    type Kind = Kind;
    type Later = Later;

    fn plan(&mut self) -> &mut Plan<'a, 'b, Kind, Later> {
        &mut self.plan
    }

    fn value(&mut self, node: NodeId) {
        self.lower_form(node, true);
    }

    fn statement(&mut self, node: NodeId) {
        self.lower_form(node, false);
    }

    fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        self.lower_branch(node, when, target);
    }

    fn resume(&mut self, later: Later) {
        match later {
            Later::Body { statements } => self.body(statements, true),
            Later::EndScope => {
                self.scopes -= 1;
                self.plan.core.end_scope();
            }
            Later::EndFunction { number, node } => self.end_function(number, node),
            Later::Initialise { name } => {
                self.innermost().initialising.pop();
                self.declare(name);
            }
            Later::Store { name } => self.store(name),
            Later::With { node, is_wanted } => self.with(node, is_wanted),
            Later::EndWith => {
                self.innermost().receivers.pop();
            }
            Later::EndLoop => {
                self.innermost().loops.pop();
            }
            Later::Arms {
                arms,
                is_wanted,
                end,
            } => self.arms(arms, is_wanted, end),
            Later::Handler { node, is_wanted } => self.handler(node, is_wanted),
            Later::Callee { callee } => self.callee(callee),
            Later::CallOn {
                node,
                argument_count,
                is_struct,
            } => self.call_on(node, argument_count, is_struct),
            Later::Indices { indices } => self.indices(indices),
            Later::Entries { entries } => self.entries(entries),
        }
    }
}

impl Lowering<'_, '_> {
    /// Lowers the whole program. Its prologue runs first but is laid out last, since only then is it known which of
    /// the library's names are read. The compiler's kernels and columns recognise these very operations.
    fn program(&mut self, program: NodeId) {
        let prologue = self.plan.core.label();
        let start = self.plan.core.label();
        self.emit_now(&[Op::Jump(prologue), Op::Label(start)], program);
        // A session's earlier locals have a scope of their own, so that this text can declare their names again.
        self.plan.core.begin_scope();
        if self.plan.core.is_session() {
            self.recall_locals();
        }
        self.plan.core.begin_scope();
        self.begin_body(program);
        self.finish_body(program);
        self.run();
        self.plan.core.end_scope();
        self.plan.core.end_scope();
        self.emit_now(&[Op::Label(prologue)], program);
        self.gather_library();
        self.emit_now(&[Op::Jump(start)], program);
    }

    /// Plans a node for its value if that is wanted, and otherwise as a statement.
    fn plan_form(&mut self, node: NodeId, is_wanted: bool) {
        if is_wanted {
            self.plan.value(node);
        } else {
            self.plan.statement(node);
        }
    }

    /// Plans `undefined` as the value of a form that has none of its own.
    fn plan_undefined(&mut self, is_wanted: bool) {
        if is_wanted {
            self.plan
                .emit_at(Op::constant(Value::NULL), Span::default());
        }
    }

    /// Begins a scope at once. [`Later::EndScope`] ends it.
    fn begin_scope(&mut self) {
        self.scopes += 1;
        self.plan.core.begin_scope();
    }

    /// Records operations at once, for a handler that has planned nothing yet and goes on to call the builder.
    fn emit_now(&mut self, ops: &[Op], node: NodeId) {
        for &op in ops {
            self.plan.core.emit(op, self.tree.span(node));
        }
    }
}
