//! Why an instruction failed. Library code knows no positions: the VM adds the running instruction's.

use super::{Host, Stack, Value};
use crate::syntax::{
    Category, Code, Diagnostic, Fix, LimitName, PassedLimit, Severity, Span, did_you_mean,
};

/// Boxed, so that a result is no larger than a value.
pub struct Fault(pub(super) Box<Details>);

pub type Result<T> = std::result::Result<T, Fault>;

#[derive(Clone)]
pub(super) struct Details {
    category: Category,
    pub code: Code,
    pub limit: Option<PassedLimit>,
    pub message: String,
    pub hint: Option<String>,
    pub misspelling: Option<Misspelling>,
    pub span: Option<Span>,
    pub stack: Stack,
    /// What the script threw, if anything.
    pub thrown: Value,
    /// Whether the culprit is a name that stands for nothing, so that a similar one should be suggested.
    pub is_unknown_name: bool,
    /// The host's number for the refusal that this is; 0 if it is none.
    pub ticket: u32,
    /// Whether this is a refusal of the host's whose message says which variable or function it is about.
    names_subject: bool,
    severity: Severity,
    /// Whether the fault is only worth a warning if a name like the unknown one turns up.
    is_doubt: bool,
    is_signal: bool,
    is_fatal: bool,
    is_traced: bool,
}

impl Details {
    /// The bytes that the fault takes in all.
    pub fn size(&self) -> usize {
        let hint = self.hint.as_ref().map_or(0, String::capacity);
        let misspelling = self.misspelling.as_ref();
        let words =
            misspelling.map_or(0, |words| words.written.capacity() + words.meant.capacity());
        size_of::<Details>() + self.message.capacity() + hint + words + self.stack.owned_bytes()
    }
}

/// The VM has no source, so a fault's fix is found from these words once the run is over.
#[derive(Clone)]
pub(super) struct Misspelling {
    pub written: String,
    pub meant: String,
}

/// A runtime fault with the [`Code`] of this name and a formatted message.
macro_rules! fault {
    ($code:ident, $($format:tt)*) => {
        $crate::vm::Fault::format($crate::syntax::Code::$code, format_args!($($format)*))
    };
}
pub(crate) use fault;

impl Fault {
    #[cold]
    #[inline(never)]
    pub fn new(code: Code, message: String) -> Fault {
        Fault(Box::new(Details {
            category: Category::Runtime,
            code,
            limit: None,
            message,
            hint: None,
            misspelling: None,
            span: None,
            stack: Stack::default(),
            thrown: Value::UNSET,
            is_unknown_name: false,
            ticket: 0,
            names_subject: false,
            severity: Severity::Error,
            is_doubt: false,
            is_signal: false,
            is_fatal: false,
            is_traced: false,
        }))
    }

    #[cold]
    #[inline(never)]
    pub fn format(code: Code, message: std::fmt::Arguments) -> Fault {
        Fault::new(code, std::fmt::format(message))
    }

    /// A fault that no script can catch.
    #[cold]
    pub fn limit(limit: PassedLimit, message: String) -> Fault {
        let mut fault = Fault::new(limit.name.code(), message);
        fault.0.limit = Some(limit);
        fault.into_limit()
    }

    #[cold]
    pub(super) fn step_limit(steps: u64) -> Fault {
        let message = format!("the program ran for more than {steps} steps");
        Fault::limit(LimitName::Steps.of(steps), message).hint("look for a loop that never ends")
    }

    #[cold]
    pub fn memory_limit(bytes: usize) -> Fault {
        let message = format!(
            "the program needs more than {} of memory",
            size_in_words(bytes)
        );
        Fault::limit(LimitName::Memory.of(bytes), message)
    }

    #[cold]
    pub(super) fn output_limit(bytes: usize) -> Fault {
        let message = format!("the program printed more than {}", size_in_words(bytes));
        Fault::limit(LimitName::Output.of(bytes), message)
    }

    /// Unlike other limits, this one can be caught unless the dialect says otherwise.
    #[cold]
    pub(super) fn too_deep(limit: PassedLimit) -> Fault {
        let mut fault = fault!(
            DepthLimit,
            "calls are nested more than {} deep",
            limit.value
        );
        fault.0.limit = Some(limit);
        fault.hint("look for a recursion that never stops")
    }

    /// Words an error in a text that a script has asked to compile. The script can catch it, whatever it was.
    pub fn of_inner_text(error: &Diagnostic, message: String) -> Fault {
        let mut fault = Fault::new(error.code, message);
        fault.0.limit = error.limit;
        fault
    }

    pub fn code(&self) -> Code {
        self.0.code
    }

    pub fn with_code(mut self, code: Code) -> Fault {
        self.0.code = code;
        self
    }

    pub(super) fn stack_mut(&mut self) -> &mut Stack {
        &mut self.0.stack
    }

    pub fn take_stack(&mut self) -> Stack {
        std::mem::take(&mut self.0.stack)
    }

