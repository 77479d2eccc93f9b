//! The text of an expression in which the parts that have values stand as those values.

use super::{
    Form, Tracer,
    activation::{Reading, Slot},
    window::DISPLAY_COST,
};
use crate::{
    syntax::{NodeClass, NodeMap, NodeNumber, Span},
    vm::Vm,
};

/// This many bytes are shown on each side of a step's part, and of that part. An expression can be megabytes long.
const CONTEXT: usize = 400;

/// A text in three pieces, of which the middle one is what a step is about.
#[derive(Clone, Default)]
pub struct Marked {
    pub before: String,
    pub part: String,
    pub after: String,
}

impl Marked {
    pub fn after(before: String, part: &str) -> Marked {
        Marked {
            before,
            part: cut_end(part),
            after: String::new(),
        }
    }

    fn len(&self) -> usize {
        self.before.len() + self.part.len() + self.after.len()
    }
}

struct Replacement {
    span: Span,
    text: Marked,
}

/// A stretch of source, and what stands in place of some of it.
pub struct Rewriting<'m> {
    source: &'m str,
    /// These are in the order of the source, and none lies inside another.
    replacements: Vec<Replacement>,
}

impl Tracer {
    /// Gives a whole expression as it now reads, with the place of `part` in it.
    pub(super) fn text_around(
        &mut self,
        vm: &mut Vm,
        map: &NodeMap,
        whole: NodeNumber,
        part: Span,
    ) -> Marked {
        let rewriting = self.rewriting(vm, map, whole, whole + 1, part.start);
        rewriting.mark(map.get(whole).span, part)
    }

    /// Gives a place that is assigned to, with the values of its indices.
    pub(super) fn text_of_target(&mut self, vm: &mut Vm, map: &NodeMap, at: NodeNumber) -> String {
        let span = map.get(at).span;
        cut_end(&self.rewriting(vm, map, at, at, span.start).text_of(span))
    }

    /// Finds the replacements among the nodes under `top` that come before `end`, from the last one backwards. It stops
    /// where those that lie before the offset `focus` fill the context.
    fn rewriting<'m>(
        &mut self,
        vm: &mut Vm,
        map: &'m NodeMap,
        top: NodeNumber,
        end: NodeNumber,
        focus: u32,
    ) -> Rewriting<'m> {
        let (first, whole) = (map.get(top).first, map.get(top).whole);
        let mut rest = self.call().slots_of(map, first, end);
        let mut replacements = Vec::new();
        let (mut shown_before, mut reached) = (0, focus);
        while let Some(position) = rest.next_back() {
            self.window.cost += 1;
            let slot = self.call().slots[position];
            let node = map.get(slot.node());
            let gap = reached.saturating_sub(map.get(node.grouped).span.end) as usize;
            if shown_before + gap > CONTEXT {
                break;
            }
            // Without `top` itself, this is a place, whose object keeps its name.
            let is_object_of_place = end == top && node.first == first;
            if slot.reading == Reading::Written || node.whole != whole || is_object_of_place {
                continue;
            }
            let replacement = self.replacement(vm, map, &slot, &mut replacements);
            if replacement.span.end <= reached {
                shown_before += gap + replacement.text.len();
                reached = replacement.span.start;
            }
            replacements.push(replacement);
            rest = self.call().slots_of(map, first, node.first);
        }
        replacements.reverse();
        Rewriting {
            source: &map.source,
            replacements,
        }
    }

    /// `later` has the replacements after this one, the nearest last.
    fn replacement(
        &mut self,
        vm: &mut Vm,
        map: &NodeMap,
        slot: &Slot,
        later: &mut Vec<Replacement>,
    ) -> Replacement {
        self.window.cost += DISPLAY_COST;
        let node = map.get(slot.node());
        let shown = slot.latest().map(|glance| self.glances.show(vm, glance));
        let display = shown.unwrap_or_default().display;
        let source_of = |span: Span| cut_end(span.text(&map.source));
        if slot.reading == Reading::Update {
            let target = map.first_child(slot.node()).unwrap_or(slot.node());
            let lead = format!("{} = ", source_of(map.get(target).span));
            let mut text = Marked::after(lead, &display);
            if node.whole != slot.node() && node.grouped == slot.node() {
                text.before.insert(0, '(');
                text.after.push(')');
            }
            let span = node.span;
            return Replacement { span, text };
        }

        let grouped = map.get(node.grouped);
        let outer = map.get(grouped.parent);
        // A fraction, a complex number or a negative one gets parentheses where it would group with its neighbours.
        let has_two_sides = matches!(
            outer.class,
            NodeClass::Infix | NodeClass::Ternary | NodeClass::Assignment
        );
        let needs_parentheses = match vm.semantics.form_of(&display) {
            Form::Plain => false,
            Form::Signed => !has_two_sides,
            Form::Infix => true,
        };
        let is_operand = outer.is_operation() || grouped.is_object;
        let part = if is_operand && needs_parentheses {
            format!("({display})")
        } else {
            display
        };
        let mut text = Marked::after(String::new(), &part);
        let mut span = grouped.span;
        if outer.is_update && grouped.first == outer.first {
            // The target of `s += 1` has been read, so the update now reads as `s = 5 + 1`.
            let operator = outer.label.text(&map.source);
            let value = map.get(grouped.parent - 1);
            let is_replaced = later.iter().any(|other| other.span == value.span);
            text.before = format!("{} = ", source_of(span));
            text.after = format!(" {} ", operator.trim_end_matches(['=', ' ']));
            span.end = value.span.start;
            if value.is_operation() && !is_replaced {
                text.after.push('(');
                let position = later.partition_point(|other| other.span.start >= value.span.end);
                let closing = Replacement {
                    span: Span::empty(value.span.end),
                    text: Marked::after(")".into(), ""),
                };
                later.insert(position, closing);
            }
        }
        Replacement { span, text }
    }
}

