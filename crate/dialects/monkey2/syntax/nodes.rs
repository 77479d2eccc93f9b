//! Monkey2's kinds of node and how the grammar builds them.

use super::{
    blocks,
    keywords::{Keyword, Modifiers, spells},
    operators::Operator,
};
use crate::syntax::{self, Code, Diagnostic, NodeId, Nodes, OperatorKind, Span, node_kinds};

pub type Tree<'s> = syntax::Tree<'s, Kind>;

node_kinds! {
    Program: "program" Block { statements: Siblings = "" };
    Members: "members" Block { members: Siblings = "" };
    Block: "block" Block { statements: Siblings = "" };

    /// A `Using` line or a `Namespace` line.
    Using: "namespace" Clause { keyword: Keyword };
    Access: "modifier" Clause;
    /// The variables or aliases after one word.
    Declare: "declare" BindingList { keyword: Keyword, declarations: Siblings = "" };
    Variable: "variable" Binding { name, stated: Option = "type", value: Option }.declaring(&["name"]);
    Alias: "alias" Definition { name, generics: Option, meant = "type" }.declaring(&["name"]);
    Enum: "enum" Definition { name, members: Siblings = "member" }.declaring(&["name"]);
    /// A class, a struct or an interface.
    Class: "class" Definition {
        keyword: Keyword,
        name,
        generics: Option,
        base: Option,
        interfaces: Option,
        modifier: Option,
        condition: Option = "where",
        body,
    }.declaring(&["name"]);
    Extension: "extension" Definition {
        keyword: Keyword,
        name,
        generics: Option,
        base: Option,
        interfaces: Option,
        modifier: Option,
        condition: Option = "where",
        body,
    };
    Bases: "bases" Clause { types: Siblings = "" };
    TypeParameters: "generics" Clause { names: Siblings = "" };
    Modifier: "modifier" Clause { words: Modifiers };
    /// A function, a method, an operator, or half a property, which may hold the other half.
    Function: "function" Definition {
        keyword: Keyword,
        name: Option,
        generics: Option,
        signature,
        modifier: Option,
        condition: Option = "where",
        body: Option,
        accessor: Option,
    }.declaring(&["name"]);

    Assign: "assign" Assignment { operator: Operator, target, value }.declaring(&["target"]);
    Print: "print" Control { value };
    Return: "return" Control { value: Option };
    Throw: "throw" Control { value: Option };
    Jump: "jump" Control { keyword: Keyword };
    If: "if" Control { condition, then, otherwise: Option = "else" };
    While: "while" Control { condition, body };
    Repeat: "repeat" Control { body, until: Option };
    For: "for" Control { keyword: Keyword, start, limit, step: Option, body };
    ForEach: "eachin" Control { start, body };
    Select: "select" Control { value, cases: Siblings = "case" };
    /// A `Case` or a `Default`. Its last child is its body.
    Case: "case" Clause { parts: Siblings = "" };
    Try: "try" Control { body, catches: Siblings = "catch" };
    Catch: "catch" Clause { name, stated = "type", body }.declaring(&["name"]);

    PointerType: "pointer" Type { target };
    ArrayType: "array" Type { element };
    /// The type after a `New`, with sizes that are worked out.
    SizedType: "array" Container { element, sizes: Siblings = "size" };
    /// An omitted result is a type too, which means `Void`.
    FunctionType: "signature" Parameters { result, parameters: Siblings = "parameter" };

    Binary: "binary" Infix { operator: Operator, left, right };
    Unary: "unary" Prefix { operator: Operator, operand };
    Elvis: "binary" Infix { left, right };
    Conditional: "conditional" Ternary { condition, then, otherwise = "else" };
    Group: "group" Group { inner = "" };
    Member: "member" Member { object };
    SafeMember: "safe-member" Member { object };
    PointerMember: "member" Member { pointer };
    Call: "call" Call { callee, arguments: Siblings = "argument" };
    Index: "index" Index { object, indices: Siblings = "index" };
    Instance: "instance" Compound { generic, arguments: Siblings = "type" };
    New: "new" Call { created = "type", arguments: Siblings = "argument" };
    Cast: "cast" Compound { wanted = "type", value };
    Typeof: "typeof" Compound { value };
    TypeInfo: "typeof" Compound { named = "type" };
    Lambda: "lambda" Function { signature, body };
    Name: "name" Name;
    TypeWord: "type" Type;
    This: "name" Context { keyword: Keyword };
    Int: "number" Literal { stated: Option = "type" };
    Real: "number" Literal { stated: Option = "type" };
    String: "string" Literal;
    Constant: "constant" Constant { keyword: Keyword };
}

impl Kind {
    pub fn is_expression(self) -> bool {
        self as u8 >= Kind::Binary as u8
    }

    pub fn is_operation(self) -> bool {
        matches!(
            self,
            Kind::Binary | Kind::Unary | Kind::Elvis | Kind::Conditional
        )
    }
}

/// Has a node remember the keyword that is its label.
pub fn with_keyword(tree: &mut Tree, node: NodeId) -> NodeId {
    tree.set_attribute(node, Keyword::of(tree.label(node)))
}

/// Makes a node of one keyword.
pub fn keyword(tree: &mut Tree, kind: Kind, word: Span) -> NodeId {
    let node = tree.leaf(kind, word);
    with_keyword(tree, node)
}

