//! Why an instance has no barrier, or too few.

use std::fmt;

use itertools::Itertools;

use super::{Algorithm, solve};
use crate::error::{Error, Result};
use crate::geometry::{Footprint, Point, Region};
use crate::network::{Belt, Network, Part, SectorIx};
use crate::problem::number::{listed, show};
use crate::problem::{Activation, Coverage, Instance, Price, Status};
use crate::run::{Context, Deadline, Outcome, Progress, Settings};
use crate::solver::engine::{Bounds, cut_bound};
use crate::solver::paths::{Dijkstra, Pricer, Repeats};

/// The reason for a lifetime of zero.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Diagnosis {
    /// Even with every camera facing all its ways at once, an intruder gets through.
    #[non_exhaustive]
    Break {
        /// How far along the belt the views joined to the left side get.
        from: f64,
        /// Where the next view begins, or `from` if it begins earlier but overlaps none of them.
        to: f64,
        /// The views that are joined to the left side, the furthest last. With panning, the
        /// orientations past a camera's presets are even steps through its range.
        joined: Vec<Activation>,
    },
    /// On a site, an intruder gets through even with every camera facing all its ways at once.
    #[non_exhaustive]
    WayIn {
        /// One way that no camera sees, from the entry to the exit.
        way: Vec<Point>,
    },
    /// Views chain from side to side, but only if some camera faces two ways at once.
    #[non_exhaustive]
    FacesTwoWays {
        /// The cameras that the shortest such chain needs twice. On a site, there may be none to name.
        sensors: Vec<String>,
    },
    /// Barriers exist, but each needs a battery that does not last one slot.
    #[non_exhaustive]
    FlatBatteries {
        /// Those sensors of one barrier.
        sensors: Vec<String>,
    },
    /// Barriers exist, but too few that share no sensor.
    #[non_exhaustive]
    TooFewBarriers {
        /// How many were to be on at once.
        needed: usize,
        /// Fewer cameras than that, of which every barrier with charged batteries needs one.
        sensors: Vec<String>,
    },
}

/// Says why no schedule has a positive lifetime. For one barrier at a time, `None` means that one
/// does. For several at once, it means only that no smaller number of cameras rules them out. With
/// panning, it may also mean that the views are too narrow for the cause to be traced.
pub fn diagnose(instance: &Instance, settings: &Settings) -> Result<Option<Diagnosis>> {
    if settings.coverage.pan {
        with_panning(instance, settings)
    } else {
        on_presets(instance, settings)
    }
}

/// What holds with every camera facing all its ways at once can be read off views that tile the
/// ranges. Any other cause stands only once no heading in between is found to mend it, and so does
/// every cause among sure views, which may leave notches.
fn with_panning(instance: &Instance, settings: &Settings) -> Result<Option<Diagnosis>> {
    let Some(tiled) = instance.tiled() else { return Ok(None) };
    let diagnosis = match on_presets(&tiled, settings) {
        // The tiles are past a limit that the instance keeps to.
        Err(Error::Input(_)) => None,
        diagnosis => diagnosis?,
    };
    let is_mendable =
        matches!(diagnosis, Some(Diagnosis::FacesTwoWays { .. } | Diagnosis::FlatBatteries { .. }));
    if is_mendable || (diagnosis.is_some() && !instance.is_ideal()) {
        let coverage = Coverage { pan: true, ..Coverage::default() };
        let single = Settings { coverage, progress: Progress::default(), ..settings.clone() };
        let solution = solve(instance, Algorithm::Reroute, &single)?;
        return match solution.status {
            _ if solution.upper_bound == Some(0.0) => Ok(diagnosis),
            Status::TimeLimit | Status::Interrupted => Err(Error::Stopped),
            _ => Ok(None),
        };
    }
    Ok(diagnosis)
}

fn on_presets(instance: &Instance, settings: &Settings) -> Result<Option<Diagnosis>> {
    let context = Context::new(settings);
    let (belt, deadline) = (Belt::new(instance, &context)?, &context.deadline);
    let network = &belt.network;
    let is_charged = |&sector: &SectorIx| network.battery[network.owner[sector]] > 0.0;
    let charged = Part::new(network, network.sectors().filter(is_charged).collect(), deadline)?;
    if Pricer::new(&charged.network).any_barrier(deadline)?.is_some() {
        return too_few_barriers(&belt, charged, &context);
    }
    let id = |sector: SectorIx| belt.sensors[network.owner[sector]].id.clone();
    if let Some(barrier) = Pricer::new(network).any_barrier(deadline)? {
        let sensors = network.views_on(&barrier).filter(|it| !is_charged(it)).map(id).collect();
        return Ok(Some(Diagnosis::FlatBatteries { sensors }));
    }
    let Some(site) = instance.site() else {
        return Ok(Some(follow_views(&belt, instance.region(), deadline)?));
    };
    let views = instance.sensors().iter().flat_map(|it| instance.presets(it)).collect_vec();
    if let Some(way) = site.way_in(&views, deadline)? {
        return Ok(Some(Diagnosis::WayIn { way }));
    }
    let (mut dijkstra, mut chains) = (Dijkstra::new(network), Vec::new());
    for starts in network.departures() {
        deadline.check()?;
        dijkstra.open.insert_range(0..network.sector_count());
        let is_goal = |sector| network.completes(&starts, sector);
        chains.extend(dijkstra.search(
            starts.iter().copied(),
            is_goal,
            |_| Price(1),
            Repeats::Allow,
        ));
    }
    let shortest = chains.into_iter().min_by_key(Vec::len).unwrap_or_default();
    Ok(Some(Diagnosis::FacesTwoWays {
        sensors: network.views_on(&shortest).map(id).duplicates().collect(),
    }))
}

