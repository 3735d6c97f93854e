//! The engine and the verifier on random graphs, against brute force.
//!
//! The graphs come from no geometry. They are belts and rings, with views in pieces and with one to
//! three barriers at once. For a longer run, set `INSTANCES` to their number and `FIRST` to the first seed.

use std::collections::{HashMap, HashSet, VecDeque};
use std::num::{NonZeroU32, NonZeroUsize};

use barrier_opt::internals::{Forced, ListedGraph, confirm_on_graph, solve_graph};
use barrier_opt::{Certificate, Instance, Region, Schedule, Settings, TimeModel};
use itertools::Itertools;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64Mcg;
use serde_json::{Value, json};

use crate::differential::number;
use crate::families::sensor;
use crate::{INTEGER, settings};

struct Drawn {
    instance: Instance,
    graph: ListedGraph,
    barriers: u32,
}

fn draw(seed: u64) -> Drawn {
    let rng = &mut Pcg64Mcg::seed_from_u64(seed);
    let (barriers, is_ring) = (*[1, 1, 2, 2, 3].choose(rng).unwrap(), rng.random_bool(0.5));
    let (count, split) = (rng.random_range(5..=7) + barriers as usize, rng.random_range(0.0..0.5));
    let (mut sensors, mut graph) = (Vec::new(), ListedGraph::default());
    for index in 0..count {
        let (views, battery) =
            (rng.random_range(1..=3), *[0, 1, 1, 1, 1, 1, 2, 3].choose(rng).unwrap());
        sensors.push(sensor(index, (0.0, 0.0), 1.0, 90.0, &vec![0.0; views], battery.into()));
        for view in 0..views {
            let pieces = 1 + (0..2).filter(|_| rng.random_bool(split / 2.0)).count();
            graph.sectors.extend(std::iter::repeat_n((index, view), pieces));
        }
    }

    let pieces = graph.sectors.len();
    let pairs =
        (0..pieces).array_combinations().filter(|&[a, b]| graph.sectors[a].0 != graph.sectors[b].0);
    let pairs = pairs.collect_vec();
    let density = rng.random_range(1.2..2.2 + f64::from(barriers)) / pieces as f64;
    graph.overlaps = pairs.iter().copied().filter(|_| rng.random_bool(density.min(1.0))).collect();
    if is_ring {
        let crossing =
            pairs.iter().copied().filter(|_| rng.random_bool(density / 3.0)).collect_vec();
        let alone = (0..pieces).filter(|_| rng.random_bool(0.01)).map(|piece| [piece; 2]);
        graph.seam = Some(crossing.into_iter().chain(alone).collect());
    } else {
        for piece in 0..pieces {
            let side = rng.random_range(0..100);
            graph.left.extend((side < 30).then_some(piece));
            graph.right.extend((29..59).contains(&side).then_some(piece));
        }
    }
    let instance = Instance::new("", Region { width: 1.0, height: 1.0 }, sensors).unwrap();
    Drawn { instance, graph, barriers }
}

impl Drawn {
    fn settings(&self, model: TimeModel) -> Settings {
        let mut settings = settings(model);
        settings.coverage.barriers = NonZeroU32::new(self.barriers).unwrap();
        settings.threads = NonZeroUsize::MIN;
        settings
    }

    /// The sensors of every barrier of the views that `is_on`, as bits, by every walk that there is.
    fn barriers(&self, is_on: impl Fn((usize, usize)) -> bool) -> Vec<u32> {
        let ListedGraph { sectors, overlaps, left, right, seam, .. } = &self.graph;
        let mut edges = vec![Vec::new(); sectors.len()];
        let turning = seam.iter().flatten().map(|pair| (pair, true));
        for (&[a, b], turns) in overlaps.iter().map(|pair| (pair, false)).chain(turning) {
            edges[a].push((b, turns));
            edges[b].push((a, turns));
        }
        // Two bits for each sensor say which of its views a walk has used, if any.
        let enter = |used: u32, piece: usize| {
            let (sensor, view) = sectors[piece];
            let (old, new) = (used >> (2 * sensor) & 3, view as u32 + 1);
            (is_on((sensor, view)) && (old == 0 || old == new))
                .then_some(used | new << (2 * sensor))
        };
        let sensors_of =
            |used: u32| (0..16).fold(0, |set, it| set | u32::from(used >> (2 * it) & 3 > 0) << it);

        let starts = seam
            .as_ref()
            .map_or(left.clone(), |seam| seam.iter().map(|it| it[0]).unique().collect());
        let walks = starts.into_iter().filter_map(|it| Some((it, it, false, enter(0, it)?)));
        let (mut open, mut seen, mut found) =
            (walks.collect::<VecDeque<_>>(), HashSet::new(), Vec::new());
        while let Some(walk @ (start, end, has_turned, used)) = open.pop_front() {
            let sensors = sensors_of(used);
            if found.iter().any(|known| known & !sensors == 0) || !seen.insert(walk) {
                continue;
            }
            if if seam.is_some() { end == start && has_turned } else { right.contains(&end) } {
                found.push(sensors);
            }
            let step = |&(next, turns): &(usize, bool)| {
                Some((start, next, has_turned ^ turns, enter(used, next)?))
            };
            open.extend(edges[end].iter().filter_map(step));
        }
        found
    }

