//! From a checked tree to the core language. Names are settled, and operands are converted before each operator.

use super::{
    check::{Checked, Code, Meaning, Note},
    nodes::{Kind, Tree, loop_level, loop_variable},
    runtime::{
        library::{ACCEPT, BIT_NOT, CONVERT, NO_RESULT, NO_VALUE, POWER, TOWER},
        values::{convert, default_of},
    },
    types::{Infix, Type},
};
use crate::{
    compile::{self, Builder, Label, Op, Plan, Start, Step::*, Var},
    syntax::{NodeId, Severity},
    vm::{BinaryOp, Result, UnaryOp, Value},
};

type Step = compile::Step<Later>;

#[derive(Clone, Copy)]
enum Later {
    EndScope,
    EndFunction,
    /// Takes the value on the stack into the variable that this name declares.
    Declare(NodeId),
    /// Adds one to the variable of a `For`.
    Increment(NodeId),
    /// Adds the operands of this chain of powers to the list on the stack.
    Tower(NodeId),
}

struct Lowering<'a, 'b> {
    tree: &'a Tree<'a>,
    checked: &'a Checked,
    plan: Plan<'a, 'b, Kind, Later>,
    /// For each of the checker's variables, once it is declared.
    variables: Vec<Option<Var>>,
    /// For each of the checker's functions that the program defines: its number, and where its closure is kept.
    functions: Vec<Option<(u32, Var)>>,
}

pub fn lower<'a>(tree: &'a Tree<'a>, program: NodeId, checked: &'a Checked, core: &'a mut Builder) {
    let (plan, variables) = (Plan::new(tree, core), vec![None; checked.variables.len()]);
    let mut lowering = Lowering { tree, checked, plan, variables, functions: Vec::new() };
    lowering.prologue();
    lowering.then(&[Op::ReturnNothing], program);
    lowering.plan.then(&[Statements(tree.first_child(program))]);
    while let Some(step) = lowering.plan.next_step() {
        match step {
            Statement(node) => lowering.statement(node),
            Step::Value(node) => lowering.value(node),
            Branch(node, when, target) => lowering.branch(node, when, target),
            Dialect(later) => lowering.resume(later),
            _ => unreachable!("the plan takes the other steps itself"),
        }
    }
}

impl Lowering<'_, '_> {
    /// Makes the functions, which may be called before their lines, and gives the host's variables their values.
    fn prologue(&mut self) {
        for function in &self.checked.functions {
            let Code::Script(node) = function.code else {
                self.functions.push(None);
                continue;
            };
            let ([name], core) = (self.tree.parts(node), &mut *self.plan.core);
            let key = core.string(self.tree.label(name).as_bytes());
            // With brackets in its name, no variable of the host's is taken for it.
            let var = core.global(&format!("{}()", self.tree.label(name)), self.tree.span(name));
            let number = core.new_function(Some(key));
            self.functions.push(Some((number, var)));
            self.emit(&[Op::Closure(number), Op::Store(var)], name);
        }
        for &(variable, value) in &self.checked.inputs {
            let name = self.checked.variables[variable].name;
            match value {
                Some(value) => self.emit(&[Op::constant(value)], name),
                None => {
                    let text = self.text(name);
                    self.emit(&[text, Op::Native(NO_VALUE, 1)], name);
                }
            }
            self.declare(variable);
        }
    }

    fn resume(&mut self, later: Later) {
        match later {
            Later::EndScope => self.plan.core.end_scope(),
            Later::EndFunction => self.plan.core.end_function(),
            Later::Declare(name) => self.declare(self.variable_of(name)),
            Later::Increment(name) => {
                let one = convert(self.plan.core.vm, 1.0.into(), self.checked.note(name).own_type);
                let (var, one) = (self.var(name), self.constant(one, name));
                self.emit(&[Op::Load(var), one, Op::Binary(BinaryOp::Add), Op::Store(var)], name);
            }
            Later::Tower(node) if self.is_power(node) => {
                let [base, exponent] = self.tree.parts(node);
                self.plan.then(&[Step::Value(base), self.op(Op::Extend(1), base), Dialect(Later::Tower(exponent))]);
            }
            Later::Tower(top) => self.value_then(top, &[Op::Extend(1)], top),
        }
    }

