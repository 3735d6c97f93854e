//! A result for people to read.

use barrier_opt::explain::{self, Bottleneck, WhyZero};
use barrier_opt::io::show_number as show;
use barrier_opt::{Activation, Algorithm, HandOvers, Instance, Proof, Settings, Solution, Status};
use itertools::Itertools;
use textwrap::core::display_width;

use super::{console, remarks, terminal};

/// A longer schedule is cut short, so that the status stays on a small screen.
const MOST_BARRIERS: usize = 6;
/// The columns before a fact.
const LABEL_WIDTH: usize = 13;

/// `instance` is the one that is turned for the solution.
pub fn of(
    instance: &Instance,
    algorithm: Algorithm,
    solution: &Solution,
    why_zero: Option<&WhyZero>,
    hand_overs: HandOvers,
    settings: &Settings,
) -> String {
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
        ("panning", solution.headings.as_ref().map(|named| panning(named.len()))),
        (
            "views",
            (!instance.is_ideal())
                .then(|| "what each camera surely sees, despite its blind spot and errors".into()),
        ),
        ("status", Some(solution.status.to_string())),
        ("warning", solution.warning.clone()),
        ("lifetime", Some(show(solution.lifetime))),
        ("upper bound", solution.upper_bound.map(|bound| bound_line(solution, bound))),
        ("why 0", why_zero.map(WhyZero::to_string)),
        ("bottleneck", Bottleneck::of(instance, solution).map(|cameras| cameras.to_string())),
        (
            "hand-overs",
            (solution.schedule.shifts.len() > 1)
                .then(|| hand_over_line(instance, solution, hand_overs, settings)),
        ),
        ("flow", flow),
        (
            "changes",
            changes
                .map(|changes| format!("{} switches, {} turns", changes.switches, changes.turns)),
        ),
        ("seconds", Some(format!("{:.4} ({stages})", solution.seconds))),
    ];
    let indent = " ".repeat(LABEL_WIDTH);
    let facts = facts.into_iter().filter_map(|(label, fact)| {
        Some(console::wrapped(&fact?, &format!("{label:LABEL_WIDTH$}"), &indent))
    });
    facts.chain(schedule(instance, solution)).map(|line| line + "\n").collect()
}

fn panning(cameras: usize) -> String {
    match cameras {
        0 => "allowed, and every camera keeps to its presets".into(),
        1 => "1 camera leaves its presets".into(),
        _ => format!("{cameras} cameras leave their presets"),
    }
}

fn hand_over_line(
    instance: &Instance,
    solution: &Solution,
    hand_overs: HandOvers,
    settings: &Settings,
) -> String {
    match hand_overs {
        HandOvers::Secure => remarks::security(instance),
        HandOvers::Unfinished { secure_shifts } => remarks::unfinished(secure_shifts, settings),
        HandOvers::Breached(breach) => format!(
            "can be breached at time {}; {}",
            show(breach.time),
            explain::breach_remedy_on(instance, solution)
        ),
    }
}

fn bound_line(solution: &Solution, bound: f64) -> String {
    let proof = match &solution.certificate {
        Some(certificate) if certificate.proof == Proof::Search => {
            let recheckable = certificate.recheckable_bound();
            if certificate.search_bound < Some(recheckable) {
                let recheckable = show(recheckable);
                format!(
                    "proved by search, which rests on HiGHS; `opt verify` confirms {recheckable}"
                )
            } else {
                format!(
                    "proved by search; the prices alone prove {}",
                    show(certificate.price_bound)
                )
            }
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

/// A row for each of the first barriers. Those that are on at once stand under one start and end.
fn schedule(instance: &Instance, solution: &Solution) -> Vec<String> {
    let barriers = solution.coverage.barriers;
    let total = solution.schedule.shifts.len() * barriers.get() as usize;
    if total == 0 {
        return Vec::new();
    }
    let rows = solution.schedule.timeline().flat_map(|(start, end, shift)| {
        let times = std::iter::once([start, end].map(show));
        times.chain(std::iter::repeat_with(Default::default)).zip(shift.layers(instance, barriers))
    });
    let rows = rows.take(MOST_BARRIERS).collect_vec();
    let width = rows.iter().flat_map(|(times, _)| times).map(String::len).fold(5, usize::max);
    let times = |start: &str, end: &str| format!("{start:>width$} {end:>width$}  ");
    let header = times("start", "end");
    let room = terminal::width().saturating_sub(header.len());

    let order = if instance.site().is_some() { "in order" } else { "left to right" };
    let mut lines = vec![String::new(), format!("{header}barrier, {order} (sensor@heading)")];
    lines.extend(
        rows.iter().map(|([start, end], on)| times(start, end) + &views(instance, on, room)),
    );
    if total > rows.len() {
        lines.push(format!(
            "... and {} more; -o FILE.csv or --json gives them all",
            total - rows.len()
        ));
    }
    lines
}

/// As many of a barrier's views as fit into `room` columns, and the number of the others.
fn views(instance: &Instance, barrier: &[Activation], room: usize) -> String {
    let views = barrier.iter().take(room).filter_map(|on| instance.view(on));
    let views = views
        .map(|(sensor, heading)| format!("{}@{}", sensor.id, show((heading * 1e3).round() / 1e3)))
        .map(|view| console::harmless(&view))
        .collect_vec();
    let first = |shown: usize| match barrier.len() - shown {
        0 => views.join(" "),
        more => format!("{} ... and {more} more", views[..shown].join(" ")),
    };
    let longest = (1..=views.len()).rev().map(first).find(|line| display_width(line) <= room);
    longest.unwrap_or_else(|| format!("... {} in all", barrier.len()))
}
