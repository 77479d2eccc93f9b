//! Bytecode as people read it: a name and the operands of each instruction, with its result first.

use super::{
    Function, Handle, Instruction, NativeId, Number, Operands, Reg, Str, Tag, Test, TestSmall,
    Unit, Value, Vm, WithConstant, WithSmall,
};
use crate::syntax::Span;
use serde::Serialize;

#[derive(Debug, Serialize)]
pub struct Routine {
    /// Empty if it has none.
    pub name: String,
    /// A jump's target is a position in this.
    pub lines: Vec<Line>,
}

#[derive(Debug, Serialize)]
pub struct Line {
    pub name: &'static str,
    pub operands: String,
    pub span: Span,
}

impl Unit {
    /// The program itself comes first.
    pub fn listing(&self, vm: &Vm) -> Vec<Routine> {
        // The code is laid out from the last function to the first.
        let ends = [self.code.len() as u32]
            .into_iter()
            .chain(self.functions.iter().map(|function| function.start));
        let routine = |(function, end): (&Function, u32)| {
            let mut writer = Writer {
                vm,
                start: function.start,
                text: String::new(),
            };
            let line = |pc: u32| {
                let name = writer.instruction(&self.code[pc as usize]);
                Line {
                    name,
                    operands: std::mem::take(&mut writer.text),
                    span: self.spans[pc as usize],
                }
            };
            let name = function
                .name
                .map(|name| vm.context().excerpt(name))
                .unwrap_or_default();
            Routine {
                name,
                lines: (function.start..end).map(line).collect(),
            }
        };
        self.functions.iter().zip(ends).map(routine).collect()
    }
}

struct Writer<'v> {
    vm: &'v Vm,
    start: u32,
    text: String,
}

struct Target(u32);

/// A jump is made if its test gives this.
struct When(bool);

trait Operand {
    fn write(&self, writer: &mut Writer);
}

impl Writer<'_> {
    fn word(&mut self, word: &dyn std::fmt::Display) {
        self.text += &format!("{}{word}", if self.text.is_empty() { "" } else { " " });
    }

    fn all(&mut self, operands: &[&dyn Operand]) {
        operands.iter().for_each(|operand| operand.write(self));
    }

    fn instruction(&mut self, instruction: &Instruction) -> &'static str {
        macro_rules! listed {
            ($([$($name:ident)+] $fields:tt => [$($operand:expr),*],)*) => {
                match *instruction {
                    $(listed!(@either $fields $($name)+) => self.all(&[$(&$operand),*]),)*
                }
                return match instruction {
                    $($(Instruction::$name { .. } => stringify!($name),)+)*
                };
            };
            (@either $fields:tt $($name:ident)+) => { $(Instruction::$name $fields)|+ };
        }
        let constant = |tag, bits| Value::new(tag, bits);
        listed! {
            [Move Negate Not Length] { to, from } => [to, from],
            [Constant] { tag, to, bits } => [to, constant(tag, bits)],
            [Clear] { first, count, .. } => [first, count],
            [Require] { variable, name } => [variable, name],
            [OrFunction] { tag, to, from, bits } => [to, from, constant(tag, bits)],
            [Add Subtract Multiply Divide WholeDivide Remainder Add32 Subtract32 Multiply32] (operands) => [operands],
            [Compare CompareLoosely Binary] (operands) => [Named(&operands.op), operands],
            [AddConstant SubtractConstant MultiplyConstant DivideConstant] (operands) => [operands],
            [WholeDivideConstant RemainderConstant] (operands) => [operands],
            [Step] { op, to, from } => [Named(&op), to, from],
            [Jump] { target } => [Target(target)],
            [JumpIf JumpIfNull] { when, value, target } => [value, When(when), Target(target)],
            [JumpIfEqual JumpIfLess JumpIfLessOrEqual JumpIfGreater JumpIfGreaterOrEqual] (test) => [test],
            [JumpIfEqualSmall JumpIfLessSmall JumpIfLessOrEqualSmall] (test) => [test],
            [JumpIfGreaterSmall JumpIfGreaterOrEqualSmall] (test) => [test],
            [JumpIfLoosely] (test) => [Named(&test.op), test],
            [JumpIfLooselySmall] (op, test) => [Named(&op), test],
            [BeginCount] { state, .. } => [state],
            [Next] { when, to, state, target } => [to, state, When(when), Target(target)],
            [CheckCallee] { callee } => [callee],
            [Call] { callee, count, .. } => [callee, count],
            [CallNative] { to, first, count, native } => [to, Value::from(native), first, count],
            [Return] { value, .. } => [value],
            [RunCleanup] { link, target } => [link, Target(target)],
            [EndCleanup] { link } => [link],
            [Rethrow] { fault } => [fault],
            [Closure] { to, function } => [to, function],
            [GetReceiver] { to } => [to],
            [GetState] { variable, to } => [to, variable.index() as u32],
            [SetState] { variable, from } => [variable.index() as u32, from],
            [GetCapture GetStatic] { to, index } => [to, index],
            [MakeCell] { variable } => [variable],
            [GetCell] { to, cell } => [to, cell],
            [SetCell] { cell, from } => [cell, from],
            [GetGlobal] { to, name, .. } => [to, name],
            [SetGlobal] { from, name, .. } => [name, from],
            [List Table] { to, first, count, .. } => [to, first, count],
            [Extend] { list, count } => [list, count],
            [GetField GetMethod] { to, object, name, .. } => [to, object, name],
            [SetField] { object, from, name, .. } => [object, name, from],
            [GetIndex] { to, object, index } => [to, object, index],
            [SetIndex] { object, index, from } => [object, index, from],
            [Probe] { value, .. } => [value],
            [AddConstant32 MultiplyConstant32 DivideConstant32 RemainderConstant32] (small) => [small],
            [Sized] (number, operands) => [Named(&operands.op), Named(&number), operands],
            [SizedConstant] { op, number, to, from, bits } => [Named(&op), Named(&number), to, from, sized(number, bits)],
            [Convert] { source, number, to, from } => [to, Named(&number), from, Named(&source)],
            [SetStatic] { from, index } => [index, from],
            [RequireObject] { object } => [object],
            [GetSlot GetVirtual] { to, object, slot } => [to, object, slot],
            [SetSlot] { object, from, slot } => [object, slot, from],
        }
    }
}

