//! Gives the calls that a fault noted their files, lines and columns.

use crate::{
    syntax::{Positions, StackEntry},
    vm::{SessionText, Stack, Texts},
};
use std::collections::BTreeSet;

/// Places the stacks of one run together, so that each text is measured once however many stacks lead into it.
/// `source` is that of the text that was run.
pub fn place_stacks(stacks: &[Stack], source: &str, texts: &Texts) -> Vec<Vec<StackEntry>> {
    // Most faults are at the top level, where there is nothing to show.
    if stacks
        .iter()
        .flat_map(|stack| &stack.calls)
        .all(|call| call.name.is_empty())
    {
        return vec![Vec::new(); stacks.len()];
    }
    let mut placed: Vec<Vec<Option<StackEntry>>> = stacks
        .iter()
        .map(|stack| vec![None; stack.calls.len()])
        .collect();
    let numbers: BTreeSet<u32> = stacks
        .iter()
        .flat_map(|stack| &stack.calls)
        .map(|call| call.text)
        .collect();
    for number in numbers {
        let text = texts.get(number);
        let is_newest = number == texts.newest_number();
        let (source, file) = match &text {
            Some(text) if is_newest => (source, text.name.clone()),
            Some(text) => (
                text.source.as_str(),
                Some(SessionText::label(text.name.as_deref(), number)),
            ),
            None if is_newest => (source, None),
            // A script can keep a caught fault for longer than the code that it came from.
            None => continue,
        };
        let positions = Positions::new(source);
        for (stack, entries) in stacks.iter().zip(&mut placed) {
            for (at, call) in stack
                .calls
                .iter()
                .enumerate()
                .filter(|(_, call)| call.text == number)
            {
                let (line, column) = positions.line_and_column(call.span.start);
                entries[at] = Some(StackEntry {
                    name: call.name.clone(),
                    span: call.span,
                    line,
                    column,
                    file: file.clone(),
                    omitted: if at + 1 == Stack::CUT {
                        stack.omitted
                    } else {
                        0
                    },
                    utf16: positions.utf16_span(call.span),
                });
            }
        }
    }
    placed.into_iter().map(visible_calls).collect()
}

/// A fault in a library that the top level called was in none of the script's own calls, and so has no stack.
fn visible_calls(entries: Vec<Option<StackEntry>>) -> Vec<StackEntry> {
    let calls: Vec<StackEntry> = entries.into_iter().flatten().collect();
    if calls.iter().all(|call| call.name.is_empty()) {
        return Vec::new();
    }
    calls
}
