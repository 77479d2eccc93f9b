//! Picks the function that a call means, and says why if there is none.

use super::{
    Checker,
    declarations::DeclarationId,
    operands::{Callable, Expr},
    types::Type,
};
use crate::{
    dialects::monkey2::{
        check::code::FunctionId,
        syntax::node::{Node, part},
    },
    syntax::{
        Code::{ArgumentCount, TypeMismatch},
        Span, excerpt,
    },
};

pub struct Match {
    id: DeclarationId,
    function: FunctionId,
    /// Of converting each argument that is given.
    costs: Vec<u32>,
}

impl<'a> Checker<'a, '_> {
    /// `result` is the type that the function must give, if that matters. Fails with the matches that tie, if any.
    pub fn choose(
        &mut self,
        callable: &Callable,
        arguments: &[Option<Type>],
        result: Option<Type>,
    ) -> Result<FunctionId, Vec<Match>> {
        let mut matches: Vec<Match> = Vec::new();
        for &id in &callable.candidates {
            let Some(found) = self.try_candidate(id, callable, arguments, result) else {
                continue;
            };
            // Candidates come nearest first, so this one is hidden by any that takes the same parameters.
            let parameters = |function| self.types.parts(self.function(function).own_type);
            let is_hidden = |earlier: &Match| {
                self.owner_of(earlier.id) != self.owner_of(id)
                    && parameters(earlier.function) == parameters(found.function)
            };
            if !matches.iter().any(is_hidden) {
                matches.push(found);
            }
            self.spend(matches.len());
        }
        let beats_all = |own: &usize| {
            (0..matches.len())
                .all(|rival| rival == *own || self.is_better(&matches[*own], &matches[rival]))
        };
        match (0..matches.len()).find(beats_all) {
            Some(best) => Ok(matches[best].function),
            None => Err(matches),
        }
    }

    fn try_candidate(
        &mut self,
        id: DeclarationId,
        callable: &Callable,
        arguments: &[Option<Type>],
        result: Option<Type>,
    ) -> Option<Match> {
        let parameters = self.parameter_nodes(id);
        self.spend(1 + parameters.len());
        if self.is_stopped || !is_right_count(&parameters, arguments) {
            return None;
        }
        let type_arguments = match &callable.type_arguments {
            Some(given) => Some(given.clone()).filter(|given| given.len() == self.arity(id))?,
            None => self.infer_arguments(id, arguments, result)?,
        };
        let function = self.instance(id, &type_arguments)?;
        let own_type = self.function(function).own_type;
        result
            .is_none_or(|result| result == self.result_of(own_type))
            .then_some(())?;
        let pairs = arguments.iter().zip(self.types.parts(own_type).to_vec());
        let costs = pairs
            .filter_map(|(given, wanted)| Some(self.conversion_cost((*given)?, wanted)))
            .collect::<Option<_>>()?;
        Some(Match {
            id,
            function,
            costs,
        })
    }

    fn parameter_nodes(&self, id: DeclarationId) -> Vec<Node<'a>> {
        let signature = self.node(self.declaration(id).node).part(part::SIGNATURE);
        signature.children().skip(1).collect()
    }

    fn infer_arguments(
        &mut self,
        id: DeclarationId,
        arguments: &[Option<Type>],
        result: Option<Type>,
    ) -> Option<Vec<Type>> {
        let mut inferred = vec![None; self.arity(id)];
        if !inferred.is_empty() {
            let pattern = self.pattern(id)?;
            let pairs = self
                .types
                .parts(pattern)
                .iter()
                .copied()
                .zip(arguments.iter().copied());
            for (pattern, given) in pairs
                .chain([(self.result_of(pattern), result)])
                .collect::<Vec<_>>()
            {
                given
                    .is_none_or(|given| self.infer(pattern, given, &mut inferred))
                    .then_some(())?;
            }
        }
        inferred.into_iter().collect()
    }

    /// The type of a generic function, with unknowns in it.
    pub fn pattern(&mut self, id: DeclarationId) -> Option<Type> {
        let unknowns = self.unknowns(id);
        self.instance(id, &unknowns)
            .map(|function| self.function(function).own_type)
    }

    fn is_better(&mut self, own: &Match, rival: &Match) -> bool {
        self.spend(own.costs.len());
        if own
            .costs
            .iter()
            .zip(&rival.costs)
            .any(|(own, rival)| own > rival)
        {
            return false;
        } else if own.costs != rival.costs || own.costs.iter().any(|&cost| cost > 0) {
            return own.costs != rival.costs;
        }
        match [own, rival].map(|found| self.arity(found.id) > 0) {
            [true, true] => self.covers(rival.id, own.id) && !self.covers(own.id, rival.id),
            [is_generic, is_rival_generic] => !is_generic && is_rival_generic,
        }
    }

    /// Whether one generic function would take the parameters of another, as `T` takes `T[]`.
    fn covers(&mut self, general: DeclarationId, special: DeclarationId) -> bool {
        let Some(special) = self.pattern(special) else {
            return false;
        };
        let parameters: Vec<_> = self
            .types
            .parts(special)
            .iter()
            .copied()
            .map(Some)
            .collect();
        self.infer_arguments(general, &parameters, None).is_some()
    }

    pub fn refuse_call(
        &mut self,
        callable: &Callable,
        arguments: &[Option<Expr>],
        ties: &[Match],
    ) -> Expr {
        const MAX_LISTED: usize = 6;
        if !self.is_listening()
            || arguments
                .iter()
                .flatten()
                .any(|argument| self.types.measure(argument.own_type).has_errors)
        {
            return self.invalid();
        }
        // With one plain candidate, the argument that does not fit says more than a list.
        if let (&[id], None) = (&callable.candidates[..], &callable.type_arguments)
            && !self.node(self.declaration(id).node).is("Operator")
            && let Some(function) = (self.arity(id) == 0)
                .then(|| self.instance(id, &[]))
                .flatten()
            && let parameters = self.types.parts(self.function(function).own_type).to_vec()
            && parameters.len() == arguments.len()
            && let Some((given, wanted)) =
                (arguments.iter().zip(parameters)).find_map(|(given, wanted)| {
                    given
                        .filter(|given| self.conversion_cost(given.own_type, wanted).is_none())
                        .zip(Some(wanted))
                })
        {
            return self.convert(given, wanted);
        }
        let given: Vec<String> = arguments
            .iter()
            .take(20)
            .map(|given| given.map_or(String::new(), |it| self.types.name(it.own_type)))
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
        listed.extend(
            (candidates.len() > MAX_LISTED)
                .then(|| format!("{} more", candidates.len() - MAX_LISTED)),
        );
        let (name, given, listed) = (
            excerpt(self.spelling(callable.name)),
            given.join(","),
            listed.join(", "),
        );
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

    /// As it is written, from its name to its `Where`.
    fn heading(&self, id: DeclarationId) -> String {
        let [name, _, signature, _, condition] = self.node(self.declaration(id).node).parts();
        let span = Span::to(
            name.written().unwrap_or(signature).span(),
            condition.written().unwrap_or(signature).span(),
        );
        let words: Vec<&str> = span
            .text(name.tree.source)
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

/// Whether each argument has a parameter, and each parameter an argument or a default.
fn is_right_count<T>(parameters: &[Node], arguments: &[Option<T>]) -> bool {
    let is_given = |(position, parameter): (usize, &Node)| {
        arguments.get(position).is_some_and(Option::is_some)
            || parameter.part(2).written().is_some()
    };
    arguments.len() <= parameters.len() && parameters.iter().enumerate().all(is_given)
}
