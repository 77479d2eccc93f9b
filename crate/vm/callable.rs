//! A script's function as a session's host calls it, and how the host's values get the types that a checker found.

use super::{Context, Result, Tag, Value, fault, native::wrong_count};
use crate::syntax::excerpt;

/// A function as the host calls it.
#[derive(Clone, Copy)]
pub struct Callable {
    pub function: Value,
    /// In a checked dialect, a list of the result's type and then each parameter's, as an input's `checked_as` has
    /// them. Otherwise it is null.
    pub types: Value,
    /// A list of functions that give the default values of the last parameters, or null.
    pub defaults: Value,
}

impl Callable {
    pub fn new(function: Value, types: Value) -> Callable {
        Callable {
            function,
            types,
            defaults: Value::NULL,
        }
    }
}

impl Context {
    /// Converts the host's arguments to the types of a checked function's parameters, and adds the default values.
    pub(super) fn fit_arguments(
        &mut self,
        name: &str,
        callable: Callable,
        arguments: &mut Vec<Value>,
    ) -> Result<()> {
        let Callable {
            function,
            types,
            defaults,
        } = callable;
        let most = self.items(types.handle()).len() - 1;
        let fewest = match defaults.tag {
            Tag::List => most - self.items(defaults.handle()).len(),
            _ => most,
        };
        let count = arguments.len();
        if count < fewest || count > most {
            let (bound, wanted) = match count < fewest {
                _ if fewest == most => ("", most),
                true => ("at least ", fewest),
                false => ("at most ", most),
            };
            return Err(wrong_count(&subject(name), bound, wanted, count));
        }
        for (position, argument) in arguments.iter_mut().enumerate() {
            let wanted = self.items(types.handle())[position + 1];
            let place = || format!("argument {} of {}", position + 1, subject(name));
            *argument = self.fit(*argument, wanted, &place)?;
        }
        // A default value is code, which may collect.
        if count < most {
            for &value in arguments.iter().chain(&[function, defaults]) {
                self.hold(value);
            }
        }
        for position in count..most {
            let default = self.items(defaults.handle())[position - fewest];
            let value = self.call_now(default, Value::NULL, &[])?;
            arguments.push(value.unwrap_or(Value::NULL));
            self.hold(arguments[position]);
        }
        Ok(())
    }

    /// Converts a value from the host to a checked type, or else says that it does not fit the `place`.
    pub fn fit(
        &mut self,
        value: Value,
        checked_as: Value,
        place: &dyn Fn() -> String,
    ) -> Result<Value> {
        let accepted = self.accept(value, checked_as);
        self.checked_reading(accepted)?.ok_or_else(|| {
            fault!(
                HostValue,
                "{} must be {}, but the host's value does not fit: it is {}",
                place(),
                self.checked_type_name(checked_as),
                self.describe(value)
            )
        })
    }
}

/// A callback has no name.
fn subject(name: &str) -> String {
    match name {
        "" => "this function".into(),
        name => format!("`{}`", excerpt(name)),
    }
}
