//! Why an instruction failed. Library code knows no positions: the VM adds the running instruction's.

use super::{Handle, Heap, List, Str, Tag, Value, Vm};
use crate::syntax::{Category, Diagnostic, Severity, Span};

/// Boxed, so that a result is no larger than a value.
pub struct Fault(Box<Details>);

pub type Result<T> = std::result::Result<T, Fault>;

struct Details {
    category: Category,
    message: String,
    hint: Option<String>,
    span: Option<Span>,
    /// What the script threw, if anything.
    thrown: Value,
    /// Whether the culprit is a name that stands for nothing, so that a similar one should be suggested.
    is_unknown_name: bool,
    /// The host's number for the refusal that this is; 0 if it is none.
    ticket: u32,
    is_mild: bool,
    is_signal: bool,
    is_too_deep: bool,
}

/// A runtime fault with a formatted message.
macro_rules! fault {
    ($($format:tt)*) => {
        $crate::vm::Fault::format(format_args!($($format)*))
    };
}
pub(crate) use fault;

impl Fault {
    #[cold]
    #[inline(never)]
    pub fn new(message: String) -> Fault {
        let category = Category::Runtime;
        Fault(Box::new(Details {
            category,
            message,
            hint: None,
            span: None,
            thrown: Value::UNSET,
            is_unknown_name: false,
            ticket: 0,
            is_mild: false,
            is_signal: false,
            is_too_deep: false,
        }))
    }

    #[cold]
    #[inline(never)]
    pub fn format(message: std::fmt::Arguments) -> Fault {
        Fault::new(std::fmt::format(message))
    }

    #[cold]
    pub(super) fn step_limit(steps: u64) -> Fault {
        fault!("the program ran for more than {steps} steps").hint("look for a loop that never ends").into_limit()
    }

    #[cold]
    pub(super) fn memory_limit(bytes: usize) -> Fault {
        fault!("the program needs more than {} of memory", size_in_words(bytes)).into_limit()
    }

    #[cold]
    pub(super) fn output_limit(bytes: usize) -> Fault {
        fault!("the program printed more than {}", size_in_words(bytes)).into_limit()
    }

    #[cold]
    pub(super) fn too_deep(depth: usize) -> Fault {
        let mut fault = fault!("calls are nested more than {depth} deep").hint("look for a recursion that never stops");
        fault.0.is_too_deep = true;
        fault
    }

    pub fn is_too_deep(&self) -> bool {
        self.0.is_too_deep
    }

    /// No error: it leaves the innermost nested call past every handler, or else ends the program quietly.
    pub fn signal() -> Fault {
        let mut fault = Fault::new(String::new());
        fault.0.is_signal = true;
        fault
    }

    pub fn is_signal(&self) -> bool {
        self.0.is_signal
    }

    pub fn can_be_caught(&self) -> bool {
        !self.is_limit() && !self.is_signal()
    }

    /// Marks a misuse, such as a wrong argument, that a dialect with warnings goes on from.
    pub fn into_mild(mut self) -> Fault {
        self.0.is_mild = true;
        self
    }

    pub fn is_mild(&self) -> bool {
        self.0.is_mild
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
        self
    }

    /// Suggests a name, if there is one to suggest.
    pub fn suggest(self, name: Option<&str>) -> Fault {
        match name {
            Some(name) => self.hint(&format!("did you mean `{name}`?")),
            None => self,
        }
    }

    pub fn throwing(mut self, thrown: Value) -> Fault {
        self.0.thrown = thrown;
        self
    }

    pub(super) fn with_ticket(mut self, ticket: u32) -> Fault {
        self.0.ticket = ticket;
        self
    }

    /// The host's number for it, if it is a refusal of the host's that has one.
    pub fn ticket(&self) -> Option<u32> {
        Some(self.0.ticket).filter(|&ticket| ticket != 0)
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
        let Details { category, mut message, hint, span, .. } = *self.0;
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
        Diagnostic { severity, category, span: span.unwrap_or_default(), message, hint }
    }
}

pub(super) fn size_in_words(bytes: usize) -> String {
    match bytes.trailing_zeros() {
        20.. if bytes > 0 => format!("{} MiB", bytes >> 20),
        _ => format!("{bytes} bytes"),
    }
}

/// A fault as a value, from which it can be raised again with nothing lost.
pub struct Caught {
    pub message: Handle<Str>,
    /// Unset unless the script threw a value.
    pub thrown: Value,
    pub span: Span,
}

impl Caught {
    pub fn read(heap: &Heap, caught: Handle<List>) -> Caught {
        let slots = &heap[caught].items;
        Caught {
            message: slots[0].handle(),
            thrown: slots[1],
            span: Span::new(slots[3].int() as usize, slots[4].int() as usize),
        }
    }
}

impl Vm {
    pub(super) fn catch(&mut self, fault: Fault) -> Result<Value> {
        let Details { message, hint, span, thrown, is_unknown_name, ticket, .. } = *fault.0;
        let span = span.unwrap_or_default();
        self.spend(200 + 2 * message.len())?;
        let message = self.new_str(message.into_bytes())?;
        let hint = hint.map_or(Ok(Value::NULL), |hint| self.new_str(hint.into_bytes()))?;
        let [start, end, ticket] = [span.start, span.end, ticket].map(|number| i64::from(number).into());
        self.copy_sequence(Tag::Fault, &[message, thrown, hint, start, end, is_unknown_name.into(), ticket])
    }

    pub fn raise_again(&self, caught: Handle<List>) -> Fault {
        let [message, thrown, hint, start, end, is_unknown_name, ticket] = self.heap[caught].items[..] else {
            unreachable!("a caught fault has seven slots")
        };
        let mut fault = Fault::new(self.heap.text(message.handle()).into_owned()).throwing(thrown);
        fault.0.hint = (hint.tag == Tag::Str).then(|| self.heap.text(hint.handle()).into_owned());
        fault.0.is_unknown_name = is_unknown_name.int() != 0;
        fault.with_ticket(ticket.int() as u32).at(Span::new(start.int() as usize, end.int() as usize))
    }
}
