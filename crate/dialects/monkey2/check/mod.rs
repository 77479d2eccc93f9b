//! Monkey2's type checker. It turns the tree into [`code`](super::code), once for each instance of a generic.
//!
//! A declaration is worked out when it is first needed, and a body when its turn comes in a queue. Expressions are
//! walked without recursion. All else that recurses goes through [`Checker::enter`], which bounds the depth.

pub mod abi;
mod arrays;
mod assignments;
mod build;
mod calls;
mod classes;
pub mod code;
mod comparisons;
mod constructors;
mod conversions;
mod declarations;
mod descriptors;
mod errors;
mod expressions;
mod flow;
mod functions;
mod generics;
mod host;
mod host_data;
mod inheritance;
mod journal;
mod linking;
mod literals;
mod loops;
mod members;
mod methods;
mod names;
mod operands;
mod operators;
mod overloads;
mod probes;
mod program;
mod statements;
mod symbols;
mod tables;
mod texts;
mod type_syntax;
mod types;
mod variables;

pub use tables::Tables;
pub use texts::Replaced;

use super::syntax::{
    node::{Node, NodeRef, TextId},
    nodes::Tree,
    text::Text,
};
use crate::{
    compile::Builder,
    syntax::{LimitName, NodeId, Span, Typing},
    vm::Value,
};
use classes::Class;
use code::{Additions, Code, FunctionId, Program, START, Selector, Var};
use declarations::{Declaration, DeclarationId, FILE, Scope, ScopeId, Table};
use functions::Function;
use journal::{JournaledMap, JournaledVec};
use std::{
    collections::{BTreeMap, BTreeSet, VecDeque},
    rc::Rc,
};
use symbols::{Symbol, Symbols};
use tables::{Bindings, Memos};
use types::{Type, Types};

/// Of blocks and lambdas, and of declarations that wait for one another.
const MAX_DEPTH: usize = 100;

/// Generics can ask for any amount of checking. A unit is about one operation of the resulting code.
const MOST_FREE_WORK: u64 = 600_000;
/// A low limit on steps lowers it, but leaves what ordinary uses of the library's generics need.
const LEAST_FREE_WORK: u64 = 30_000;
const STEPS_A_UNIT: u64 = 100;
const WORK_A_NODE: usize = 16;

/// The work that a text may take, besides that for each of its nodes.
fn free_work(cx: &crate::vm::Context) -> usize {
    (cx.step_limit() / STEPS_A_UNIT).clamp(LEAST_FREE_WORK, MOST_FREE_WORK) as usize
}

/// The part of the library that is written in Monkey2, and is checked along with a program.
pub struct Library {
    /// Gives the root of its tree, which is parsed only if some program needs it.
    pub root: fn() -> Node<'static>,
    /// The parts of its qualified names, with a space between them.
    pub namespaces: &'static str,
}

/// A program that stands alone, outside any session.
pub struct Checked {
    pub tables: Tables,
    pub text: CheckedText,
}

/// What checking one text gives, apart from its changes to the tables.
pub struct CheckedText {
    pub additions: Additions,
    /// Whether a session has to keep the changes to the tables. See [`Checker::is_lasting`].
    pub is_lasting: bool,
    /// The descriptors that were made for this text.
    pub descriptors: Vec<Value>,
    pub replaced: Vec<Replaced>,
    notes: Vec<Note>,
}

/// The error type stands for one that is unknown, or that differs between the instances of a generic.
#[derive(Clone, Copy, Default)]
struct Note {
    own_type: Option<Type>,
    converted_to: Option<Type>,
}

impl Typing for Checked {
    fn type_of(&self, node: NodeId) -> Option<String> {
        self.text.notes[node.index()]
            .own_type
            .filter(|own_type| own_type.is_known())
            .map(|own_type| self.tables.types.name(own_type))
    }

    fn conversion_of(&self, node: NodeId) -> Option<String> {
        let Note {
            own_type,
            converted_to,
        } = self.text.notes[node.index()];
        let is_shown = |wanted: &Type| wanted.is_known() && own_type.is_some_and(Type::is_known);
        converted_to
            .filter(is_shown)
            .map(|wanted| self.tables.types.name(wanted))
    }
}

