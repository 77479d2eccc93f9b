//! Holds the parts of the checker, and lends each job just those that it states with [`job`].

// The code that `job!` generates finds its types through these imports.
pub(super) use super::{
    agenda::Agenda,
    code::{Additions, Program},
    declarations::{
        classes::{self, Classes},
        names::{self, Names},
        resolver::{self, Resolver},
        variables::Variables,
    },
    descriptors::{Described, Descriptors, Probes},
    driver,
    emitter::Emitter,
    expressions::{
        calls::{self, Calls},
        conversions::Conversions,
        operators::Operators,
        overloads::{self, Overloads},
        walker::Walker,
    },
    frame::{Frame, Nesting},
    functions::Functions,
    host::{self, Host},
    journal::Journal,
    linker::{self, Linker},
    machine::Machine,
    notes::Notes,
    operands::Expr,
    report::Reporter,
    scopes::Scopes,
    sources::Sources,
    statements::{blocks::Blocks, bodies::Bodies},
    types::{TypeMaker, Types},
};
pub(super) use crate::syntax::{Code, Diagnostic, Span};

use super::code::START;

/// The state of checking one text. No job can see this struct: it reaches the fields through its accessors.
pub struct Checker<'a, 'b> {
    pub sources: &'a Sources<'a>,
    pub report: &'a Reporter<'a>,
    pub types: &'a mut Types,
    pub scopes: Scopes<'a>,
    pub functions: Functions<'a>,
    pub emit: Emitter<'a>,
    pub machine: Machine<'a, 'b>,
    pub described: Described<'a>,
    pub is_probed: bool,
    pub is_traced: bool,
    pub frame: Frame,
    pub notes: Notes,
    pub agenda: Agenda,
    pub memos: &'a mut Memos,
    pub workspaces: Workspaces<'a>,
}

/// What the jobs work out only once for a whole session. Each entry's fields are private to its job.
#[derive(Clone, Default)]
pub struct Memos {
    pub resolver: resolver::Memos,
    pub names: names::Memos,
    pub classes: classes::Memos,
    pub calls: calls::Memos,
    pub host: host::Memos,
    pub driver: driver::Memos,
    pub linker: linker::Memos,
}

/// What the jobs keep until the end of one text. Each entry's fields are private to its job.
#[derive(Default)]
pub struct Workspaces<'a> {
    pub names: names::Workspace,
    pub overloads: overloads::Workspace,
    pub host: host::Workspace<'a>,
    pub driver: driver::Workspace,
}

impl Memos {
    /// The pattern names every field, so a new entry does not compile until it is listed here.
    pub fn for_each_journal(&mut self, visit: &mut dyn FnMut(&mut dyn Journal)) {
        let Memos {
            resolver,
            names,
            classes,
            calls,
            host,
            driver,
            linker,
        } = self;
        resolver.for_each_journal(visit);
        names.for_each_journal(visit);
        classes.for_each_journal(visit);
        calls.for_each_journal(visit);
        host.for_each_journal(visit);
        driver.for_each_journal(visit);
        linker.for_each_journal(visit);
    }
}

/// These parts are put together from several fields whenever a job asks for them.
impl<'a, 'b> Checker<'a, 'b> {
    pub fn nesting(&mut self) -> Nesting<'_, 'a> {
        Nesting::new(&mut self.frame, &mut self.scopes, self.types, self.report)
    }

    pub fn descriptors(&mut self) -> Descriptors<'_, 'a, 'b> {
        Descriptors::new(
            &mut self.described,
            self.types,
            &mut self.machine,
            &mut self.emit,
        )
    }

    pub fn probes(&mut self) -> Probes<'_, 'a, 'b> {
        // A later text of a session can step only into functions.
        let is_on = self.is_traced || self.is_probed && self.frame.function() != START;
        let report = self.report;
        Probes::new(is_on, self.descriptors(), report)
    }
}

