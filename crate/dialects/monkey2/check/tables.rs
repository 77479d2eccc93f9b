//! All that the checker knows of a program. A session keeps this from one text to the next.
//!
//! Every table is journaled, so that what a text has changed can be undone without a look at the rest.

use super::{
    code::{Program, Var},
    coordinator::Memos,
    functions::Function,
    journal::{Journal, JournaledMap, JournaledVec},
    scopes::{Replaced, ScopeTable},
    types::{Type, Types},
};
use crate::vm::Value;

#[derive(Clone, Default)]
pub struct Tables {
    pub program: Program,
    pub(super) types: Types,
    pub(super) scopes: ScopeTable,
    pub(super) functions: JournaledVec<Function>,
    pub(super) descriptors: JournaledMap<Type, Value>,
    pub(super) memos: Memos,
}

impl Tables {
    pub fn new(program: Program) -> Tables {
        Tables {
            program,
            ..Tables::default()
        }
    }

    pub fn commit(&mut self) {
        self.scopes.forget_origins();
        self.for_each_journal(&mut |journal| journal.commit());
    }

    pub fn roll_back(&mut self) {
        self.for_each_journal(&mut |journal| journal.roll_back());
    }

    /// Gives about how many bytes a commit would keep.
    pub fn added_size(&mut self) -> usize {
        // Each function has a place among the statics, and so has a global beside it.
        let statics = 2 * size_of::<Value>() * self.functions.added().len();
        let mut size = statics + self.types.added_owned_size() + self.scopes.added_owned_size();
        self.for_each_journal(&mut |journal| size += journal.added_size());
        size
    }

    /// Gives the statics of the script's locals that have lost their names. Only a script's own lines can use its
    /// locals, so what these hold is garbage.
    pub fn replaced_locals(&self, replaced: &[Replaced]) -> Vec<u32> {
        self.statics_of(&self.scopes.replaced_locals(replaced))
    }

    /// A text that failed may not have got as far as its declarations, so the earlier ones hold again. Gives the
    /// statics of the failed text's locals that lose their names by this.
    pub fn restore(&mut self, replaced: &[Replaced]) -> Vec<u32> {
        let unnamed = self.scopes.restore(replaced);
        self.commit();
        self.statics_of(&unnamed)
    }

    fn statics_of(&self, variables: &[Var]) -> Vec<u32> {
        variables
            .iter()
            .filter_map(|&var| self.program.static_of(var))
            .collect()
    }

    /// The pattern names every field, so a new table does not compile until it is listed here.
    fn for_each_journal(&mut self, visit: &mut dyn FnMut(&mut dyn Journal)) {
        let Tables {
            program,
            types,
            scopes,
            functions,
            descriptors,
            memos,
        } = self;
        visit(program);
        visit(functions);
        visit(descriptors);
        types.for_each_journal(visit);
        scopes.for_each_journal(visit);
        memos.for_each_journal(visit);
    }
}
