//! Enums that users name by a word.

/// A word that names no format or option.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{word:?} is not one of {}", known.join(", "))]
pub struct UnknownKeyword {
    pub(crate) word: String,
    pub(crate) known: &'static [&'static str],
}

/// Defines an enum with `NAMES`, `FromStr` and `Display`.
macro_rules! keywords {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            /// The words that name the values, for `parse` and `to_string`.
            pub const NAMES: &'static [&'static str] = &[$($word),*];
        }

        impl std::str::FromStr for $name {
            type Err = crate::UnknownKeyword;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                match word {
                    $($word => Ok(Self::$variant),)*
                    _ => Err(crate::UnknownKeyword { word: word.to_owned(), known: Self::NAMES }),
                }
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.write_str(Self::NAMES[*self as usize])
            }
        }
    };
}

pub(crate) use keywords;
