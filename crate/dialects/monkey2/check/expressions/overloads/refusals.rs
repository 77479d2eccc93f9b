//! Says why no function, or more than one, fits a call.

use super::{
    Overloads,
    ranking::{Match, is_right_count},
};
use crate::{
    dialects::monkey2::{
        check::{
            ids::DeclarationId,
            operands::{Callable, Expr},
        },
        syntax::{keywords::Keyword, nodes::ast},
    },
    syntax::{
        Code::{ArgumentCount, TypeMismatch},
        Span, excerpt,
    },
};

impl Overloads<'_, '_, '_> {
    pub fn refuse_call(
        &mut self,
        callable: &Callable,
        arguments: &[Option<Expr>],
        ties: &[Match],
    ) -> Expr {
        const MAX_LISTED: usize = 6;
        if !self.report().is_listening()
            || arguments
                .iter()
                .flatten()
                .any(|argument| self.types().measure(argument.own_type).has_errors)
        {
            return self.emit().invalid();
        }
        // With one plain candidate, the argument that does not fit says more than a list.
        if let [id] = callable.candidates[..]
            && callable.type_arguments.is_none()
            && !self.scopes().node_of(id).is(Keyword::Operator)
            && let Some(function) = self.resolver().plain_instance(id)
            && let parameters = self
                .types()
                .parts(self.functions().function(function).own_type)
                .to_vec()
            && parameters.len() == arguments.len()
            && let Some((given, wanted)) =
                (arguments.iter().zip(parameters)).find_map(|(given, wanted)| {
                    given
                        .filter(|given| {
                            self.conversions()
                                .conversion_cost(given.own_type, wanted)
                                .is_none()
                        })
                        .zip(Some(wanted))
                })
        {
            return self.conversions().convert(given, wanted);
        }
        let given: Vec<String> = arguments
            .iter()
            .take(20)
            .map(|given| given.map_or(String::new(), |it| self.types().name(it.own_type)))
            .collect();
        let candidates = if ties.is_empty() {
            callable.candidates.clone()
        } else {
            ties.iter().map(|tie| tie.id).collect()
        };
        let mut listed: Vec<String> = candidates
            .iter()
            .take(MAX_LISTED)
            .map(|&id| self.heading(id))
            .collect();
        listed.dedup();
        if candidates.len() > MAX_LISTED {
            listed.push(format!("{} more", candidates.len() - MAX_LISTED));
        }
        let name = excerpt(self.scopes().spelling(callable.name));
        let given = given.join(",");
        let listed = listed.join(", ");
        let takes = if given.is_empty() {
            "no arguments".into()
        } else {
            format!("`({given})`")
        };
        let takes_as_many =
            |&id: &DeclarationId| is_right_count(&self.parameter_nodes(id), arguments);
        let code = if candidates.iter().any(takes_as_many) {
            TypeMismatch
        } else {
            ArgumentCount
        };
        match ties {
            [] => self.fail(
                code,
                format!("no `{name}` takes {takes}"),
                &format!(
                    "there {} {listed}",
                    if candidates.len() == 1 { "is" } else { "are" }
                ),
            ),
            _ => self.fail(
                code,
                format!("more than one `{name}` takes {takes}, and none fits best"),
                &format!("they are {listed}"),
            ),
        }
    }

    /// Quotes a function's heading as it is written, from its name to its `Where`.
    fn heading(&self, id: DeclarationId) -> String {
        let ast::Function {
            name,
            signature,
            condition,
            ..
        } = self.scopes().node_of(id).as_function();
        let span = Span::to(
            name.unwrap_or(signature).span(),
            condition.unwrap_or(signature).span(),
        );
        let words: Vec<&str> = span
            .text(signature.tree.source)
            .split_ascii_whitespace()
            .take(40)
            .collect();
        format!(
            "`{}`",
            words
                .join(" ")
                .chars()
                .filter(|character| !character.is_control())
                .take(120)
                .collect::<String>()
        )
    }
}
