//! The overlap graph for other programs, so that they need no geometry.

use std::fmt::{self, Write};
use std::num::NonZeroU32;

use itertools::{Itertools, iproduct};
use serde::Serialize;

use super::json;
use crate::error::Result;
use crate::network::{Belt, PerSector, SectorIx};
use crate::problem::{Activation, Coverage, Instance, Sensor, TimeModel};
use crate::run::{Context, Settings};

/// Which sectors overlap, and which touch the sides. A barrier is a path from a sector of `left` to
/// one of `right` that uses no sensor twice. On a perimeter, its ends also have to be a pair of `seam`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OverlapGraph<'a> {
    /// Every orientation of every sensor, in the instance's order. The other fields index this. A view
    /// that the ground cuts into pieces is listed once for each.
    pub sectors: Vec<Activation>,
    /// The overlapping pairs of sectors of different sensors, each once and in ascending order.
    pub overlaps: Vec<[usize; 2]>,
    /// The sectors that touch the left side.
    pub left: Vec<usize>,
    /// Those that touch the right side.
    pub right: Vec<usize>,
    /// On a perimeter, the overlaps that cross the line where it is cut open, as a sector of `left` and
    /// one of `right`. One that goes all round by itself is paired with itself.
    pub seam: Option<Vec<[usize; 2]>>,
    instance: &'a Instance,
    time_model: TimeModel,
    coverage: Coverage,
}

impl<'a> OverlapGraph<'a> {
    /// The very graph that the solvers work on.
    pub fn new(instance: &'a Instance, settings: &Settings) -> Result<Self> {
        let context = Context::new(settings);
        let belt = Belt::new(instance, &context)?;
        let whole = &belt.network;
        // The solvers number sensors from left to right, and files as the instance lists them.
        let sensors =
            whole.sensors().sorted_by_cached_key(|&s| instance.index_of(&belt.sensors[s].id));
        let listed = sensors.flat_map(|sensor| whole.sectors_of(sensor)).collect_vec();
        let mut number: PerSector<usize> = whole.per_sector(0);
        listed
            .iter()
            .enumerate()
            .for_each(|(place, &sector)| number[sector] = place / whole.sheets());

        let cut_open = || whole.cut_open(0.0, &context.deadline);
        let open = whole.is_ring().then(cut_open).transpose()?;
        let network = open.as_ref().map_or(whole, |open| &open.network);
        let lift = |sector| open.as_ref().map_or(sector, |open| open.lift_sector(sector));
        let numbers = |sectors: &mut dyn Iterator<Item = SectorIx>| {
            sectors.map(|sector| number[lift(sector)]).sorted_unstable()
        };
        let later_overlaps = |sector: SectorIx| {
            let first = number[lift(sector)];
            let later =
                numbers(&mut network.neighbours(sector)).filter(move |&other| other > first);
            later.map(move |second| [first, second])
        };
        let seam = open.as_ref().map(|_| {
            let [heads, tails] =
                [&network.left, &network.right].map(|it| it.iter().map(lift).collect_vec());
            let pairs = iproduct!(heads, tails).filter(|&(head, tail)| whole.closes(head, tail));
            pairs.map(|(head, tail)| [number[head], number[tail]]).sorted().collect()
        });
        let in_order = network.sectors().sorted_by_key(|&sector| number[lift(sector)]);
        Ok(Self {
            sectors: listed.iter().step_by(whole.sheets()).map(|&it| belt.activation(it)).collect(),
            overlaps: in_order.flat_map(later_overlaps).collect(),
            left: numbers(&mut network.left.iter()).collect(),
            right: numbers(&mut network.right.iter()).collect(),
            seam,
            instance,
            time_model: settings.time_model,
            coverage: settings.coverage,
        })
    }

    /// The graph as JSON, with the sensors' lifetimes, the time model and the coverage demanded.
    pub fn to_json(&self) -> String {
        #[derive(Serialize)]
        struct File<'a> {
            instance: &'a str,
            #[serde(flatten)]
            time_model: TimeModel,
            barriers: NonZeroU32,
            secure: bool,
            sensors: Vec<Battery<'a>>,
            sectors: &'a [Activation],
            overlaps: &'a [[usize; 2]],
            left: &'a [usize],
            right: &'a [usize],
            #[serde(skip_serializing_if = "Option::is_none")]
            seam: Option<&'a [[usize; 2]]>,
        }
        #[derive(Serialize)]
        struct Battery<'a> {
            id: &'a str,
            lifetime: f64,
        }

        let battery = |sensor: &'a Sensor| Battery { id: &sensor.id, lifetime: sensor.lifetime };
        json::to_text(&File {
            instance: self.instance.name(),
            time_model: self.time_model,
            barriers: self.coverage.barriers,
            secure: self.coverage.secure,
            sensors: self.instance.sensors().iter().map(battery).collect(),
            sectors: &self.sectors,
            overlaps: &self.overlaps,
            left: &self.left,
            right: &self.right,
            seam: self.seam.as_deref(),
        })
    }

    /// The graph as undirected `GraphML`, with a node for each sector. Edges of the seam are marked.
    pub fn to_graphml(&self) -> String {
        let mut text = String::new();
        // A string takes any write.
        let _ = self.write_graphml(&mut text);
        text
    }

    fn write_graphml(&self, out: &mut String) -> fmt::Result {
        const KEYS: [(&str, &str); 7] = [
            ("sensor", "string"),
            ("orientation", "int"),
            ("lifetime", "double"),
            ("x", "double"),
            ("y", "double"),
            ("left", "boolean"),
            ("right", "boolean"),
        ];
        writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
        writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns">"#)?;
        for (key, kind) in KEYS {
            writeln!(
                out,
                r#"  <key id="{key}" for="node" attr.name="{key}" attr.type="{kind}"/>"#
            )?;
        }
        if self.seam.is_some() {
            writeln!(out, r#"  <key id="seam" for="edge" attr.name="seam" attr.type="boolean"/>"#)?;
        }
        writeln!(out, r#"  <graph edgedefault="undirected">"#)?;
        for (node, sector) in self.sectors.iter().enumerate() {
            let Some((sensor, _)) = self.instance.view(sector) else { continue };
            let values: [&dyn fmt::Display; 7] = [
                &xml_text(&sector.id),
                &sector.orientation,
                &sensor.lifetime,
                &sensor.position.x,
                &sensor.position.y,
                &self.left.binary_search(&node).is_ok(),
                &self.right.binary_search(&node).is_ok(),
            ];
            write!(out, r#"    <node id="{node}">"#)?;
            for ((key, _), value) in KEYS.iter().zip(values) {
                write!(out, r#"<data key="{key}">{value}</data>"#)?;
            }
            writeln!(out, "</node>")?;
        }
        for [source, target] in &self.overlaps {
            writeln!(out, r#"    <edge source="{source}" target="{target}"/>"#)?;
        }
        for [source, target] in self.seam.iter().flatten() {
            let mark = r#"<data key="seam">true</data>"#;
            writeln!(out, r#"    <edge source="{source}" target="{target}">{mark}</edge>"#)?;
        }
        writeln!(out, "  </graph>\n</graphml>")
    }
}

/// XML has no way to write most control characters, so those become U+FFFD.
fn xml_text(text: &str) -> String {
    let escaped = |letter| match letter {
        '&' | '<' | '>' | '\t' | '\n' | '\r' => format!("&#{};", u32::from(letter)),
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => char::REPLACEMENT_CHARACTER.into(),
        _ => letter.into(),
    };
    text.chars().map(escaped).collect()
}
