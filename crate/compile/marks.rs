//! What a lowering adds for a trace. Marks are kept beside the operations, so plain code is the same with or without them.

use super::{Builder, Label, Op, Var};
use crate::{
    syntax::{NodeClass, NodeId, NodeKind, NodeMap, Span, Syntax, Tree, Typing},
    vm::{Home, ProbeKind, Role, StaticType, VariableInfo},
};
use std::rc::Rc;

/// Which code gets a second form, with probes.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Probing {
    #[default]
    None,
    /// Only a text with functions does, since a session's later texts can step into those.
    Functions,
    All,
}

/// A text with more nodes than this gets no probes, which would take a gigabyte.
const MOST_PROBED_NODES: usize = 1 << 20;

/// A node of one of a session's texts, or of the one text outside a session.
#[derive(Clone, Copy, PartialEq)]
pub struct Site {
    pub text: u32,
    pub node: NodeId,
}

#[derive(Clone, Copy)]
pub enum Mark {
    Probe(ProbeKind, Site, Option<StaticType>),
    /// An operation that only the code with probes has.
    Op(Op),
    /// Until the next `Detour`, jumps to this label go to the marks after that instead.
    Divert(Label),
    /// The marks from here to `Rejoin` are reached only by the diverted jumps, which then go on to their label.
    Detour,
    Rejoin,
}

/// What a frame shows of a variable, in a dialect whose checker has settled the names.
#[derive(Clone, Copy)]
pub struct ShownVariable<'n> {
    pub name: &'n str,
    pub role: Role,
    pub static_type: Option<StaticType>,
    pub is_boxed: bool,
}

impl Builder<'_> {
    /// Whether the lowering makes marks.
    pub fn is_probed(&self) -> bool {
        self.program.probing != Probing::None
    }

    /// Whether the text itself is about to be traced, and not only kept for a later one to step into.
    pub fn is_traced(&self) -> bool {
        self.program.probing == Probing::All
    }

    /// Spares a text its marks if no trace can use them.
    pub fn consider_probes<K: NodeKind>(&mut self, tree: &Tree<K>) {
        if self.is_probed() && !self.needs_map(tree) {
            self.program.probing = Probing::None;
        }
    }

    fn needs_map<K: NodeKind>(&self, tree: &Tree<K>) -> bool {
        let is_function = |node| {
            let class = tree.kind(node).describe().class;
            matches!(class, NodeClass::Function | NodeClass::Definition)
        };
        tree.nodes().len() <= MOST_PROBED_NODES
            && (self.is_traced() || tree.nodes().any(is_function))
    }

    /// Keeps what the probes of the text need to know of its tree.
    pub fn map_nodes<K: NodeKind>(&mut self, tree: &Tree<K>, root: NodeId, typing: &dyn Typing) {
        if !self.is_probed() || !self.needs_map(tree) {
            return;
        }
        let mut outline = Syntax::default();
        outline.add_tree(tree, root, typing);
        let text = self.cx.texts().newest();
        let name = text.as_ref().and_then(|text| text.name.clone());
        let number = self.cx.texts().newest_number();
        let map = Rc::new(NodeMap::new(number, name, tree.source, &outline.nodes));
        if let Some(text) = text {
            text.nodes.get_or_init(|| map.clone());
        }
        self.program.map = Some(map);
    }

    /// Gives the site of a node of the text at hand.
    pub fn site(&self, node: NodeId) -> Site {
        let text = self.cx.texts().newest_number();
        Site { text, node }
    }

    /// Adds a mark after the operations so far.
    pub fn mark(&mut self, mark: Mark, span: Span) {
        if self.is_probed() {
            let position = self.position_in_function();
            let number = self.innermost().number as usize;
            let marks = &mut self.program.functions[number].marks;
            marks.push((position, mark, span));
        }
    }

    /// Has frames show a variable that was declared without its name.
    pub fn show_variable(&mut self, var: Var, shown: ShownVariable) {
        if self.is_probed() && self.program.variable(var).position.is_some() {
            let home = Home::Register(self.program.variable(var).register());
            let info = self.variable_info(home, shown);
            self.program.variables[var.0 as usize].shown = Some(Box::new(info));
        }
    }

    /// Has the frames of the innermost function show a variable that is none of the builder's.
    pub fn show_home(&mut self, home: Home, shown: ShownVariable) {
        if self.is_probed() {
            let info = self.variable_info(home, shown);
            let number = self.innermost().number as usize;
            self.program.functions[number].other_variables.push(info);
        }
    }

    fn variable_info(&mut self, home: Home, shown: ShownVariable) -> VariableInfo {
        VariableInfo {
            static_type: shown.static_type,
            is_boxed: shown.is_boxed,
            ..VariableInfo::new(self.string(shown.name.as_bytes()), home, shown.role)
        }
    }
}

impl<'n> ShownVariable<'n> {
    /// Describes a variable whose value tells its own type.
    pub fn new(name: &'n str, role: Role) -> Self {
        ShownVariable {
            name,
            role,
            static_type: None,
            is_boxed: false,
        }
    }
}
