//! What upstream's library has and this one does not, so that a message can say why.

use crate::syntax::is_among;

const NO_FILES: &str = "files and folders are left out: a script has only what its host passes";
const NO_SYSTEM: &str =
    "`os` is left out: a script cannot reach the system, and `ftime` gives the host's time";
const NO_NETWORK: &str = "sockets are left out: a script cannot reach the network";
const NO_PROCESSES: &str = "`sgspproc` is left out: a script cannot start processes";
const NO_BYTECODE: &str = "upstream's bytecode is left out, since exprlab has its own";
const NO_VECTORS: &str = "`sgsxgmath`, with its vectors, matrices and colours, is left out";

/// Each row has some libraries, and why they are left out.
const LIBRARIES: &[(&str, &str)] = &[
    ("io", NO_FILES),
    ("os", NO_SYSTEM),
    ("sgssockets", NO_NETWORK),
    ("sgspproc", NO_PROCESSES),
    ("sgsmeta", NO_BYTECODE),
    ("sgsxgmath", NO_VECTORS),
];

/// Each row has some globals, and why they are left out. A name that ends in `_` stands for all that start with it.
const GLOBALS: &[(&str, &str)] = &[
    (
        "io_ FILE_READ FILE_WRITE SEEK_ FST_ fmt_file_parser eval_file include_file include_shared import_cfunc \
        find_include_file multiply_path_ext_lists SGS_PATH sys_curfile sys_curfiledir sys_curprocfile sys_curprocdir",
        NO_FILES,
    ),
    ("os_ LC_", NO_SYSTEM),
    ("socket socket_", NO_NETWORK),
    ("pproc_", NO_PROCESSES),
    (
        "meta_globals meta_unpack meta_opname compile_sgs",
        NO_BYTECODE,
    ),
    (
        "vec2 vec2_ vec3 vec3_ vec4 vec4_ aabb2 aabb2v aabb2_ aabb3 aabb3v aabb3_ color quat mat3 mat4 floatarray \
        floatarray_ ray_plane_intersect ray_sphere_intersect distance_lines distance_line_segments",
        NO_VECTORS,
    ),
    (
        "read_stdin sys_args sys_parsedargs errno errno_string errno_value app_abort app_exit",
        "a script has no process of its own: it reads the host's variables, and ends with `return`",
    ),
    (
        "toptr typeptr typeptr_by_name VT_DFUNC SGS_APIERR",
        "pointers and the C interface are left out",
    ),
    (
        "gc_findparents sys_stat sys_backtrace sys_replevel get_props _R",
        "what looks into upstream's virtual machine is left out",
    ),
    (
        "_G",
        "`_G` is always the map of the globals, and cannot be declared or replaced",
    ),
    (
        "sgson_",
        "SGSON is left out: use `serialize`, or `include \"sgsjson\";`",
    ),
];

/// Says why a library is left out, if upstream has it.
pub fn library(name: &str) -> Option<&'static str> {
    let row = LIBRARIES.iter().find(|(names, _)| is_among(names, name));
    row.map(|&(_, reason)| reason)
}

/// Says why a global is left out, if upstream has it.
pub fn global(name: &str) -> Option<&'static str> {
    let covers = |known: &str| known == name || known.ends_with('_') && name.starts_with(known);
    let row = GLOBALS
        .iter()
        .find(|(names, _)| names.split(' ').any(covers));
    row.map(|&(_, reason)| reason)
}
