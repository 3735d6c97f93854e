//! The `site` of an instance file.

use serde::Serialize;
use serde_json::Value;

use super::json::{self, Fields};
use crate::error::Result;
use crate::geometry::{Blocks, Obstacle, Point, Site};

pub(super) fn from_tree(value: &Value) -> Result<Site> {
    let fields = Fields::new("site".into(), value, &["entry", "exit", "obstacles"])?;
    let [entry, exit] =
        ["entry", "exit"].map(|field| line(&fields, field, fields.required(field)?));
    let listed = fields.optional("obstacles").map(|_| fields.list("obstacles")).transpose()?;
    let obstacles = listed.unwrap_or_default().iter().enumerate().map(obstacle);
    Ok(Site::new(entry?, exit?, obstacles.collect::<Result<_>>()?)?)
}

fn obstacle((index, value): (usize, &Value)) -> Result<Obstacle> {
    let owner = format!("site, {}", json::describe("obstacle", index, value));
    let fields = Fields::new(owner, value, &["outline", "line", "holes", "blocks"])?;
    let blocks = fields.optional("blocks").cloned().map(serde_json::from_value).transpose();
    let blocks: Option<Blocks> =
        blocks.map_err(|_| fields.fault("blocks", r#"must be "sight", "passage" or "both""#))?;
    let holes = fields.optional("holes").map(|_| fields.list("holes")).transpose()?;
    let holes = holes.unwrap_or_default().iter().map(|hole| line(&fields, "holes", hole));
    let blocks = blocks.unwrap_or_default();
    let obstacle = match (fields.optional("outline"), fields.optional("line")) {
        (Some(points), None) => Obstacle::outline(line(&fields, "outline", points)?, blocks),
        (None, Some(points)) => Obstacle::line(line(&fields, "line", points)?, blocks),
        (None, None) => return Err(fields.fault("outline", "is missing; give it, or a `line`")),
        _ => return Err(fields.fault("line", "stands beside `outline`; give only one of them")),
    };
    Ok(obstacle.with_holes(holes.collect::<Result<_>>()?))
}

fn line(fields: &Fields, field: &str, value: &Value) -> Result<Vec<Point>> {
    const RULE: &str = "a list of points, such as [[0, 0], [60, 0]]";
    let points =
        value.as_array().ok_or_else(|| fields.fault(field, format_args!("must be {RULE}")))?;
    let point = |(number, point): (usize, &Value)| {
        let pair = point.as_array().filter(|pair| pair.len() == 2);
        pair.and_then(|pair| Some(Point::new(pair[0].as_f64()?, pair[1].as_f64()?))).ok_or_else(
            || {
                let text = point.to_string();
                fields
                    .fault(field, format_args!("has {text:.40} as its point {number}; use {RULE}"))
            },
        )
    };
    (1..).zip(points).map(point).collect()
}

type Line = Vec<[f64; 2]>;

/// A site as files hold it.
#[derive(Serialize)]
pub(super) struct SiteEntry {
    entry: Line,
    exit: Line,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    obstacles: Vec<ObstacleEntry>,
}

#[derive(Serialize)]
struct ObstacleEntry {
    #[serde(skip_serializing_if = "Option::is_none")]
    outline: Option<Line>,
    #[serde(skip_serializing_if = "Option::is_none")]
    line: Option<Line>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    holes: Vec<Line>,
    blocks: Blocks,
}

impl From<&Site> for SiteEntry {
    fn from(site: &Site) -> Self {
        let line = |points: &[Point]| points.iter().map(|point| [point.x, point.y]).collect();
        let obstacle = |obstacle: &Obstacle| ObstacleEntry {
            outline: obstacle.is_outline.then(|| line(&obstacle.points)),
            line: (!obstacle.is_outline).then(|| line(&obstacle.points)),
            holes: obstacle.holes.iter().map(|hole| line(hole)).collect(),
            blocks: obstacle.blocks,
        };
        let obstacles = site.obstacles().iter().map(obstacle).collect();
        Self { entry: line(site.entry()), exit: line(site.exit()), obstacles }
    }
}
