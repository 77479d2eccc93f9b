//! What the checker makes of a program: a tree of core operations, in which no name or type is left to look up.

use super::session::MOST_CLASSES;
use crate::{
    compile::Op,
    syntax::{NodeId, Nodes, Span, Tree},
    vm::{Handle, Str, Tag, UnaryOp, Value},
};

pub type Code = NodeId;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Var(pub u32);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct FunctionId(pub u32);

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
    Virtual(u32),
    IsNull,
    /// `condition, then, else?`
    If,
    /// `left, right`: the second runs unless the first has this truth.
    ShortCircuit(bool),
    /// `body, advance, condition?`
    Loop {
        tests_first: bool,
    },
    /// `body, handler`; the handler starts with the fault on the stack.
    Try,
}

pub struct Variable {
    /// What a global holds from the start; none for a local.
    pub first: Option<Value>,
    /// Its address is taken.
    pub is_boxed: bool,
    /// In a session: nothing can name it any more.
    pub is_replaced: bool,
}

#[derive(Default)]
pub struct Function {
    pub name: Option<Handle<Str>>,
    pub parameters: Vec<Var>,
    /// None if nothing needs it.
    pub body: Option<Code>,
}

pub struct Program {
    pub tree: Tree<'static, Form>,
    is_child: Vec<bool>,
    pub variables: Vec<Variable>,
    pub functions: Vec<Function>,
    /// The descriptor of each class, which is also its method table. The statics start with these.
    pub classes: Vec<Value>,
    /// Where each selector's method is in a method table.
    pub slots: Vec<u32>,
    is_session: bool,
}

impl Program {
    pub fn new(size: usize, is_session: bool) -> Program {
        let (tree, is_child) = (Tree::new("", size), Vec::with_capacity(size));
        Program {
            tree,
            is_child,
            variables: vec![],
            functions: vec![],
            classes: vec![],
            slots: vec![],
            is_session,
        }
    }

    /// How many nodes of code there are so far.
    pub fn size(&self) -> usize {
        self.is_child.len()
    }

    /// Whether any code that was added after the program had this size reads the variable.
    pub fn loads_since(&self, size: usize, var: Var) -> bool {
        let mut added = self.tree.nodes().rev().take(self.size() - size);
        added.any(|code| matches!(self.tree.kind(code), Form::Load(read) | Form::Storage(read) if read == var))
    }

    /// Code may be used any number of times. An operation on constants is done at once.
    pub fn add(&mut self, form: Form, span: Span, children: &[Code]) -> Code {
        if let Some(folded) = self.fold(form, children) {
            return self.add(Form::Apply(Op::constant(folded)), span, &[]);
        }
        let mut list = Nodes::EMPTY;
        for mut child in children.iter().copied() {
            if std::mem::replace(&mut self.is_child[child.index()], true) {
                child = self.tree.share(child);
                self.is_child.push(true);
            }
            list = self.tree.append(list, child);
        }
        self.is_child.push(false);
        self.tree.enclosed(form, span, list, span)
    }

    pub fn constant(&self, code: Code) -> Option<Value> {
        match self.tree.kind(code) {
            Form::Apply(Op::Constant(tag, bits)) => Some(Value::new(tag, bits)),
            _ => None,
        }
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

    pub fn variable(&mut self, first: Option<Value>) -> Var {
        // A later text of a session may take the address of any global.
        self.variables.push(Variable {
            first,
            is_boxed: self.is_session && first.is_some(),
            is_replaced: false,
        });
        Var(self.variables.len() as u32 - 1)
    }

    /// The position among the statics, which is final once there are no more classes.
    pub fn static_of(&self, function: FunctionId) -> u32 {
        self.first_static() + 2 * function.0
    }

    /// Globals and functions take turns, so that neither move when there are more of the other.
    pub fn static_of_global(&self, number: u32) -> u32 {
        self.first_static() + 2 * number + 1
    }

    fn first_static(&self) -> u32 {
        (if self.is_session {
            MOST_CLASSES
        } else {
            self.classes.len()
        }) as u32
    }
}
