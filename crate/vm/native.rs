//! Library functions. They live in static tables, so a run builds no library.

use super::{Context, Fault, Result, Tag, Traits, Value, fault};
use std::ops::Deref;

pub struct Native {
    /// Such as `split(sep?, max?)` or `print(...)`. It gives the name, the argument counts and the words for errors.
    pub signature: &'static str,
    /// One sentence that says what it does, for completion and the manual.
    #[cfg(feature = "reference")]
    pub summary: &'static str,
    pub(super) run: fn(&mut Context, &Args) -> Result<Value>,
    pub(super) loading: Loading,
    name_length: u8,
    pub required: u8,
    /// [`Native::ANY`] after `...`.
    accepted: u8,
}

/// How much of the host's data among a function's arguments is loaded before the function runs.
#[derive(Clone, Copy)]
pub enum Loading {
    /// It looks into no container, or does so only in the ways of `context/host_data.rs`.
    Nothing,
    /// It looks at the parts of its receiver, but not into those.
    Receiver,
    /// It looks at the parts of its receiver and of its arguments, but not into those.
    Level,
    All,
}

pub struct Module {
    pub name: &'static str,
    pub functions: &'static [Native],
    /// A hash table of the functions' positions. Every free name of a text is looked up here, and most are not found.
    index: [u8; 256],
}

/// A module's position in the dialect's library, then a function's in the module.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct NativeId(pub(super) u32);

/// The arguments of a library call, which are as many as its signature allows.
pub struct Args<'a> {
    pub(super) native: &'static Native,
    /// The receiver of a method or a bound function; otherwise null.
    pub this: Value,
    pub(super) values: &'a [Value],
}

pub const fn native(
    signature: &'static str,
    run: fn(&mut Context, &Args) -> Result<Value>,
) -> Native {
    let text = signature.as_bytes();
    let (mut name_length, mut required, mut accepted) = (0, 0, 0);
    let mut at = 1;
    while at < text.len() {
        match (text[at - 1], text[at]) {
            (_, b'(') => name_length = at as u8,
            (b'(', b')') => {}
            (b'.', b')') => accepted = Native::ANY,
            (b'?', b',' | b')') => accepted += 1,
            (_, b',' | b')') => (required, accepted) = (required + 1, accepted + 1),
            _ => {}
        }
        at += 1;
    }
    Native {
        signature,
        #[cfg(feature = "reference")]
        summary: "",
        run,
        loading: Loading::All,
        name_length,
        required,
        accepted,
    }
}

/// Declares the library functions that a dialect's lowering calls, as a [`NativeId`] for each and their `COUNT`.
/// They are the functions of the library's module at this position, which [`implement_intrinsics`] makes.
macro_rules! declare_intrinsics {
    (in $module:expr; $($(#[$doc:meta])* $id:ident,)*) => {
        #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
        enum Position { $($id,)* Count }

        pub const COUNT: usize = Position::Count as usize;
        $(
            $(#[$doc])*
            pub const $id: $crate::vm::NativeId = $crate::vm::NativeId::new($module, Position::$id as usize);
        )*
    };
}
pub(crate) use declare_intrinsics;

/// Defines `FUNCTIONS` for the intrinsics that the module `$declared` has declared. It does not compile unless it
/// has them all, in their order.
macro_rules! implement_intrinsics {
    (of $declared:ident; $($id:ident: $signature:literal $(loads $loading:ident)? => $run:expr,)*) => {
        pub const FUNCTIONS: &[$crate::vm::Native] = &[$($crate::vm::native($signature, $run)$(.loads($crate::vm::Loading::$loading))?),*];

        const _: () = assert!($crate::vm::NativeId::count_up(&[$($declared::$id),*], $declared::COUNT));
    };
}
pub(crate) use implement_intrinsics;

impl Native {
    const ANY: u8 = u8::MAX;

    /// Gives the function its sentence. A build without the feature `reference` leaves the text out.
    #[cfg_attr(not(feature = "reference"), allow(unused_variables))]
    pub const fn says(self, summary: &'static str) -> Native {
        Native {
            #[cfg(feature = "reference")]
            summary,
            ..self
        }
    }

    /// Says that the function needs less than all of its arguments.
    pub const fn loads(self, loading: Loading) -> Native {
        Native { loading, ..self }
    }

    pub fn name(&self) -> &'static str {
        self.signature.get(..self.name_length.into()).unwrap_or("")
    }

    #[inline(always)]
    const fn name_bytes(&self) -> &'static [u8] {
        self.signature
            .as_bytes()
            .split_at(self.name_length as usize)
            .0
    }

    pub(super) fn check_count(&self, count: usize, traits: &Traits) -> Result<()> {
        let required = usize::from(self.required);
        let accepted = usize::from(self.accepted);
        let allows_more = self.accepted == Native::ANY || traits.has_loose_arity;
        if count >= required && (count <= accepted || allows_more) {
            return Ok(());
        }
        let (bound, wanted) = match count < required {
            _ if required == accepted => ("", required),
            true => ("at least ", required),
            false => ("at most ", accepted),
        };
        Err(
            wrong_count(&format!("`{}`", self.name()), bound, wanted, count)
                .hint(&format!("it is called as `{}`", self.signature))
                .with_severity(traits.wrong_argument),
        )
    }
}

pub(super) fn wrong_count(function: &str, bound: &str, wanted: usize, count: usize) -> Fault {
    fault!(
        ArgumentCount,
        "{function} takes {bound}{wanted} argument{}, but got {count}",
        if wanted == 1 { "" } else { "s" }
    )
}

impl Module {
    /// Marks a slot of the index that holds no position.
    const VACANT: u8 = u8::MAX;
    /// A search ends at a vacant slot, so it is short only while many are vacant.
    const MOST_FUNCTIONS: usize = 160;

    /// Makes a module for a static table. One with too many functions does not compile.
    pub const fn new(name: &'static str, functions: &'static [Native]) -> Module {
        assert!(functions.len() <= Module::MOST_FUNCTIONS);
        let mut index = [Module::VACANT; 256];
        let mut position = 0;
        while position < functions.len() {
            let mut slot = first_slot(functions[position].name_bytes());
            while index[slot as usize] != Module::VACANT {
                slot = slot.wrapping_add(1);
            }
            index[slot as usize] = position as u8;
            position += 1;
        }
        Module {
            name,
            functions,
            index,
        }
    }

    /// Gives the position of the first function with this name.
    #[inline(always)]
    fn position(&self, name: &[u8]) -> Option<usize> {
        let mut slot = first_slot(name);
        loop {
            let position = usize::from(self.index[usize::from(slot)]);
            // No function has the position that a vacant slot holds.
            if self.functions.get(position)?.name_bytes() == name {
                return Some(position);
            }
            slot = slot.wrapping_add(1);
        }
    }

    pub fn names(&self) -> impl Iterator<Item = &'static str> + use<> {
        self.functions.iter().map(Native::name)
    }
}

