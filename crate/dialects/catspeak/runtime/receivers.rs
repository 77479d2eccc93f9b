//! How `self` and `other` change while a program runs.
//!
//! Whoever changes those two puts them back. A fault skips that, so each handler starts by restoring its own.

use crate::{
    dialects::catspeak::lower::dynamic::{OTHER, SELF},
    vm::{Context, Value},
};

/// The values of `self` and `other`.
#[derive(Clone, Copy)]
pub struct Receivers {
    pub own: Value,
    pub other: Value,
}

/// At the top level, both `self` and `other` are the struct of the globals. Gives the earlier receivers.
pub fn enter_top_level(cx: &mut Context) -> Receivers {
    let own = cx.set_dynamic(SELF, cx.globals());
    let other = cx.set_dynamic(OTHER, cx.globals());
    Receivers { own, other }
}

/// Makes a struct `self`, and the present `self` its `other`. Gives the earlier receivers, for [`restore`].
pub fn enter(cx: &mut Context, receiver: Value) -> Receivers {
    let own = cx.set_dynamic(SELF, receiver);
    let other = cx.set_dynamic(OTHER, own);
    Receivers { own, other }
}

pub fn restore(cx: &mut Context, outer: Receivers) {
    cx.set_dynamic(SELF, outer.own);
    cx.set_dynamic(OTHER, outer.other);
}
