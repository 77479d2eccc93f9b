//! The texts of a session. Each is kept by its own code, so it lasts exactly as long as a stack could lead into it.

use std::{
    collections::BTreeMap,
    rc::{Rc, Weak},
};

pub struct SessionText {
    /// Texts count from 1.
    pub number: u32,
    /// What the host calls the text, such as its file.
    pub name: Option<String>,
    pub source: String,
}

#[derive(Default)]
pub struct Texts {
    newest: Option<Rc<SessionText>>,
    by_number: BTreeMap<u32, Weak<SessionText>>,
    /// How many entries were left when the dead ones were last removed.
    alive: usize,
}

impl Texts {
    pub fn add(&mut self, name: Option<&str>, source: &str) {
        let number = self.newest_number().wrapping_add(1);
        let text = Rc::new(SessionText {
            number,
            name: name.map(String::from),
            source: source.into(),
        });
        if self.by_number.len() > 2 * self.alive {
            self.by_number.retain(|_, text| text.strong_count() > 0);
            self.alive = self.by_number.len();
        }
        self.by_number.insert(number, Rc::downgrade(&text));
        self.newest = Some(text);
    }

    /// There is no newest text outside a session.
    pub fn newest(&self) -> Option<Rc<SessionText>> {
        self.newest.clone()
    }

    /// The number is 0 outside a session.
    pub fn newest_number(&self) -> u32 {
        self.newest.as_ref().map_or(0, |text| text.number)
    }

    /// Finds a text whose code is still alive.
    pub fn get(&self, number: u32) -> Option<Rc<SessionText>> {
        self.by_number.get(&number)?.upgrade()
    }
}