    fn statement(&mut self, node: NodeId) {
        let tree = self.tree;
        match tree.kind(node) {
            Kind::Const => {}
            Kind::Function => self.function(node),
            Kind::Block => {
                self.begin_scope();
                self.plan.then(&[Statements(tree.first_child(node))]);
            }
            Kind::Var | Kind::Let => {
                let [name, _, value] = tree.parts(node);
                let value = tree.written(value).map(Step::Value).unwrap_or_else(|| {
                    let default = default_of(self.plan.core.vm, self.checked.note(name).own_type);
                    Emit(self.constant(default, name), tree.span(name))
                });
                self.plan.then(&[value, Dialect(Later::Declare(name))]);
            }
            Kind::Assign => {
                let [target, value] = tree.parts(node);
                self.value_then(value, &[Op::Store(self.var(target))], node);
            }
            Kind::CallStatement => {
                self.then(&[Op::Pop], node);
                self.call(tree.parts::<1>(node)[0], false);
            }
            Kind::If => {
                let [condition, body, otherwise] = tree.parts(node);
                self.plan.choose(condition, Statement(body), tree.written(otherwise).map(Statement));
            }
            Kind::While => {
                let [condition, body] = tree.parts(node);
                self.plan.while_loop(condition, body);
            }
            Kind::For => {
                let [start, condition, step, body] = tree.parts(node);
                let step = tree.written(step).map_or(Dialect(Later::Increment(loop_variable(tree, start))), Statement);
                self.begin_scope();
                self.plan.tested_loop(tree.span(node), tree.written(condition), Statement(body), Some(step), true);
                self.plan.then((tree.kind(start) != Kind::Name).then_some(Statement(start)).as_slice());
            }
            kind @ (Kind::Leave | Kind::Continue) => {
                let skipped = loop_level(tree, tree.parts::<1>(node)[0]) as u16 - 1;
                self.emit(&[if kind == Kind::Leave { Op::Break(skipped) } else { Op::Continue(skipped) }], node);
            }
            Kind::Return => match tree.written(tree.parts::<1>(node)[0]) {
                Some(value) => self.value_then(value, &[Op::Return], node),
                None => self.emit(&[Op::ReturnNothing], node),
            },
            _ => self.value_then(node, &[Op::Return], node),
        }
    }

    fn function(&mut self, node: NodeId) {
        let [name, parameters, _, body] = self.tree.parts(node);
        let (number, _) = self.functions[self.function_of(name)].expect("the prologue made it");
        self.plan.core.begin_function(number, self.tree.span(node));
        for parameter in self.tree.children(parameters) {
            let [name] = self.tree.parts(parameter);
            let variable = self.variable_of(name);
            self.variables[variable] =
                Some(self.plan.core.declare_parameter(self.tree.label(name), self.tree.span(name)));
        }
        self.plan.then(&[Statement(body), self.op(Op::ReturnNothing, name), Dialect(Later::EndFunction)]);
    }

    fn value(&mut self, node: NodeId) {
        let (tree, Note { converted_to, meaning, .. }) = (self.tree, self.checked.note(node));
        match (meaning, converted_to) {
            // A String can be large, so it is left for the run to pay for.
            (Meaning::Constant(value), Some(wanted)) if wanted != Type::String => {
                let converted = convert(self.plan.core.vm, value, wanted);
                let converted = self.constant(converted, node);
                return self.emit(&[converted], node);
            }
            (_, Some(wanted)) => self.then(&[Op::constant(wanted as i64), Op::Native(CONVERT, 2)], node),
            (_, None) => {}
        }
        match (meaning, tree.kind(node)) {
            (Meaning::Constant(value), _) => self.emit(&[Op::constant(value)], node),
            (Meaning::Variable(_), _) => self.emit(&[Op::Load(self.var(node))], node),
            (Meaning::Property(native), _) => self.value_then(tree.parts::<1>(node)[0], &[Op::Native(native, 1)], node),
            (_, Kind::Call) => self.call(node, true),
            (_, Kind::Binary) => self.binary(node),
            _ => {
                let op = match tree.label(node) {
                    "-" => Some(Op::Unary(UnaryOp::Negate)),
                    "Not" => Some(Op::Unary(UnaryOp::Not)),
                    "~" => Some(Op::Native(BIT_NOT, 1)),
                    _ => None,
                };
                self.value_then(tree.parts::<1>(node)[0], op.as_slice(), node);
            }
        }
    }

    fn binary(&mut self, node: NodeId) {
        let [left, right] = self.tree.parts(node);
        let op = match Infix::of(self.tree.label(node)) {
            infix @ (Infix::And | Infix::Or) => return self.plan.short_circuit(left, infix == Infix::Or, right),
            // All operands of a chain wait for its last, and there may be more of them than registers.
            Infix::Power if self.is_power(right) => {
                let [list, tower] = [Op::List(0), Op::Native(TOWER, 1)].map(|op| self.op(op, node));
                return self.plan.then(&[list, Dialect(Later::Tower(node)), tower]);
            }
            Infix::Power => Op::Native(POWER, 2),
            Infix::Xor => Op::Binary(BinaryOp::NotEqual),
            Infix::Plain(op) => Op::Binary(op),
        };
        self.plan.then(&[Step::Value(left), Step::Value(right), self.op(op, node)]);
    }

