//! CSV that a spreadsheet opens as it stands.

use itertools::Itertools;

/// Rows as CSV. Text that a spreadsheet would run as a formula gets an apostrophe before it.
pub(crate) fn to_csv(rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    for row in rows {
        writer
            .write_record(row.into_iter().map(defuse).collect_vec())
            .expect("memory takes any write");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("memory takes any write")).into_owned()
}

fn defuse(text: String) -> String {
    let is_number = || !text.starts_with('+') && text.parse().is_ok_and(f64::is_finite);
    let is_formula =
        text.trim_start().starts_with(['=', '+', '-', '@']) || text.starts_with(['\t', '\r']);
    if is_formula && !is_number() { format!("'{text}") } else { text }
}
