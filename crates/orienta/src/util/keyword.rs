//! Enums that users name by a word.

/// A word that names no class, algorithm, format or option.
///
/// ```
/// let error = "round".parse::<orienta::Class>().unwrap_err();
/// assert!(error.to_string().starts_with(r#""round" is not one of cyclic, acyclic"#));
/// ```
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{word:?} is not one of {}", known.join(", "))]
pub struct UnknownKeyword {
    word: String,
    known: &'static [&'static str],
}

/// The place of a word among the `known` ones.
pub fn find_keyword(word: &str, known: &'static [&'static str]) -> Result<usize, UnknownKeyword> {
    known
        .iter()
        .position(|&name| name == word)
        .ok_or_else(|| UnknownKeyword {
            word: word.to_owned(),
            known,
        })
}

/// Defines an enum with `NAMES`, `EACH`, `FromStr` and `Display`. For the project's own crates.
#[doc(hidden)]
#[macro_export]
macro_rules! keywords {
    ($(#[$meta:meta])* $name:ident { $($(#[$doc:meta])* $variant:ident = $word:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            /// The words that name the values, for `parse` and `to_string`.
            pub const NAMES: &'static [&'static str] = &[$($word),*];

            /// Every value, in the order of [`NAMES`](Self::NAMES).
            pub const EACH: &'static [Self] = &[$(Self::$variant),*];
        }

        impl std::str::FromStr for $name {
            type Err = $crate::UnknownKeyword;

            fn from_str(word: &str) -> Result<Self, Self::Err> {
                $crate::internal::find_keyword(word, Self::NAMES).map(|place| Self::EACH[place])
            }
        }

        impl std::fmt::Display for $name {
            fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                out.pad(Self::NAMES[*self as usize])
            }
        }
    };
}
