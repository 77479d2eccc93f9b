//! From ML's tree to the core language.

use super::{
    bindings::{declare_locals, imported_name, is_only_called},
    library::{intrinsics, predefined},
    literals,
    nodes::{Kind, Tree},
};
use crate::{
    compile::{self, Builder, Label, Op, Plan, Step::*, Var},
    syntax::{Diagnostic, NodeId, Span},
    vm::{BinaryOp, UnaryOp, Value},
};

type Step = compile::Step<Later>;

#[derive(Clone, Copy)]
enum Later {
    /// The statements of the program or a function from this one on, and the number of the next hoisted function.
    Body(Option<NodeId>, u32),
    EndFunction(u32, NodeId),
    /// Takes the value on the stack into a target or a pattern.
    Assign(NodeId),
    /// Adds this property and the later ones to the object on the stack.
    Properties(Option<NodeId>),
    /// A `try` statement without its `finally`.
    Guarded(NodeId),
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    plan: Plan<'a, 'b, Kind, Later>,
    /// Whether `range` is surely the builtin; worked out when first needed.
    is_range_builtin: Option<bool>,
}

pub fn lower<'a>(tree: &'a Tree<'a>, program: NodeId, core: &'a mut Builder) {
    let mut lowering = Lowering { tree, plan: Plan::new(tree, core), is_range_builtin: None };
    lowering.body(program);
    while let Some(step) = lowering.plan.next_step() {
        match step {
            Statement(node) => lowering.statement(node),
            Branch(node, when, target) => lowering.branch(node, when, target),
            Dialect(later) => lowering.resume(later),
            Step::Value(node) => lowering.value(node),
            _ => unreachable!("the plan takes the other steps itself"),
        }
    }
}

impl Lowering<'_, '_> {
    fn resume(&mut self, later: Later) {
        match later {
            Later::Body(statement, hoisted) => self.body_from(statement, hoisted),
            Later::EndFunction(number, node) => {
                self.plan.core.end_function();
                self.emit(Op::Closure(number), node);
            }
            Later::Assign(target) => self.assign(target),
            Later::Properties(Some(property)) => {
                let key = literals::string(self.plan.core, self.tree.label(property));
                let ([value], rest) = (self.tree.parts(property), self.tree.next_sibling(property));
                self.emit(Op::Pick(0), property);
                self.plan.then(&[
                    Step::Value(value),
                    self.op(Op::SetField(key), property),
                    Dialect(Later::Properties(rest)),
                ]);
            }
            Later::Properties(None) => {}
            Later::Guarded(node) => self.guarded(node),
        }
    }

    /// Binds the functions that are declared directly in it, the first of a name last, and plans its statements.
    fn body(&mut self, body: NodeId) {
        let tree = self.tree;
        let mut hoisted = Vec::new();
        for function in tree.children(body).filter(|&statement| tree.kind(statement) == Kind::Function) {
            let [name] = tree.parts(function);
            hoisted.push((name, self.new_function(function)));
        }
        for &(name, number) in hoisted.iter().rev() {
            self.emit(Op::Closure(number), name);
            self.assign(name);
        }
        self.plan.then(&[Dialect(Later::Body(tree.first_child(body), hoisted.first().map_or(0, |first| first.1)))]);
    }

    fn body_from(&mut self, statement: Option<NodeId>, hoisted: u32) {
        let Some(statement) = statement else {
            return self
                .plan
                .then(&[Emit(Op::constant(Value::NULL), Span::default()), Emit(Op::Return, Span::default())]);
        };
        let (rest, kind) = (self.tree.next_sibling(statement), self.tree.kind(statement));
        if rest.is_none() && kind.is_expression() && !self.plan.core.is_in_function() {
            self.plan.then(&[Step::Value(statement), self.op(Op::Return, statement)]);
        } else if kind == Kind::Function {
            self.plan.then(&[Dialect(Later::Body(rest, hoisted + 1))]);
            self.declaration(statement, hoisted);
        } else {
            self.plan.then(&[Statement(statement), Dialect(Later::Body(rest, hoisted))]);
        }
    }

