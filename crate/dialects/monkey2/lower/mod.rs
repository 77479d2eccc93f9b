//! From checked code to the core language: gives each variable and function its place, and lays out the jumps.

mod checked_names;
mod probes;
pub mod session;

use super::{
    check::{
        Checked,
        code::{
            Additions, Choice, Code, Form, Function, FunctionId, Home, Loop, Program, Var,
            static_of,
        },
    },
    syntax::nodes::Tree,
};
use crate::{
    compile::{Builder, Label, Lower, Op, Plan},
    syntax::{NodeId, Severity, Span},
    vm::{Context, Tag, UnaryOp, Value},
};
use std::collections::BTreeMap;

#[derive(Clone, Copy)]
enum Later {
    EndScope,
    /// Takes the value on the stack into a new variable.
    Declare(Var, Code),
}

/// What a lasting text adds to its session's VM. The session installs this before the text runs, since a limit may
/// stop the text's own code anywhere, and later texts use these places all the same.
#[derive(Clone)]
pub struct Installation {
    /// The position of each function among the statics, and its number in the compiled text.
    functions: Vec<(u32, u32)>,
    /// The position of each global among the statics, and its box.
    globals: Vec<(u32, Value)>,
    classes: Vec<(usize, Value)>,
}

impl Installation {
    /// `program` is the compiled text as a function.
    pub fn install(self, cx: &mut Context, program: Value) {
        for (index, number) in self.functions {
            let function = cx.function_of(program, number);
            cx.set_static(index as usize, function);
        }
        for (index, boxed) in self.globals {
            cx.set_static(index as usize, boxed);
        }
        for (number, table) in self.classes {
            cx.set_method_table(number, table);
        }
    }
}

struct Lowering<'a, 'b> {
    program: &'a Program,
    additions: &'a Additions,
    plan: Plan<'a, 'b, Form, Later>,
    /// The functions that live in a list of one and not among the statics.
    boxed_functions: BTreeMap<FunctionId, Value>,
}

/// Lowers a program that stands alone. Its code starts by making its functions and its boxes.
pub fn lower<'a>(_: &'a Tree<'a>, _: NodeId, checked: &'a Checked, core: &'a mut Builder) {
    let additions = &checked.text.additions;
    let mut lowering = Lowering::new(&checked.tables.program, additions, core);
    for (&var, &first) in &additions.globals {
        let index = lowering.static_of(var);
        lowering.plan.core.set_static(index, first);
        if lowering.program.is_boxed(var) {
            lowering.emit(
                &[Op::Static(index), Op::List(1), Op::SetStatic(index)],
                Span::default(),
            );
        }
    }
    for (&id, function) in &additions.functions {
        if let Some((number, span)) = lowering.function(function) {
            lowering.plan.core.set_static(static_of(id), Value::UNSET);
            lowering.emit(&[Op::Closure(number), Op::SetStatic(static_of(id))], span);
        }
    }
    for &(number, table) in &additions.classes {
        lowering.plan.core.set_method_table(number, table);
    }
    lowering.start();
}

/// Lowers a text that its session will keep.
pub fn lower_lasting(program: &Program, additions: &Additions, core: &mut Builder) -> Installation {
    let mut lowering = Lowering::new(program, additions, core);
    let mut globals = Vec::new();
    for (&var, &first) in &additions.globals {
        globals.push((lowering.static_of(var), lowering.new_box(first)));
    }
    let mut functions = Vec::new();
    for (&id, function) in &additions.functions {
        if let Some((number, _)) = lowering.function(function) {
            functions.push((static_of(id), number));
        }
    }
    lowering.start();
    Installation {
        functions,
        globals,
        classes: additions.classes.clone(),
    }
}

