//! From the features of a map to obstacles. In doubt, a thing hides the intruder and does not stop
//! them.

use std::collections::BTreeMap;
use std::path::Path;

use crate::error::Result;
use crate::geometry::{Blocks, Bounds, Obstacle, Point};
use crate::io::import::readers::{Feature, Part};
use crate::io::import::sheet::{name_rows, quoted};
use crate::io::import::values::is_among;
use crate::problem::number::count;

/// A wider polygon that is tagged as a wall is the yard that the wall goes round.
const THICKEST_WALL_METRES: f64 = 2.0;

/// What becomes of a feature, in the order of the notes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fate {
    Both,
    Sight,
    Passage,
    Unknown,
    Fence,
    Water,
    Shapeless,
    Far,
}

impl Fate {
    fn of(feature: &Feature, near: Bounds) -> Result<Self> {
        let is = |key, values| feature.tag(key).is_some_and(|value| is_among(&value, values));
        let is_water = has(feature, "water")
            || has(feature, "waterway")
            || is("natural", "water bay strait coastline")
            || is("landuse", "reservoir basin");
        let is_overgrown = is("natural", "wood scrub") || is("landuse", "forest orchard");
        let kind = match feature.tag("blocks").as_deref() {
            Some("both") => Self::Both,
            Some("sight") => Self::Sight,
            Some("passage") => Self::Passage,
            Some(other) => {
                let fault = format!("`blocks` is {}; use sight, passage or both", quoted(other));
                return Err(feature.fault(fault));
            }
            None if has(feature, "building") || is("barrier", "wall") => Self::Both,
            None if is("barrier", "fence") && !is_overgrown => Self::Fence,
            None if is_water => Self::Water,
            None => Self::Unknown,
        };
        Ok(match &feature.parts[..] {
            [] => Self::Shapeless,
            parts if parts.iter().any(|part| is_near(part, near)) => kind,
            _ => Self::Far,
        })
    }

    fn blocks(self) -> Option<Blocks> {
        match self {
            Self::Both => Some(Blocks::Both),
            Self::Sight | Self::Unknown => Some(Blocks::Sight),
            Self::Passage => Some(Blocks::Passage),
            Self::Fence | Self::Water | Self::Shapeless | Self::Far => None,
        }
    }

    fn note(self, numbers: &[usize], file: &Path) -> String {
        let features = format!("{} of {}", count(numbers.len(), "feature"), file.display());
        let which = name_rows("feature", numbers);
        let own = "a `blocks` property overrules that";
        match self {
            Self::Both => format!("took {features} to block sight and passage"),
            Self::Sight => format!("took {features} to block sight"),
            Self::Passage => format!("took {features} to block passage"),
            Self::Unknown => {
                let reason = "as neither building nor wall";
                format!("took {features} to block only sight, {reason} ({which}); {own}")
            }
            Self::Fence => {
                format!("left out {features} as fences, which can be climbed ({which}); {own}")
            }
            Self::Water => {
                format!("left out {features} as water, which can be crossed ({which}); {own}")
            }
            Self::Shapeless => format!("skipped {features} without a line or a polygon ({which})"),
            Self::Far => format!("left out {features} as too far from the site to matter"),
        }
    }
}

/// Each obstacle that comes `near`, with the feature that it is part of.
pub(super) fn among<'a>(
    features: &'a [Feature],
    near: Bounds,
    metre: f64,
    file: &Path,
    notes: &mut Vec<String>,
) -> Result<Vec<(Obstacle, &'a Feature)>> {
    let (mut obstacles, mut numbers) = (Vec::new(), BTreeMap::<_, Vec<_>>::new());
    for feature in features {
        let fate = Fate::of(feature, near)?;
        numbers.entry(fate).or_default().push(feature.number);
        let Some(blocks) = fate.blocks() else { continue };
        for part in feature.parts.iter().filter(|part| is_near(part, near)) {
            if is_filled(feature, part, metre) {
                let outline = Obstacle::outline(part.points.clone(), blocks);
                obstacles.push((outline.with_holes(part.holes.clone()), feature));
            } else {
                let lines =
                    std::iter::once(&part.points).chain(&part.holes).filter(|it| it.len() > 1);
                obstacles.extend(lines.map(|line| (Obstacle::line(line.clone(), blocks), feature)));
            }
        }
    }
    notes.extend(numbers.iter().map(|(fate, numbers)| fate.note(numbers, file)));
    if numbers.keys().all(|&fate| fate >= Fate::Shapeless) {
        notes.push(format!(
            "nothing in {} lies near the site; check its coordinates and their order",
            file.display()
        ));
    }
    Ok(obstacles)
}

/// Exports write some buildings as closed lines, and some walls round a yard as polygons.
fn is_filled(feature: &Feature, part: &Part, metre: f64) -> bool {
    if has(feature, "building") {
        return part.is_polygon || part.is_closed();
    }
    let is_wall = feature.tag("barrier").is_some_and(|value| is_among(&value, "wall"));
    let is_its_footprint = || {
        has(feature, "area")
            || !part.holes.is_empty()
            || mean_width(&part.points) < THICKEST_WALL_METRES * metre
    };
    part.is_polygon && (!is_wall || is_its_footprint())
}

/// Of what a closed line encloses: twice its area over its length.
fn mean_width(ring: &[Point]) -> f64 {
    let areas = ring.array_windows().map(|&[from, to]| (from - ring[0]).cross(to - ring[0]));
    areas.sum::<f64>().abs() / super::length(ring)
}

fn has(feature: &Feature, key: &str) -> bool {
    feature.tag(key).is_some_and(|value| !is_among(&value, "no false 0 none"))
}

fn is_near(part: &Part, near: Bounds) -> bool {
    Bounds::of(&part.points).meets(near)
}
