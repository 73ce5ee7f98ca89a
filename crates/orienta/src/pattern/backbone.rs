//! The chordal graph whose moral orientations are the members of a class.

use super::conflict::{Conflict, refuse_cycle};
use super::definition::{Pattern, directions, v_structures};
use super::meek::{Meek, Torn};
use super::{essential, multiplices};
use crate::graph::skeleton::Skeleton;
use crate::graph::{DirectedEdge, Graph};

/// What an edge of the graph does.
#[derive(Clone, Copy)]
enum Role {
    /// It points as it is given if and only if the backbone has this arc.
    Follows(DirectedEdge),
    Compelled {
        reversed: bool,
    },
}

pub(crate) struct Backbone {
    pub(crate) pattern: Pattern,
    pub(crate) skeleton: Skeleton,
    roles: Vec<Role>,
}

impl Backbone {
    /// For a graph with no loop. The `given` arcs define the v-structures.
    ///
    /// `fixed` has for each edge whether it must be reversed, or is empty. It gains all that is
    /// forced, so that any other edge can take either direction.
    pub(crate) fn new(
        graph: &Graph,
        pattern: Pattern,
        given: &[DirectedEdge],
        fixed: &mut Vec<Option<bool>>,
    ) -> Result<Self, Conflict> {
        if !fixed.is_empty() {
            let arcs = fixed_arcs(fixed).map(|arc| [arc, arc.opposite()].map(|a| graph.tail(a)));
            refuse_cycle(graph.vertex_count(), arcs)?;
        }
        let (whole, arcs) = Skeleton::of(graph);
        let (skeleton, roles) = match pattern {
            Pattern::VStructure => {
                let given = given.iter();
                let given = given.map(|arc| arcs[arc.edge()].reversed_if(arc.is_reversed()));
                reversible(whole, given)?
            }
            Pattern::Passage => {
                let (cliques, followed) = multiplices::cliques(&whole)?;
                (cliques, followed.into_iter().map(Role::Follows).collect())
            }
        };
        let role = |arc: &DirectedEdge| match roles[arc.edge()] {
            Role::Follows(image) => Role::Follows(image.reversed_if(arc.is_reversed())),
            Role::Compelled { reversed } => Role::Compelled {
                reversed: reversed != arc.is_reversed(),
            },
        };
        let backbone = Self {
            pattern,
            skeleton,
            roles: arcs.iter().map(role).collect(),
        };
        match backbone.close(fixed) {
            Ok(()) => Ok(backbone),
            Err(edge) => Err(Conflict::BothWays(graph.edge(edge).into())),
        }
    }

    /// The arc of the backbone that goes with an edge as it is given, unless that is compelled.
    #[inline]
    pub(crate) fn image(&self, edge: usize) -> Option<DirectedEdge> {
        match self.roles[edge] {
            Role::Follows(image) => Some(image),
            Role::Compelled { .. } => None,
        }
    }

    /// Whether an edge is reversed, if the class alone says so.
    pub(crate) fn compelled(&self, edge: usize) -> Option<bool> {
        match self.roles[edge] {
            Role::Follows(_) => None,
            Role::Compelled { reversed } => Some(reversed),
        }
    }

    /// Fails with an edge of the graph that is forced both ways.
    fn close(&self, fixed: &mut Vec<Option<bool>>) -> Result<(), usize> {
        let edges = self.roles.len();
        let mut meek = None;
        for arc in fixed_arcs(fixed) {
            let fits = match self.roles[arc.edge()] {
                Role::Compelled { reversed } => reversed == arc.is_reversed(),
                Role::Follows(image) => meek
                    .get_or_insert_with(|| Meek::new(&self.skeleton))
                    .add(&self.skeleton, image.reversed_if(arc.is_reversed()))
                    .is_ok(),
            };
            if !fits {
                return Err(arc.edge());
            }
        }
        if let Some(meek) = &mut meek
            && let Err(Torn(torn)) = meek.close(&self.skeleton)
        {
            let follows = |&edge: &usize| self.image(edge).is_some_and(|arc| arc.edge() == torn);
            return Err((0..edges).find(follows).expect("each image has an edge"));
        }
        for (edge, role) in self.roles.iter().enumerate() {
            let direction = match *role {
                Role::Compelled { reversed } => Some(reversed),
                Role::Follows(image) => meek.as_ref().and_then(|meek| meek.has(image.opposite())),
            };
            if direction.is_some() {
                fixed.resize(edges, None);
                fixed[edge] = direction;
            }
        }
        Ok(())
    }
}

fn fixed_arcs(fixed: &[Option<bool>]) -> impl Iterator<Item = DirectedEdge> {
    let edges = fixed.iter().enumerate();
    edges.filter_map(|(edge, &reversed)| Some(DirectedEdge::new(edge, reversed?)))
}

/// The reversible edges of the essential graph, and the role of each edge of the `whole`.
fn reversible(
    whole: Skeleton,
    given: impl ExactSizeIterator<Item = DirectedEdge>,
) -> Result<(Skeleton, Vec<Role>), Conflict> {
    let mut colliding = Vec::new();
    if given.len() > 1 {
        colliding = v_structures(&whole, &directions(&whole, given));
    }
    let compelled = essential::compelled(&whole, &colliding)?;
    if colliding.is_empty() {
        let itself = |edge| Role::Follows(DirectedEdge::new(edge, false));
        return Ok((whole, (0..compelled.len()).map(itself).collect()));
    }
    let mut ends = Vec::new();
    let mut roles = Vec::with_capacity(compelled.len());
    for (&own, direction) in whole.ends().iter().zip(compelled) {
        if let Some(reversed) = direction {
            roles.push(Role::Compelled { reversed });
        } else {
            roles.push(Role::Follows(DirectedEdge::new(ends.len(), false)));
            ends.push(own);
        }
    }
    Ok((Skeleton::new(whole.vertex_count(), ends), roles))
}