/// Where in the program the checker is.
#[derive(Clone, Copy)]
struct Context {
    scope: ScopeId,
    function: FunctionId,
    /// The parameter that `Self` stands for.
    this: Option<DeclarationId>,
    is_in_loop: bool,
    /// The fault that a bare `Throw` raises again.
    caught: Option<Var>,
    /// The source of the code that is being made, as [`Checker::span`] gives it.
    at: Span,
}

#[derive(Clone, Copy)]
enum Job {
    Body(FunctionId),
    Class(Type),
}

/// Checks one text. What it borrows from [`Tables`] may outlast the text, and the rest ends with it.
struct Checker<'a, 'b> {
    core: &'a mut Builder<'b>,
    /// The tree and the root of the text at hand.
    tree: &'a Tree<'a>,
    file: Node<'a>,
    /// The texts that a session has kept, in the order of their ids.
    earlier: &'a [Rc<Text>],
    library: &'a Library,

    program: &'a mut Program,
    types: &'a mut Types,
    symbols: &'a mut Symbols,
    bindings: &'a mut Bindings,
    scopes: &'a mut JournaledVec<Scope>,
    declarations: &'a mut JournaledVec<Declaration>,
    classes: &'a mut JournaledVec<Class>,
    functions: &'a mut JournaledVec<Function>,
    extensions: &'a mut JournaledMap<(DeclarationId, usize), NodeRef>,
    namespaces: &'a mut JournaledVec<Symbol>,
    memos: &'a mut Memos,

    context: Context,
    depth: usize,
    /// The work that the text at hand may take in all.
    work_allowed: usize,
    work_left: usize,
    /// A limit was passed, so nothing more is checked or reported.
    is_stopped: bool,
    /// The waiting jobs, each with the place in the text that led to it.
    jobs: VecDeque<(Job, Span)>,
    /// The place that led to the job in progress.
    job_origin: Span,

