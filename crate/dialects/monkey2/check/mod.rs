//! Monkey2's type checker. It turns the tree into [`code`](super::code), once for each instance of a generic.
//!
//! A declaration is worked out when it is first needed, and a body when its turn comes in a queue. Expressions are
//! walked without recursion. All else that recurses goes through [`Checker::enter`], which bounds the depth.

mod arrays;
mod assignments;
mod build;
mod calls;
mod classes;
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
mod texts;
mod type_syntax;
mod types;
mod variables;

use super::{
    code::{Code, FunctionId, Program, START, Var},
    session,
    syntax::{
        node::Node,
        nodes::{Kind, Tree},
        parse,
    },
};
use crate::{
    compile::Builder,
    syntax::{LimitName, NodeId, Parsed, Span, Typing},
    vm::Vm,
};
use classes::Class;
use declarations::{Declaration, DeclarationId, FILE, Scope, ScopeId, Table};
use functions::Function;
use std::collections::{BTreeMap, VecDeque};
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
fn free_work(vm: &Vm) -> usize {
    (vm.step_limit() / STEPS_A_UNIT).clamp(LEAST_FREE_WORK, MOST_FREE_WORK) as usize
}

pub struct Checked {
    pub program: Program,
    types: Types,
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
        self.notes[node.index()]
            .own_type
            .filter(|own_type| own_type.is_known())
            .map(|own_type| self.types.name(own_type))
    }

    fn conversion_of(&self, node: NodeId) -> Option<String> {
        let Note {
            own_type,
            converted_to,
        } = self.notes[node.index()];
        let is_shown = |wanted: &Type| wanted.is_known() && own_type.is_some_and(Type::is_known);
        converted_to
            .filter(is_shown)
            .map(|wanted| self.types.name(wanted))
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
    /// The source of the code that is being made. It is empty in the library.
    at: Span,
}

#[derive(Clone, Copy)]
enum Job {
    Body(FunctionId),
    Class(Type),
}

struct Checker<'a, 'b> {
    tree: &'a Tree<'a>,
    /// The texts of a session that come before `tree`. They have no positions.
    earlier: &'a [Parsed<'a, Kind>],
    /// The root of the text at hand, and the number of its first declaration.
    file: Node<'a>,
    first_declaration: usize,
    namespace: &'a str,
    replaced: Vec<texts::Replaced<'a>>,
    core: &'a mut Builder<'b>,
    program: Program,
    types: Types,
    notes: Vec<Note>,
    context: Context,
    depth: usize,
    /// The work that the text at hand may take in all.
    work_allowed: usize,
    work_left: usize,
    /// A limit was passed, so nothing more is checked or reported.
    is_stopped: bool,
    /// The unknown names that have been reported, each after the noun that the error has for it.
    unknown_names: Vec<(&'static str, String)>,

    scopes: Vec<Scope>,
    declarations: Vec<Declaration<'a>>,
    /// Each name's first declaration, and its last overload.
    symbols: BTreeMap<(Table, &'a str), [DeclarationId; 2]>,
    classes: Vec<Class<'a>>,
    functions: Vec<Function<'a>>,
    /// The outer locals that the innermost lambda uses.
    captures: Vec<DeclarationId>,
    /// The values of parameters whose arguments are left out.
    defaults: Vec<Code>,
    /// The extensions of generic classes, which each instance takes up.
    extensions: Vec<(DeclarationId, Node<'a>)>,
    /// The functions behind each [`types::Shape::Overloads`].
    overloads: Vec<operands::Callable<'a>>,
    descriptors: Vec<(Type, crate::vm::Value)>,
    /// For each that has been completed, whether its type had objects by then.
    described: Vec<bool>,
    /// For each selector, whether a call looks for it in a method table.
    is_dispatched: Vec<bool>,
    inputs: Vec<host::Input<'a>>,
    /// The end of the chain.
    host_keys: &'a host_data::Keys,
    jobs: VecDeque<Job>,
    /// What runs before `Main`: the null values of global structs, and then the initialisers, which end with its call.
    presets: Vec<Code>,
    initialisers: Vec<Code>,
}

pub fn check<'a>(tree: &'a Tree<'a>, root: NodeId, core: &'a mut Builder) -> Checked {
    let (size, host_keys) = (root.index() + 1, host_data::Keys::default());
    let (is_session, file) = (core.is_session(), Node { tree, id: root });
    let texts = if is_session {
        session::earlier_texts(core.vm)
    } else {
        Vec::new()
    };
    let earlier: Vec<_> = texts
        .iter()
        .filter_map(|text| Some(parse(&text.source).ok()?.1))
        .collect();
    let mut checker = Checker {
        tree,
        earlier: &earlier,
        file,
        first_declaration: 0,
        namespace: "default",
        replaced: Vec::new(),
        work_allowed: free_work(core.vm),
        work_left: free_work(core.vm),
        core,
        program: Program::new(2 * size, is_session),
        types: Types::default(),
        notes: vec![Note::default(); size],
        context: Context::outside_functions(FILE, Span::default()),
        depth: 0,
        is_stopped: false,
        unknown_names: Vec::new(),
        scopes: vec![
            Scope::default(),
            Scope::default(),
            Scope {
                parent: Some(FILE),
                ..Scope::default()
            },
        ],
        declarations: Vec::new(),
        symbols: BTreeMap::new(),
        classes: Vec::new(),
        functions: Vec::new(),
        captures: Vec::new(),
        defaults: Vec::new(),
        extensions: Vec::new(),
        overloads: Vec::new(),
        descriptors: Vec::new(),
        described: Vec::new(),
        is_dispatched: Vec::new(),
        inputs: Vec::new(),
        host_keys: &host_keys,
        jobs: VecDeque::new(),
        presets: Vec::new(),
        initialisers: Vec::new(),
    };
    let start_type = checker.function_type(Type::VOID, &[]);
    checker.add_function("Main", file, start_type, None);
    for (Parsed { tree, root }, text) in earlier.iter().zip(&texts) {
        checker.check_text(Node { tree, id: *root });
        if text.has_failed {
            checker.restore_replaced();
        } else {
            checker.free_replaced();
        }
    }
    let extent = is_session.then(|| (checker.extent(), checker.namespace));
    checker.check_text(file);
    checker.finish_program();
    if !checker.core.has_errors()
        && extent.is_some_and(|before| before != (checker.extent(), checker.namespace))
    {
        checker.keep_text();
    }
    let Checker {
        program,
        types,
        notes,
        ..
    } = checker;
    Checked {
        program,
        types,
        notes,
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

impl<'a> Checker<'a, '_> {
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

    fn is_users(&self, node: Node) -> bool {
        self.users_node(node).is_some()
    }

    /// None if it is the library's, or part of a type that the host states.
    fn users_node(&self, node: Node) -> Option<Node<'a>> {
        let address = |tree: &Tree| std::ptr::from_ref(tree).addr();
        let earlier = || {
            self.earlier
                .binary_search_by_key(&address(node.tree), |text| address(&text.tree))
                .ok()
        };
        let tree = if self.has_position(node) {
            self.tree
        } else {
            &self.earlier[earlier()?].tree
        };
        Some(Node { tree, id: node.id })
    }

    fn has_position(&self, node: Node) -> bool {
        std::ptr::addr_eq(node.tree, self.tree)
    }

    fn span(&self, node: Node) -> Span {
        if self.has_position(node) {
            node.span()
        } else {
            Span::default()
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
