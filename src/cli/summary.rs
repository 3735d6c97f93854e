//! A result for people to read.

use barrier_opt::io::show_number as show;
use barrier_opt::{Algorithm, Instance, Proof, Solution, Status, find_breach};
use itertools::Itertools;

use super::console;

/// Longer schedules and barriers are cut short, so that the status stays on a small screen.
const MOST_BARRIERS: usize = 8;
const MOST_SENSORS: usize = 7;

pub fn of(instance: &Instance, algorithm: Algorithm, solution: &Solution) -> String {
    let statistics = &solution.statistics;
    let overlaps =
        statistics.overlaps.map(|overlaps| format!(", {overlaps} overlaps")).unwrap_or_default();
    let size =
        format!("{} sensors, {} sectors{overlaps}", instance.sensors().len(), statistics.sectors);
    let stages = statistics
        .stage_seconds
        .iter()
        .map(|(stage, seconds)| format!("{stage} {seconds:.4}"))
        .join(", ");
    let flow = statistics.sector_flow.zip(statistics.dropped).map(|(flow, dropped)| {
        format!(
            "{} before normalising; {} dropped on paths that use a sensor twice",
            show(flow),
            show(dropped)
        )
    });
    let changes = statistics.changes.filter(|_| solution.lifetime > 0.0);
    let facts = [
        ("instance", Some(format!("{} ({size})", instance.name()))),
        ("algorithm", Some(algorithm.description_for(solution.coverage))),
        ("time model", Some(solution.time_model.to_string())),
        (
            "barriers",
            solution
                .coverage
                .is_multiple()
                .then(|| format!("{} at once", solution.coverage.barriers)),
        ),
        ("status", Some(solution.status.to_string())),
        ("lifetime", Some(show(solution.lifetime))),
        ("upper bound", solution.upper_bound.map(|bound| bound_line(solution, bound))),
        ("no barrier", solution.diagnosis.clone()),
        (
            "hand-overs",
            (solution.schedule.shifts.len() > 1).then(|| hand_overs(instance, solution)),
        ),
        ("flow", flow),
        (
            "changes",
            changes
                .map(|changes| format!("{} switches, {} turns", changes.switches, changes.turns)),
        ),
        ("seconds", Some(format!("{:.4} ({stages})", solution.seconds))),
    ];
    let facts = facts.into_iter().filter_map(|(label, fact)| Some(format!("{label:12} {}", fact?)));
    facts.chain(schedule(instance, solution)).map(|line| console::harmless(&line) + "\n").collect()
}

fn hand_overs(instance: &Instance, solution: &Solution) -> String {
    // A result that claims to be secure has passed the check already.
    match Some(solution)
        .filter(|s| !s.coverage.secure)
        .and_then(|s| find_breach(instance, &s.schedule))
    {
        None => "secure against an intruder from the bottom side".into(),
        Some(breach) => format!("can be breached at time {}; see --secure", show(breach.time)),
    }
}

fn bound_line(solution: &Solution, bound: f64) -> String {
    let proof = match &solution.certificate {
        Some(certificate) if certificate.proof == Proof::Search => {
            format!("proved by search; the prices alone prove {}", show(certificate.price_bound))
        }
        _ => "proved by sensor prices".into(),
    };
    let gap = match solution.status {
        Status::Optimal => String::new(),
        _ => format!(", so the gap is between 0 and {}", percent(solution.lifetime, bound)),
    };
    format!("{} ({proof}){gap}", show(bound))
}

/// The most that the gap can be, rounded up.
pub fn percent(lifetime: f64, bound: f64) -> String {
    let share = if bound > lifetime { (bound - lifetime) / bound } else { 0.0 };
    format!("{:.2}%", (share * 1e4 - 1e-9).ceil().abs() / 100.0)
}

fn schedule(instance: &Instance, solution: &Solution) -> Vec<String> {
    let shifts = solution.schedule.shifts.len();
    if shifts == 0 {
        return Vec::new();
    }
    let more = |total: usize, shown: usize| {
        (total > shown).then(|| format!("... and {} more", total - shown))
    };
    let rows = solution.schedule.timeline().take(MOST_BARRIERS).map(|(start, end, shift)| {
        let views = shift.sensors.iter().take(MOST_SENSORS).filter_map(|on| instance.view(on));
        let views = views.map(|(sensor, heading)| format!("{}@{}", sensor.id, show(heading)));
        [show(start), show(end), views.chain(more(shift.sensors.len(), MOST_SENSORS)).join(" ")]
    });
    let header = ["start", "end", "barrier, left to right (sensor@heading)"].map(String::from);
    let rows = std::iter::once(header).chain(rows).collect_vec();
    let width = rows.iter().flat_map(|[start, end, _]| [start.len(), end.len()]).max().unwrap_or(0);
    let lines = rows
        .iter()
        .map(|[start, end, barrier]| format!("{start:>width$} {end:>width$}  {barrier}"));
    std::iter::once(String::new())
        .chain(lines)
        .chain(
            more(shifts, MOST_BARRIERS).map(|more| more + "; -o FILE.csv or --json gives them all"),
        )
        .collect()
}
