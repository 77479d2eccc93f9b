//! Monkey2's keywords and library, for an editor.

use super::root;
use crate::dialects::{
    WordKind::{self, *},
    Words,
    monkey2::syntax::{
        node::{Node, part},
        nodes::Kind,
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
        match item.kind() {
            Kind::Class if owner.is_empty() && add(words, Type, owner, item, None) => {
                declarations(
                    words,
                    item.part(part::MEMBERS),
                    item.part(part::NAME).label(),
                );
            }
            Kind::Function if !item.is("Operator") && !item.part(part::NAME).is("New") => {
                let kind = if item.is("Property") {
                    Constant
                } else if owner.is_empty() {
                    Function
                } else {
                    Method
                };
                let signature = item.part(part::SIGNATURE);
                add(
                    words,
                    kind,
                    owner,
                    item,
                    Some(if kind == Constant {
                        signature.part(0)
                    } else {
                        signature
                    }),
                );
            }
            Kind::Declare if owner.is_empty() => {
                let kind = if item.is("Alias") { Type } else { Constant };
                item.children()
                    .for_each(|declared| _ = add(words, kind, owner, declared, None));
            }
            _ => {}
        }
    }
}

/// Its signature runs from its name to the end of `last`. Says whether programs can see it.
fn add(
    words: &mut Words,
    kind: WordKind,
    owner: &'static str,
    declaration: Node<'static>,
    last: Option<Node>,
) -> bool {
    let name = declaration.part(part::NAME);
    let is_visible = !name.label().starts_with('_');
    if is_visible {
        let signature = last.map_or("", |last| {
            name.span().to(last.span()).text(name.tree.source)
        });
        words.add(kind, owner, name.label(), signature.into());
    }
    is_visible
}
