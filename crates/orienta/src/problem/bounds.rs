//! Everything that a selection says about degrees, as one range of out-degrees at each vertex.

use super::class::ClassDegrees;
use super::obstacle::Cause;
use super::selection::{Arcs, Degrees, Selection};
use crate::graph::Graph;

/// The degree of a vertex, and the out-degrees that it may have. A loop adds two to the degree, and
/// one to the out-degree.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Bounds {
    pub(crate) degree: u32,
    pub(crate) least: u32,
    pub(crate) most: u32,
}

impl Bounds {
    /// Those that any out-degree meets.
    pub(crate) fn loose(degree: u32) -> Self {
        Self {
            degree,
            least: 0,
            most: degree,
        }
    }

    pub(crate) fn is_loose(&self) -> bool {
        *self == Self::loose(self.degree)
    }

    /// Whether they allow the same in-degrees as out-degrees.
    pub(crate) fn is_even(&self) -> bool {
        self.least + self.most == self.degree
    }

    /// Whether all its arcs must leave, or all must enter.
    pub(crate) fn is_pole(&self) -> bool {
        self.least == self.degree || self.most == 0
    }
}

/// The constraints on in-degrees, or those on out-degrees.
struct Side {
    everywhere: Arcs,
    /// For each vertex, its own range. Empty if none has one.
    ranges: Vec<Arcs>,
    /// For each vertex, whether it is named as having no such arc. Empty if that is left open.
    has_none: Vec<bool>,
}

impl Side {
    fn new(degrees: &Degrees, named: Option<&[usize]>, vertices: usize) -> Self {
        let mut has_none = Vec::new();
        if let Some(named) = named {
            has_none.resize(vertices, false);
            for &vertex in named {
                has_none[vertex] = true;
            }
        }
        Self {
            everywhere: Arcs {
                least: degrees.least.unwrap_or(0),
                most: degrees.most.unwrap_or(usize::MAX),
            },
            ranges: degrees.of_vertices(vertices),
            has_none,
        }
    }

    fn arcs(&self, vertex: usize, degree: usize, loops: usize) -> Result<Arcs, Cause> {
        let mut arcs = self.everywhere.and(Arcs {
            least: loops,
            most: degree - loops,
        });
        if let Some(&own) = self.ranges.get(vertex) {
            arcs = arcs.and(own);
        }
        match self.has_none.get(vertex) {
            Some(true) => arcs.most = 0,
            Some(false) if degree == 0 => return Err(Cause::Isolated(vertex)),
            Some(false) => arcs.least = arcs.least.max(1),
            None => {}
        }
        if arcs.least > arcs.most {
            return Err(Cause::Bounds(vertex));
        }
        Ok(arcs)
    }
}

/// Whether a selection says anything about degrees that the rules of its class do not see to.
pub(super) fn are_needed(selection: &Selection) -> bool {
    let Selection {
        class,
        directed_edges: _,
        fixed_edges: _,
        fixed_arcs: _,
        sources,
        sinks,
        in_degrees,
        out_degrees,
        up_to_isomorphism: _,
    } = selection;
    let is_named = sources.is_some() || sinks.is_some();
    let is_bounded = !in_degrees.is_open() || !out_degrees.is_open();
    is_named || is_bounded || class.definition().degrees == ClassDegrees::Balanced
}

/// The bounds of each vertex. O(n + m) time.
pub(super) fn of(graph: &Graph, selection: &Selection) -> Result<Vec<Bounds>, Cause> {
    let Selection {
        class,
        directed_edges: _,
        fixed_edges: _,
        fixed_arcs: _,
        sources,
        sinks,
        in_degrees,
        out_degrees,
        up_to_isomorphism: _,
    } = selection;
    let of_class = class.definition().degrees;
    let vertices = graph.vertex_count();
    let mut degrees = vec![0u32; vertices];
    let mut loops = vec![0u32; vertices];
    for (u, v) in graph.edges() {
        degrees[u] += 1;
        degrees[v] += 1;
        if u == v {
            loops[u] += 1;
        }
    }
    let inward = Side::new(in_degrees, sources.as_deref(), vertices);
    let outward = Side::new(out_degrees, sinks.as_deref(), vertices);
    let mut bounds = Vec::with_capacity(vertices);
    for vertex in 0..vertices {
        let degree = degrees[vertex] as usize;
        let loops = loops[vertex] as usize;
        let arcs_in = inward.arcs(vertex, degree, loops)?;
        let arcs_out = outward.arcs(vertex, degree, loops)?;
        let allowed = of_class
            .out_degrees(degree, loops)
            .ok_or(Cause::OddDegree(vertex))?;
        let least = arcs_out
            .least
            .max(degree - arcs_in.most)
            .max(*allowed.start());
        let most = arcs_out
            .most
            .min(degree - arcs_in.least)
            .min(*allowed.end());
        if least > most {
            return Err(Cause::Bounds(vertex));
        }
        bounds.push(Bounds {
            degree: degree as u32,
            least: least as u32,
            most: most as u32,
        });
    }
    Ok(bounds)
}
