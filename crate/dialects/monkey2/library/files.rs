//! The library's files of Monkey2 source, each with its namespace and the names that it declares.

use super::left_out;
use crate::dialects::monkey2::check::{Library, LibraryFile};

pub static LIBRARY: Library = Library {
    files: &FILES,
    namespaces: "std monkey collections debug digest gc geom graphics math random stringio time types",
    left_out: left_out::subject_of,
    // Programs that extend `List` often have a `Node` of their own.
    yielding: "Node HeadNode FirstNode LastNode FindNode FindLastNode",
};

static FILES: [LibraryFile; 19] = [
    LibraryFile::new(
        "monkey.math",
        "Pi TwoPi Min Max Clamp Abs Sgn Sqrt Floor Ceil Round Exp Log Log2 Log10 Sin Cos Tan ASin ACos ATan ATan2 \
        Pow",
        include_str!("source/math.monkey2"),
    ),
    LibraryFile::new(
        "monkey.types",
        "String",
        include_str!("source/string.monkey2"),
    ),
    LibraryFile::new(
        "monkey.types",
        "Object Throwable INumeric IIntegral IReal TypeInfo Variant RuntimeError _IndexError _ValueError Assert \
        DebugAssert GCCollect",
        include_str!("source/core.monkey2"),
    ),
    LibraryFile::new(
        "monkey.types",
        "Array _Grid _Order",
        include_str!("source/array.monkey2"),
    ),
    LibraryFile::new(
        "std.stringio",
        "ULongToString StringToULong _CheckBase Hex Bin ParseHex ParseBin ParseBool IsDigit IsAlpha IsHexDigit \
        IsIdent IsSpace",
        include_str!("source/stringio.monkey2"),
    ),
    LibraryFile::new(
        "std.collections",
        "IContainer IIterator",
        include_str!("source/container.monkey2"),
    ),
    LibraryFile::new(
        "std.collections",
        "IntStack FloatStack StringStack Stack",
        include_str!("source/stack.monkey2"),
    ),
    LibraryFile::new(
        "std.collections",
        "IntList FloatList StringList List",
        include_str!("source/list.monkey2"),
    ),
    LibraryFile::new(
        "std.collections",
        "IntMap FloatMap StringMap Map",
        include_str!("source/map.monkey2"),
    ),
    LibraryFile::new(
        "std.collections",
        "IntDeque FloatDeque StringDeque Deque",
        include_str!("source/deque.monkey2"),
    ),
    LibraryFile::new(
        "std.random",
        "SeedRnd RndULong Rnd",
        include_str!("source/random.monkey2"),
    ),
    LibraryFile::new(
        "std.time",
        "Microsecs Millisecs Now",
        include_str!("source/clock.monkey2"),
    ),
    LibraryFile::new(
        "std.geom",
        "Vec2i Vec2f Vec2",
        include_str!("source/vec2.monkey2"),
    ),
    LibraryFile::new(
        "std.geom",
        "Vec3f Vec3",
        include_str!("source/vec3.monkey2"),
    ),
    LibraryFile::new(
        "std.geom",
        "Recti Rectf Rect",
        include_str!("source/rect.monkey2"),
    ),
    LibraryFile::new(
        "std.graphics",
        "Color",
        include_str!("source/color.monkey2"),
    ),
    LibraryFile::new(
        "std.time",
        "TimeSpan",
        include_str!("source/timespan.monkey2"),
    ),
    LibraryFile::new(
        "std.time",
        "_ClockOffset _FirstDay _YearOf _MonthOf Time",
        include_str!("source/time.monkey2"),
    ),
    LibraryFile::new(
        "std.digest",
        "MD5 SHA1 SHA256",
        include_str!("source/digest.monkey2"),
    ),
];

#[test]
fn each_file_parses_and_declares_the_names_that_it_lists() {
    use crate::dialects::monkey2::syntax::nodes::Kind;
    for (number, file) in FILES.iter().enumerate() {
        let root = LIBRARY.root(number);
        assert_eq!(root.tree.diagnostics, [], "{}", file.names);
        let declarations = root.children().flat_map(|item| match item.kind() {
            Kind::Declare => item.children().collect(),
            _ => vec![item],
        });
        let mut names: Vec<&str> = declarations
            .filter_map(|item| Some(item.declared_name()?.label()))
            .collect();
        names.dedup();
        assert_eq!(names.join(" "), file.names);
        for name in names {
            assert_eq!(LIBRARY.file_with(name), Some(number), "{name}");
            assert_eq!(left_out::subject_of("", name), None, "{name}");
        }
    }
}