/// Declares a job: a struct with an accessor for each thing that its declaration lists, and no other way into the
/// [`Checker`]. The accessors are private to the job's folder, so one job cannot borrow another's.
///
/// | Clause    | Lists                                                                                 |
/// | --------- | ------------------------------------------------------------------------------------- |
/// | `reads`   | The parts that the job only looks at                                                  |
/// | `changes` | The parts that it changes                                                             |
/// | `reports` | The methods of [`Emitter`] for errors, which the job then has as its own              |
/// | `calls`   | The other jobs whose `pub` methods it calls                                           |
/// | `owns`    | Its private data in [`Memos`] and [`Workspaces`]                                      |
macro_rules! job {
    (
        $(#[$doc:meta])*
        pub struct $name:ident;
        reads: $($read:ident),+;
        changes: $($changed:ident),+;
        $(reports: $($reported:ident),+;)?
        calls: $($accessor:ident: $job:ident),+;
        $(owns: $($own:ident: $data:ty = $($field:ident).+),+;)?
    ) => {
        pub use access::$name;

        /// This module exists to hide the struct's field from the job's own methods.
        mod access {
            use $crate::dialects::monkey2::check::coordinator::*;

            $(#[$doc])*
            pub struct $name<'c, 'a, 'b>(&'c mut Checker<'a, 'b>);

            impl<'c, 'a, 'b> $name<'c, 'a, 'b> {
                pub fn new(checker: &'c mut Checker<'a, 'b>) -> Self {
                    $name(checker)
                }

                $(accessor!($read);)+
                $(accessor!($changed);)+
                $($(accessor!($reported);)+)?
                $(pub(super) fn $accessor(&mut self) -> $job<'_, 'a, 'b> {
                    $job::new(self.0)
                })+
                $($(pub(super) fn $own(&mut self) -> &mut $data {
                    &mut self.0.$($field).+
                })+)?
            }
        }
    };
}
pub(super) use job;

/// Expands to the accessor of one name in the declaration of a [`job`].
macro_rules! accessor {
    (sources) => { accessor!(read sources: &'a Sources<'a>, |checker| checker.sources); };
    (report) => { accessor!(read report: &'a Reporter<'a>, |checker| checker.report); };
    (types) => { accessor!(read types: &Types, |checker| checker.types); };
    (scopes) => { accessor!(read scopes: &Scopes<'a>, |checker| &checker.scopes); };
    (functions) => { accessor!(read functions: &Functions<'a>, |checker| &checker.functions); };
    (program) => { accessor!(read program: &Program, |checker| checker.emit.program()); };
    (additions) => { accessor!(read additions: &Additions, |checker| checker.emit.additions()); };
    (described) => { accessor!(read described: &Described<'a>, |checker| &checker.described); };
    (frame) => { accessor!(read frame: &Frame, |checker| &checker.frame); };
    (agenda) => { accessor!(read agenda: &Agenda, |checker| &checker.agenda); };

    (types_mut) => { accessor!(change types_mut: TypeMaker<'_>, |checker| TypeMaker::new(checker.types, checker.report)); };
    (scopes_mut) => { accessor!(change scopes_mut: &mut Scopes<'a>, |checker| &mut checker.scopes); };
    (functions_mut) => { accessor!(change functions_mut: &mut Functions<'a>, |checker| &mut checker.functions); };
    (frame_mut) => { accessor!(change frame_mut: &mut Frame, |checker| &mut checker.frame); };
    (agenda_mut) => { accessor!(change agenda_mut: &mut Agenda, |checker| &mut checker.agenda); };
    (emit) => { accessor!(change emit: &mut Emitter<'a>, |checker| &mut checker.emit); };
    (machine) => { accessor!(change machine: &mut Machine<'a, 'b>, |checker| &mut checker.machine); };
    (notes) => { accessor!(change notes: &mut Notes, |checker| &mut checker.notes); };
    (nesting) => { accessor!(change nesting: Nesting<'_, 'a>, |checker| checker.nesting()); };
    (descriptors) => { accessor!(change descriptors: Descriptors<'_, 'a, 'b>, |checker| checker.descriptors()); };
    (probes) => { accessor!(change probes: Probes<'_, 'a, 'b>, |checker| checker.probes()); };

    // A message mostly reads other parts, which the borrow of `emit()` would not allow among its arguments.
    (fail) => { accessor!(forward fail(code: Code, message: String, hint: &str)); };
    (fail_at) => { accessor!(forward fail_at(code: Code, span: Span, message: String, hint: &str)); };
    (refuse) => { accessor!(forward refuse(error: Diagnostic)); };

    (read $name:ident: $part:ty, |$checker:ident| $value:expr) => {
        pub(super) fn $name(&self) -> $part {
            let $checker = &*self.0;
            $value
        }
    };
    (change $name:ident: $part:ty, |$checker:ident| $value:expr) => {
        pub(super) fn $name(&mut self) -> $part {
            let $checker = &mut *self.0;
            $value
        }
    };
    (forward $name:ident($($parameter:ident: $sort:ty),+)) => {
        pub(super) fn $name(&mut self, $($parameter: $sort),+) -> Expr {
            self.0.emit.$name($($parameter),+)
        }
    };
}
pub(super) use accessor;
