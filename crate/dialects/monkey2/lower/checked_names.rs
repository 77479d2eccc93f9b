//! How a session's host reads, sets and calls the top-level names, by the types that they were checked with.

use crate::{
    compile::CheckedNames,
    dialects::monkey2::check::{
        Exposed, Tables,
        abi::{
            descriptor::{Descriptor, Layout},
            intrinsics::OVERWRITE,
        },
    },
    syntax::excerpt,
    vm::{Callable, Context, Handle, Number, Result, Tag, Value, View, fault},
};

/// A function's type is quoted for this many overloads at most.
const MOST_LISTED: usize = 6;

/// One of the functions that a name stands for.
struct Overload {
    callable: Callable,
    descriptor: Value,
}

impl CheckedNames for Tables {
    fn has(&self, name: &str) -> bool {
        self.exposed(name).next().is_some()
    }

    fn get(&self, cx: &mut Context, name: &str) -> Result<Option<Value>> {
        let mut meanings = self.exposed(name);
        let why = match (meanings.next(), meanings.next()) {
            (None, _) => return Ok(None),
            (_, Some(_)) => "overloaded, so it can only be called",
            (Some(Exposed::Other(what)), _) => what,
            (
                Some(Exposed::Function {
                    place, descriptor, ..
                }),
                _,
            ) => {
                let function = cx.static_at(place as usize);
                return cx.plain_form(function, descriptor).map(Some);
            }
            (
                Some(Exposed::Variable {
                    place, descriptor, ..
                }),
                _,
            ) => {
                let value = cx.items(cx.static_at(place as usize).handle())[0];
                return cx.plain_form(value, descriptor).map(Some);
            }
        };
        let name = excerpt(name);
        Err(fault!(TypeMismatch, "`{name}` has no value: it is {why}"))
    }

    fn set(&self, cx: &mut Context, name: &str, value: Value) -> Result<bool> {
        let quoted = || format!("`{}`", excerpt(name));
        let why = match self.exposed(name).next() {
            None => return Ok(false),
            Some(Exposed::Variable { is_const: true, .. }) => "a `Const`",
            Some(Exposed::Function { .. }) => "a function",
            Some(Exposed::Other(what)) => what,
            Some(Exposed::Variable {
                place, descriptor, ..
            }) => {
                let value = cx.fit(value, descriptor, &quoted)?;
                let boxed = cx.static_at(place as usize).handle();
                match cx.items(boxed)[0] {
                    // A pointer to a field of the struct, or a method that is running on it, must see the new value.
                    old if old.tag == Tag::Tuple => {
                        cx.call_now(OVERWRITE.into(), Value::NULL, &[old, value])?;
                    }
                    _ => cx.items_mut(boxed)[0] = value,
                }
                return Ok(true);
            }
        };
        let name = quoted();
        Err(fault!(
            InvalidAssignment,
            "{name} cannot be set: it is {why}"
        ))
    }

    fn function(
        &self,
        cx: &mut Context,
        name: &str,
        arguments: &[Value],
    ) -> Result<Option<Callable>> {
        let mut overloads = self.exposed(name).filter_map(|meaning| match meaning {
            Exposed::Function {
                place,
                descriptor,
                defaults,
            } => Some((place, descriptor, defaults)),
            _ => None,
        });
        let Some((place, descriptor, defaults)) = overloads.next() else {
            return Ok(None);
        };
        let first = Overload::new(cx, place, descriptor, &defaults)?;
        let mut all = Vec::new();
        for (place, descriptor, defaults) in overloads {
            all.push(Overload::new(cx, place, descriptor, &defaults)?);
        }
        if all.is_empty() {
            return Ok(Some(first.callable));
        }
        all.insert(0, first);
        choose(cx, name, &all, arguments).map(Some)
    }

    fn names(&self) -> Vec<String> {
        self.top_names()
    }
}

