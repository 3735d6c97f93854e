//! How a series looks. Colour, dash and marker all differ, so that a chart survives grey print.

use crate::geometry::Point;
use crate::report::graphics::Canvas;

/// A regular polygon or star.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Marker {
    tips: u32,
    /// The direction of one tip, counter-clockwise from the right.
    heading_deg: f64,
    radius: f64,
    is_star: bool,
}

const fn polygon(tips: u32, heading_deg: f64, radius: f64) -> Marker {
    Marker { tips, heading_deg, radius, is_star: false }
}

const DOT: Marker = polygon(16, 0.0, 1.8);
const CIRCLE: Marker = polygon(16, 0.0, 2.9);
const SQUARE: Marker = polygon(4, 45.0, 3.6);
const DIAMOND: Marker = polygon(4, 0.0, 3.9);
const UP: Marker = polygon(3, 90.0, 3.9);
const DOWN: Marker = polygon(3, 270.0, 3.9);
const LEFT: Marker = polygon(3, 180.0, 3.9);
const RIGHT: Marker = polygon(3, 0.0, 3.9);
const PENTAGON: Marker = polygon(5, 90.0, 3.4);
const STAR: Marker = Marker { is_star: true, ..polygon(5, 90.0, 4.2) };
const PLUS: Marker = Marker { is_star: true, ..polygon(4, 0.0, 4.2) };
const CROSS: Marker = Marker { is_star: true, ..polygon(4, 45.0, 4.2) };

const SOLID: &str = "none";
const DASHED: &str = "7 2.5";
const SHORT_DASHED: &str = "3.5 2";
const DOTTED: &str = "1.3 1.8";
const DASH_DOTTED: &str = "7 2 1.3 2";

/// The built-in algorithms. The first seven have the Okabe-Ito colours, which colour-blind readers
/// can tell apart.
const OURS: [(&str, Style); 13] = [
    ("ilp", Style::hollow("#000000", SOLID, CIRCLE)),
    ("mmfa", Style::hollow("#d55e00", DASHED, SQUARE)),
    ("tmfa", Style::hollow("#0072b2", SHORT_DASHED, UP)),
    ("reroute", Style::hollow("#009e73", DOTTED, DIAMOND)),
    ("greedy", Style::hollow("#e69f00", DASH_DOTTED, DOWN)),
    ("mmfa:most-relief", Style::hollow("#cc79a7", DASHED, LEFT)),
    ("mmfa:best-subflow", Style::hollow("#56b4e9", SOLID, RIGHT)),
    ("mmfa:edmonds-karp", Style::hollow("#999933", DOTTED, CROSS)),
    ("mmfa:forward", Style::hollow("#882255", DASH_DOTTED, PENTAGON)),
    ("mmfa:rounds=2", Style::hollow("#332288", SOLID, STAR)),
    ("ilp:arc-flow", Style::hollow("#777777", DASHED, PLUS)),
    ("ilp:enumerate", Style::hollow("#444444", DOTTED, PENTAGON)),
    ("ilp:compact", Style::hollow("#999999", DASH_DOTTED, CROSS)),
];

/// Any other algorithm gets one of each by its name. The lengths share no factor, so that every
/// combination occurs.
const COLOURS: [&str; 7] =
    ["#7b3fc4", "#8c510a", "#c2185b", "#00838f", "#5b7f00", "#1a237e", "#546e7a"];
const MARKERS: [Marker; 8] = [CIRCLE, SQUARE, STAR, UP, DIAMOND, PLUS, DOWN, CROSS];
const DASHES: [&str; 3] = [SOLID, DASHED, DASH_DOTTED];

#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::report) struct Style {
    colour: &'static str,
    dashes: &'static str,
    marker: Marker,
    is_filled: bool,
}

impl Style {
    pub const OPTIMUM: Self = Self { is_filled: true, ..Self::hollow("#000000", SOLID, DOT) };

    const fn hollow(colour: &'static str, dashes: &'static str, marker: Marker) -> Self {
        Self { colour, dashes, marker, is_filled: false }
    }

    /// The style of an algorithm, which depends only on its name, so that it is the same in every
    /// campaign. Only if that colour and marker are both `taken` does it get the next ones.
    pub fn of(algorithm: &str, taken: &[Self]) -> Self {
        if let Some(&(_, style)) = OURS.iter().find(|(name, _)| *name == algorithm) {
            return style;
        }
        let numbered = |number: usize| Self {
            colour: COLOURS[number % COLOURS.len()],
            dashes: DASHES[number % DASHES.len()],
            marker: MARKERS[number % MARKERS.len()],
            is_filled: true,
        };
        let is_free = |style: &Self| {
            taken.iter().all(|other| (other.colour, other.marker) != (style.colour, style.marker))
        };
        let own = algorithm.bytes().fold(0, |hash, byte| (hash * 31 + usize::from(byte)) % 65521);
        (own..=own + taken.len()).map(numbered).find(is_free).unwrap_or_else(|| numbered(own))
    }

    pub(super) fn line(self, canvas: &mut Canvas, points: &[Point]) {
        let Self { colour, dashes, .. } = self;
        let style = format!(r#"stroke="{colour}" stroke-width="1.3" stroke-dasharray="{dashes}""#);
        canvas.line(points, style);
    }

    pub(super) fn error_bar(self, canvas: &mut Canvas, [low, high]: [Point; 2], cap: f64) {
        let cap = Point::new(cap / 2.0, 0.0);
        let path = [low - cap, low + cap, low, high, high - cap, high + cap];
        canvas.line(&path, format_args!(r#"stroke="{}" stroke-width="0.7""#, self.colour));
    }

    pub(super) fn marker(self, canvas: &mut Canvas, centre: Point) {
        let Marker { tips, heading_deg, radius, is_star } = self.marker;
        let corners = if is_star { 2 * tips } else { tips };
        let corner = |index: u32| {
            let reach = if is_star && index % 2 == 1 { 0.4 * radius } else { radius };
            let degrees = heading_deg + 360.0 * f64::from(index) / f64::from(corners);
            centre + Point::towards(-degrees) * reach
        };
        let fill = if self.is_filled { self.colour } else { "white" };
        let style = format!(r#"fill="{fill}" stroke="{}" stroke-linejoin="round""#, self.colour);
        canvas.polygon(&(0..corners).map(corner).collect::<Vec<_>>(), style);
    }
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;

    #[test]
    fn no_two_algorithms_look_alike() {
        let mut styles = OURS.map(|(_, style)| style).to_vec();
        for number in 0..40 {
            styles.push(Style::of(&format!("mine-{}", number * number), &styles));
        }
        for [a, b] in styles.iter().array_combinations() {
            assert_ne!((a.colour, a.marker), (b.colour, b.marker));
        }
    }
}
