//! The operations that look for matches and give them, their texts or the texts between them.

use super::matches::new_match;
use crate::{
    dialects::ml::library::arguments::Arguments,
    library::pattern::{Anchor, Matcher, Pattern},
    vm::{Args, Context, Handle, Result, Tag, Value},
};

/// A call of a pattern's method, or of the module's function of that name.
pub struct Call<'a> {
    pub pattern: Handle<Pattern>,
    pub args: &'a Args<'a>,
    /// The position of the first argument that both have: 0 in a method, and 1 in a function.
    pub first: usize,
}

impl Call<'_> {
    /// Makes a matcher for the text, which a method may narrow with `pos` and `endpos`.
    fn matcher(&self, cx: &Context, anchor: Anchor) -> Result<Matcher> {
        let string = self.args.string(cx, self.first)?;
        let offset_or = |position: usize, default: usize| {
            if self.first > 0 || self.args.given(position).is_none() {
                return Ok(default);
            }
            let wanted = self.args.count(cx, position)?;
            let length = cx.character_count(string) as i64;
            cx.character_offset(string, wanted.clamp(0, length) as usize)
        };
        let range = offset_or(1, 0)?..offset_or(2, cx.bytes(string).len())?;
        Matcher::new(cx, self.pattern, string, range, anchor)
    }

    /// Reads how many matches to use at most. Zero means all of them, and a negative number none.
    pub fn most(&self, cx: &Context, position: usize) -> Result<usize> {
        Ok(match self.args.count_or(cx, self.first + position, 0)? {
            0 => usize::MAX,
            most => usize::try_from(most.max(0)).unwrap_or(usize::MAX),
        })
    }

    fn first_match(&self, cx: &mut Context, anchor: Anchor) -> Result<Value> {
        let mut matcher = self.matcher(cx, anchor)?;
        if matcher.advance(cx)? {
            new_match(cx, &matcher)
        } else {
            Ok(Value::NULL)
        }
    }

    /// Gives an array with what `item_of` makes of each match.
    fn all_matches(
        &self,
        cx: &mut Context,
        item_of: fn(&mut Context, &Matcher) -> Result<Value>,
    ) -> Result<Value> {
        let mut matcher = self.matcher(cx, Anchor::Anywhere)?;
        let mut items = cx.items_for(0)?;
        while matcher.advance(cx)? {
            let item = item_of(cx, &matcher)?;
            cx.gather(&mut items, item)?;
        }
        cx.new_list(items)
    }
}

pub fn search(cx: &mut Context, call: &Call) -> Result<Value> {
    call.first_match(cx, Anchor::Anywhere)
}

pub fn match_start(cx: &mut Context, call: &Call) -> Result<Value> {
    call.first_match(cx, Anchor::AtStart)
}

pub fn fullmatch(cx: &mut Context, call: &Call) -> Result<Value> {
    call.first_match(cx, Anchor::Whole)
}

pub fn test(cx: &mut Context, call: &Call) -> Result<Value> {
    Ok(call.matcher(cx, Anchor::Anywhere)?.advance(cx)?.into())
}

pub fn count(cx: &mut Context, call: &Call) -> Result<Value> {
    Ok(call.matcher(cx, Anchor::Anywhere)?.count(cx)?.into())
}

pub fn finditer(cx: &mut Context, call: &Call) -> Result<Value> {
    call.all_matches(cx, new_match)
}

pub fn findall(cx: &mut Context, call: &Call) -> Result<Value> {
    call.all_matches(cx, |cx, matcher| {
        let groups = matcher.groups();
        let text_of = |cx: &mut Context, group| {
            cx.substring(matcher.string, groups.get(group).unwrap_or_default())
        };
        if groups.count() <= 2 {
            return text_of(cx, groups.count() - 1);
        }
        let mut texts = cx.items_for(groups.count() as u64 - 1)?;
        for group in 1..groups.count() {
            texts.push(text_of(cx, group)?);
        }
        cx.new_sequence(Tag::Tuple, texts)
    })
}

pub fn split(cx: &mut Context, call: &Call) -> Result<Value> {
    let string = call.args.string(cx, call.first)?;
    let mut cuts = call.most(cx, 1)?;
    let mut matcher = Matcher::over(cx, call.pattern, string)?;
    let mut pieces = cx.items_for(0)?;
    let mut start = 0;
    while cuts > 0 && matcher.advance(cx)? {
        let groups = matcher.groups();
        let piece = cx.substring(string, start..groups.whole().start)?;
        cx.gather(&mut pieces, piece)?;
        for group in 1..groups.count() {
            let text = groups
                .get(group)
                .map_or(Ok(Value::NULL), |range| cx.substring(string, range))?;
            cx.gather(&mut pieces, text)?;
        }
        start = groups.whole().end;
        cuts -= 1;
    }
    let last = cx.substring(string, start..cx.bytes(string).len())?;
    cx.gather(&mut pieces, last)?;
    cx.new_list(pieces)
}
