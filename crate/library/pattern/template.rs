//! Replacing matches: the text that is being put together, and templates for what takes a match's place.

use super::matcher::{Groups, Matcher};
use crate::vm::{Context, Result, Value};

/// Text with places for groups. A dialect reads its own syntax into this.
#[derive(Default)]
pub struct Template {
    pub text: Vec<u8>,
    /// Each offset in the text at which a group goes, and that group.
    groups: Vec<(usize, usize)>,
}

impl Template {
    /// Puts a group after the text so far.
    pub fn add_group(&mut self, cx: &Context, group: usize) -> Result<()> {
        cx.grow(&mut self.groups, 1)?;
        self.groups.push((self.text.len(), group));
        Ok(())
    }

    /// Writes the template with the groups of a match in `searched`. A group without text is left out.
    pub fn expand(
        &self,
        cx: &Context,
        output: &mut Vec<u8>,
        searched: &[u8],
        groups: Groups,
    ) -> Result<()> {
        let mut written = 0;
        for &(offset, group) in &self.groups {
            cx.write(output, &self.text[written..offset])?;
            cx.write(output, &searched[groups.get(group).unwrap_or_default()])?;
            written = offset;
        }
        cx.write(output, &self.text[written..])
    }
}

/// A string whose matches are being replaced, from left to right.
#[derive(Clone)]
pub struct Replacing {
    pub matcher: Matcher,
    /// The new text so far. Whoever has found a match adds its replacement.
    pub output: Vec<u8>,
    pub count: usize,
    most: usize,
    /// The offset up to which the string has been copied or replaced.
    done: usize,
}

impl Replacing {
    pub fn new(matcher: Matcher, most: usize) -> Replacing {
        Replacing {
            matcher,
            output: Vec::new(),
            count: 0,
            most,
            done: 0,
        }
    }

    /// Finds the next match to replace, if there is one, and copies the text before it.
    pub fn advance(&mut self, cx: &Context) -> Result<bool> {
        if self.count == self.most || !self.matcher.advance(cx)? {
            return Ok(false);
        }
        let found = self.matcher.groups().whole();
        cx.write(
            &mut self.output,
            &cx.bytes(self.matcher.string)[self.done..found.start],
        )?;
        self.done = found.end;
        self.count += 1;
        Ok(true)
    }

    pub fn replace_all(&mut self, cx: &Context, template: &Template) -> Result<()> {
        let searched = cx.bytes(self.matcher.string);
        while self.advance(cx)? {
            template.expand(cx, &mut self.output, searched, self.matcher.groups())?;
        }
        Ok(())
    }

    /// Copies the text after the last match, and gives the new string.
    pub fn finish(mut self, cx: &mut Context) -> Result<Value> {
        if self.count == 0 {
            return Ok(self.matcher.string.into());
        }
        cx.write(
            &mut self.output,
            &cx.bytes(self.matcher.string)[self.done..],
        )?;
        cx.new_str(self.output)
    }

    pub fn owned_bytes(&self) -> usize {
        self.output.capacity() + self.matcher.owned_bytes()
    }
}
