//! `New`, which makes an object and calls its constructor.

use super::Calls;
use crate::{
    compile::Op,
    dialects::monkey2::{
        check::{
            abi::intrinsics,
            code::{Code, Form},
            operands::{Callable, Expr},
            types::{Sort, Type},
        },
        syntax::keywords::Modifier,
    },
    syntax::{
        Code::{ArgumentCount, TypeMismatch},
        excerpt,
    },
};

impl Calls<'_, '_, '_> {
    pub fn new_object(&mut self, class: Type, arguments: &[Option<Expr>]) -> Expr {
        let name = self.types().quote(class);
        let node = self
            .types()
            .class(class)
            .map(|class| self.sources().node(class.node));
        let (message, hint) = match (
            self.types().sort_of(class),
            self.classes().missing_method(class),
        ) {
            _ if !class.is_known() => return self.emit().invalid(),
            (None, _) => (
                format!("`New` cannot make {name}"),
                "it makes objects, structs and arrays",
            ),
            (Some(Sort::Interface), _) => (
                format!("{name} is an interface, so `New` cannot make one"),
                "make a class that implements it",
            ),
            (_, Some(method)) => {
                let message = format!(
                    "`New` cannot make {name}, which has no body for `{}`",
                    excerpt(
                        self.scopes()
                            .spelling(self.functions().function(method).name)
                    )
                );
                (
                    message,
                    "write that method in this class, or in one that extends it",
                )
            }
            _ if node.is_some_and(|node| node.modifiers().is_only(Modifier::Abstract)) => (
                format!("{name} is `Abstract`, so `New` cannot make one"),
                "make a class that extends it",
            ),
            (sort, _) => {
                self.classes().make_live(class);
                let object = if sort == Some(Sort::Struct) {
                    self.conversions().null_of(class)
                } else {
                    Expr::fresh(class, self.blank(class))
                };
                return Expr::fresh(class, self.construct(object, arguments, ""));
            }
        };
        self.fail(TypeMismatch, message, hint)
    }

    pub fn blank(&mut self, class: Type) -> Code {
        let size = self.classes().size_of(class) as usize;
        let number = self.types().class_number(class).unwrap_or(0);
        let arguments = [size, number].map(|argument| self.emit().constant(argument.into()));
        let native = if self.types().is_struct(class) {
            intrinsics::NEW_STRUCT
        } else {
            intrinsics::NEW_OBJECT
        };
        self.emit().native(native, &arguments)
    }

    /// Runs a constructor of the object's type, which gives the object back.
    pub fn construct(&mut self, object: Expr, arguments: &[Option<Expr>], hint: &str) -> Code {
        let class = object.own_type;
        let name = self.scopes_mut().intern("New");
        let constructors = Callable {
            is_exact: true,
            ..Callable::new(name, self.names().members(class, "New"), Some(object))
        };
        let has_plain =
            arguments.is_empty() && self.overloads().choose(&constructors, &[], None).is_ok();
        if arguments.is_empty() && !has_plain && self.types().is_struct(class) {
            object.code
        } else if arguments.is_empty() && constructors.candidates.is_empty() {
            let creator = self.bodies().implied_creator(class);
            let callee = self.emit().code(Form::Function(creator), &[]);
            self.emit().apply(Op::Call(1), &[callee, object.code])
        } else if constructors.candidates.is_empty() {
            let hint = "constructors are not inherited; declare `Method New` in the type itself";
            self.fail(
                ArgumentCount,
                format!(
                    "{} has no constructor that takes arguments",
                    self.types().quote(class)
                ),
                hint,
            )
            .code
        } else if !has_plain && !hint.is_empty() {
            self.fail(
                ArgumentCount,
                format!(
                    "the base {} has no constructor without arguments",
                    self.types().quote(class)
                ),
                hint,
            )
            .code
        } else {
            self.call(&constructors, arguments).code
        }
    }
}