    fn statement(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.kind(node) {
            Kind::Block => self.plan.then(&[Statements(tree.first_child(node))]),
            Kind::Assign | Kind::Destructure => {
                let [target, value] = tree.parts(node);
                self.plan.then(&[Step::Value(value), Dialect(Later::Assign(target))]);
            }
            Kind::If => {
                let [condition, then, otherwise] = tree.parts(node);
                self.plan.choose(condition, Statement(then), self.tree.written(otherwise).map(Statement));
            }
            Kind::While => {
                let [condition, body] = tree.parts(node);
                self.plan.while_loop(condition, body);
            }
            Kind::For => self.for_loop(node),
            Kind::Function => {
                let number = self.new_function(node);
                self.declaration(node, number);
            }
            Kind::Try => match self.tree.written(tree.parts::<3>(node)[2]) {
                Some(finally) => {
                    let [protect, cleanup, end] =
                        [Op::Protect, Op::Cleanup, Op::EndCleanup].map(|op| self.op(op, node));
                    self.plan.then(&[protect, Dialect(Later::Guarded(node)), cleanup, Statement(finally), end]);
                }
                None => self.guarded(node),
            },
            Kind::Break | Kind::Continue if self.plan.core.loop_depth() == 0 => self.misplaced(node, "a loop"),
            Kind::Break => self.emit(Op::Break(0), node),
            Kind::Continue => self.emit(Op::Continue(0), node),
            Kind::Return if !self.plan.core.is_in_function() => self.misplaced(node, "a function"),
            Kind::Return => self.plan.then(&[Values(tree.first_child(node)), self.op(Op::Return, node)]),
            Kind::Throw => {
                let (throw, discard) = (self.op(Op::Native(intrinsics::THROW, 1), node), self.op(Op::Pop, node));
                self.plan.then(&[Values(tree.first_child(node)), throw, discard]);
            }
            Kind::Import => {
                let [module] = tree.parts(node);
                self.string(tree.label(module), module);
                self.emit(Op::Native(intrinsics::IMPORT, 1), module);
                self.assign(imported_name(tree, node));
            }
            Kind::Nonlocal => {}
            _ => self.plan.then(&[Step::Value(node), self.op(Op::Pop, node)]),
        }
    }

    fn for_loop(&mut self, node: NodeId) {
        let [variable, items, body] = self.tree.parts(node);
        self.plan.item_loop(self.tree.span(items), &[Dialect(Later::Assign(variable)), Statement(body)], &[]);
        let Some((first, count)) = self.range_arguments(items) else {
            return self.plan.then(&[Step::Value(items), self.op(Op::BeginWalk, items)]);
        };
        // A range is counted, not built.
        self.plan.then(&[self.op(Op::BeginCount(intrinsics::RANGE), items)]);
        if count < 3 {
            self.plan.then(&[self.op(Op::constant(1_i64), items)]);
        }
        self.plan.then(&[Values(Some(first))]);
        if count < 2 {
            self.emit(Op::constant(0_i64), items);
        }
    }

    /// The first argument and their number, if this calls the builtin `range` with a number that it takes.
    fn range_arguments(&mut self, call: NodeId) -> Option<(NodeId, usize)> {
        let tree = self.tree;
        let callee = tree.first_child(call).filter(|_| tree.kind(call) == Kind::Call)?;
        let count = tree.children(call).count() - 1;
        let is_range = tree.kind(callee) == Kind::Name && tree.label(callee) == "range" && count <= 3;
        let is_builtin = || is_only_called(tree, "range") && self.plan.core.host_function("range").is_none();
        tree.next_sibling(callee)
            .filter(|_| is_range && *self.is_range_builtin.get_or_insert_with(is_builtin))
            .zip(Some(count))
    }

    fn guarded(&mut self, node: NodeId) {
        let [body, except] = self.tree.parts(node);
        let Some(except) = self.tree.written(except) else { return self.plan.then(&[Statement(body)]) };
        let [name, handler] = self.tree.parts(except);
        let take = self.tree.written(name).map_or(self.op(Op::Pop, except), |name| Dialect(Later::Assign(name)));
        self.plan.catch(self.tree.span(node), Statement(body), &[take, Statement(handler)]);
    }