/// Lowers a text that its session will forget, and which therefore takes no statics. Its lambdas live in boxes among
/// its own constants, so they last just as long as something can call them.
pub fn lower_passing(program: &Program, additions: &Additions, core: &mut Builder) {
    let mut lowering = Lowering::new(program, additions, core);
    for &id in additions.functions.keys() {
        let boxed = lowering.new_box(Value::NULL);
        lowering.plan.core.keep_if_object(boxed);
        lowering.boxed_functions.insert(id, boxed);
    }
    for (id, function) in &additions.functions {
        if let Some((number, span)) = lowering.function(function) {
            let boxed = Op::constant(lowering.boxed_functions[id]);
            lowering.emit(
                &[
                    boxed,
                    Op::constant(0_i64),
                    Op::Closure(number),
                    Op::SetIndex,
                ],
                span,
            );
        }
    }
    lowering.start();
}

impl<'a, 'b> Lowering<'a, 'b> {
    fn new(program: &'a Program, additions: &'a Additions, core: &'a mut Builder<'b>) -> Self {
        // The code of a default value is there once, but may be used in many places.
        core.allow(32 * program.size());
        let mut plan = Plan::new(&program.tree, core);
        plan.locate = Some(probes::site_of);
        Lowering {
            program,
            additions,
            plan,
            boxed_functions: BTreeMap::new(),
        }
    }

    fn new_box(&mut self, value: Value) -> Value {
        let core = &mut *self.plan.core;
        core.cx
            .copy_sequence(Tag::List, &[value])
            .unwrap_or_else(|limit| {
                core.report(limit.into_diagnostic(Severity::Error));
                Value::NULL
            })
    }

    /// Gives the function's number and source. A lambda is given copies of what it captures, so no function needs to
    /// lie inside another.
    fn function(&mut self, function: &Function) -> Option<(u32, Span)> {
        let body = function.body?;
        let number = self.plan.core.new_function(function.name);
        let span = self.program.tree.span(body);
        self.plan.core.begin_function(number, span);
        self.parameters(&function.parameters, span);
        self.show_function(function, span);
        self.body(body);
        self.plan.core.end_function();
        Some((number, span))
    }

    fn start(&mut self) {
        self.show_statics();
        for &(var, input) in &self.additions.inputs {
            self.program.set_home(var, input);
            self.show_local(var, input);
        }
        if let Some(body) = self.additions.start {
            self.body(body);
        }
    }

    fn static_of(&self, global: Var) -> u32 {
        self.program
            .static_of(global)
            .expect("a global has a static")
    }

    fn parameters(&mut self, parameters: &[Var], span: Span) {
        for &var in parameters {
            let local = self.plan.core.unnamed_parameter(span);
            self.program.set_home(var, local);
            self.show_local(var, local);
            if self.program.is_boxed(var) {
                self.emit(&[Op::Load(local), Op::List(1), Op::Store(local)], span);
            }
        }
    }

    fn body(&mut self, body: Code) {
        self.plan.value(body);
        self.plan.emit(Op::ReturnNothing, body);
        self.run();
    }

    /// Gives a variable its register, and takes the value on the stack into it.
    fn declare(&mut self, var: Var, code: Code) {
        let local = self.plan.core.temporary(self.program.tree.span(code));
        self.program.set_home(var, local);
        self.show_local(var, local);
        if self.program.is_boxed(var) {
            self.plan.emit(Op::List(1), code);
        }
        self.plan.emit(Op::Store(local), code);
    }

    /// Plans a read or a write of the one item in a variable's box.
    fn access_box(&mut self, var: Var, access: Op, code: Code) {
        let (load_box, _) = self.access(var);
        self.plan.emit_all(&[load_box, Op::constant(0_i64)], code);
        self.after_operands(access, code);
    }

    /// Plans all the children of some code, and then an operation.
    fn after_operands(&mut self, op: Op, code: Code) {
        self.plan.values(self.program.tree.child_list(code));
        self.plan.emit(op, code);
    }

    /// Gives the operations that read and write a variable, or its box.
    fn access(&self, var: Var) -> (Op, Op) {
        match self.program.home(var) {
            Home::Local(local) => (Op::Load(local), Op::Store(local)),
            Home::Static(index) => (Op::Static(index), Op::SetStatic(index)),
            Home::Undeclared => unreachable!("the checker declares a variable before its use"),
        }
    }

    /// Emits operations at once, outside the plan.
    fn emit(&mut self, ops: &[Op], span: Span) {
        for &op in ops {
            self.plan.core.emit(op, span);
        }
    }
}

