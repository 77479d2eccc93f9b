//! All that the checker knows of a program. A session keeps this from one text to the next.
//!
//! Every table is journaled, so that what a text has changed can be undone without a look at the rest.

use super::{
    classes::Class,
    declarations::{Declaration, DeclarationId, Scope, Table},
    functions::Function,
    symbols::{Symbol, Symbols},
    types::{Type, TypeKey, Types},
};
use crate::{
    dialects::monkey2::{
        check::code::{FunctionId, LastingCode, Program, Selector},
        check::journal::{Journal, JournaledMap, JournaledSet, JournaledVec},
        syntax::node::NodeRef,
    },
    vm::Value,
};

/// Each name's first declaration in a table, and its last overload.
pub type Bindings = JournaledMap<(Table, Symbol), [DeclarationId; 2]>;

#[derive(Clone, Default)]
pub struct Tables {
    pub program: Program,
    pub(super) types: Types,
    pub(super) symbols: Symbols,
    pub(super) bindings: Bindings,
    pub(super) scopes: JournaledVec<Scope>,
    pub(super) declarations: JournaledVec<Declaration>,
    pub(super) classes: JournaledVec<Class>,
    pub(super) functions: JournaledVec<Function>,
    /// The extensions of each generic class, which its instances take up. The number orders them.
    pub(super) extensions: JournaledMap<(DeclarationId, usize), NodeRef>,
    /// The namespaces that texts have named. The last one holds.
    pub(super) namespaces: JournaledVec<Symbol>,
    pub(super) memos: Memos,
}

/// What is worked out only once.
#[derive(Clone, Default)]
pub struct Memos {
    pub types: JournaledMap<TypeKey, Type>,
    /// A function's instance for each list of type arguments. There is none where its `Where` does not hold.
    pub instances: JournaledMap<(DeclarationId, Vec<Type>), Option<FunctionId>>,
    /// The value of a function's parameter at a position, for a call that leaves the argument out.
    pub defaults: JournaledMap<(FunctionId, usize), LastingCode>,
    /// The selector for a name, the result of an `Operator To`, and a list of parameters.
    pub selectors: JournaledMap<(Symbol, Type, Vec<Type>), Selector>,
    /// The method that a class itself declares for a selector.
    pub methods: JournaledMap<(Type, Selector), FunctionId>,
    /// A method that a class leaves abstract, if there is one.
    pub missing_methods: JournaledMap<Type, Option<FunctionId>>,
    /// The methods that go into a class's table once some call dispatches on their selector.
    pub undispatched: JournaledMap<(Selector, Type), FunctionId>,
    /// The selectors of each type's checked functions, which may not repeat.
    pub signatures: JournaledSet<(Type, Selector)>,
    /// The declarations that have been checked in full.
    pub checked: JournaledSet<DeclarationId>,
    /// The tables whose names have been entered from the library.
    pub filled_tables: JournaledSet<Table>,
    pub descriptors: JournaledMap<Type, Value>,
    /// The structs whose fields have been described for values that come from the host.
    pub host_structs: JournaledSet<Type>,
}

impl Tables {
    pub fn new(program: Program) -> Tables {
        Tables {
            program,
            ..Tables::default()
        }
    }

    pub fn commit(&mut self) {
        // A later text must not take a place in this one for a place in itself.
        for scope in self.scopes.added_mut() {
            if let Some((origin, _)) = &mut scope.instance {
                *origin = Default::default();
            }
        }
        for journal in self.journals() {
            journal.commit();
        }
    }

    pub fn roll_back(&mut self) {
        for journal in self.journals() {
            journal.roll_back();
        }
    }

    /// About how many bytes a commit would keep.
    pub fn added_size(&mut self) -> usize {
        // A list of types is held by a type or a scope, and again by the keys of the memos that lead there.
        const COPIES: usize = 3;
        let instances = self
            .scopes
            .added()
            .iter()
            .filter_map(|scope| scope.instance.as_ref());
        let arguments: usize = instances.map(|(_, types)| types.len()).sum();
        let listed_types = arguments + self.types.added_parts();
        let spellings = self.symbols.spellings.added().iter();
        let spelt: usize = spellings
            .map(|spelling| size_of::<[usize; 2]>() + spelling.len())
            .sum();
        let classes = self.classes.changed();
        let in_classes: usize = classes.map(Class::owned_size).sum();
        let owned = COPIES * size_of::<Type>() * listed_types
            + self.types.added_name_bytes()
            + spelt
            + in_classes;
        // Each function has a place among the statics, and so has a global beside it.
        let statics = 2 * size_of::<Value>() * self.functions.added().len();
        let journals = self.journals().into_iter();
        owned + statics + journals.map(|journal| journal.added_size()).sum::<usize>()
    }

    /// The patterns name every field, so a new table does not compile until it is listed here.
    fn journals(&mut self) -> [&mut dyn Journal; 23] {
        let Tables {
            program,
            types: Types { entries },
            symbols: Symbols {
                spellings,
                by_spelling,
            },
            bindings,
            scopes,
            declarations,
            classes,
            functions,
            extensions,
            namespaces,
            memos,
        } = self;
        let Memos {
            types,
            instances,
            defaults,
            selectors,
            methods,
            missing_methods,
            undispatched,
            signatures,
            checked,
            filled_tables,
            descriptors,
            host_structs,
        } = memos;
        [
            program,
            entries,
            spellings,
            by_spelling,
            bindings,
            scopes,
            declarations,
            classes,
            functions,
            extensions,
            namespaces,
            types,
            instances,
            defaults,
            selectors,
            methods,
            missing_methods,
            undispatched,
            signatures,
            checked,
            filled_tables,
            descriptors,
            host_structs,
        ]
    }
}