    fn new_function(&mut self, declaration: NodeId) -> u32 {
        let [name] = self.tree.parts(declaration);
        let name = self.plan.core.string(self.tree.label(name).as_bytes());
        self.plan.core.new_function(Some(name))
    }

    fn declaration(&mut self, node: NodeId, number: u32) {
        let [name, parameters, body] = self.tree.parts(node);
        self.plan.then(&[Dialect(Later::Assign(name))]);
        self.function(number, parameters, body);
    }

    fn function(&mut self, number: u32, parameters: NodeId, body: NodeId) {
        self.plan.core.begin_function(number, self.tree.span(parameters));
        declare_locals(self.tree, parameters, body, self.plan.core);
        self.plan.then(&[Dialect(Later::EndFunction(number, parameters))]);
        match self.tree.kind(body) {
            Kind::Block => self.body(body),
            _ => self.plan.then(&[Step::Value(body), self.op(Op::Return, body)]),
        }
    }

    fn assign(&mut self, target: NodeId) {
        let tree = self.tree;
        // The value was evaluated first, so it lies under the parts of its target.
        let (below, store) = match tree.kind(target) {
            Kind::Name => {
                let variable = self.variable(target);
                return self.emit(Op::Store(variable), target);
            }
            Kind::Member => (1, Op::SetField(self.plan.core.string(tree.label(target).as_bytes()))),
            Kind::Index => (2, Op::SetIndex),
            _ => return self.destructure(target),
        };
        let [pick, store, discard] = [Op::Pick(below), store, Op::Pop].map(|op| self.op(op, target));
        self.plan.then(&[Values(tree.first_child(target)), pick, store, discard]);
    }

    fn destructure(&mut self, pattern: NodeId) {
        let tree = self.tree;
        let is_array = tree.kind(pattern) == Kind::Array;
        if is_array {
            self.emit(Op::constant(tree.children(pattern).count()), pattern);
            self.emit(Op::Native(intrinsics::UNPACK, 2), pattern);
        }
        for (position, name) in tree.children(pattern).enumerate() {
            self.emit(Op::Pick(0), name);
            if is_array {
                self.emit(Op::constant(position), name)
            } else {
                self.string(tree.label(name), name)
            }
            self.emit(Op::Index, name);
            let variable = self.variable(name);
            self.emit(Op::Store(variable), name);
        }
        self.emit(Op::Pop, pattern);
    }

    fn value(&mut self, node: NodeId) {
        let (tree, label) = (self.tree, self.tree.label(node));
        let op = match tree.kind(node) {
            Kind::Name => {
                let variable = self.variable(node);
                return self.emit(Op::Load(variable), node);
            }
            Kind::Number => {
                let number = literals::number(self.plan.core, label, tree.span(node));
                return self.emit(Op::constant(number), node);
            }
            Kind::String => return self.string(label, node),
            Kind::Constant if label != "null" => return self.emit(Op::constant(label == "true"), node),
            Kind::Group | Kind::Property => return self.plan.then(&[Values(tree.first_child(node))]),
            Kind::Unary if label == "+" => return self.plan.then(&[Values(tree.first_child(node))]),
            Kind::Unary => Op::Unary(if label == "!" { UnaryOp::Not } else { UnaryOp::Negate }),
            Kind::Binary => match binary_op(label) {
                Some(op) => Op::Binary(op),
                None => {
                    let [left, right] = tree.parts(node);
                    return self.plan.short_circuit(left, label == "||", right);
                }
            },
            Kind::Conditional => {
                let [condition, yes, no] = tree.parts(node);
                return self.plan.choose(condition, Step::Value(yes), Some(Step::Value(no)));
            }
            Kind::Assign => {
                let [target, value] = tree.parts(node);
                return self.plan.then(&[
                    Step::Value(value),
                    self.op(Op::Pick(0), node),
                    Dialect(Later::Assign(target)),
                ]);
            }
            Kind::Member => {
                let field = Op::Field(self.plan.core.string(label.as_bytes()));
                return self.plan.then(&[Values(tree.first_child(node)), Emit(field, tree.label_span(node))]);
            }
            Kind::Index => Op::Index,
            Kind::Slice => Op::Native(intrinsics::SLICE, 4),
            Kind::Call => return self.call(node),
            Kind::Array => return self.plan.list(node),
            Kind::Object => {
                let key = |core: &mut Builder, property| Some(literals::string(core, tree.label(property)));
                return self.plan.table(node, &key, Dialect(Later::Properties(tree.first_child(node))));
            }
            Kind::Arrow => {
                let ([parameters, body], number) = (tree.parts(node), self.plan.core.new_function(None));
                return self.function(number, parameters, body);
            }
            Kind::Destructure => {
                let message = "a pattern can only be assigned by a statement of its own";
                return self.plan.core.report(Diagnostic::syntax(tree.span(node), message));
            }
            _ => return self.emit(Op::constant(Value::NULL), node),
        };
        self.plan.then(&[Values(tree.first_child(node)), self.op(op, node)]);
    }