/// With equal batteries, a minimum cut is the fewest cameras that between them are in every barrier.
fn too_few_barriers(
    belt: &Belt,
    mut charged: Part,
    context: &Context,
) -> Result<Option<Diagnosis>> {
    let needed = context.settings.coverage.barrier_count();
    if needed == 1 {
        return Ok(None);
    }
    charged.network.battery = charged.network.per_sensor(1.0);
    let mut bounds = Bounds::new(&charged.network);
    cut_bound(&mut bounds, context)?;
    let cut =
        charged.sensors.iter().zip(bounds.prices()).filter(|(_, price)| **price > Price::ZERO);
    let sensors = cut.map(|(&sensor, _)| belt.sensors[sensor].id.clone()).collect_vec();
    Ok((sensors.len() < needed).then_some(Diagnosis::TooFewBarriers { needed, sensors }))
}

/// Follows the views from the left side, as if each camera faced all its ways at once.
fn follow_views(belt: &Belt, region: Region, deadline: &Deadline) -> Outcome<Diagnosis> {
    let network @ Network { span, owner, .. } = &belt.network;
    let mut parent = network.per_sector(None);
    let mut joined = network.left.iter().collect_vec();
    let mut is_joined = network.left.clone();
    let mut next = 0;
    while let Some(&sector) = joined.get(next) {
        deadline.check_sometimes(next)?;
        next += 1;
        if network.right.contains(sector) {
            let chain = std::iter::successors(Some(sector), |&sector| parent[sector]);
            let views = chain.unique_by(|&sector| (owner[sector], belt.orientations[sector]));
            let sensors = views.map(|s| belt.activation(s).id).duplicates().collect();
            return Ok(Diagnosis::FacesTwoWays { sensors });
        }
        // The network has no edges between the views of one camera.
        let views = belt.instance.presets(belt.sensors[owner[sector]]);
        let pieces = views.flat_map(|it| Footprint::pieces(it, region));
        let pieces = pieces.zip(network.sectors_of(owner[sector])).collect_vec();
        let own = pieces.iter().find(|(_, vertex)| *vertex == sector);
        let siblings = (pieces.iter())
            .filter(|(piece, _)| own.is_some_and(|(own, _)| piece.overlaps(own)))
            .map(|&(_, sibling)| sibling);
        for other in network.neighbours(sector).chain(siblings) {
            if !is_joined.contains(other) {
                is_joined.insert(other);
                parent[other] = Some(sector);
                joined.push(other);
            }
        }
    }

    joined.sort_by(|&a, &b| span[a].to.total_cmp(&span[b].to));
    let from = joined.last().map_or(0.0, |&sector| span[sector].to.min(region.width));
    let to = span
        .iter()
        .filter(|span| span.to > from)
        .map(|span| span.from)
        .fold(region.width, f64::min);
    // A view counts where its furthest piece ends.
    let views =
        joined.into_iter().rev().unique_by(|&sector| (owner[sector], belt.orientations[sector]));
    let mut joined = views.map(|sector| belt.activation(sector)).collect_vec();
    joined.reverse();
    Ok(Diagnosis::Break { from, to: to.max(from), joined })
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let list = |ids: &[String]| listed(ids.iter(), 8);
        match self {
            Self::Break { from, to, joined } => {
                write!(f, "the coverage breaks at x = {}: ", show(*from))?;
                match joined.last() {
                    None => write!(f, "no view touches the left side")?,
                    Some(end) => {
                        write!(f, "the views joined to the left side end with {}'s", end.id)?;
                    }
                }
                if to > from {
                    write!(f, ", and nothing is covered from there to x = {}", show(*to))?;
                }
                Ok(())
            }
            Self::WayIn { way } => {
                write!(f, "there is a way in that no camera sees, whichever way it faces")?;
                let ends = way.first().zip(way.last());
                ends.map_or(Ok(()), |(from, to)| {
                    write!(f, ": from {from} on the entry to {to} on the exit")
                })
            }
            Self::FacesTwoWays { sensors } => {
                write!(f, "every chain of views needs one camera to face two ways at once")?;
                if sensors.is_empty() {
                    Ok(())
                } else {
                    write!(f, " (in the shortest: {})", list(sensors))
                }
            }
            Self::FlatBatteries { sensors } => write!(
                f,
                "every barrier needs a battery that is empty or shorter than a slot (in one: {})",
                list(sensors)
            ),
            Self::TooFewBarriers { needed, sensors } => write!(
                f,
                "every usable barrier needs {}{}, so at most {} can be on at once, not {needed}",
                if sensors.len() > 1 { "one of " } else { "" },
                list(sensors),
                sensors.len()
            ),
        }
    }
}