    /// No error: it leaves the innermost nested call past every handler, or else ends the program quietly.
    pub fn signal() -> Fault {
        let mut fault = Fault::new(Code::Internal, String::new());
        fault.0.is_signal = true;
        fault
    }

    pub fn is_signal(&self) -> bool {
        self.0.is_signal
    }

    /// Notes that the tracer has seen the fault, and says whether this is the first time.
    pub(super) fn mark_traced(&mut self) -> bool {
        !std::mem::replace(&mut self.0.is_traced, true)
    }

    pub(super) fn untraced(mut self) -> Fault {
        self.0.is_traced = false;
        self
    }

    pub fn can_be_caught(&self) -> bool {
        !self.is_limit() && !self.is_signal() && !self.0.is_fatal
    }

    /// Makes it a fault that no script can catch, though it is no limit.
    pub(super) fn into_fatal(mut self) -> Fault {
        self.0.is_fatal = true;
        self
    }

    /// Says how grave the fault is, for the dialect's own [`Semantics::recover`](super::Semantics::recover) to read.
    /// The VM treats all faults alike.
    pub fn with_severity(mut self, severity: Severity) -> Fault {
        self.0.severity = severity;
        self
    }

    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Makes it a fault that no script can catch.
    pub fn into_limit(mut self) -> Fault {
        self.0.category = Category::Limit;
        self
    }

    #[inline(never)]
    pub fn hint(mut self, hint: &str) -> Fault {
        self.0.hint = Some(hint.into());
        self.0.misspelling = None;
        self
    }

    /// Suggests a name in place of the one that was `written`, if there is one to suggest.
    pub fn suggest(self, written: &str, meant: Option<&str>) -> Fault {
        let Some(meant) = meant else { return self };
        self.hint(&did_you_mean(meant)).replacing(written, meant)
    }

    /// Says that the hint is carried out by writing one word for another.
    pub fn replacing(mut self, written: &str, meant: &str) -> Fault {
        self.0.misspelling = Some(Misspelling {
            written: written.into(),
            meant: meant.into(),
        });
        self
    }

    /// Finds the misspelt word in the source, if the hint is about one.
    pub fn fix(&self, source: &str) -> Option<Fix> {
        let Misspelling { written, meant } = self.0.misspelling.as_ref()?;
        Fix::of_word(source, self.0.span?, written, meant)
    }

    pub fn throwing(mut self, thrown: Value) -> Fault {
        self.0.thrown = thrown;
        self
    }

    /// A host that numbers its refusals also words them in full.
    pub(super) fn with_ticket(mut self, ticket: u32) -> Fault {
        self.0.ticket = ticket;
        self.0.names_subject = true;
        self
    }

    pub fn names_subject(&self) -> bool {
        self.0.names_subject
    }

    /// Tells the host if this error, which fails the run, is one of its numbered refusals.
    pub fn blame(&self, host: &mut dyn Host) {
        if self.0.ticket != 0 {
            host.blame(self.0.ticket);
        }
    }

    pub(super) fn into_doubt(mut self) -> Fault {
        self.0.is_doubt = true;
        self.about_unknown_name()
    }

    /// See [`Context::doubt_name`](super::Context::doubt_name).
    pub fn is_doubt(&self) -> bool {
        self.0.is_doubt
    }

    /// Leaves the search for a similar name until the fault turns out not to be caught.
    pub fn about_unknown_name(mut self) -> Fault {
        self.0.is_unknown_name = true;
        self
    }

    /// The position of a name for which a similar one should be suggested.
    pub fn unknown_name(&self) -> Option<Span> {
        self.0.span.filter(|_| self.0.is_unknown_name)
    }

    /// Gives it a position, unless it has one.
    pub fn at(mut self, span: Span) -> Fault {
        self.0.span.get_or_insert(span);
        self
    }

    pub fn is_limit(&self) -> bool {
        self.0.category == Category::Limit
    }

    pub fn into_diagnostic(self, severity: Severity) -> Diagnostic {
        /// A script can make a message of any length. What it reports and goes on from counts as output instead.
        const MAX_ERROR_BYTES: usize = 2000;
        let Details {
            category,
            code,
            limit,
            mut message,
            hint,
            span,
            ..
        } = *self.0;
        if severity == Severity::Error && message.len() > MAX_ERROR_BYTES {
            message = message
                .char_indices()
                .take_while(|&(at, _)| at < MAX_ERROR_BYTES)
                .map(|(_, c)| c)
                .chain(['…'])
                .collect();
        } else if severity == Severity::Error && message.is_empty() {
            message = "an error without a message".into();
        }
        Diagnostic {
            severity,
            hint,
            limit,
            ..Diagnostic::error(category, code, span.unwrap_or_default(), message)
        }
    }
}

pub(super) fn size_in_words(bytes: usize) -> String {
    match bytes.trailing_zeros() {
        20.. if bytes > 0 => format!("{} MiB", bytes >> 20),
        _ => format!("{bytes} bytes"),
    }
}
