//! The compiled texts that a port has at hand. JavaScript keeps their sources, and compiles again what was dropped,
//! so memory is bounded without anything being freed by hand.

use crate::{Compiled, vm::Signature};

/// Ids count up, so as many texts as this that were compiled in a row never push one another out.
const SLOTS: usize = 1 << 12;
const MOST_BYTES: usize = 32 << 20;
const MOST_FORMS: usize = 256;

#[derive(Default)]
pub struct Cache {
    slots: Vec<Option<Rule>>,
    bytes: usize,
}

/// A text, with a form for each combination of types that it has been checked for. All have the same paths.
pub struct Rule {
    id: u32,
    pub dialect: usize,
    is_checked: bool,
    forms: Vec<Form>,
}

struct Form {
    /// There is none until a row has shown it, and none for a text that is not checked.
    signature: Option<Signature>,
    compiled: Box<Compiled>,
}

impl Rule {
    pub fn newest(&self) -> &Compiled {
        &self.forms[self.forms.len() - 1].compiled
    }

    /// Finds the form for a row. `is_new` says that the newest form has just been compiled for this very row.
    #[inline(always)]
    pub fn form_for(
        &mut self,
        row: &[u8],
        is_new: bool,
        signature: &mut Signature,
    ) -> Option<&mut Compiled> {
        if !self.is_checked {
            return Some(&mut self.forms[0].compiled);
        }
        self.checked_form_for(row, is_new, signature)
    }

    #[inline(never)]
    fn checked_form_for(
        &mut self,
        row: &[u8],
        is_new: bool,
        signature: &mut Signature,
    ) -> Option<&mut Compiled> {
        let has_signature = signature.read(row, self.newest().paths().count()).is_some();
        let form = if is_new {
            let form = self.forms.last_mut()?;
            form.signature = has_signature.then(|| signature.clone());
            form
        } else {
            let mut forms = self.forms.iter_mut().filter(|_| has_signature);
            forms.find(|form| form.signature.as_ref().is_some_and(|it| it.is(signature)))?
        };
        Some(&mut form.compiled)
    }

    fn footprint(&self) -> usize {
        self.forms
            .iter()
            .map(|form| form.compiled.footprint())
            .sum()
    }
}

impl Cache {
    #[inline(always)]
    pub fn find(&mut self, id: u32) -> Option<&mut Rule> {
        let rule = self.slots.get_mut(slot_of(id))?.as_mut();
        rule.filter(|rule| rule.id == id)
    }

    /// Adds a form of a text. It stays at least until it has run.
    pub fn insert(&mut self, id: u32, dialect: usize, compiled: Box<Compiled>) {
        self.grow(0);
        while self.slots.len() <= slot_of(id) {
            self.slots.push(None);
        }
        let mut forms = Vec::new();
        if let Some(earlier) = self.slots[slot_of(id)].take() {
            self.bytes = self.bytes.saturating_sub(earlier.footprint());
            let has_same_paths = earlier.newest().paths().is_like(compiled.paths());
            if earlier.id == id && has_same_paths && earlier.forms.len() < MOST_FORMS {
                forms = earlier.forms;
                forms.retain(|form| form.signature.is_some());
            }
        }
        let is_checked = compiled.is_checked();
        forms.push(Form {
            signature: None,
            compiled,
        });
        let rule = Rule {
            id,
            dialect,
            is_checked,
            forms,
        };
        self.bytes += rule.footprint();
        self.slots[slot_of(id)] = Some(rule);
    }

    /// Notes that a run has left a text with this much more.
    #[inline(always)]
    pub fn grow(&mut self, bytes: usize) {
        self.bytes = self.bytes.saturating_add(bytes);
        if self.bytes > MOST_BYTES {
            *self = Cache::default();
        }
    }
}

#[inline(always)]
fn slot_of(id: u32) -> usize {
    id as usize % SLOTS
}