/// Hashes a name for the index of a module. The index never changes, so a script gains nothing from collisions.
#[inline(always)]
const fn first_slot(name: &[u8]) -> u8 {
    let [first, .., last] = *name else { return 0 };
    let middle = name[name.len() / 2];
    (name.len() as u8).wrapping_mul(37) ^ first.rotate_left(3) ^ middle.rotate_left(5) ^ last
}

impl NativeId {
    pub const fn new(module: usize, function: usize) -> NativeId {
        NativeId((module << 16 | function) as u32)
    }

    /// Whether these are the first `count` functions of a module, in order.
    pub const fn count_up(ids: &[NativeId], count: usize) -> bool {
        let mut position = 0;
        while position < ids.len() && ids[position].0 as usize & 0xffff == position {
            position += 1;
        }
        position == ids.len() && position == count
    }

    /// Finds the first function with this signature, for a constant. Without one, that does not compile.
    pub const fn of(library: &[Module], signature: &str) -> NativeId {
        let (mut module, mut function) = (0, 0);
        loop {
            match library[module].functions {
                functions if function == functions.len() => (module, function) = (module + 1, 0),
                functions
                    if functions[function]
                        .signature
                        .eq_ignore_ascii_case(signature) =>
                {
                    break;
                }
                _ => function += 1,
            }
        }
        NativeId::new(module, function)
    }

    pub fn find(library: &[Module], module: usize, name: &[u8]) -> Option<NativeId> {
        let function = library[module].position(name)?;
        Some(NativeId::new(module, function))
    }

    pub(super) fn module(self) -> usize {
        (self.0 >> 16) as usize
    }

    #[inline(always)]
    pub fn resolve(self, library: &'static [Module]) -> &'static Native {
        &library[self.module()].functions[self.0 as usize & 0xffff]
    }
}

impl Deref for Args<'_> {
    type Target = [Value];

    fn deref(&self) -> &[Value] {
        self.values
    }
}

impl Args<'_> {
    pub fn function_name(&self) -> &'static str {
        self.native.name()
    }

    /// An optional argument; null counts as left out.
    pub fn given(&self, position: usize) -> Option<Value> {
        self.get(position)
            .copied()
            .filter(|value| value.tag != Tag::Null)
    }

    pub fn or_null(&self, position: usize) -> Value {
        self.get(position).copied().unwrap_or(Value::NULL)
    }

    /// The argument, if it `is_right`.
    pub fn check(
        &self,
        cx: &Context,
        position: usize,
        is_right: bool,
        wanted: &str,
    ) -> Result<Value> {
        if is_right {
            Ok(self[position])
        } else {
            Err(self.wrong(cx, position, wanted))
        }
    }

    /// The fault for an argument that is not `wanted`, such as "a string".
    #[cold]
    pub fn wrong(&self, cx: &Context, position: usize, wanted: &str) -> Fault {
        let name = self.native.name();
        let got = cx.describe(self[position]);
        let parameters = self.native.signature.strip_prefix(name).unwrap_or("");
        let mut words = parameters
            .split(|c: char| !c.is_ascii_alphanumeric())
            .filter(|word| !word.is_empty());
        match words.nth(position).filter(|_| self.len() > 1) {
            Some(parameter) => fault!(
                TypeMismatch,
                "`{name}` needs {wanted} for `{parameter}`, but got {got}"
            ),
            None => fault!(TypeMismatch, "`{name}` needs {wanted}, but got {got}"),
        }
        .with_severity(cx.traits().wrong_argument)
    }
}
