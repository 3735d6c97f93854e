//! Advice that names flags. It asks the algorithms first, so that following it is never refused.

use crate::problem::number::listed;
use crate::problem::{Coverage, Instance, Solution, TimeModel};
use crate::run::Settings;
use crate::solver::Algorithm;

/// What to do about a breach in `solution`, which is for a region or for a site.
pub fn breach_remedy_on(instance: &Instance, solution: &Solution) -> &'static str {
    match instance.site() {
        Some(_) => "secure hand-overs cannot be planned for a site",
        None => breach_remedy(solution),
    }
}

/// What to do about a breach in a `solution` for a region.
pub fn breach_remedy(solution: &Solution) -> &'static str {
    let secure = Coverage { secure: true, ..solution.coverage };
    let can_be_secure = |algorithm: Algorithm| algorithm.check(solution.time_model, secure).is_ok();
    let method = solution.settings.get("method").and_then(|method| method.as_str());
    let ilp = method.and_then(|method| format!("ilp:{method}").parse().ok());
    if solution.coverage.is_multiple() {
        "secure hand-overs can be planned only for one barrier at a time"
    } else if ilp.is_none_or(can_be_secure) {
        "solve with --secure to prevent that"
    } else {
        "solve with --method colgen --secure to prevent that"
    }
}

/// Says so if whole slots leave part of a battery unused when `algorithms` run with `settings`.
pub fn stranded_batteries(
    instance: &Instance,
    algorithms: impl IntoIterator<Item = Algorithm>,
    settings: &Settings,
) -> Option<String> {
    let mut stranded = instance.stranded(settings.time_model);
    let first = stranded.next()?;
    let needs_slots = (algorithms.into_iter())
        .any(|algorithm| algorithm.check(TimeModel::Continuous, settings.coverage).is_err());
    let alternative = match settings.time_model {
        _ if needs_slots => "",
        model if model == TimeModel::default() => ", or --continuous",
        _ => ", or --continuous in its place",
    };
    let place = place(instance);
    Some(format!(
        "{place}whole slots strand part of the battery of {} of the sensors, such as {} (lifetime {}); \
         use a shorter --slot{alternative}",
        1 + stranded.count(),
        first.id,
        first.lifetime
    ))
}

/// Names the cameras that their blind spots and errors leave with nothing that they surely see.
pub fn empty_views(instance: &Instance) -> Option<String> {
    let blind = instance.sensors().iter().filter(|sensor| instance.optics(sensor).is_blind());
    let ids: Vec<_> = blind.map(|sensor| &sensor.id).collect();
    (!ids.is_empty()).then(|| {
        format!(
            "{}the blind spots and errors leave {} of the sensors with no sure view, so no barrier \
             uses them: {}",
            place(instance),
            ids.len(),
            listed(ids.iter(), 8)
        )
    })
}

/// What a note on the instance starts with.
fn place(instance: &Instance) -> String {
    if instance.name().is_empty() { String::new() } else { format!("{}: ", instance.name()) }
}