    fn shifts(&self, is_on: impl Fn((usize, usize)) -> bool) -> Vec<u32> {
        let barriers = self.barriers(is_on);
        let widen = |sets: Vec<u32>, _| {
            let apart = sets.iter().cartesian_product(&barriers).filter(|&(a, b)| a & b == 0);
            apart.map(|(a, b)| a | b).unique().collect()
        };
        (0..self.barriers).fold(vec![0], widen)
    }

    /// The most slots, by trying every shift in every slot.
    fn optimum(&self) -> f64 {
        fn longest(shifts: &[u32], batteries: u32, known: &mut HashMap<u32, u32>) -> u32 {
            if let Some(&slots) = known.get(&batteries) {
                return slots;
            }
            let charged = (batteries | batteries >> 1) & 0x5555_5555;
            let possible = shifts.iter().filter(|&&shift| shift & !charged == 0);
            let slots = possible.map(|shift| 1 + longest(shifts, batteries - shift, known)).max();
            *known.entry(batteries).or_insert(slots.unwrap_or(0))
        }
        // Two bits for each sensor again, here for its battery.
        let spread = |set: u32| (0..16).map(|it| (set >> it & 1) << (2 * it)).sum();
        let shifts = self.shifts(|_| true).into_iter().map(spread).collect_vec();
        let batteries =
            (0..).zip(self.instance.sensors()).map(|(at, it)| (it.lifetime as u32) << (2 * at));
        longest(&shifts, batteries.sum(), &mut HashMap::new()).into()
    }

    fn is_valid(&self, schedule: &Schedule) -> bool {
        let mut load = vec![0.0; self.instance.sensors().len()];
        let are_shifts = schedule.shifts.iter().all(|shift| {
            let on = shift
                .sensors
                .iter()
                .map(|on| (self.instance.index_of(&on.id).unwrap(), on.orientation));
            let on = on.collect_vec();
            on.iter().for_each(|&(sensor, _)| load[sensor] += shift.duration);
            on.iter().map(|it| it.0).all_unique()
                && !self.shifts(|view| on.contains(&view)).is_empty()
        });
        are_shifts
            && self.instance.sensors().iter().zip(load).all(|(it, load)| load <= it.lifetime + 1e-8)
    }

    /// A valid schedule's lifetime, its certificate, and the bound that the verifier finds in that.
    fn solve(
        &self,
        stage: Option<Forced>,
        model: TimeModel,
    ) -> barrier_opt::Result<(f64, Certificate, f64)> {
        let (Self { instance, graph, .. }, settings) = (self, self.settings(model));
        let (schedule, certificate) = solve_graph(graph, instance, stage, &settings)?;
        assert!(self.is_valid(&schedule), "{graph:?} {schedule:?}");
        let confirmed = confirm_on_graph(graph, instance, &certificate, &settings)?;
        Ok((schedule.lifetime(), certificate, confirmed))
    }
}

fn seeds(default: u64) -> std::ops::Range<u64> {
    number("FIRST", 0)..number("FIRST", 0) + number("INSTANCES", default)
}

#[test]
fn the_optimum_of_a_graph_is_that_of_brute_force_and_its_proof_is_confirmed() {
    let mut seen: HashMap<&str, u64> = HashMap::new();
    for seed in seeds(3000) {
        let drawn = draw(seed);
        let optimum = drawn.optimum();
        let solve =
            |stage, model| drawn.solve(stage, model).unwrap_or_else(|e| panic!("{seed}: {e}"));
        // The tree alone has to do what the stages before it would forestall.
        for stage in [None, Some(Forced::Tree)] {
            let (lifetime, certificate, confirmed) = solve(stage, INTEGER);
            assert_eq!((lifetime, confirmed), (optimum, optimum), "{seed}, {stage:?}");
            let text = json!(certificate).to_string();
            for kind in ["view", "shift", "sensors", "faces", "allot", "lacks", "tolls"] {
                *seen.entry(kind).or_default() += u64::from(text.contains(&format!("\"{kind}\":")));
            }
        }
        let (lifetime, _, confirmed) = solve(None, TimeModel::Continuous);
        assert!(
            lifetime >= optimum - 1e-8 && (confirmed - lifetime).abs() <= 1e-8 * lifetime,
            "{seed}"
        );
        *seen.entry("positive").or_default() += u64::from(optimum > 0.0);
    }
    println!("{:?}", seen.iter().sorted().collect_vec());
    assert!(
        seen["positive"] > 1500
            && ["view", "faces", "allot", "tolls"].iter().all(|it| seen[it] > 0)
    );
}

