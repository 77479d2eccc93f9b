//! `sub` and `subn`, with a template or with a function.

use super::{matches::new_match, searching::Call, template::read_template};
use crate::{
    dialects::ml::library::arguments::Arguments,
    library::pattern::{Matcher, Replacing},
    vm::{Context, Handle, Progress, Result, Tag, Task, UserData, Value, fault},
};

/// Makes the function's result, once all matches are replaced.
type Finish = fn(&mut Context, Replacing) -> Result<Value>;

pub fn sub(cx: &mut Context, call: &Call) -> Result<Value> {
    replace(cx, call, |cx, replacing| replacing.finish(cx))
}

pub fn subn(cx: &mut Context, call: &Call) -> Result<Value> {
    replace(cx, call, |cx, replacing| {
        let count = replacing.count.into();
        let object = cx.new_table()?;
        for (name, value) in [("result", replacing.finish(cx)?), ("count", count)] {
            let key = cx.copy_str(name.as_bytes())?;
            cx.add_entry(object, key, value)?;
        }
        Ok(object.into())
    })
}

fn replace(cx: &mut Context, call: &Call, finish: Finish) -> Result<Value> {
    let replacement = call.args[call.first];
    let is_template = replacement.tag == Tag::Str;
    call.args.check(
        cx,
        call.first,
        is_template || replacement.is_function(),
        "a string or a function",
    )?;
    let string = call.args.string(cx, call.first + 1)?;
    let mut replacing = Replacing::new(Matcher::over(cx, call.pattern, string)?, call.most(cx, 2)?);
    if is_template {
        let template = read_template(cx, call.pattern, replacement.handle())?;
        replacing.replace_all(cx, &template)?;
        return finish(cx, replacing);
    }
    let waiting = cx.new_data(Waiting(Some(replacing)))?;
    cx.start(Box::new(Calling {
        function: replacement,
        waiting,
        finish,
    }))
}

/// Work that waits for the script's function. It is on the heap meanwhile, where the memory limit sees it.
#[derive(Clone)]
struct Waiting(Option<Replacing>);

impl UserData for Waiting {
    fn trace(&self, reached: &mut Vec<Value>) {
        if let Some(Replacing { matcher, .. }) = &self.0 {
            reached.extend_from_slice(&[matcher.pattern.into(), matcher.string.into()]);
        }
    }

    fn owned_bytes(&self) -> usize {
        self.0.as_ref().map_or(0, Replacing::owned_bytes)
    }
}

/// Calls a function for each match.
struct Calling {
    function: Value,
    waiting: Handle<Waiting>,
    finish: Finish,
}

impl Task for Calling {
    fn resume(
        &mut self,
        cx: &mut Context,
        result: Option<Value>,
        call: &mut Vec<Value>,
    ) -> Result<Progress> {
        let replacing = cx.update(self.waiting, |waiting| waiting.0.take());
        let mut replacing = replacing.expect("a task is not resumed once it has ended");
        match result {
            Some(text) if text.tag == Tag::Str => {
                let bytes = cx.bytes(text.handle());
                cx.write(&mut replacing.output, bytes)?;
            }
            Some(other) => {
                let got = cx.describe(other);
                return Err(fault!(
                    TypeMismatch,
                    "the function that replaces a match must give a string, but gave {got}"
                )
                .hint("convert it with `str(value)`"));
            }
            None => {}
        }
        if !replacing.advance(cx)? {
            return (self.finish)(cx, replacing).map(Progress::Done);
        }
        call.extend_from_slice(&[self.function, new_match(cx, &replacing.matcher)?]);
        cx.update(self.waiting, |waiting| waiting.0 = Some(replacing));
        Ok(Progress::Calling)
    }

    fn roots(&self, roots: &mut Vec<Value>) {
        roots.extend_from_slice(&[self.function, self.waiting.into()]);
    }
}