    fn call(&mut self, node: NodeId) {
        let tree = self.tree;
        let [callee] = tree.parts(node);
        self.plan.arguments(node, if tree.kind(callee) == Kind::Member { Op::CallMethod } else { Op::Call });
        match tree.kind(callee) {
            Kind::Name => {
                let variable = self.variable(callee);
                self.emit(Op::LoadCallee(variable), callee);
            }
            Kind::Member => {
                let method = Op::Method(self.plan.core.string(tree.label(callee).as_bytes()));
                self.plan.then(&[Values(tree.first_child(callee)), Emit(method, tree.label_span(callee))]);
            }
            _ => self.plan.then(&[Step::Value(callee)]),
        }
    }

    fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        let tree = self.tree;
        let is_null = |node: NodeId| tree.kind(node) == Kind::Constant && tree.label(node) == "null";
        match (tree.kind(node), tree.label(node)) {
            (Kind::Group, _) => self.plan.then(&[Branch(tree.parts::<1>(node)[0], when, target)]),
            (Kind::Unary, "!") => self.plan.then(&[Branch(tree.parts::<1>(node)[0], !when, target)]),
            (Kind::Binary, op @ ("&&" | "||")) => {
                self.plan.branch_short_circuit(tree.parts(node), op == "||", when, target)
            }
            (Kind::Binary, op @ ("==" | "!=")) if is_null(tree.parts::<2>(node)[1]) => {
                let jump = self.op(Op::JumpIfNull(when == (op == "=="), target), node);
                self.plan.then(&[Step::Value(tree.parts::<1>(node)[0]), jump]);
            }
            _ => self.plan.then(&[Step::Value(node), self.op(Op::JumpIf(when, target), node)]),
        }
    }

    fn misplaced(&mut self, node: NodeId, needed: &str) {
        let span = self.tree.span(node);
        let word: String = span.text(self.tree.source).chars().take_while(char::is_ascii_lowercase).collect();
        self.plan.core.report(Diagnostic::syntax(span, format!("`{word}` is only allowed inside {needed}")));
    }

    fn variable(&mut self, name: NodeId) -> Var {
        self.plan.core.resolve(self.tree.label(name), self.tree.span(name), predefined)
    }

    fn string(&mut self, text: &str, node: NodeId) {
        let string = literals::string(self.plan.core, text);
        self.emit(Op::constant(string), node);
    }

    fn op(&self, op: Op, node: NodeId) -> Step {
        Emit(op, self.tree.span(node))
    }

    fn emit(&mut self, op: Op, node: NodeId) {
        self.plan.core.emit(op, self.tree.span(node));
    }
}

/// None for the operators that short-circuit.
fn binary_op(symbol: &str) -> Option<BinaryOp> {
    super::operators::SYMBOLS.iter().find(|(known, _)| *known == symbol).map(|&(_, op)| op)
}