fn sized(number: Number, bits: [u8; 8]) -> Value {
    Value::new(
        if number.is_integer() {
            Tag::Int
        } else {
            Tag::Float
        },
        u64::from_le_bytes(bits),
    )
}

/// Written by the name of its variant.
struct Named<'n>(&'n dyn std::fmt::Debug);

macro_rules! operands {
    ($($operand:ty => |$own:pat_param, $writer:ident| $write:expr,)*) => {$(
        impl Operand for $operand {
            fn write(&self, $writer: &mut Writer) {
                let $own = self;
                $write
            }
        }
    )*};
}

operands! {
    u16 => |count, writer| writer.word(count),
    u32 => |number, writer| writer.word(number),
    Reg => |register, writer| writer.word(&format_args!("r{}", register.index())),
    Named<'_> => |Named(variant), writer| writer.word(&format_args!("{variant:?}")),
    Target => |Target(pc), writer| writer.word(&format_args!("→ {}", pc.wrapping_sub(writer.start))),
    When => |When(truth), writer| writer.word(&format_args!("is {truth}")),
    Handle<Str> => |name, writer| writer.word(&writer.vm.context().excerpt(*name)),
    Operands => |operands, writer| writer.all(&[&operands.to, &operands.left, &operands.right]),
    WithConstant => |operands, writer| writer.all(&[&operands.to, &operands.from, &operands.constant()]),
    WithSmall => |small, writer| writer.all(&[&small.to, &small.from, &Value::from(i64::from(small.constant))]),
    Test => |test, writer| writer.all(&[&test.left, &test.right, &When(test.when), &Target(test.target)]),
    TestSmall => |test, writer| {
        writer.all(&[&test.left, &Value::from(i64::from(test.right)), &When(test.when), &Target(test.target)])
    },
    Value => |value, writer| {
        let vm = writer.vm;
        match value.tag {
            Tag::Null => writer.word(&"null"),
            Tag::Bool => writer.word(&(value.bits() != 0)),
            Tag::Int => writer.word(&value.int()),
            Tag::Float => writer.word(&format_args!("{:?}", value.float())),
            Tag::Str => writer.word(&format_args!("\"{}\"", vm.context().excerpt(value.handle()))),
            Tag::Native => writer.word(&NativeId(value.bits() as u32).resolve(vm.library).name()),
            Tag::Host => writer.word(&vm.lent_host.functions()[value.bits() as usize]),
            // To a reader of bytecode, a dialect's own data is an object with fields like any other.
            Tag::UserData => writer.word(&"<Record>"),
            tag => writer.word(&format_args!("<{tag:?}>")),
        }
    },
}
