//! Keeps what the host answered in one run, to give to the traced runs of the same text. The host is asked only once.

use crate::vm::{Answer, Circumstance, Data, Host, Moment, Piece, Question};
use std::{cell::RefCell, collections::BTreeSet, rc::Rc};

const MOST_BYTES: usize = 64 << 20;

/// Each answer counts as this many bytes more than it has.
const BYTES_AN_ANSWER: usize = 64;

struct Recording {
    host: Box<dyn Host>,
    answers: Vec<Data>,
    bytes: usize,
    /// The names of the variables that the host has been asked for.
    asked: BTreeSet<String>,
    /// A run asks for each of these once at most, so they need no place among the answers.
    now: Answer<Moment>,
    seed: Answer<i64>,
    takes_output: bool,
}

/// A host that records the answers of another, or else plays them back.
pub struct Tape {
    recording: Rc<RefCell<Recording>>,
    functions: Vec<String>,
    /// The next answer to play. There is none while the tape records.
    position: Option<usize>,
}

impl Tape {
    pub fn new(host: Box<dyn Host>) -> Tape {
        Tape {
            functions: host.functions().to_vec(),
            recording: Rc::new(RefCell::new(Recording {
                host,
                answers: Vec::new(),
                bytes: 0,
                asked: BTreeSet::new(),
                now: Ok(None),
                seed: Ok(None),
                takes_output: false,
            })),
            position: None,
        }
    }

    /// Gives a host that records on this tape.
    pub fn recorder(&self) -> Box<dyn Host> {
        self.at(None)
    }

    /// Gives a host that plays this tape from its start.
    pub fn player(&self) -> Box<dyn Host> {
        self.at(Some(0))
    }

    fn at(&self, position: Option<usize>) -> Box<dyn Host> {
        Box::new(Tape {
            recording: self.recording.clone(),
            functions: self.functions.clone(),
            position,
        })
    }

    /// Drops the answers so far. A text is compiled only once, so what its checker asked is not asked again.
    pub fn start_afresh(&self) {
        let mut recording = self.recording.borrow_mut();
        recording.answers.clear();
        recording.bytes = 0;
    }

    pub fn asked(&self) -> BTreeSet<String> {
        self.recording.borrow().asked.clone()
    }

    fn answer(&mut self, ask: &mut dyn FnMut(&mut Recording) -> Data) -> Data {
        let recording = &mut *self.recording.borrow_mut();
        if let Some(position) = &mut self.position {
            *position += 1;
            // Where the tape ends, so does the run: no limit has room for such a list.
            let too_large = || Data::from_iter([Piece::List(u32::MAX)]);
            return recording
                .answers
                .get(*position - 1)
                .cloned()
                .unwrap_or_else(too_large);
        }
        let answer = ask(recording);
        // The answer that fills the tape is still kept, so the variables that a run starts with are there at any size.
        if recording.bytes < MOST_BYTES {
            recording.bytes += answer.as_bytes().len() + BYTES_AN_ANSWER;
            recording.answers.push(answer.clone());
        }
        answer
    }
}

impl Host for Tape {
    fn functions(&self) -> &[String] {
        &self.functions
    }

    fn call(&mut self, position: usize, arguments: &Data) -> Data {
        self.answer(&mut |recording| recording.host.call(position, arguments))
    }

    fn read_row(&mut self, names: &mut dyn Iterator<Item = &[u8]>, paths: &Data) -> Data {
        self.answer(&mut |Recording { host, asked, .. }| {
            let names: Vec<&[u8]> = names.collect();
            asked.extend(
                names
                    .iter()
                    .map(|name| String::from_utf8_lossy(name).into_owned()),
            );
            host.read_row(&mut names.into_iter(), paths)
        })
    }

    fn read_part(&mut self, question: Question) -> Data {
        self.answer(&mut |recording| recording.host.read_part(question))
    }

    fn computes(&mut self, circumstance: Circumstance) -> bool {
        self.recording.borrow_mut().host.computes(circumstance)
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        self.recording.borrow_mut().host.declared_type(name)
    }

    fn variable_names(&mut self) -> Vec<String> {
        self.recording.borrow_mut().host.variable_names()
    }

    fn now(&mut self) -> Answer<Moment> {
        let recording = &mut *self.recording.borrow_mut();
        if self.position.is_none() {
            recording.now = recording.host.now();
        }
        recording.now.clone()
    }

    fn seed(&mut self) -> Answer<i64> {
        let recording = &mut *self.recording.borrow_mut();
        if self.position.is_none() {
            recording.seed = recording.host.seed();
        }
        recording.seed.clone()
    }

    fn takes_output(&mut self) -> bool {
        let recording = &mut *self.recording.borrow_mut();
        if self.position.is_none() {
            recording.takes_output = recording.host.takes_output();
        }
        recording.takes_output
    }

    fn output(&mut self, text: &[u8]) -> Data {
        self.answer(&mut |recording| recording.host.output(text))
    }

    fn pulse(&mut self) {
        self.recording.borrow_mut().host.pulse();
    }

    fn blame(&mut self, ticket: u32) {
        self.recording.borrow_mut().host.blame(ticket);
    }
}