impl Overload {
    fn new(cx: &mut Context, place: u32, descriptor: Value, defaults: &[u32]) -> Result<Overload> {
        cx.spend(10)?;
        let Layout::Function(types) = cx.data::<Descriptor>(descriptor.handle()).layout else {
            unreachable!("a session describes the parts of each function's type")
        };
        let mut callable = Callable::new(cx.static_at(place as usize), types.into());
        if !defaults.is_empty() {
            let givers = defaults.iter().map(|&it| cx.static_at(it as usize));
            callable.defaults = cx.new_list(givers.collect())?;
        }
        Ok(Overload {
            callable,
            descriptor,
        })
    }

    /// Says how far the arguments are from the parameters, or nothing if they do not fit.
    fn distance(&self, cx: &mut Context, arguments: &[Value]) -> Result<Option<usize>> {
        let Callable {
            types, defaults, ..
        } = self.callable;
        let optional = match defaults.view() {
            View::List(defaults) => cx.items(defaults).len(),
            _ => 0,
        };
        let most = cx.items(types.handle()).len() - 1;
        if !(most - optional..=most).contains(&arguments.len()) {
            return Ok(None);
        }
        let mut total = 0;
        for (position, &argument) in arguments.iter().enumerate() {
            let wanted = cx.items(types.handle())[position + 1];
            if cx.accept(argument, wanted)?.is_none() {
                return Ok(None);
            }
            total += distance(cx, argument, wanted.handle());
        }
        Ok(Some(total))
    }
}

/// Picks the overload that is nearest to the arguments.
fn choose(
    cx: &mut Context,
    name: &str,
    overloads: &[Overload],
    arguments: &[Value],
) -> Result<Callable> {
    let mut fitting = Vec::new();
    for overload in overloads {
        if let Some(distance) = overload.distance(cx, arguments)? {
            fitting.push((distance, overload));
        }
    }
    let least = fitting.iter().map(|&(distance, _)| distance).min();
    fitting.retain(|&(distance, _)| Some(distance) == least);
    let (problem, listed): (_, Vec<&Overload>) = match fitting[..] {
        [(_, only)] => return Ok(only.callable),
        [] => ("no overload of", overloads.iter().collect()),
        _ => (
            "more than one overload of",
            fitting.iter().map(|&(_, overload)| overload).collect(),
        ),
    };
    let listed = listed.iter().take(MOST_LISTED);
    let types: Vec<String> = listed
        .map(|overload| cx.checked_type_name(overload.descriptor))
        .collect();
    let name = excerpt(name);
    let fault = fault!(HostValue, "{problem} `{name}` fits the host's arguments");
    Err(fault.hint(&format!("there are {}", types.join(", "))))
}

/// Ranks a type that a value from the host fits. Nearest is the type that a variable with that value would have.
/// An array counts by its first element.
fn distance(cx: &Context, mut value: Value, mut wanted: Handle<Descriptor>) -> usize {
    while let (View::List(list), &Layout::Array(element)) = (value.view(), &cx.data(wanted).layout)
    {
        let Some(&first) = cx.items(list).first() else {
            return 0;
        };
        (value, wanted) = (first, element);
    }
    match (value.view(), &cx.data(wanted).layout) {
        (View::Int(_), Layout::Number(Number::I32)) => 0,
        (View::Int(_), Layout::Number(Number::I64)) => 1,
        (View::Int(_), Layout::Number(Number::F64)) => 3,
        (View::Int(_), Layout::Number(Number::F32)) => 4,
        (View::Int(_), _) => 2,
        (View::Float(_), Layout::Number(Number::F32)) => 1,
        (View::Null, layout) if !layout.is_object() => 5,
        (View::Table(object), Layout::Struct(fields)) => {
            let names = fields.iter().map(|field| cx.bytes(field.name));
            let shared = names
                .filter(|name| cx.get_str(object, name).is_some())
                .count();
            fields.len() + cx.entry_count(object) - 2 * shared.min(cx.entry_count(object))
        }
        _ => 0,
    }
}
