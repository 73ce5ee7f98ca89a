//! How an edge is drawn: its curve and its ink.

use std::fmt::Write;

use super::point::Point;

/// A cubic Bézier curve from the rim of one vertex to the rim of another.
pub(super) struct Curve(pub(super) [Point; 4]);

impl Curve {
    /// Draws the curve, with an arrow if it is `reversed` or not.
    pub(super) fn draw(&self, svg: &mut String, ink: Ink, reversed: Option<bool>) {
        let mut points = self.0;
        let Ink {
            class,
            colour,
            width,
            dashed,
        } = ink;
        _ = write!(svg, r#"<g class="{class}">"#);
        if let Some(reversed) = reversed {
            if reversed {
                points.reverse();
            }
            let tip = points[3];
            let back = (points[2] - tip).unit();
            let base = tip + back * (7.0 + 1.5 * width);
            let wing = back.normal() * (2.8 + 0.7 * width);
            _ = write!(
                svg,
                r#"<polygon points="{tip} {} {}" fill="{colour}"/>"#,
                base + wing,
                base - wing
            );
            points[3] = tip + back * 6.0;
        }
        let [start, first, second, end] = points;
        let dashes = if dashed {
            r#" stroke-dasharray="4 3""#
        } else {
            ""
        };
        _ = write!(
            svg,
            r#"<path d="M{start}C{first} {second} {end}" fill="none" stroke="{colour}""#
        );
        _ = writeln!(svg, r#" stroke-width="{width}"{dashes}/></g>"#);
    }

    /// The point at a share, from 0 to 1, of the way.
    pub(super) fn at(&self, way: f64) -> Point {
        let [start, first, second, end] = self.0;
        let rest = 1.0 - way;
        (start * rest + first * (3.0 * way)) * (rest * rest)
            + (second * (3.0 * rest) + end * way) * (way * way)
    }

    pub(super) fn line(from: Point, to: Point) -> Self {
        Self([from, from, to, to])
    }
}

#[derive(Clone, Copy, PartialEq)]
pub(super) struct Ink {
    pub(super) class: &'static str,
    pub(super) colour: &'static str,
    pub(super) width: f64,
    pub(super) dashed: bool,
}

// Orange and blue differ for all common kinds of colour blindness, and the widths differ too.
pub(super) const PLAIN: Ink = Ink {
    class: "arc",
    colour: "#64748b",
    width: 1.3,
    dashed: false,
};
pub(super) const CYCLE: Ink = Ink {
    class: "arc cycle",
    colour: "#e4570e",
    width: 2.8,
    dashed: false,
};
pub(super) const FORCED: Ink = Ink {
    class: "arc forced",
    ..CYCLE
};
pub(super) const EVEN: Ink = Ink {
    class: "even",
    dashed: true,
    ..PLAIN
};
pub(super) const SIMPLE: Ink = Ink {
    class: "simple",
    colour: "#334155",
    width: 1.3,
    dashed: false,
};
pub(super) const CHAIN: Ink = Ink {
    class: "chain",
    colour: "#1d6fd1",
    width: 2.6,
    dashed: false,
};
pub(super) const DEAD_END: Ink = Ink {
    class: "dead-end",
    colour: "#94a3b8",
    width: 1.3,
    dashed: true,
};
pub(super) const HOLE: Ink = Ink {
    class: "hole",
    colour: "#fdba74",
    width: 9.0,
    dashed: false,
};
