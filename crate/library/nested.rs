//! Writes values that hold other values, to any depth and around any cycle.

use crate::vm::{Context, Entry, Result, Tag, Value};

/// A place in a container at which a style may write something.
#[derive(Clone, Copy)]
pub enum Mark {
    Open,
    /// The item at this position comes next.
    Item(usize),
    /// The style writes this key of a table, and whatever stands between a key and its value.
    Key(Value),
    /// The container ends, after this many items.
    Close(usize),
    /// The container is inside itself, so this mark stands for all of it.
    Cycle,
}

/// The notation in which [`write`] writes values.
pub trait Style {
    /// Lets the style write a container as a whole, even by calling the script. The result says whether it did.
    fn replace(
        &self,
        _cx: &mut Context,
        _container: Value,
        _depth: usize,
        _text: &mut Vec<u8>,
    ) -> Result<bool> {
        Ok(false)
    }

    /// Writes anything but a list, a tuple or a table.
    fn leaf(&self, cx: &Context, value: Value, text: &mut Vec<u8>) -> Result<()>;

    /// Writes what belongs at a mark of a container, which has the tag `container` and `depth` others around it.
    fn mark(
        &self,
        cx: &Context,
        container: Tag,
        mark: Mark,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()>;

    /// Writes the key of an entry, as its mark. A style that calls the script instead has to hold the entry meanwhile.
    fn key(
        &self,
        cx: &mut Context,
        container: Tag,
        entry: Entry,
        depth: usize,
        text: &mut Vec<u8>,
    ) -> Result<()> {
        self.mark(cx, container, Mark::Key(entry.key), depth, text)
    }
}

pub fn write(cx: &mut Context, value: Value, style: &dyn Style, text: &mut Vec<u8>) -> Result<()> {
    let mut open = Vec::new();
    let result = walk(cx, value, style, text, &mut open);
    for (container, _) in open {
        cx.mark_open(container, false);
    }
    result
}

/// Writes `root` without recursion. `open` holds each container that the walk is inside, with the position of its
/// next item, so that the caller can take their marks off after a fault.
fn walk(
    cx: &mut Context,
    root: Value,
    style: &dyn Style,
    text: &mut Vec<u8>,
    open: &mut Vec<(Value, usize)>,
) -> Result<()> {
    let mut next = Some(root);
    loop {
        cx.spend(8)?;
        match next.take() {
            Some(value) if !matches!(value.tag, Tag::List | Tag::Tuple | Tag::Table | Tag::Map) => {
                style.leaf(cx, value, text)?
            }
            Some(value) if cx.mark_open(value, true) => {
                style.mark(cx, value.tag, Mark::Cycle, open.len(), text)?
            }
            Some(value) => {
                open.push((value, 0));
                cx.hold(value);
                if style.replace(cx, value, open.len() - 1, text)? {
                    open.pop();
                    cx.mark_open(value, false);
                    cx.release(value);
                } else {
                    style.mark(cx, value.tag, Mark::Open, open.len() - 1, text)?;
                }
            }
            None => {}
        }
        let Some((container, position)) = open.pop() else {
            return Ok(());
        };
        let depth = open.len();
        let Some((key, item)) = entry(cx, container, position) else {
            let lacks_mark = cx.is_partial(container)
                && (position == 0 || !is_left_out(cx, container, position - 1));
            if lacks_mark {
                style.mark(cx, container.tag, Mark::Item(position), depth, text)?;
                cx.write(text, "…".as_bytes())?;
            }
            cx.mark_open(container, false);
            cx.release(container);
            let count = position + usize::from(lacks_mark);
            style.mark(cx, container.tag, Mark::Close(count), depth, text)?;
            continue;
        };
        open.push((container, position + 1));
        if is_left_out(cx, container, position) {
            // One mark stands for a whole run of such items.
            if position == 0 || !is_left_out(cx, container, position - 1) {
                style.mark(cx, container.tag, Mark::Item(position), depth, text)?;
                cx.write(text, "…".as_bytes())?;
            }
            continue;
        }
        style.mark(cx, container.tag, Mark::Item(position), depth, text)?;
        if let Some(key) = key {
            style.key(cx, container.tag, Entry { key, value: item }, depth, text)?;
        }
        next = Some(item);
    }
}

/// A trace leaves out the parts of the host's values that have not been read. In a plain form those are unset.
#[inline(always)]
fn is_left_out(cx: &Context, container: Value, position: usize) -> bool {
    cx.is_glancing()
        && entry(cx, container, position).is_some_and(|(key, item)| {
            !item.tag.is_given() || cx.is_unread(container, key.unwrap_or(position.into()))
        })
}

/// Gives the item at a position of a container, with its key if the container is a table.
pub fn entry(cx: &Context, container: Value, position: usize) -> Option<(Option<Value>, Value)> {
    match container.tag {
        Tag::Table | Tag::Map => cx
            .entry_at(container.handle(), position)
            .map(|entry| (Some(entry.key), entry.value)),
        _ => cx
            .item_at(container.handle(), position)
            .map(|item| (None, item)),
    }
}
