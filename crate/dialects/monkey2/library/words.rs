//! Monkey2's keywords and library, for an editor.

use super::LIBRARY;
use crate::dialects::{
    WordKind::*,
    Words,
    monkey2::syntax::{
        keywords::Keyword as Word,
        node::{Node, each},
        nodes::Ast,
    },
};

const KEYWORDS: &str = "Abstract Alias And Case Cast Catch Class Const Continue Default Eachin Else Elseif End Endif \
    Enum Exit Extends Extension Field Final For Forever Function Getter Global If Implements Interface Internal Lambda \
    Local Method Mod Namespace New Next Not Operator Or Override Print Private Property Protected Ptr Public Repeat \
    Return Select Self Setter Shl Shr Step Struct Super Then Throw To Try Typeof Until Using Varptr Virtual Wend Where \
    While";

pub fn list(words: &mut Words) {
    words.plain(Keyword, "", KEYWORDS);
    words.plain(Constant, "", "True False Null");
    words.plain(
        Type,
        "",
        "Void Bool Byte UByte Short UShort Int UInt Long ULong Float Double",
    );
    for number in 0..LIBRARY.files.len() {
        declarations(words, LIBRARY.root(number), "");
    }
}

fn declarations(words: &mut Words, holder: Node<'static>, owner: &'static str) {
    for item in holder.children() {
        let summary = comment_above(item);
        let mut add = |kind, declaration: Node<'static>, last: Option<Node>| {
            let name = declaration.declared_name()?;
            if name.label().starts_with('_') {
                return None;
            }
            // A signature runs from the name to the end of `last`.
            let signature = last.map_or("", |last| {
                name.span().to(last.span()).text(name.tree.source)
            });
            words.add(kind, owner, name.label(), signature.into(), summary);
            Some(name.label())
        };
        match item.view() {
            // Of the types inside others, programs name only the nodes. `Eachin` takes care of the iterators.
            Ast::Class(class) if owner.is_empty() || class.name.label() == "Node" => {
                let inner = match (owner, add(Type, item, None)) {
                    (_, None) => continue,
                    ("List", _) => "List.Node",
                    ("Map", _) => "Map.Node",
                    (_, Some(name)) => name,
                };
                declarations(words, class.body, inner);
            }
            Ast::Function(function) if item.is(Word::Property) => {
                add(
                    Constant,
                    item,
                    Some(function.signature.as_signature().result),
                );
            }
            Ast::Function(function) if !item.is(Word::Operator) => {
                // An editor offers methods after any dot, where a constructor cannot stand.
                let is_constructor = function.name.is_some_and(|name| name.is_named("New"));
                let kind = if owner.is_empty() || is_constructor {
                    Function
                } else {
                    Method
                };
                add(kind, item, Some(function.signature));
            }
            Ast::Declare(list) if !item.is(Word::Alias) => {
                for declared in each(list.declarations) {
                    add(Constant, declared, declared.as_variable().stated);
                }
            }
            Ast::Declare(list) if owner.is_empty() => {
                for declared in each(list.declarations) {
                    add(Type, declared, None);
                }
            }
            _ => {}
        }
    }
}

/// Gives the text of the comment on the line above a declaration, if there is one.
fn comment_above(declaration: Node<'static>) -> &'static str {
    let before = &declaration.tree.source[..declaration.span().start as usize];
    let line = before.trim_end_matches('\t').lines().next_back();
    line.and_then(|line| line.trim_ascii().strip_prefix("' "))
        .unwrap_or("")
}

#[test]
fn every_name_in_the_library_has_a_sentence() {
    let mut words = Words::default();
    for number in 0..LIBRARY.files.len() {
        declarations(&mut words, LIBRARY.root(number), "");
    }
    for word in words.0 {
        assert!(word.summary.ends_with('.'), "{word:?}");
    }
}
