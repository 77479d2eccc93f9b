//! What the checker makes of a program: a tree of core operations, in which no name or type is left to look up.

use super::journal::{Journal, JournaledMap, JournaledVec};
use crate::{
    compile::{self, Op, Site},
    syntax::{NodeId, Nodes, Span, Tree},
    vm::{Handle, ProbeKind, Role, StaticType, Str, Tag, Texts, UnaryOp, Value},
};
use std::{cell::Cell, collections::BTreeMap};

pub type Code = NodeId;

/// Code that a later text of a session may use too, such as a default value. Only [`Program::retain`] makes it.
#[derive(Clone, Copy)]
pub struct LastingCode(Code);

impl LastingCode {
    pub fn code(self) -> Code {
        self.0
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Var(pub u32);

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct FunctionId(pub u32);

/// Methods with the same name and parameters share a selector.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Selector(pub u32);

/// The program's own lines, after the initialisers of the globals.
pub const START: FunctionId = FunctionId(0);

/// A node's children run first, in order, unless its comment names them. An expression leaves one value.
#[derive(Clone, Copy)]
pub enum Form {
    Apply(Op),
    Sequence,
    /// The variables that are declared in it end with it.
    Scope,
    Declare(Var),
    Load(Var),
    Store(Var),
    /// The list of one item in which a boxed variable lives.
    Storage(Var),
    Function(FunctionId),
    /// [`Op::Virtual`] for the method with this selector.
    Virtual(Selector),
    IsNull,
    /// Its children are those of a [`Choice`].
    If,
    /// The second of its two operands runs unless the first has this truth.
    ShortCircuit(bool),
    /// Its children are those of a [`Loop`].
    Loop {
        tests_first: bool,
    },
    /// Its operands are a body and a handler, which starts with the fault on the stack.
    Try,
    /// It does what its first child does. A probe that looks at the value has the name and the descriptor of its type
    /// as two more.
    Probed(ProbeKind, Site),
    /// Its first child is the constant that an operation on the others gives. Only a trace has use for those.
    Folded,
}

/// The children of a [`Form::If`].
pub struct Choice {
    pub condition: Code,
    pub then: Code,
    pub otherwise: Option<Code>,
}

/// The children of a [`Form::Loop`]. A loop without a condition runs until it is left.
pub struct Loop {
    pub body: Code,
    pub advance: Code,
    pub condition: Option<Code>,
}

#[derive(Clone, Copy)]
pub enum Home {
    /// A local that lowering has not come to yet.
    Undeclared,
    Local(compile::Var),
    Static(u32),
}

#[derive(Clone)]
struct Variable {
    /// Lowering sets the home of a local anew at each copy of the code that declares it.
    home: Cell<Home>,
    /// Its address is taken.
    is_boxed: bool,
}

#[derive(Default)]
pub struct Function {
    pub name: Option<Handle<Str>>,
    pub parameters: Vec<Var>,
    pub body: Option<Code>,
    /// If a trace shows its calls: where the user wrote it, and the type of its result.
    pub shown: Option<(Site, Option<StaticType>)>,
    pub captures: Vec<Shown>,
}

/// What a frame shows of a variable.
pub struct Shown {
    pub name: String,
    pub role: Role,
    pub static_type: Option<StaticType>,
}

/// What one text adds to the running program. Nothing needs this once the text is lowered.
#[derive(Default)]
pub struct Additions {
    /// The body of [`START`].
    pub start: Option<Code>,
    /// The functions that this text is the first to need.
    pub functions: BTreeMap<FunctionId, Function>,
    /// The host's variables that only the text's own lines use, each with the input that is its home.
    pub inputs: Vec<(Var, compile::Var)>,
    /// The new globals, each with what it holds from the start.
    pub globals: BTreeMap<Var, Value>,
    /// The classes that may have objects from now on, each with its descriptor, which is also its method table.
    pub classes: Vec<(usize, Value)>,
    /// The locals that frames show, in the order of their numbers.
    pub shown_locals: Vec<(Var, Shown)>,
    /// The statics that the top level's frame shows, also those of earlier texts.
    pub shown_statics: Vec<(Var, Shown)>,
}

impl Additions {
    pub fn shown(&self, local: Var) -> Option<&Shown> {
        let position = self.shown_locals.partition_point(|(var, _)| *var < local);
        let (var, shown) = self.shown_locals.get(position)?;
        (*var == local).then_some(shown)
    }
}

#[derive(Clone)]
pub struct Program {
    pub tree: Tree<'static, Form>,
    /// How many nodes belong to the earlier texts of a session. They never change.
    committed: usize,
    /// How many nodes a commit keeps, so that all lasting code is among them.
    retained: usize,
    /// For each node after the committed ones, whether it has a parent.
    is_child: Vec<bool>,
    variables: JournaledVec<Variable>,
    globals: JournaledVec<Var>,
    /// Where each selector's method is in a method table, once a call looks for it there.
    pub slots: JournaledMap<Selector, u32>,
    is_session: bool,
}

impl Program {
    pub fn new(size: usize, is_session: bool) -> Program {
        Program {
            tree: Tree::new("", size),
            committed: 0,
            retained: 0,
            is_child: Vec::with_capacity(size),
            variables: JournaledVec::default(),
            globals: JournaledVec::default(),
            slots: JournaledMap::default(),
            is_session,
        }
    }

    /// How many nodes of code there are so far.
    pub fn size(&self) -> usize {
        self.committed + self.is_child.len()
    }

    /// Whether any code that was added after the program had this size reads the variable.
    pub fn loads_since(&self, size: usize, var: Var) -> bool {
        let mut added = self.tree.nodes().rev().take(self.size() - size);
        added.any(|code| matches!(self.tree.kind(code), Form::Load(read) | Form::Storage(read) if read == var))
    }

    /// Code may be used any number of times. An operation on constants is done at once.
    pub fn add(&mut self, form: Form, span: Span, children: &[Code]) -> Code {
        if let Some(folded) = self.fold(form, children) {
            let constant = self.add(Form::Apply(Op::constant(folded)), span, &[]);
            if !children.iter().any(|&child| self.has_probes(child)) {
                return constant;
            }
            return self.add(Form::Folded, span, &[&[constant], children].concat());
        }
        let mut list = Nodes::EMPTY;
        for mut child in children.iter().copied() {
            let is_taken = match child.index().checked_sub(self.committed) {
                Some(position) => std::mem::replace(&mut self.is_child[position], true),
                None => true,
            };
            if is_taken {
                child = self.tree.share(child);
                self.is_child.push(true);
            }
            list = self.tree.append(list, child);
        }
        self.is_child.push(false);
        self.tree.enclosed(form, span, list, span)
    }

    pub fn constant(&self, code: Code) -> Option<Value> {
        match self.tree.kind(self.bare(code)) {
            Form::Apply(Op::Constant(tag, bits)) => Some(Value::new(tag, bits)),
            _ => None,
        }
    }

    /// Gives the child of a form that has one.
    pub fn operand(&self, code: Code) -> Code {
        self.tree.first_child(code).expect("the form has a child")
    }

    /// Gives the children of a form that has two.
    pub fn operands(&self, code: Code) -> (Code, Code) {
        let first = self.operand(code);
        let second = self.tree.next_sibling(first);
        (first, second.expect("the form has a second child"))
    }

    pub fn choice(&self, code: Code) -> Choice {
        let (condition, then) = self.operands(code);
        Choice {
            condition,
            then,
            otherwise: self.tree.next_sibling(then),
        }
    }

    pub fn loop_parts(&self, code: Code) -> Loop {
        let (body, advance) = self.operands(code);
        Loop {
            body,
            advance,
            condition: self.tree.next_sibling(advance),
        }
    }

    /// Gives the code without its probes, so that its form says what it does.
    pub fn bare(&self, mut code: Code) -> Code {
        while self.has_probes(code) {
            code = self.operand(code);
        }
        code
    }

    pub fn has_probes(&self, code: Code) -> bool {
        matches!(self.tree.kind(code), Form::Probed(..) | Form::Folded)
    }

    fn fold(&self, form: Form, operands: &[Code]) -> Option<Value> {
        let operand = |position: usize| self.constant(*operands.get(position)?);
        match form {
            Form::Apply(Op::Sized(op, number)) => number.binary(op, operand(0)?, operand(1)?),
            Form::Apply(Op::Convert(from, to)) => Some(to.convert(from, operand(0)?)),
            Form::Apply(Op::Unary(UnaryOp::Negate)) => {
                Some((-operand(0).filter(|real| real.tag == Tag::Float)?.float()).into())
            }
            _ => None,
        }
    }

    pub fn local(&mut self) -> Var {
        self.variable(Home::Undeclared, false)
    }

    pub fn global(&mut self) -> Var {
        // A later text of a session may take the address of any global.
        let var = self.variable(Home::Undeclared, self.is_session);
        self.make_global(var);
        var
    }

    /// Gives a variable that is not declared anywhere a place among the statics.
    pub fn make_global(&mut self, var: Var) {
        let home = Home::Static(2 * self.globals.len() as u32 + 1);
        self.variables[var.0 as usize].home.set(home);
        self.globals.push(var);
    }

    fn variable(&mut self, home: Home, is_boxed: bool) -> Var {
        self.variables.push(Variable {
            home: Cell::new(home),
            is_boxed,
        });
        Var(self.variables.len() as u32 - 1)
    }

    pub fn home(&self, var: Var) -> Home {
        self.variables[var.0 as usize].home.get()
    }

    pub fn set_home(&self, var: Var, local: compile::Var) {
        self.variables[var.0 as usize].home.set(Home::Local(local));
    }

    pub fn is_boxed(&self, var: Var) -> bool {
        self.variables[var.0 as usize].is_boxed
    }

    /// Has a variable live in a list of one, so that its address can be taken.
    pub fn box_variable(&mut self, var: Var) {
        self.variables[var.0 as usize].is_boxed = true;
    }

    /// Gives a global's position among the statics. A local has none.
    pub fn static_of(&self, var: Var) -> Option<u32> {
        match self.home(var) {
            Home::Static(index) => Some(index),
            _ => None,
        }
    }

    /// Has a commit keep this code. A node comes after its children, so they are kept with it.
    pub fn retain(&mut self, code: Code) -> LastingCode {
        self.retained = self.retained.max(code.index() + 1);
        LastingCode(code)
    }

    /// Gives the code that a commit would keep the spans that it has in later texts, which copy it into their own.
    pub fn move_lasting_spans(&mut self, offset: u32) {
        for code in self.newly_retained() {
            let span = self.tree.span(code);
            if span != Span::default() && !Texts::is_borrowed(span) {
                self.tree.set_span(code, span.moved_by(offset));
            }
        }
    }

    /// The strings, arrays and descriptors in the code that a commit would keep.
    pub fn lasting_objects(&self) -> impl Iterator<Item = Value> {
        let constants = self.newly_retained().filter_map(|code| self.constant(code));
        constants
            .filter(|value| !matches!(value.tag, Tag::Null | Tag::Bool | Tag::Int | Tag::Float))
    }

    fn newly_retained(&self) -> impl Iterator<Item = Code> + use<> {
        let added = self.tree.nodes().rev().take(self.is_child.len());
        added.skip(self.size() - self.retained)
    }

    fn drop_added_nodes(&mut self) {
        self.tree.truncate(self.committed);
        self.retained = self.committed;
        self.is_child = Vec::new();
    }
}

/// A function's position among the statics. Globals and functions take turns, so that neither move when there are
/// more of the other.
pub fn static_of(function: FunctionId) -> u32 {
    2 * function.0
}

impl Default for Program {
    fn default() -> Program {
        Program::new(0, false)
    }
}

impl Journal for Program {
    fn commit(&mut self) {
        self.committed = self.retained;
        self.drop_added_nodes();
        self.variables.commit();
        self.globals.commit();
        self.slots.commit();
    }

    fn roll_back(&mut self) {
        self.drop_added_nodes();
        self.variables.roll_back();
        self.globals.roll_back();
        self.slots.roll_back();
    }

    fn added_size(&self) -> usize {
        let nodes = (self.retained - self.committed) * Tree::<Form>::NODE_SIZE;
        let statics = 2 * size_of::<Value>() * self.globals.added().len();
        nodes
            + statics
            + self.variables.added_size()
            + self.globals.added_size()
            + self.slots.added_size()
    }
}
