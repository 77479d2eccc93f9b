//! Monkey2's type checker. It turns the tree into [`code`], once for each instance of a generic.
//!
//! A declaration is worked out when it is first needed, and a body when its turn comes in a queue. Expressions are
//! walked without recursion. All else that recurses goes through [`frame::Nesting`], which bounds the depth.
//!
//! The checker has three levels:
//!
//! 1. The parts each hold one kind of data, and use only parts of the groups that are declared before theirs below.
//! 2. The jobs in `declarations`, `expressions`, `statements` and `host` call one another, since a declaration may need
//!    an expression checked, which may in turn need an instance of a generic. [`coordinator`] connects them, and each
//!    job's `mod.rs` states what that job can reach.
//! 3. `driver` takes those jobs through a whole text, and ends with `linker`. No job of the second level calls either.

// These modules hold what all others use: numbers, collections, and the code that is made.
pub mod abi;
mod catalogue;
pub mod code;
mod ids;
mod journal;
mod progress;
mod sources;
mod symbols;

// Any later part may report an error, or spend work.
mod report;

// Any later part may ask about types.
mod types;

// These parts need no others than the types.
mod agenda;
mod functions;
mod machine;
mod notes;
mod operands;
mod scopes;

// The emitter makes operands, and the frame moves among the scopes.
mod emitter;
mod frame;

// Descriptors and probes need both the emitter and the machine.
mod descriptors;

// These jobs call one another.
mod coordinator;
mod declarations;
mod expressions;
mod host;
mod statements;

// These modules see a text, or a session's tables, as a whole.
mod driver;
mod exposed;
mod linker;
mod tables;

pub use catalogue::{Library, LibraryFile};
pub use exposed::Exposed;
pub use scopes::Replaced;
pub use tables::Tables;

use self::{
    agenda::Agenda,
    code::{Additions, Program},
    coordinator::{Checker, Workspaces},
    descriptors::Described,
    driver::Driver,
    emitter::Emitter,
    frame::Frame,
    functions::Functions,
    machine::Machine,
    notes::Notes,
    report::{Budget, Reporter},
    scopes::Scopes,
    sources::Sources,
};
use super::syntax::{nodes::Tree, text::Text};
use crate::{
    compile::Builder,
    syntax::{NodeId, Typing},
    vm::Value,
};
use std::rc::Rc;

/// A program that stands alone, outside any session.
pub struct Checked {
    pub tables: Tables,
    pub text: CheckedText,
}

/// What checking one text gives, apart from its changes to the tables.
pub struct CheckedText {
    pub additions: Additions,
    /// Whether a session has to keep the changes to the tables. See [`Driver::is_lasting`].
    pub is_lasting: bool,
    /// The descriptors that were made for this text.
    pub descriptors: Vec<Value>,
    pub replaced: Vec<Replaced>,
    notes: Notes,
}

/// The types of a text's nodes.
pub struct Typed<'a>(pub &'a CheckedText, pub &'a Tables);

impl Typing for Typed<'_> {
    fn type_of(&self, node: NodeId) -> Option<String> {
        let Typed(text, tables) = self;
        Some(tables.types.name(text.notes.type_of(node)?))
    }

    fn conversion_of(&self, node: NodeId) -> Option<String> {
        let Typed(text, tables) = self;
        Some(tables.types.name(text.notes.conversion_of(node)?))
    }
}

impl Typing for Checked {
    fn type_of(&self, node: NodeId) -> Option<String> {
        Typed(&self.text, &self.tables).type_of(node)
    }

    fn conversion_of(&self, node: NodeId) -> Option<String> {
        Typed(&self.text, &self.tables).conversion_of(node)
    }
}

pub fn check<'a>(
    tree: &'a Tree<'a>,
    root: NodeId,
    library: &'a Library,
    core: &'a mut Builder,
) -> Checked {
    let mut tables = Tables::new(Program::new(2 * (root.index() + 1), false));
    let text = check_text(tree, root, &[], library, &mut tables, core);
    Checked { tables, text }
}

/// Checks a text on top of the tables that the `earlier` ones have filled. Its id is the one after theirs.
pub fn check_text<'a>(
    tree: &'a Tree<'a>,
    root: NodeId,
    earlier: &'a [Rc<Text>],
    library: &'a Library,
    tables: &'a mut Tables,
    core: &'a mut Builder,
) -> CheckedText {
    let sources = &Sources::new(tree, root, earlier, library, core);
    let budget = Budget::new(core.cx.step_limit(), sources.node_count());
    let reporter = Reporter::new(sources, budget);
    let report = &reporter;
    let mut checker = Checker {
        sources,
        report,
        types: &mut tables.types,
        scopes: Scopes::new(&mut tables.scopes, sources, report),
        functions: Functions::new(&mut tables.functions, sources, report),
        emit: Emitter::new(&mut tables.program, report),
        described: Described::new(&mut tables.descriptors),
        is_probed: core.is_probed(),
        is_traced: core.is_traced(),
        machine: Machine::new(core, report),
        frame: Frame::default(),
        notes: Notes::new(sources.file()),
        agenda: Agenda::default(),
        memos: &mut tables.memos,
        workspaces: Workspaces::default(),
    };
    let is_lasting = Driver::new(&mut checker).check_text();
    let Checker {
        types,
        scopes,
        emit,
        described,
        notes,
        ..
    } = checker;
    let diagnostics = report.finish(&|scope| {
        let arguments = scopes.type_arguments(scope).iter();
        let names: Vec<String> = arguments.map(|&argument| types.name(argument)).collect();
        names.join(",")
    });
    let checked = CheckedText {
        additions: emit.into_additions(),
        is_lasting,
        descriptors: described.into_new(),
        replaced: scopes.into_replaced(),
        notes,
    };
    core.diagnostics.extend(diagnostics);
    checked
}