    fn branch(&mut self, node: NodeId, when: bool, target: Label) {
        let tree = self.tree;
        match (tree.kind(node), tree.label(node)) {
            (Kind::Group, _) => self.plan.then(&[Branch(tree.parts::<1>(node)[0], when, target)]),
            (Kind::Unary, "Not") => self.plan.then(&[Branch(tree.parts::<1>(node)[0], !when, target)]),
            (Kind::Binary, word @ ("And" | "Or")) => {
                self.plan.branch_short_circuit(tree.parts(node), word == "Or", when, target)
            }
            _ => self.value_then(node, &[Op::JumpIf(when, target)], node),
        }
    }

    fn call(&mut self, node: NodeId, is_used: bool) {
        let [callee] = self.tree.parts(node);
        let position = self.function_of(callee);
        let function = &self.checked.functions[position];
        match function.code {
            Code::BuiltIn(native) => {
                return self.value_then(self.tree.parts::<2>(node)[1], &[Op::Native(native, 1)], node);
            }
            Code::Host(host) => {
                if is_used {
                    let name = self.text(callee);
                    self.then(&[Op::constant(function.signature.result as i64), name, Op::Native(ACCEPT, 3)], node);
                }
                self.emit(&[Op::constant(host)], callee);
            }
            Code::Script(definition) => {
                if is_used && !self.surely_returns(definition) {
                    let (name, given) = (self.text(callee), self.plan.core.label());
                    let test = Op::JumpIfNull(false, given);
                    self.then(&[Op::Pick(0), test, name, Op::Native(NO_RESULT, 1), Op::Pop, Op::Label(given)], node);
                }
                let (_, var) = self.functions[position].expect("the prologue made it");
                self.emit(&[Op::Load(var)], callee);
            }
        }
        self.plan.arguments(node, Op::Call);
    }

    /// A call to any other function tests whether it got a result.
    fn surely_returns(&self, function: NodeId) -> bool {
        /// Every call asks, so only a short body is looked through.
        const MOST_STATEMENTS: usize = 32;
        let [_, _, _, body] = self.tree.parts(function);
        self.tree.children(body).take(MOST_STATEMENTS).any(|statement| self.tree.kind(statement) == Kind::Return)
    }

    fn is_power(&self, node: NodeId) -> bool {
        self.tree.label(node) == "**"
    }

    fn declare(&mut self, variable: usize) {
        let name = self.checked.variables[variable].name;
        let var = self.plan.core.declare_local(self.tree.label(name), self.tree.span(name), Start::Assigned);
        self.variables[variable] = Some(var);
        self.emit(&[Op::Store(var)], name);
    }

    fn variable_of(&self, name: NodeId) -> usize {
        let Meaning::Variable(variable) = self.checked.note(name).meaning else { unreachable!("it was checked") };
        variable
    }

    fn function_of(&self, name: NodeId) -> usize {
        let Meaning::Function(function) = self.checked.note(name).meaning else { unreachable!("it was checked") };
        function
    }

    fn var(&self, name: NodeId) -> Var {
        self.variables[self.variable_of(name)].expect("a variable is declared before its uses")
    }

    /// It lasts for the steps that are planned next.
    fn begin_scope(&mut self) {
        self.plan.core.begin_scope();
        self.plan.then(&[Dialect(Later::EndScope)]);
    }

    fn constant(&mut self, made: Result<Value>, node: NodeId) -> Op {
        let core = &mut *self.plan.core;
        let made = made.map_err(|limit| core.report(limit.at(self.tree.span(node)).into_diagnostic(Severity::Error)));
        Op::constant(core.keep_if_object(made.unwrap_or(Value::NULL)))
    }

    /// A name as a string, for a message.
    fn text(&mut self, name: NodeId) -> Op {
        Op::constant(self.plan.core.string(self.tree.label(name).as_bytes()))
    }

    fn op(&self, op: Op, node: NodeId) -> Step {
        Emit(op, self.tree.span(node))
    }

    /// Plans these operations.
    fn then(&mut self, ops: &[Op], node: NodeId) {
        ops.iter().rev().for_each(|&op| self.plan.then(&[self.op(op, node)]));
    }

    fn value_then(&mut self, value: NodeId, ops: &[Op], node: NodeId) {
        self.then(ops, node);
        self.plan.then(&[Step::Value(value)]);
    }

    fn emit(&mut self, ops: &[Op], node: NodeId) {
        ops.iter().for_each(|&op| self.plan.core.emit(op, self.tree.span(node)));
    }
}
