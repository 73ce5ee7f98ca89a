//! The choice of how to draw.

use std::fmt;

use super::cyclic::Cyclic;
use crate::count::budget::{Budget, Stop};
use crate::count::{Tally, burnside};
use crate::error::Error;
use crate::graph::{Graph, Orientation};
use crate::problem::{Class, Cycles, Problem, Selected};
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
    pub(crate) fn new(selected: &Selected, settings: &Settings, seed: u64) -> Result<Self, Error> {
        let problem = &selected.labelled().map_err(|_| Error::Empty)?;
        let mut random = Random::new(seed);
        match choose(selected, problem, settings, &mut random) {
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
    pub(crate) fn counted(selected: &Selected, settings: &Settings, seed: u64) -> Self {
        let problem = &selected.labelled().unwrap();
        let tally = tally(selected, problem, settings, &mut Budget::new(settings)).unwrap();
        Self::by(Method::Counted(tally), problem, settings, Random::new(seed))
    }
}

/// How to draw, or None if there is nothing to draw.
fn choose(
    selected: &Selected,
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
    let mut proposals = proposals(selected, problem, settings);
    if let Some(all) = proposals.take_if(|all| has_hits(all, problem, COMMON, 64, random)) {
        return Ok(Some(Method::Rejection(all)));
    }
    let stop = match tally(selected, problem, settings, &mut budget) {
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

/// `problem` is the labelled one of `selected`.
fn tally(
    selected: &Selected,
    problem: &Problem,
    settings: &Settings,
    budget: &mut Budget,
) -> Result<Tally, Stop> {
    if selected.is_up_to_isomorphism() {
        return burnside::tally(selected, settings, budget);
    }
    count::tally(problem, settings, budget)
}

/// All that meet the constraints, if they are more than the class and quick to draw from.
fn proposals(selected: &Selected, problem: &Problem, settings: &Settings) -> Option<Tally> {
    if problem.class.definition().cycles == Cycles::Any || problem.needs_listing() {
        return None;
    }
    // An orientation alone does not tell whether it has the given v-structures.
    if problem.backbone.is_some() {
        return None;
    }
    let budget = &mut Budget::quick(settings);
    let all = if selected.is_up_to_isomorphism() {
        burnside::proposals(selected, settings, budget)
    } else {
        count::tally(&problem.of_class(Class::All).ok()?, settings, budget).ok()
    };
    all.filter(|all| !all.is_zero())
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
