//! Monkey2's keywords and library, for an editor.

use super::root;
use crate::dialects::{
    WordKind::{self, *},
    Words,
    monkey2::syntax::{
        keywords::Keyword as Word,
        node::{Node, each},
        nodes::{Ast, ast},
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
    declarations(words, root(), "");
}

fn declarations(words: &mut Words, holder: Node<'static>, owner: &'static str) {
    for item in holder.children() {
        match item.view() {
            Ast::Class(class) if owner.is_empty() && add(words, Type, owner, item, None) => {
                declarations(words, class.body, class.name.label())
            }
            Ast::Function(ast::Function {
                name: Some(name),
                signature,
                ..
            }) if !item.is(Word::Operator) && !name.is_named("New") => {
                let kind = if item.is(Word::Property) {
                    Constant
                } else if owner.is_empty() {
                    Function
                } else {
                    Method
                };
                let last = if kind == Constant {
                    signature.as_signature().result
                } else {
                    signature
                };
                add(words, kind, owner, item, Some(last));
            }
            Ast::Declare(list) if owner.is_empty() => {
                let kind = if item.is(Word::Alias) { Type } else { Constant };
                for declared in each(list.declarations) {
                    add(words, kind, owner, declared, None);
                }
            }
            _ => {}
        }
    }
}

/// Adds a declaration if programs can see it, and says whether they can. Its signature runs from its name to the end
/// of `last`.
fn add(
    words: &mut Words,
    kind: WordKind,
    owner: &'static str,
    declaration: Node<'static>,
    last: Option<Node>,
) -> bool {
    let Some(name) = declaration.declared_name() else {
        return false;
    };
    let is_visible = !name.label().starts_with('_');
    if is_visible {
        let signature = last.map_or("", |last| {
            name.span().to(last.span()).text(name.tree.source)
        });
        words.add(kind, owner, name.label(), signature.into(), "");
    }
    is_visible
}
