//! Which orientations are wanted.

/// A kind of orientation.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Class {
    /// There is a directed cycle. A loop is one, and so are two opposed parallel arcs.
    #[default]
    Cyclic,
}
