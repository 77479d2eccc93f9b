//! Finds the functions that take a call's arguments, and the best of them.

use super::Overloads;
use crate::dialects::monkey2::{
    check::{code::FunctionId, ids::DeclarationId, operands::Callable, types::Type},
    syntax::node::{Node, each},
};

pub struct Match {
    pub(super) id: DeclarationId,
    function: FunctionId,
    /// The cost of converting each argument that is given.
    costs: Vec<u32>,
}

impl<'a> Overloads<'_, 'a, '_> {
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
            let parameters = |function| {
                self.types()
                    .parts(self.functions().function(function).own_type)
            };
            let is_hidden = |earlier: &Match| {
                self.scopes().owner_of(earlier.id) != self.scopes().owner_of(id)
                    && parameters(earlier.function) == parameters(found.function)
            };
            if !matches.iter().any(is_hidden) {
                matches.push(found);
            }
            self.report().spend(matches.len());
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
        self.report().spend(1 + parameters.len());
        if self.report().is_stopped() || !is_right_count(&parameters, arguments) {
            return None;
        }
        let type_arguments = match &callable.type_arguments {
            Some(given) if given.len() == self.scopes().arity(id) => given.clone(),
            Some(_) => return None,
            None => self.infer_arguments(id, arguments, result)?,
        };
        let function = self.resolver().instance(id, &type_arguments)?;
        let own_type = self.functions().function(function).own_type;
        if result.is_some_and(|result| result != self.types().result_of(own_type)) {
            return None;
        }
        let pairs = arguments.iter().zip(self.types().parts(own_type).to_vec());
        let costs = pairs
            .filter_map(|(given, wanted)| {
                Some(self.conversions().conversion_cost((*given)?, wanted))
            })
            .collect::<Option<_>>()?;
        Some(Match {
            id,
            function,
            costs,
        })
    }

    pub(super) fn parameter_nodes(&self, id: DeclarationId) -> Vec<Node<'a>> {
        each(self.scopes().node_of(id).parameters()).collect()
    }

    fn infer_arguments(
        &mut self,
        id: DeclarationId,
        arguments: &[Option<Type>],
        result: Option<Type>,
    ) -> Option<Vec<Type>> {
        let mut inferred = vec![None; self.scopes().arity(id)];
        if !inferred.is_empty() {
            let pattern = self.resolver().pattern(id)?;
            let pairs = self
                .types()
                .parts(pattern)
                .iter()
                .copied()
                .zip(arguments.iter().copied());
            for (pattern, given) in pairs
                .chain([(self.types().result_of(pattern), result)])
                .collect::<Vec<_>>()
            {
                if let Some(given) = given
                    && !self.resolver().infer(pattern, given, &mut inferred)
                {
                    return None;
                }
            }
        }
        inferred.into_iter().collect()
    }

    fn is_better(&mut self, own: &Match, rival: &Match) -> bool {
        self.report().spend(own.costs.len());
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
        match [own, rival].map(|found| self.scopes().arity(found.id) > 0) {
            [true, true] => self.covers(rival.id, own.id) && !self.covers(own.id, rival.id),
            [is_generic, is_rival_generic] => !is_generic && is_rival_generic,
        }
    }

    /// Whether one generic function would take the parameters of another, as `T` takes `T[]`.
    fn covers(&mut self, general: DeclarationId, special: DeclarationId) -> bool {
        let Some(special) = self.resolver().pattern(special) else {
            return false;
        };
        let parameters: Vec<_> = self
            .types()
            .parts(special)
            .iter()
            .copied()
            .map(Some)
            .collect();
        self.infer_arguments(general, &parameters, None).is_some()
    }
}

/// Whether each argument has a parameter, and each parameter an argument or a default.
pub(super) fn is_right_count<T>(parameters: &[Node], arguments: &[Option<T>]) -> bool {
    let is_given = |(position, parameter): (usize, &Node)| {
        arguments.get(position).is_some_and(Option::is_some)
            || parameter.as_variable().value.is_some()
    };
    arguments.len() <= parameters.len() && parameters.iter().enumerate().all(is_given)
}
