//! What a session keeps of its earlier texts: the checker's tables, and the trees that those refer to.
//!
//! Each text is checked on top of the tables. It is committed if it compiles and something may depend on it. Otherwise its
//! changes are rolled back, so it leaves nothing behind.

use super::{Installation, lower_lasting, lower_passing};
use crate::{
    compile::{Builder, CheckedNames, DialectState, Ending},
    dialects::monkey2::{
        check::{Library, Replaced, Tables, Typed, check_text, code::Program},
        syntax::text::Text,
    },
    syntax::Syntax,
    vm::{Context, Value},
};
use std::rc::Rc;

#[derive(Clone)]
pub struct Session {
    tables: Tables,
    /// The committed texts, in the order of their ids.
    texts: Vec<Rc<Text>>,
    /// The bytes of the committed texts, and of what they added to the tables.
    size: usize,
    /// The text at hand, from its lowering until it runs, if it is to last.
    pending: Option<Pending>,
    /// The names that the running text has declared again.
    replaced: Vec<Replaced>,
}

#[derive(Clone)]
struct Pending {
    text: Rc<Text>,
    size: usize,
    descriptors: Vec<Value>,
    installation: Installation,
    replaced: Vec<Replaced>,
}

impl Session {
    /// Parses, checks and lowers the session's newest text. An outline gets its tree, but no tokens.
    pub fn read(&mut self, library: &Library, core: &mut Builder, outline: Option<&mut Syntax>) {
        let text = match Text::parse_newest(core.cx.texts(), core.diagnostics) {
            Ok(text) => text,
            Err(limit) => return core.report(limit),
        };
        let parsed = text.parsed();
        if core.has_errors() {
            if let Some(outline) = outline {
                outline.add_tree(&parsed.tree, parsed.root, &());
            }
            return;
        }
        let checked = check_text(
            &parsed.tree,
            parsed.root,
            &self.texts,
            library,
            &mut self.tables,
            core,
        );
        let typed = Typed(&checked, &self.tables);
        if let Some(outline) = outline {
            outline.add_tree(&parsed.tree, parsed.root, &typed);
        }
        if core.has_errors() {
            return;
        }
        core.map_nodes(&parsed.tree, parsed.root, &typed);
        if !checked.is_lasting {
            return lower_passing(&self.tables.program, &checked.additions, core);
        }
        self.pending = Some(Pending {
            installation: lower_lasting(&self.tables.program, &checked.additions, core),
            size: text.size() + self.tables.added_size(),
            text: Rc::new(text),
            descriptors: checked.descriptors,
            replaced: checked.replaced,
        });
    }
}

impl Default for Session {
    fn default() -> Session {
        Session {
            tables: Tables::new(Program::new(0, true)),
            texts: Vec::new(),
            size: 0,
            pending: None,
            replaced: Vec::new(),
        }
    }
}

impl DialectState for Session {
    fn accept(&mut self, cx: &mut Context, program: Value) {
        let Some(pending) = self.pending.take() else {
            return;
        };
        pending.installation.install(cx, program);
        for object in self
            .tables
            .program
            .lasting_objects()
            .chain(pending.descriptors)
        {
            cx.pin(object);
        }
        cx.lend_newest_text();
        self.tables.program.move_lasting_spans(pending.text.offset);
        self.tables.commit();
        self.texts.push(pending.text);
        self.size += pending.size;
        self.replaced = pending.replaced;
    }

    fn finish(&mut self, cx: &mut Context, ending: Ending) {
        self.pending = None;
        self.tables.roll_back();
        let replaced = std::mem::take(&mut self.replaced);
        let unnamed = if ending == Ending::Completed {
            self.tables.replaced_locals(&replaced)
        } else {
            self.tables.restore(&replaced)
        };
        for index in unnamed {
            cx.set_static(index as usize, Value::NULL);
        }
    }

    fn checked_names(&self) -> Option<&dyn CheckedNames> {
        Some(&self.tables)
    }

    fn size(&self) -> usize {
        self.size
    }

    fn pending_size(&self) -> usize {
        self.pending.as_ref().map_or(0, |pending| pending.size)
    }
}