/// With spans that differ, the verifier's search forgets sensors on its way, and has to stay exact.
#[test]
fn prices_are_confirmed_exactly_as_far_as_the_cheapest_barrier_allows() {
    let mut checked = 0;
    for seed in seeds(20_000) {
        let (mut drawn, rng) = (draw(seed), &mut Pcg64Mcg::seed_from_u64(!seed));
        drawn.barriers = 1;
        drawn.graph.places = drawn.graph.sectors.iter().map(|_| rng.random_range(0..6)).collect();
        let sensors = drawn.instance.sensors();
        let prices = sensors.iter().map(|_| f64::from(rng.random_range(0..8)) / 8.0).collect_vec();
        let cost =
            |set: u32| (0..).zip(&prices).map(|(at, it)| f64::from(set >> at & 1) * it).sum();
        let barriers = drawn.barriers(|(sensor, _)| sensors[sensor].lifetime > 0.0);
        let cheapest = barriers.into_iter().map(cost).min_by(f64::total_cmp);
        let Some(cheapest) = cheapest.filter(|&it| it > 0.0) else { continue };

        let worth: f64 = sensors.iter().zip(&prices).map(|(it, price)| it.lifetime * price).sum();
        let prices: HashMap<_, _> = sensors.iter().map(|it| &it.id).zip(&prices).collect();
        let is_confirmed = |bound: f64| {
            let fields = json!({"proof": "prices", "price_bound": bound, "prices": prices});
            let certificate = serde_json::from_value(fields).unwrap();
            let settings = drawn.settings(TimeModel::Continuous);
            confirm_on_graph(&drawn.graph, &drawn.instance, &certificate, &settings).is_ok()
        };
        let bound = worth / cheapest;
        assert!(is_confirmed(bound) && !is_confirmed(0.999 * bound), "{seed}");
        checked += 1;
    }
    assert!(checked > 5000, "{checked}");
}

/// Changes one number of a tree, or drops one item of a list in it.
fn tamper(value: &mut Value, rng: &mut Pcg64Mcg) {
    match value {
        Value::Array(items) if !items.is_empty() => {
            let at = rng.random_range(0..items.len());
            if rng.random_bool(0.15) { drop(items.remove(at)) } else { tamper(&mut items[at], rng) }
        }
        Value::Object(fields) if !fields.is_empty() => {
            let at = rng.random_range(0..fields.len());
            tamper(fields.values_mut().nth(at).unwrap(), rng);
        }
        Value::Number(number) => {
            let old = number.as_f64().unwrap() as u64;
            *value = json!([0, old / 2, old.saturating_sub(1), old + 1, 2 * old].choose(rng));
        }
        _ => {}
    }
}

/// A certificate of the graph with some overlaps fewer is a near miss for the
/// graph itself, and tampering brings it nearer.
#[test]
fn no_certificate_of_a_bound_below_the_optimum_is_confirmed() {
    let mut rejected = 0;
    for seed in seeds(1500) {
        let (drawn, mut weaker, rng) = (draw(seed), draw(seed), &mut Pcg64Mcg::seed_from_u64(seed));
        let (optimum, settings) = (drawn.optimum(), drawn.settings(INTEGER));
        weaker.graph.overlaps.retain(|_| rng.random_bool(0.85));
        for source in [&drawn, &weaker] {
            let (_, certificate, _) = source.solve(Some(Forced::Tree), INTEGER).unwrap();
            for changes in 0..if certificate.trees.is_empty() { 1 } else { 30 } {
                let mut forged = json!(certificate);
                if changes > 0 {
                    forged["tree_bound"].take();
                    forged["trees"][0]["bound"] = json!((optimum - 1.0).max(0.0));
                    (0..changes / 10).for_each(|_| tamper(&mut forged["trees"], rng));
                }
                let Ok(forged) = serde_json::from_value(forged) else { continue };
                match confirm_on_graph(&drawn.graph, &drawn.instance, &forged, &settings) {
                    Ok(bound) => assert!(bound >= optimum, "{seed}: {}", json!(forged)),
                    Err(_) => rejected += 1,
                }
            }
        }
    }
    assert!(rejected > 1000, "{rejected}");
}
