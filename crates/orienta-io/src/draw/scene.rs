//! The geometry of one picture: vertices, their labels, and a curve for each edge.

use std::collections::HashMap;
use std::fmt::Write;

use super::curve::Curve;
use super::point::{Point, Rectangle};
use super::text::{escape, text_width};
use crate::named::NamedGraph;

/// The radius of a vertex with its name inside, and of one with its name beside it.
const RADIUS: f64 = 11.0;
const DOT_RADIUS: f64 = 5.0;

/// How far apart the middles of parallel edges are.
const FAN: f64 = 14.0;

/// The characters of a name that are shown. The whole name is the vertex's tooltip.
const LABEL_LENGTH: usize = 40;

/// The edges between two vertices: how many have a curve so far, and how many there are.
#[derive(Default)]
struct Bundle {
    drawn: f64,
    all: f64,
}

pub(super) struct Scene<'g> {
    input: &'g NamedGraph,
    points: Vec<Point>,
    /// For each vertex, the directions that edges leave it by.
    taken: Vec<Vec<Point>>,
    radius: f64,
    /// By how much edges are longer and further apart than usual.
    room: f64,
}

impl<'g> Scene<'g> {
    pub(super) fn new(input: &'g NamedGraph, room: f64) -> Self {
        let graph = input.graph();
        let names_fit =
            (0..graph.vertex_count()).all(|vertex| text_width(&input.name(vertex)) <= 2.0 * RADIUS);
        // Dense graphs come out small, and long names need room.
        let density = graph.edge_count() as f64 / graph.vertex_count().max(1) as f64;
        let scale = (if names_fit { 62.0 } else { 96.0 }) * (density / 1.3).clamp(1.0, 9.0).sqrt();
        let points: Vec<Point> = super::layout::layout(graph)
            .into_iter()
            .map(|point| point * (scale * room))
            .collect();
        let mut taken = vec![Vec::new(); points.len()];
        for (u, v) in graph.edges().filter(|(u, v)| u != v) {
            taken[u].push((points[v] - points[u]).unit());
            taken[v].push((points[u] - points[v]).unit());
        }
        Self {
            input,
            points,
            taken,
            room,
            radius: if names_fit { RADIUS } else { DOT_RADIUS },
        }
    }

    /// The direction at a vertex that is furthest from all that are taken.
    fn free_direction(&self, vertex: usize) -> Point {
        // Fifteen degrees.
        const TURN: Point = Point(0.965_925_826_289_068_3, 0.258_819_045_102_520_74);
        let directions = std::iter::successors(Some(Point(0.0, -1.0)), |direction| {
            Some(direction.turned(TURN))
        });
        let nearest = |direction: &Point| {
            self.taken[vertex]
                .iter()
                .map(|taken| taken.dot(*direction))
                .fold(-1.0, f64::max)
        };
        directions
            .take(24)
            .min_by(|a, b| nearest(a).total_cmp(&nearest(b)))
            .unwrap_or_default()
    }

    /// A curve for each of these edges. Parallel edges fan out, and each loop finds its own
    /// direction.
    pub(super) fn curves(&mut self, edges: &[(usize, usize)]) -> Vec<Curve> {
        let mut bundles: HashMap<(usize, usize), Bundle> = HashMap::new();
        for &(u, v) in edges {
            bundles.entry((u.min(v), u.max(v))).or_default().all += 1.0;
        }
        let mut curves = Vec::with_capacity(edges.len());
        for &(u, v) in edges {
            let bundle = bundles.entry((u.min(v), u.max(v))).or_default();
            let from = self.points[u];
            let to = self.points[v];
            let [first, second] = if u == v {
                let outward = self.free_direction(u);
                self.taken[u].push(outward);
                let length = 30.0 + 9.0 * (bundle.drawn / 4.0).floor();
                let reach = outward * (self.radius + length * self.room);
                let spread = outward.normal() * (22.0 * self.room);
                [from + reach - spread, from + reach + spread]
            } else {
                let sideways = (self.points[u.max(v)] - self.points[u.min(v)])
                    .unit()
                    .normal();
                let place = bundle.drawn - (bundle.all - 1.0) / 2.0;
                let bend = sideways * (place * FAN * self.room * 4.0 / 3.0);
                [
                    from + (to - from) * 0.35 + bend,
                    to + (from - to) * 0.35 + bend,
                ]
            };
            bundle.drawn += 1.0;
            let rim = |centre: Point, towards: Point| {
                centre + (towards - centre).unit() * (self.radius + 0.5)
            };
            curves.push(Curve([rim(from, first), first, second, rim(to, second)]));
        }
        curves
    }

    /// The text of a vertex's label, and its middle.
    fn label(&self, vertex: usize) -> (String, Point) {
        let name = self.input.name(vertex);
        let cut = name.char_indices().nth(LABEL_LENGTH);
        let text = cut.map_or_else(
            || name.to_string(),
            |(end, _)| format!("{}\u{2026}", &name[..end]),
        );
        if self.radius == RADIUS {
            return (text, self.points[vertex]);
        }
        let away = self.free_direction(vertex);
        let offset = Point(
            away.0 * 8.0 + (2.0 * away.0).clamp(-1.0, 1.0) * text_width(&text) / 2.0,
            away.1 * 14.0,
        );
        (text, self.points[vertex] + offset)
    }

    /// The box around the vertices, their labels and these curves.
    pub(super) fn bounds(&self, curves: &[Curve]) -> Rectangle {
        let around = |vertex: usize| {
            let (text, middle) = self.label(vertex);
            let rim = Point(self.radius, self.radius);
            let half = Point(text_width(&text) / 2.0, 8.0);
            [
                middle - half,
                middle + half,
                self.points[vertex] - rim,
                self.points[vertex] + rim,
            ]
        };
        Rectangle::around(
            (0..self.points.len())
                .flat_map(around)
                .chain(curves.iter().flat_map(|curve| curve.0)),
        )
    }

    pub(super) fn vertices(&self, is_shaded: impl Fn(usize) -> bool) -> String {
        let mut svg = String::new();
        for (vertex, &Point(x, y)) in self.points.iter().enumerate() {
            let fill = if is_shaded(vertex) {
                "#cbd5e1"
            } else {
                "#ffffff"
            };
            let (text, Point(text_x, text_y)) = self.label(vertex);
            let name = self.input.name(vertex);
            _ = write!(svg, r#"<g class="vertex"><title>{}</title>"#, escape(&name));
            _ = write!(
                svg,
                r##"<circle cx="{x:.1}" cy="{y:.1}" r="{}" fill="{fill}" stroke="#334155"/>"##,
                self.radius
            );
            // A label beside its vertex hangs by its nearer end, and has a halo against the edges.
            let half = text_width(&text) / 2.0;
            let (anchor, text_x) = match text_x - x {
                right if right > half => ("start", text_x - half),
                left if left < -half => ("end", text_x + half),
                _ => ("middle", text_x),
            };
            let halo = if self.radius == RADIUS {
                ""
            } else {
                r##" stroke="#ffffff" stroke-width="3" paint-order="stroke""##
            };
            _ = write!(
                svg,
                r#"<text x="{text_x:.1}" y="{:.1}" text-anchor="{anchor}"{halo}>"#,
                text_y + 4.0
            );
            _ = writeln!(svg, "{}</text></g>", escape(&text));
        }
        svg
    }
}
