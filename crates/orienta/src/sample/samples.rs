//! The choice of how to draw.

use std::fmt;

use super::cyclic::Cyclic;
use crate::count::Tally;
use crate::count::budget::{Budget, Stop};
use crate::error::Error;
use crate::graph::{Graph, Orientation};
use crate::problem::{Class, Cycles, Problem};
use crate::settings::Settings;
use crate::util::progress::Progress;
use crate::util::random::Random;
use crate::{count, list};

/// Rejection is the first choice if this many of 64 tries succeed.
const COMMON: usize = 8;

/// It is the last resort if 2 tries succeed among as many as have this many edges in all.
const LAST_TRIES: usize = 30_000_000;

/// The work of a listing to draw from, which is some ten seconds.
const LISTING_WORK: u64 = 1 << 30;

enum Method {
    Cyclic(Box<Cyclic>),
    Counted(Tally),
    /// Draws from the class `All` with the same constraints, until one is of the class.
    Rejection(Tally),
}

/// An endless stream of uniform, independent draws. It ends only when its [`Progress`] is
/// cancelled.
///
/// ```
/// use orienta::{Class, Graph};
///
/// let triangle = Graph::from_edges([(0, 1), (1, 2), (2, 0)])?;
/// let mut draws = triangle.orientations(Class::Cyclic).samples(7)?;
/// assert!(draws.next().is_some_and(|drawn| drawn.belongs_to(Class::Cyclic)));
/// # Ok::<(), orienta::Error>(())
/// ```
pub struct Samples {
    graph: Graph,
    class: Class,
    progress: Option<Progress>,
    method: Method,
    random: Random,
}

impl Samples {
    pub(crate) fn new(problem: &Problem, settings: &Settings, seed: u64) -> Result<Self, Error> {
        let mut random = Random::new(seed);
        match choose(problem, settings, &mut random) {
            Ok(Some(method)) => Ok(Self::by(method, problem, settings, random)),
            Ok(None) => Err(Error::Empty),
            Err(stop) => Err(stop.into_error(settings.max_memory)),
        }
    }

    fn by(method: Method, problem: &Problem, settings: &Settings, random: Random) -> Self {
        Self {
            graph: problem.graph.clone(),
            class: problem.class,
            progress: settings.progress.clone(),
            method,
            random,
        }
    }

    /// Draws by counting, whatever is best.
    #[cfg(test)]
    pub(crate) fn counted(problem: &Problem, settings: &Settings, seed: u64) -> Self {
        let tally = count::tally(problem, settings, &mut Budget::new(settings)).unwrap();
        Self::by(Method::Counted(tally), problem, settings, Random::new(seed))
    }
}

/// How to draw, or None if there is nothing to draw.
fn choose(
    problem: &Problem,
    settings: &Settings,
    random: &mut Random,
) -> Result<Option<Method>, Stop> {
    let graph = &problem.graph;
    if problem.is_plain_cyclic() {
        return Ok(Cyclic::new(graph).map(Box::new).map(Method::Cyclic));
    }
    if list::obstacle(problem, settings).is_some() {
        return Ok(None);
    }
    let mut budget = Budget::new(settings);
    budget.listing_work = LISTING_WORK;
    let mut proposals = None;
    if problem.class.definition().cycles != Cycles::Any
        && !problem.needs_listing()
        && let Ok(all) = problem.of_class(Class::All)
    {
        proposals = count::tally(&all, settings, &mut Budget::quick(settings)).ok();
    }
    if let Some(all) = proposals.take_if(|all| has_hits(all, problem, COMMON, 64, random)) {
        return Ok(Some(Method::Rejection(all)));
    }
    let stop = match count::tally(problem, settings, &mut budget) {
        Ok(tally) if tally.is_zero() => return Ok(None),
        Ok(tally) => return Ok(Some(Method::Counted(tally))),
        Err(stop) => stop,
    };
    let tries = LAST_TRIES / (graph.edge_count() + 50);
    if stop != Stop::Cancelled
        && let Some(mut all) = proposals
        && has_hits(&mut all, problem, 2, tries, random)
    {
        return Ok(Some(Method::Rejection(all)));
    }
    Err(stop)
}

/// Whether `wanted` draws are of the class before the `tries` are used up.
fn has_hits(
    all: &mut Tally,
    problem: &Problem,
    wanted: usize,
    tries: usize,
    random: &mut Random,
) -> bool {
    let mut hits = 0;
    for _ in 0..tries {
        hits += usize::from(all.draw(&problem.graph, random).belongs_to(problem.class));
        if hits == wanted {
            return true;
        }
    }
    false
}

impl Iterator for Samples {
    type Item = Orientation;

    fn next(&mut self) -> Option<Orientation> {
        let Self { graph, random, .. } = self;
        loop {
            let drawn = match &mut self.method {
                Method::Cyclic(cyclic) => cyclic.try_a_while(random),
                Method::Counted(tally) => Some(tally.draw(graph, random)),
                Method::Rejection(tally) => {
                    Some(tally.draw(graph, random)).filter(|drawn| drawn.belongs_to(self.class))
                }
            };
            // A draw that was cut short is not uniform, so this comes after it.
            if self.progress.as_ref().is_some_and(Progress::is_cancelled) {
                return None;
            }
            if drawn.is_some() {
                return drawn;
            }
        }
    }
}

impl fmt::Debug for Samples {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("Samples")
            .field("class", &self.class)
            .finish_non_exhaustive()
    }
}
