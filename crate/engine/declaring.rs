//! Gives a checked dialect's session a variable that the host sets before any text has mentioned it.
//!
//! Only the checker can do that. So the session runs a text that is just the name, with a host that has the value.

use super::{Engine, Session};
use crate::{
    syntax::{Code, Diagnostic, Span},
    vm::{Data, Host, Piece, Pieces},
};

/// The host of such a text.
struct OneVariable {
    name: String,
    stated: Option<String>,
    value: Data,
}

impl Host for OneVariable {
    fn variables(&mut self, names: &mut dyn Iterator<Item = &[u8]>) -> Data {
        match names.next() == Some(self.name.as_bytes()) {
            true => self.value.clone(),
            false => Data::default(),
        }
    }

    fn declared_type(&mut self, name: &str) -> Option<String> {
        self.stated.clone().filter(|_| name == self.name)
    }
}

impl Engine {
    /// Does nothing if the session has the name already. Gives what is wrong with the value.
    pub(super) fn declare(
        &mut self,
        session: &mut Session,
        name: &str,
        value: Pieces,
    ) -> Vec<Diagnostic> {
        let is_known =
            (session.state.borrow().checked_names()).is_some_and(|names| names.has(name));
        if is_known
            || !name
                .bytes()
                .all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
        {
            return Vec::new();
        }
        let stated = session.host.declared_type(name);
        let first = value.clone().find(|&piece| piece != Piece::Keep);
        if stated.is_none() && first == Some(Piece::Null) {
            return Vec::new();
        }
        let is_plain_object = stated.is_none() && matches!(first, Some(Piece::Object(_)));
        let mut host: Box<dyn Host> = Box::new(OneVariable {
            name: name.into(),
            stated,
            value: value.to_data(),
        });
        std::mem::swap(&mut session.host, &mut host);
        let mut errors = self.run_in(session, name).full_diagnostics().to_vec();
        session.host = host;

        // Any other error is about the text, as for a keyword, and the request itself words that better.
        errors.retain(|error| error.code == Code::HostValue || error.limit.is_some());
        let is_misfit = errors.iter().any(|error| error.code == Code::HostValue);
        let cx = session.vm.context_mut();
        if is_misfit && is_plain_object && session.state.borrow_mut().declare_object(cx, name) {
            errors.clear();
        }
        for error in &mut errors {
            error.span = Span::default();
        }
        errors
    }
}