impl<'m> Rewriting<'m> {
    /// Gives the source as it is written.
    pub fn none(map: &'m NodeMap) -> Rewriting<'m> {
        Rewriting {
            source: &map.source,
            replacements: Vec::new(),
        }
    }

    pub fn mark(&self, whole: Span, part: Span) -> Marked {
        let mut replacements = self.replacements.iter();
        let replaced = replacements.find(|other| other.span.contains(part));
        let (span, middle) = match replaced {
            Some(replacement) => (replacement.span, replacement.text.clone()),
            None => (part, Marked::after(String::new(), &self.text_of(part))),
        };
        let before = self.text_of(Span {
            start: whole.start,
            end: span.start,
        });
        let mut after = self.text_of(Span {
            start: span.end,
            end: whole.end,
        });
        // A closing parenthesis replaces no text, so at the end of a part that stands as written it is in both pieces.
        let is_closing = |other: &Replacement| other.span == Span::empty(span.end);
        if replaced.is_none() && self.replacements.iter().any(is_closing) {
            after = after.replacen(')', "", 1);
        }
        Marked {
            before: cut_start(&(before + &middle.before)),
            part: middle.part,
            after: cut_end(&(middle.after + &after)),
        }
    }

    /// Gives the present text of a range that no replacement reaches into from outside.
    fn text_of(&self, range: Span) -> String {
        let mut text = String::new();
        let mut copied = range.start;
        for Replacement { span, text: new } in &self.replacements {
            if range.contains(*span) {
                self.copy(copied, span.start, &mut text);
                text.extend([new.before.as_str(), &new.part, &new.after]);
                copied = span.end;
            }
        }
        self.copy(copied, range.end, &mut text);
        text
    }

    /// The middle of a long stretch is never shown, whichever side of a part it is on.
    fn copy(&self, start: u32, end: u32, text: &mut String) {
        let stretch = Span { start, end }.text(self.source);
        if stretch.len() <= 4 * CONTEXT {
            return text.push_str(stretch);
        }
        text.push_str(&stretch[..stretch.floor_char_boundary(2 * CONTEXT)]);
        text.push_str(&stretch[stretch.ceil_char_boundary(stretch.len() - 2 * CONTEXT)..]);
    }
}

pub fn cut_end(text: &str) -> String {
    if text.len() <= CONTEXT {
        return text.into();
    }
    format!("{}…", &text[..text.floor_char_boundary(CONTEXT)])
}

fn cut_start(text: &str) -> String {
    if text.len() <= CONTEXT {
        return text.into();
    }
    format!(
        "…{}",
        &text[text.ceil_char_boundary(text.len() - CONTEXT)..]
    )
}
