//! A camera's pan range, from one column, from two, or from the flag.

use super::fields::{Fields, RowFault};
use super::role::Role;
use super::sheet::Row;
use super::values::direction::View;
use crate::problem::PanRange;

/// The two ends in a row's cells, as written. They are directions in the sense of `role`.
pub(super) fn ends(fields: &Fields, row: &Row, role: Role) -> Result<Option<[f64; 2]>, RowFault> {
    let mut views = Vec::new();
    for column in [Role::Pan, Role::PanFrom, Role::PanTo] {
        views.extend(fields.pan_ends(row, column, role == Role::Bearings)?);
    }
    match views[..] {
        [] => Ok(None),
        [View { direction, opening: Some(opening) }] => {
            Ok(Some([direction - opening / 2.0, direction + opening / 2.0]))
        }
        [View { direction: from, opening: None }, View { direction: to, opening: None }] => {
            Ok(Some([from, to]))
        }
        _ => Err("has a pan range without exactly two ends; write both, as in 350;120".into()),
    }
}

/// The range between two directions in the sense of `role`, which `orientation` turns into headings.
pub(super) fn range(
    ends: [f64; 2],
    role: Role,
    orientation: impl Fn(f64) -> f64,
) -> Result<PanRange, RowFault> {
    let written = PanRange::new(ends[0], ends[1]).ok_or_else(|| {
        let [from, to] = ends;
        format!("has the pan range {from} to {to}; use ends at most one turn apart, as in 0;360")
    })?;
    let [from, to] = ends.map(orientation);
    // Bearings run clockwise, so their last is the first heading.
    let turned =
        if role == Role::Bearings { PanRange::new(to, from) } else { PanRange::new(from, to) };
    Ok(turned.filter(|_| written.width_deg() < 360.0).unwrap_or(PanRange::ALL_ROUND))
}

/// A cell with the dash or the word between its ends made a separator, as in `350;120` for `350-120`.
pub(super) fn as_list(text: &str) -> String {
    let text = text.replace(" to ", ";").replace(" - ", ";").replace("..", ";").replace('–', ";");
    // A decimal comma has no space or sign after it, and in an angle hardly three digits.
    let parts_ends = |(_, to): &(&str, &str)| to.starts_with([' ', '-']) || to.len() == 3;
    if let Some((from, to)) = text.split_once(',').filter(parts_ends)
        && !text.contains([';', '|', '['])
        && from.trim().parse::<f64>().is_ok()
        && to.trim().parse::<f64>().is_ok()
    {
        return format!("{from};{to}");
    }
    let follows_a_number =
        |&at: &usize| text[..at].ends_with(|c: char| c.is_ascii_digit() || c == '°');
    match text.match_indices('-').map(|(at, _)| at).find(follows_a_number) {
        Some(at) => format!("{};{}", &text[..at], &text[at + 1..]),
        None => text,
    }
}

/// Whether a cell may hold two ends, rather than one angle or the width of a range.
pub(super) fn looks_like_range(text: &str) -> bool {
    as_list(text).trim_start_matches('-').contains([';', '|', '[', '-'])
}
