//! The type of a function, and how that is written.

use crate::dialects::krypton::syntax::types::Type;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Signature {
    pub parameters: Vec<Type>,
    pub result: Type,
}

impl Signature {
    /// Reads what a host states, such as `(Int, String) As Rational`. Parameters may have names.
    pub fn read(text: &str) -> Option<Signature> {
        let (parameters, result) = text.trim_ascii().strip_prefix('(')?.split_once(')')?;
        let parameter = |text: &str| match text.split_ascii_whitespace().collect::<Vec<_>>()[..] {
            [name] | [_, "As", name] => Type::named(name),
            _ => None,
        };
        let parameters = match parameters.trim_ascii() {
            "" => Vec::new(),
            list => list.split(',').map(parameter).collect::<Option<_>>()?,
        };
        let result = match result.split_ascii_whitespace().collect::<Vec<_>>()[..] {
            [] => Type::Nothing,
            ["As", name] => Type::named(name)?,
            _ => return None,
        };
        Some(Signature { parameters, result })
    }

    /// Writes the signature in the form that [`Signature::read`] takes. The outline has one for each call, so a long
    /// one is cut short.
    pub fn written(&self) -> String {
        const MOST_PARAMETERS: usize = 12;
        let shown = self
            .parameters
            .iter()
            .take(MOST_PARAMETERS)
            .map(|parameter| parameter.name());
        let rest = (self.parameters.len() > MOST_PARAMETERS).then_some("…");
        let parameters = shown.chain(rest).collect::<Vec<_>>().join(", ");
        match self.result.name() {
            "" => format!("({parameters})"),
            result => format!("({parameters}) As {result}"),
        }
    }
}