pub fn modifier(tree: &mut Tree, first: Span, second: Option<Span>) -> NodeId {
    let words = Modifiers::of(
        first.text(tree.source),
        second.map(|word| word.text(tree.source)),
    );
    tree.leaf_with(Kind::Modifier, (words, first.to(second.unwrap_or(first))))
}

pub fn declare(tree: &mut Tree, word: Span, declarations: Nodes) -> NodeId {
    let node = worded_list(tree, Kind::Declare, word, declarations);
    with_keyword(tree, node)
}

/// Starts a function, which [`finish_function`] completes.
pub fn heading(tree: &mut Tree, word: Span, parts: &[NodeId]) -> NodeId {
    let node = tree.node(Kind::Function, word, word, parts);
    with_keyword(tree, node)
}

pub fn infix(tree: &mut Tree, chain: NodeId, label: Span, right: NodeId) -> NodeId {
    let operator = Operator::infix(label.text(tree.source));
    let is_tighter = operator.describe().precedence > Operator::Extends.describe().precedence;
    if is_tighter && ends_in_type(tree, chain) {
        let message = format!("`{}` cannot follow a type", label.text(tree.source));
        let error = Diagnostic::syntax(Code::UnexpectedToken, label, &message);
        tree.report(error.hint("put the test before it in parentheses"));
    }
    tree.infix(chain, (operator, label), right)
}

/// Whether the last operand of a chain of operators is the type of an `Extends` or an `Implements`.
fn ends_in_type(tree: &Tree, mut chain: NodeId) -> bool {
    while tree.kind(chain) == Kind::Binary {
        if Operator::infix(tree.label(chain)).is_type_test() {
            return true;
        }
        chain = tree.children(chain).last().unwrap_or(chain);
    }
    false
}

pub fn prefix(tree: &mut Tree, label: Span, operand: NodeId) -> NodeId {
    let operator = Operator::prefix(label.text(tree.source));
    tree.node_with(Kind::Unary, label, (operator, label), &[operand])
}

pub fn assign(tree: &mut Tree, target: NodeId, label: Span, value: NodeId) -> NodeId {
    let operator = Operator::assignment(label.text(tree.source));
    tree.node_with(
        Kind::Assign,
        tree.span(target),
        (operator, label),
        &[target, value],
    )
}

/// Makes a node that spans its children; without any, it stands at `place`.
pub fn list(tree: &mut Tree, kind: Kind, place: Span, children: Nodes) -> NodeId {
    let span = tree.list_span(children).unwrap_or(place);
    tree.enclosed(kind, span, children, span)
}

pub fn worded_list(tree: &mut Tree, kind: Kind, word: Span, children: Nodes) -> NodeId {
    tree.list(kind, word.to(tree.last_span(children)), word, children)
}

pub fn variable(
    tree: &mut Tree,
    name: NodeId,
    stated: Option<NodeId>,
    value: Option<NodeId>,
) -> NodeId {
    let [stated, value] = [stated, value].map(|part| part.unwrap_or_else(|| tree.omitted()));
    tree.headed(Kind::Variable, tree.span(name), &[name, stated, value])
}

pub fn member(tree: &mut Tree, kind: Kind, object: NodeId, name: Span) -> NodeId {
    tree.node(kind, tree.span(object).to(name), name, &[object])
}

pub fn applied(tree: &mut Tree, kind: Kind, (head, inner, close): (NodeId, Nodes, Span)) -> NodeId {
    let children = tree.prepend(head, inner);
    tree.enclosed(kind, tree.span(head), children, close)
}

pub fn leave(tree: &mut Tree, word: Span, value: NodeId) -> NodeId {
    let kind = if spells(word.text(tree.source), "Throw") {
        Kind::Throw
    } else {
        Kind::Return
    };
    tree.headed(kind, word, &[value])
}

/// Adds the modifier, the `Where` and the body, of which the last may be missing.
pub fn finish_function(tree: &mut Tree, heading: NodeId, parts: &[NodeId]) -> NodeId {
    for position in 0..3 {
        let part = parts
            .get(position)
            .copied()
            .unwrap_or_else(|| tree.omitted());
        tree.adopt(heading, part);
    }
    heading
}

pub fn end_function(tree: &mut Tree, function: NodeId, end: Span) -> NodeId {
    let span = close(tree, tree.label_span(function), end);
    tree.extend(function, span)
}

/// Gives the span of a block statement. Any closing word ends it, so a wrong one is reported here.
pub fn close(tree: &mut Tree, word: Span, end: Span) -> Span {
    if !end.is_empty() && !blocks::closes(end.text(tree.source), word.text(tree.source)) {
        tree.report(blocks::wrong_end(tree.source, word, end));
    }
    word.to(end)
}

pub fn closed(tree: &mut Tree, kind: Kind, word: Span, parts: &[NodeId], end: Span) -> NodeId {
    let span = close(tree, word, end);
    if matches!(kind, Kind::Class | Kind::Extension) {
        let node = tree.node(kind, span, word, parts);
        return with_keyword(tree, node);
    }
    tree.node(kind, span, Span::default(), parts)
}

pub fn closed_list(
    tree: &mut Tree,
    kind: Kind,
    word: Span,
    first: NodeId,
    rest: Nodes,
    end: Span,
) -> NodeId {
    let span = close(tree, word, end);
    let children = tree.prepend(first, rest);
    tree.enclosed(kind, span, children, span)
}
