//! Suggests what a name that is not declared may have been meant as.

use super::{Scopes, Table};
use crate::{
    dialects::monkey2::check::symbols::Symbol,
    syntax::{Code::UnknownField, Diagnostic, Habits, find_habit, habit, nearest},
};

/// What other languages call the things that Monkey2 has, or lacks.
const FOREIGN_NAMES: &Habits = &[
    habit("println console Output show_message", "write `Print value`"),
    habit("len Len size length", "write `value.Length`"),
    habit(
        "str Str tostring toString ToString",
        "write `String( value )`; a class needs `Operator To:String()` for that",
    ),
    habit("nil None undefined", "write `Null`").fixed_by("Null"),
    habit("this Me", "write `Self`").fixed_by("Self"),
    habit("break Break Leave", "write `Exit`").fixed_by("Exit"),
    habit("Integer", "write `Int`").fixed_by("Int"),
    habit("Boolean boolean", "write `Bool`").fixed_by("Bool"),
    habit("Rational Real number", "write `Double`").fixed_by("Double"),
];

impl<'a> Scopes<'a> {
    /// Adds what may have been meant to an error at a name that is in none of the tables.
    pub fn with_suggestion(
        &self,
        error: Diagnostic,
        name: &str,
        tables: &[Table],
        others: &[String],
    ) -> Diagnostic {
        let declared = self.names_near(name, tables).into_iter();
        let near = nearest(name, &mut declared.chain(others.iter().map(String::as_str)));
        let differs_only_in_case = near.is_some_and(|near| near.eq_ignore_ascii_case(name));
        let habit = if differs_only_in_case {
            None
        } else {
            find_habit(FOREIGN_NAMES, name)
        };
        let span = error.span;
        match habit {
            // A counterpart is a keyword or a type, and so cannot follow a dot.
            Some(habit) if error.code == UnknownField => error.hint(habit.hint),
            Some(habit) => habit.advise(error, self.sources.source()),
            None => error.suggest(span, near),
        }
    }

    /// Gives the names in these tables that `name` could be a slip for. They are sorted, so that which of two is suggested
    /// does not depend on the order in which the checker met them.
    fn names_near(&self, name: &str, tables: &[Table]) -> Vec<&str> {
        let mut near = Vec::new();
        for &table in tables {
            let all = (table, Symbol::FIRST)..=(table, Symbol::LAST);
            for (&(_, symbol), _) in self.table.bindings.range(all) {
                let known = self.spelling(symbol);
                if !known.starts_with('_') && nearest(name, &mut std::iter::once(known)).is_some() {
                    near.push((table, known));
                }
            }
        }
        near.sort_unstable();
        near.into_iter().map(|(_, known)| known).collect()
    }
}
