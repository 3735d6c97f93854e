//! The figures' folder, which holds this report's figures and none of an earlier one's.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use itertools::Itertools;

use crate::error::{Error, Result};
use crate::experiment::sha256;
use crate::io::{json, write_file};

/// Beside the folder: the hash of each file that the last report put there, by name.
const RECORD: &str = ".figures.json";
const FIGURES: &str = "figures";

/// Writes `files` into `figures/` and removes those that an earlier report left. A file is only
/// removed if it still is as we wrote it, and a note names any other.
pub(super) fn replace_figures(
    report: &Path,
    files: &[(String, Vec<u8>)],
) -> Result<Option<String>> {
    let (folder, record) = (report.join(FIGURES), report.join(RECORD));
    let earlier: BTreeMap<String, String> = json::read(&record, "a record").unwrap_or_default();
    let hashes: BTreeMap<_, _> = files.iter().map(|(name, bytes)| (name, sha256(bytes))).collect();

    let mut kept = Vec::new();
    for entry in fs::read_dir(&folder).into_iter().flatten().flatten() {
        let (name, path) = (entry.file_name().to_string_lossy().into_owned(), entry.path());
        if hashes.contains_key(&name) || name.starts_with('.') {
            continue;
        }
        let is_unchanged = |hash: &String| fs::read(&path).is_ok_and(|now| sha256(now) == *hash);
        if entry.file_type().is_ok_and(|t| t.is_file())
            && earlier.get(&name).is_some_and(is_unchanged)
        {
            fs::remove_file(&path).map_err(|error| Error::Write(error).in_file(&path))?;
        } else {
            kept.push(name);
        }
    }
    // The record goes first, so that it covers whatever an interruption leaves.
    write_file(&record, json::to_text(&hashes))?;
    files.iter().try_for_each(|(name, bytes)| write_file(&folder.join(name), bytes))?;
    Ok((!kept.is_empty()).then(|| {
        let (folder, names) = (folder.display(), kept.iter().sorted().join(", "));
        format!("{folder} also holds files that are no part of this report, and were kept: {names}")
    }))
}
