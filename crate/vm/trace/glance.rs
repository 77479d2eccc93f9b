//! Shows a value briefly. That has an allowance of its own, and never runs any of the script.

use super::HostReads;
use crate::vm::{Context, StaticType, Tag, Value, Vm};

const MAX_DISPLAY_BYTES: usize = 100;

/// What looking at one value may use. None of it counts against the run.
const GLANCE_STEPS: u64 = 200_000;
const GLANCE_BYTES: usize = 16 << 10;
/// A container is written only until this is full, since no more than its start is kept.
const CONTAINER_BYTES: usize = 4 * MAX_DISPLAY_BYTES;
const PLAIN_FORM_BYTES: usize = 1 << 20;

/// A loop may see any number of objects between two steps.
const MOST_UNNEEDED: usize = 20_000;

/// A value as a probe saw it.
#[derive(Clone, Copy)]
pub struct Glance {
    /// Glances are numbered in the same way in each run of a text.
    pub number: u64,
    /// An object may change or be collected later, so only its tag can be relied on.
    pub value: Value,
    pub static_type: Option<StaticType>,
}

#[derive(Clone, Default)]
pub struct Shown {
    /// It ends in `…` if it was too long.
    pub display: String,
    pub type_name: String,
    /// The value's kind with its article, which may say more than its type: "an integer".
    pub description: &'static str,
}

/// How a value's display reads where it takes the place of an operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// It reads as one operand anywhere.
    Plain,
    /// It starts with a sign, which reads as a prefix operator.
    Signed,
    /// It has an infix operator in it, as a fraction does.
    Infix,
}

impl Form {
    /// Gives the form of a display that has no infix operator in it.
    pub fn of_single_term(display: &str) -> Form {
        if display.starts_with('-') {
            Form::Signed
        } else {
            Form::Plain
        }
    }
}

impl Shown {
    /// Gives the type, or a word that says more than that, such as "integer".
    pub fn sort(&self) -> &str {
        let description = self.description;
        let without_article = description
            .strip_prefix("a ")
            .or(description.strip_prefix("an "));
        match without_article.unwrap_or(description) {
            "" => &self.type_name,
            sort => sort,
        }
    }
}

/// Whether a value is not in the heap, so that it can be shown at any later time.
#[inline(always)]
pub fn is_immediate(value: Value) -> bool {
    matches!(value.tag, Tag::Null | Tag::Bool | Tag::Int | Tag::Float)
}

#[derive(Default)]
pub struct Glances {
    count: u64,
    /// Whether each object is shown as it is seen.
    pub shows_all: bool,
    /// The numbers of the other glances whose objects are shown, with the next one last.
    pub wanted: Vec<u64>,
    /// The objects that have been shown, in the order of their numbers.
    shown: Vec<(u64, Shown)>,
    /// How many of those were left when the unneeded ones were last dropped.
    kept: usize,
    pub host_reads: HostReads,
}

impl Glances {
    /// Sees a value, and shows it at once if it is an object that a step needs.
    #[inline(always)]
    pub fn take(&mut self, vm: &mut Vm, value: Value, static_type: Option<StaticType>) -> Glance {
        self.count += 1;
        let glance = Glance {
            number: self.count,
            value,
            static_type,
        };
        if !is_immediate(value) {
            self.keep_if_needed(vm, glance);
        }
        glance
    }

    fn keep_if_needed(&mut self, vm: &mut Vm, glance: Glance) {
        let is_wanted = self.wanted.pop_if(|next| *next == glance.number).is_some();
        if is_wanted || self.shows_all {
            let shown = self.show_now(vm, glance.value, glance.static_type);
            self.shown.push((glance.number, shown));
        }
    }

    /// Whether so many objects have been shown that it is time for [`Glances::keep_only`].
    #[inline(always)]
    pub fn is_crowded(&self) -> bool {
        self.shown.len() > 2 * self.kept + MOST_UNNEEDED
    }

    /// Forgets the displays of all but the glances with these numbers, which are in order.
    pub fn keep_only(&mut self, needed: &[u64]) {
        self.shown
            .retain(|(number, _)| needed.binary_search(number).is_ok());
        self.kept = self.shown.len();
    }

    /// Gives a value as it was when it was seen.
    pub fn show(&mut self, vm: &mut Vm, glance: Glance) -> Shown {
        if is_immediate(glance.value) {
            return self.show_now(vm, glance.value, glance.static_type);
        }
        let position = self.shown.partition_point(|(at, _)| *at < glance.number);
        match self.shown.get(position) {
            Some((number, shown)) if *number == glance.number => shown.clone(),
            _ => Shown {
                display: "…".into(),
                ..Shown::default()
            },
        }
    }

    /// Gives a value as it is now, without the parts of the host's that the text has not read.
    pub fn show_now(&mut self, vm: &mut Vm, value: Value, of_type: Option<StaticType>) -> Shown {
        vm.glancing = Some(std::mem::take(&mut self.host_reads));
        let display = vm.display_briefly(value, of_type);
        self.host_reads = vm.glancing.take().unwrap_or_default();
        let cx = vm.context();
        let (type_name, description) = match of_type {
            Some(of_type) => (cx.text(of_type.name).into_owned(), ""),
            None => (vm.semantics.type_name(cx, value).into(), cx.describe(value)),
        };
        Shown {
            display,
            type_name,
            description,
        }
    }
}

impl Vm {
    fn display_briefly(&mut self, value: Value, static_type: Option<StaticType>) -> String {
        let semantics = self.semantics;
        let plain = match static_type {
            Some(of_type) => self.with_allowance(GLANCE_STEPS, PLAIN_FORM_BYTES, |cx| {
                semantics.plain_form(cx, value, of_type.descriptor())
            }),
            None => Ok(value),
        };
        let mut text = Vec::new();
        let written = plain.and_then(|plain| {
            let bytes = match plain.tag {
                Tag::List | Tag::Tuple | Tag::Table | Tag::Map => CONTAINER_BYTES,
                _ => GLANCE_BYTES,
            };
            let write = |cx: &mut Context| match static_type {
                Some(_) => semantics.display_plain_form(cx, plain, &mut text),
                None => semantics.display(cx, plain, &mut text),
            };
            self.with_allowance(GLANCE_STEPS, bytes, write)
        });
        let starts_character = |&at: &usize| text.get(at).is_none_or(|byte| byte & 0xc0 != 0x80);
        let length = (0..=text.len().min(MAX_DISPLAY_BYTES))
            .rfind(starts_character)
            .unwrap_or(0);
        let mut display = String::from_utf8_lossy(&text[..length]).into_owned();
        if written.is_err() || length < text.len() {
            display.push('…');
        }
        display
    }
}
