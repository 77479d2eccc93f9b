//! What a node remembers of its token, such as which operator it is, so that nothing reads the text again.

/// A small enum that a node can hold. [`attribute`] and [`operators`](super::operators) implement this.
pub trait Attribute: Copy {
    fn code(self) -> u8;
    fn from_code(code: u8) -> Self;
}

/// Declares an enum that is an [`Attribute`].
macro_rules! attribute {
    (
        $(#[$enum_doc:meta])*
        pub enum $name:ident { $($(#[$doc:meta])* $variant:ident),+ $(,)? }
    ) => {
        $(#[$enum_doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $name {
            $($(#[$doc])* $variant,)+
        }

        impl $crate::syntax::Attribute for $name {
            fn code(self) -> u8 {
                self as u8
            }

            fn from_code(code: u8) -> $name {
                const ALL: &[$name] = &[$($name::$variant),+];
                ALL[usize::from(code)]
            }
        }
    };
}
pub(crate) use attribute;