/// Checked code has no statements of its own: each node leaves a value or not, as its form says.
impl<'a, 'b> Lower<'a, 'b> for Lowering<'a, 'b> {
    type Kind = Form;
    type Later = Later;

    fn plan(&mut self) -> &mut Plan<'a, 'b, Form, Later> {
        &mut self.plan
    }

    fn value(&mut self, code: Code) {
        let program = self.program;
        let tree = &program.tree;
        let plan = &mut self.plan;
        match tree.kind(code) {
            Form::Apply(op) => self.after_operands(op, code),
            Form::Sequence => plan.values(tree.child_list(code)),
            Form::Scope => {
                plan.core.begin_scope();
                plan.values(tree.child_list(code));
                plan.later(Later::EndScope);
            }
            Form::Declare(var) => {
                plan.values(tree.child_list(code));
                plan.later(Later::Declare(var, code));
            }
            Form::Load(var) if program.is_boxed(var) => self.access_box(var, Op::Index, code),
            Form::Store(var) if program.is_boxed(var) => self.access_box(var, Op::SetIndex, code),
            Form::Load(var) | Form::Storage(var) => {
                let (load, _) = self.access(var);
                self.plan.emit(load, code);
            }
            Form::Store(var) => {
                let (_, store) = self.access(var);
                self.after_operands(store, code);
            }
            Form::Function(function) => match self.boxed_functions.get(&function) {
                Some(&boxed) => {
                    plan.emit_all(&[Op::constant(boxed), Op::constant(0_i64), Op::Index], code)
                }
                None => plan.emit(Op::Static(static_of(function)), code),
            },
            Form::Virtual(selector) => {
                self.after_operands(Op::Virtual(program.slots[&selector]), code)
            }
            Form::IsNull => {
                let arm = plan.begin_if(code);
                plan.emit(Op::constant(true), code);
                let arm = plan.begin_else(arm);
                plan.emit(Op::constant(false), code);
                plan.end_arm(arm);
            }
            Form::If => {
                let Choice {
                    condition,
                    then,
                    otherwise,
                } = program.choice(code);
                plan.if_statement(condition, then, otherwise);
            }
            Form::ShortCircuit(decides) => {
                let (left, right) = program.operands(code);
                plan.short_circuit(left, decides, right);
            }
            Form::Loop { tests_first } => {
                let Loop {
                    body,
                    advance,
                    condition,
                } = program.loop_parts(code);
                let open = plan.begin_loop(tree.span(code), tests_first);
                plan.statement(body);
                let tail = plan.end_loop_body(open);
                plan.statement(advance);
                plan.end_loop(tail, condition);
            }
            Form::Probed(kind, site) => self.probed(code, kind, site),
            Form::Folded => self.folded(code),
            Form::Try => {
                let (body, handler) = program.operands(code);
                let guarded = plan.begin_try(tree.span(code));
                plan.statement(body);
                let arm = plan.begin_catch(guarded);
                plan.statement(handler);
                plan.end_arm(arm);
            }
        }
    }

    fn statement(&mut self, code: Code) {
        self.value(code);
    }

    fn branch(&mut self, code: Code, when: bool, target: Label) {
        let program = self.program;
        match program.tree.kind(code) {
            Form::Apply(Op::Unary(UnaryOp::Not)) => {
                self.plan.branch(program.operand(code), !when, target)
            }
            Form::ShortCircuit(decides) => {
                let (left, right) = program.operands(code);
                self.plan
                    .branch_short_circuit(left, decides, right, when, target);
            }
            Form::IsNull => self.after_operands(Op::JumpIfNull(when, target), code),
            Form::Probed(..) => self.probed_branch(code, when, target),
            _ => {
                self.plan.value(code);
                self.plan.emit(Op::JumpIf(when, target), code);
            }
        }
    }

    fn resume(&mut self, later: Later) {
        match later {
            Later::EndScope => self.plan.core.end_scope(),
            Later::Declare(var, code) => self.declare(var, code),
        }
    }
}
