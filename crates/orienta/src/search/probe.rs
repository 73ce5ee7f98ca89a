//! For tests and benchmarks: jumps to the costly steps of a listing, which are too far apart to
//! wait for.

/// How much of a listing to leave out.
#[derive(Clone, Copy, Debug)]
pub enum Skip {
    /// The rest of what follows from the present states of the far links.
    Pass,
    /// The rest of what follows from the state of the first link, so that all links are decided
    /// anew.
    Half,
}
