//! A campaign's folder: `campaign.json`, and a file in `runs/` for each finished run.

use std::path::{Path, PathBuf};

use super::RunId;
use super::run::{Design, Record};
use crate::error::{Error, Result};
use crate::io::{json, write_file};

pub(super) const MANIFEST: &str = "campaign.json";

pub(super) struct Store<'a>(pub &'a Path);

impl Store<'_> {
    pub fn save_design(&self, design: &Design) -> Result<()> {
        write_file(&self.0.join(MANIFEST), json::to_text(design))
    }

    pub fn design(&self) -> Result<Design> {
        let path = self.0.join(MANIFEST);
        if !path.exists() {
            let fault = format!("has no {MANIFEST}; name a folder that `opt compare --out` wrote");
            return Err(Error::Input(fault).in_file(self.0));
        }
        json::read(&path, "a campaign")
    }

    pub fn save(&self, record: &Record) -> Result<()> {
        write_file(&self.path(&record.run), json::to_text(record))
    }

    /// The saved record of `run`. A file that cannot be read counts as none, so the run is redone.
    pub fn load(&self, run: &RunId) -> Option<Record> {
        json::read(&self.path(run), "a run").ok().filter(|record: &Record| record.run == *run)
    }

    fn path(&self, RunId { instance, algorithm, seed, fingerprint }: &RunId) -> PathBuf {
        let [instance, algorithm, fingerprint] =
            [instance, algorithm, fingerprint].map(|n| crate::io::slug(n));
        let seed = seed.map(|seed| format!(".{seed}")).unwrap_or_default();
        self.0.join("runs").join(format!("{instance}.{algorithm}{seed}.{fingerprint:.16}.json"))
    }
}
