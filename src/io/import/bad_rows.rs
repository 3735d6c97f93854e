//! The rows that make no camera, all reported at once.

use itertools::Itertools;

use super::fields::RowFault;
use super::sheet::Sheet;
use crate::error::{Error, Result};
use crate::problem::number::count;

/// The different faults that are spelled out. Rows with others are only listed.
const MOST_FAULTS: usize = 50;

/// Refuses a sheet with faults, one to a line, or notes them if their rows may be skipped and some
/// other row is left.
pub(super) fn report(
    sheet: &Sheet,
    faults: &[(usize, RowFault)],
    may_skip: bool,
    notes: &mut Vec<String>,
) -> Result<()> {
    if faults.is_empty() {
        return Ok(());
    }
    let groups = faults.iter().map(|(number, fault)| (fault, *number)).into_group_map();
    let mut groups = groups.into_iter().sorted_by_key(|(_, numbers)| numbers[0]);
    let spelled_out = groups.by_ref().take(MOST_FAULTS);
    let mut lines = spelled_out
        .map(|(fault, rows)| format!("{}: {fault}", sheet.name_rows(&rows)))
        .collect_vec();
    let rest = groups.flat_map(|(_, numbers)| numbers).sorted().collect_vec();
    if !rest.is_empty() {
        lines.push(format!("{}: further faults", sheet.name_rows(&rest)));
    }

    let share = format!("{} of {}", faults.len(), count(sheet.rows.len(), sheet.row_kind));
    if faults.len() < sheet.rows.len() {
        if may_skip {
            notes.extend(lines.iter().map(|line| format!("skipped {line}")));
            notes.push(format!("left out {share} as bad"));
            return Ok(());
        }
        lines.push(format!(
            "{share} cannot be used; correct that, drop a column with --column ignore=NAME, or \
             go on without them with --skip-bad-rows"
        ));
    }
    Err(Error::Input(lines.join("\n")))
}