    notes: Vec<Note>,
    /// The unknown names that have been reported, each after the noun that the error has for it.
    unknown_names: Vec<(&'static str, String)>,
    replaced: Vec<Replaced>,
    /// The selectors of the text's top-level functions, which may not repeat.
    top_signatures: BTreeSet<Selector>,
    /// The outer locals that the innermost lambda uses.
    captures: Vec<DeclarationId>,
    /// Where each lambda has each of its captures.
    capture_positions: BTreeMap<(FunctionId, DeclarationId), u32>,
    /// The functions behind each [`types::Shape::Overloads`].
    overloads: Vec<operands::Callable>,
    /// The types whose descriptors this text has made, in that order.
    new_descriptors: Vec<(Type, Value)>,
    /// The classes that this text is the first to give objects.
    newly_live: Vec<Type>,
    /// The selectors that the text's calls look for in a method table.
    dispatched: BTreeSet<Selector>,

    inputs: Vec<host::Input<'a>>,
    /// The names that the host was asked for in vain. It may have them by the time of a later text.
    not_from_host: BTreeSet<(Table, &'a str)>,
    /// The code that fails the run, if the host states the type of a variable but gives no value.
    missing_input: Option<Code>,

    additions: Additions,
    /// What runs before `Main`: the null values of global structs, and then the initialisers, which end with its call.
    presets: Vec<Code>,
    initialisers: Vec<Code>,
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
    let mut checker = Checker::new(tree, root, earlier, library, tables, core);
    if earlier.is_empty() {
        checker.begin_program();
    }
    checker.read_namespace();
    checker.whole_program(checker.file);
    checker.finish_program();
    CheckedText {
        is_lasting: checker.core.is_session() && checker.is_lasting(),
        descriptors: checker
            .new_descriptors
            .iter()
            .map(|&(_, made)| made)
            .collect(),
        additions: checker.additions,
        replaced: checker.replaced,
        notes: checker.notes,
    }
}

impl Context {
    fn outside_functions(scope: ScopeId, at: Span) -> Context {
        Context {
            scope,
            function: START,
            this: None,
            is_in_loop: false,
            caught: None,
            at,
        }
    }
}

impl<'a, 'b> Checker<'a, 'b> {
    fn new(
        tree: &'a Tree<'a>,
        root: NodeId,
        earlier: &'a [Rc<Text>],
        library: &'a Library,
        tables: &'a mut Tables,
        core: &'a mut Builder<'b>,
    ) -> Self {
        let node_count = root.index() + 1;
        let work_allowed = free_work(core.cx) + WORK_A_NODE * node_count;
        Checker {
            core,
            tree,
            file: Node {
                tree,
                text: TextId(earlier.len() as u32),
                id: root,
            },
            earlier,
            library,
            program: &mut tables.program,
            types: &mut tables.types,
            symbols: &mut tables.symbols,
            bindings: &mut tables.bindings,
            scopes: &mut tables.scopes,
            declarations: &mut tables.declarations,
            classes: &mut tables.classes,
            functions: &mut tables.functions,
            extensions: &mut tables.extensions,
            namespaces: &mut tables.namespaces,
            memos: &mut tables.memos,
            context: Context::outside_functions(FILE, Span::default()),
            depth: 0,
            work_allowed,
            work_left: work_allowed,
            is_stopped: false,
            jobs: VecDeque::new(),
            job_origin: Span::default(),
            notes: vec![Note::default(); node_count],
            unknown_names: Vec::new(),
            replaced: Vec::new(),
            top_signatures: BTreeSet::new(),
            captures: Vec::new(),
            capture_positions: BTreeMap::new(),
            overloads: Vec::new(),
            new_descriptors: Vec::new(),
            newly_live: Vec::new(),
            dispatched: BTreeSet::new(),
            inputs: Vec::new(),
            not_from_host: BTreeSet::new(),
            missing_input: None,
            additions: Additions::default(),
            presets: Vec::new(),
            initialisers: Vec::new(),
        }
    }

    /// Gives the context to [`leave`](Checker::leave) to; none if checking cannot go on.
    fn enter(&mut self, context: Context) -> Option<Context> {
        if self.depth == MAX_DEPTH {
            self.stop(LimitName::Nesting.of(MAX_DEPTH), format!("blocks, or declarations that need one another, are nested more than {MAX_DEPTH} deep"));
        }
        (!self.is_stopped).then(|| {
            self.depth += 1;
            std::mem::replace(&mut self.context, context)
        })
    }

    fn leave(&mut self, outer: Context) {
        (self.depth, self.context) = (self.depth - 1, outer);
    }

    /// For working out a declaration, wherever it was needed.
    fn enter_declaration(&mut self, scope: ScopeId, node: Node) -> Option<Context> {
        self.enter(Context::outside_functions(scope, self.span(node)))
    }

    fn enter_block(&mut self) -> Option<Context> {
        let scope = self.new_scope(Scope {
            parent: Some(self.context.scope),
            ..Scope::default()
        });
        self.enter(Context {
            scope,
            ..self.context
        })
    }

    fn spend(&mut self, work: usize) {
        match self.work_left.checked_sub(work) {
            Some(left) => self.work_left = left,
            None => self.stop(
                LimitName::CheckingWork.of(self.work_allowed),
                "the program takes too much work to check".into(),
            ),
        }
    }

    fn queue(&mut self, job: Job) {
        self.jobs.push_back((job, self.position()));
    }

    /// Finds a node that the tables refer to.
    fn node(&self, node: NodeRef) -> Node<'a> {
        let tree = match node.text {
            TextId::LIBRARY => (self.library.root)().tree,
            text if text == self.file.text => self.tree,
            TextId(number) => &self.earlier[number as usize].parsed().tree,
        };
        Node {
            tree,
            text: node.text,
            id: node.id,
        }
    }

    fn spelling(&self, symbol: Symbol) -> &str {
        self.symbols.spelling(symbol)
    }

    /// Only a node of the text at hand has a place that a diagnostic can point to.
    fn has_position(&self, node: Node) -> bool {
        node.text == self.file.text
    }

    /// A node of the library has no span. That of an earlier text lies beyond the text at hand, where only a stack
    /// can follow it.
    fn span(&self, node: Node) -> Span {
        if self.has_position(node) {
            return node.span();
        }
        match self.earlier.get(node.text.0 as usize) {
            Some(text) => node.span().moved_by(text.offset),
            None => Span::default(),
        }
    }

    fn note(&mut self, node: Node, own_type: Type) {
        if self.has_position(node) {
            agree(&mut self.notes[node.id.index()].own_type, own_type);
        }
    }
}

fn agree(noted: &mut Option<Type>, found: Type) {
    *noted = Some(if noted.is_none_or(|noted| noted == found) {
        found
    } else {
        Type::ERROR
    });
}
