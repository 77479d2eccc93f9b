//! The `fmt` library.

use super::{base64, byte_classes, format, packing, streams};
use crate::vm::{Native, native};

pub const FUNCTIONS: &[Native] = &[
    native("fmt_text(text, ...)", format::in_turn).says("Fills each `{format}` in a text with the next value."),
    native("fmt_pack(format, ...)", packing::pack).says("Packs values into bytes, as a format such as `\">2w4s\"` says."),
    native("fmt_unpack(format, bytes)", packing::unpack)
        .says("Gives an array of the values packed in some bytes, or several results if the format has `#`."),
    native("fmt_pack_size(format)", packing::size).says("Gives the number of bytes that a format packs into."),
    native("fmt_pack_count(format)", packing::count).says("Gives the number of values that a format packs."),
    native("fmt_base64_encode(bytes)", base64::encode).says("Writes bytes as standard Base64, with padding."),
    native("fmt_base64_decode(text)", base64::decode).says("Gives the bytes that standard Base64 stands for."),
    native("fmt_charcc(character, class)", byte_classes::is_in_class)
        .says("Says whether a string's first byte is in a class such as `\"a-z_\"` or `\"^,\"`."),
    native("fmt_custom_encode(text, class, prefix, notation, digits?, suffix?)", byte_classes::custom_encode)
        .says("Writes each byte of a text that is in a class as its number, between `prefix` and `suffix`."),
    native("fmt_string_parser(text, from?)", streams::of_string).says("Makes a parser that reads a string."),
    native("fmt_parser(f, size?)", streams::of_function)
        .says("Makes a parser that reads the strings that `f(size)` gives, until that gives null."),
];
