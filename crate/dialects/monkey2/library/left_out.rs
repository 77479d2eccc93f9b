//! The names that upstream's modules have and this library has not, so that an error can say so.

use crate::syntax::is_among;

/// Each row has the type that the names are members of, if any; the names; and what they are a part of.
const LEFT_OUT: &[(&str, &str, &str)] = &[
    (
        "",
        "filesystem AppArgs AppDir AppPath AssetsDir ChangeDir CopyDir CopyFile CreateDir CreateFile CurrentDir \
        DeleteDir DeleteFile DesktopDir ExternalDir ExtractDir ExtractExt ExtractRootDir FileType GetConfig GetEnv \
        GetFileSize GetFileTime GetFileType GetSpecialDir HomeDir InternalDir IsRootDir LoadDir LoadString OpenCFile \
        RealPath SaveString SetAssetsDir SetConfig SetEnv StripDir StripExt StripSlashes zipfile ExtractZip ZipFile",
        "files",
    ),
    (
        "",
        "memory stream base64 ByteOrder DataBuffer DataStream DecodeBase64 EncodeBase64 FileStream Stream",
        "streams and buffers",
    ),
    (
        "",
        "socket Socket SocketAddress SocketFlags SocketStream SocketType",
        "sockets",
    ),
    (
        "",
        "process permissions requesters CheckPermission Confirm Notify OpenUrl Proceed Process ProcessStream \
        RequestDir RequestFile RequestPermissions",
        "processes and dialogs",
    ),
    (
        "",
        "fiber timer Condvar Fiber Future Mutex Semaphore Sleep Thread Timer",
        "fibers, threads and timers",
    ),
    (
        "",
        "json jsonify JsonArray JsonBool JsonError JsonNumber JsonObject JsonParser JsonString JsonValue ToJson ToRecti",
        "JSON",
    ),
    (
        "",
        "AffineMat3 AffineMat3f AffineMat4 AffineMat4f Axis Box Boxf Line Linef Mat3 Mat3f Mat4 Mat4f Plane Planef \
        Quat Quatf TransformRecti TransformVec2i Vec4 Vec4f",
        "matrices and the rest of the geometry",
    ),
    (
        "",
        "audio resource AudioData AudioFormat BytesPerSample LoadPixmap PixelFormat PixelFormatDepth Pixmap Resource \
        ResourceManager SafeDiscard SavePixmap",
        "images and sounds",
    ),
    (
        "",
        "mojo mojox mojo3d App AppInstance Audio BlendMode Canvas Channel EventType Font GameController GLWindow Image \
        Joystick Key Keyboard KeyEvent Mouse MouseButton MouseEvent Shader Sound Texture View Window WindowFlags",
        "mojo",
    ),
    ("", "TimeParser", "the class behind `Time.Parse`"),
    ("", "libc", "C's library"),
    (
        "",
        "GCFree GCMalloc GCResume GCSetDebug GCSetTrigger GCSuspend WeakRef",
        "weak references and control of the collector",
    ),
    ("", "DebugStop GetDebugStack", "the debugger"),
    ("", "DeclInfo", REFLECTION),
    (
        "TypeInfo",
        "ArrayRank ElementType ExtendsType GetDecl GetDecls GetType GetTypes InterfaceTypes Kind MakeEnum NewArray \
        NullValue ParamTypes PointeeType ReturnType SuperType",
        REFLECTION,
    ),
    (
        "Variant",
        "DynamicType EnumValue GetArrayElement GetArrayLength SetArrayElement",
        REFLECTION,
    ),
    (
        "String",
        "CStringLength FromCString FromWString ToCString ToWString",
        "C's strings",
    ),
    ("Stack", "Capacity Compact Data", STORAGE),
    ("Stack", "Append", "this other name for `AddAll`"),
    ("Deque", "Capacity Data", STORAGE),
];

const REFLECTION: &str = "reflection beyond the names of types";
const STORAGE: &str = "access to a container's storage";

/// Gives what a name is a part of, if it is left out. `owner` is empty for a name outside any type.
pub fn subject_of(owner: &str, name: &str) -> Option<&'static str> {
    let mut rows = LEFT_OUT.iter();
    let row = rows.find(|row| row.0 == owner && is_among(row.1, name))?;
    Some(row.2)
}
