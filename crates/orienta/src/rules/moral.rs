//! The rule for the classes that avoid a pattern: their backbone has to be oriented morally.

use std::sync::Arc;

use crate::graph::{DirectedEdge, State};
use crate::pattern::{Backbone, Meek};
use crate::plan::Plan;
use crate::plan::block::{lanes_reversing, mask_words};
use crate::problem::Cause;
use crate::search::Rule;
use crate::util::steps;

/// Accepts exactly the partial orientations that can be completed. It keeps all that they force,
/// so a link is refused in O(1) time, and a whole way down costs one closure by Meek's rules.
///
/// A chordal graph is oriented morally if no three vertices have a v-structure or a cycle. So the
/// masks need only the pairs of inner links that meet.
pub(super) struct Moral {
    backbone: Arc<Backbone>,
    meek: Meek,
    /// For each decided link that is not fixed, the length of the trail before it.
    marks: Vec<usize>,
    /// The lanes that suit the inner links among themselves.
    base: Vec<u64>,
    /// Arcs of the backbone, each with the lanes that it leaves.
    conditions: Vec<(DirectedEdge, Vec<u64>)>,
}

/// An arc of the backbone that an inner link decides, and the lanes that have it.
struct InnerArc {
    arc: DirectedEdge,
    lanes: Vec<u64>,
}

impl Moral {
    /// Each link of the plan must be one edge.
    pub(super) fn new(plan: &Plan, backbone: &Arc<Backbone>) -> Self {
        let mut rule = Self {
            backbone: backbone.clone(),
            meek: Meek::new(&backbone.skeleton),
            marks: Vec::new(),
            base: vec![!0; mask_words(plan.varying.len())],
            conditions: Vec::new(),
        };
        let mut inner = Vec::new();
        for (place, &edge) in plan.varying.iter().enumerate() {
            let image = backbone.image(edge as usize).expect("it would be fixed");
            let words = 0..rule.base.len();
            let reversing = words.map(|word| lanes_reversing::<1>(place, word).0[0]);
            inner.push(InnerArc {
                arc: image,
                lanes: reversing.clone().map(|lanes| !lanes).collect(),
            });
            inner.push(InnerArc {
                arc: image.opposite(),
                lanes: reversing.collect(),
            });
        }
        for first in &inner {
            rule.add_conditions(first, &inner);
        }
        rule
    }

    fn add_conditions(&mut self, first: &InnerArc, inner: &[InnerArc]) {
        let skeleton = &self.backbone.skeleton;
        let [a, b] = skeleton.tail_and_head(first.arc);
        self.conditions.push((first.arc, first.lanes.clone()));
        for second in inner {
            let both = first.lanes.iter().zip(&second.lanes);
            let mut not_both: Vec<u64> = both.map(|(one, other)| !(one & other)).collect();
            let [tail, head] = skeleton.tail_and_head(second.arc);
            let collides = head == b && tail != a && skeleton.arc(a, tail).is_none();
            if collides || second.arc == first.arc.opposite() {
                keep(&mut self.base, &not_both);
            } else if tail == b
                && let Some(closing) = skeleton.arc(head, a)
            {
                let Some(third) = inner.iter().find(|third| third.arc == closing) else {
                    self.conditions.push((closing, not_both));
                    continue;
                };
                for (word, lanes) in not_both.iter_mut().zip(&third.lanes) {
                    *word |= !lanes;
                }
                keep(&mut self.base, &not_both);
            }
        }
    }

    #[inline]
    fn arc(&self, plan: &Plan, link: usize, state: State) -> Option<DirectedEdge> {
        let along = plan.kernel.path(link)[0];
        let image = self.backbone.image(along.edge())?;
        Some(image.reversed_if(along.is_reversed() != (state == State::Backward)))
    }

    /// Directs a link unless the opposite is forced, and tells whether it did.
    #[inline]
    fn direct(&mut self, plan: &Plan, link: usize, state: State) -> bool {
        steps::count(1);
        let skeleton = &self.backbone.skeleton;
        let arc = self.arc(plan, link, state).expect("it would be fixed");
        if self.meek.add(skeleton, arc).is_err() {
            return false;
        }
        let closed = self.meek.close(skeleton);
        debug_assert!(closed.is_ok(), "an open edge can take either direction");
        true
    }
}

fn keep(mask: &mut [u64], lanes: &[u64]) {
    for (word, lanes) in mask.iter_mut().zip(lanes) {
        *word &= lanes;
    }
}

impl Rule for Moral {
    fn start(&mut self, plan: &Plan, states: &[State]) -> Result<(), Cause> {
        // The problem's own fixed arcs fit, so any conflict comes from the bounds.
        let skeleton = &self.backbone.skeleton;
        for (link, &state) in states.iter().enumerate() {
            if let Some(arc) = self.arc(plan, link, state) {
                self.meek.add(skeleton, arc).or(Err(Cause::Frozen))?;
            }
        }
        self.meek.close(skeleton).or(Err(Cause::Frozen))
    }

    fn lay_route(
        &mut self,
        plan: &Plan,
        states: &[State],
        route: &mut [State],
    ) -> Result<(), Cause> {
        let mark = self.meek.trail().len();
        for (link, state) in route.iter_mut().enumerate().skip(states.len()) {
            if !self.direct(plan, link, *state) {
                *state = state.opposite();
            }
        }
        self.meek.truncate(&self.backbone.skeleton, mark);
        Ok(())
    }

    fn enter(&mut self, plan: &Plan, states: &[State], _: bool) -> bool {
        let link = states.len() - 1;
        let mark = self.meek.trail().len();
        let is_open = self.direct(plan, link, states[link]);
        if is_open {
            self.marks.push(mark);
        }
        is_open
    }

    fn leave(&mut self, _: &Plan, _: &[State]) {
        if let Some(mark) = self.marks.pop() {
            self.meek.truncate(&self.backbone.skeleton, mark);
        }
    }

    fn restrict(&mut self, _: &Plan, _: &[State], mask: &mut [u64]) {
        keep(mask, &self.base);
        for (arc, lanes) in &self.conditions {
            if self.meek.has(*arc) == Some(true) {
                keep(mask, lanes);
            }
        }
    }
}
