//! A campaign's folder: `campaign.json`, a file in `runs/` for each finished run, and those that no
//! longer count in `outdated/`.

use std::fs;
use std::path::{Path, PathBuf};

use itertools::Itertools;

use super::RunId;
use super::run::{Design, Record};
use crate::error::{Error, Result};
use crate::io::{json, write_file};

pub(super) const MANIFEST: &str = "campaign.json";
const RUNS: &str = "runs";
const OUTDATED: &str = "outdated";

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

    /// Every run that is saved here, whichever campaign made it.
    pub fn saved_runs(&self) -> Vec<RunId> {
        let files = fs::read_dir(self.0.join(RUNS)).into_iter().flatten().flatten();
        let records = files.filter_map(|file| json::read::<Record>(&file.path(), "a run").ok());
        records.map(|record| record.run).filter(|run| self.path(run).exists()).unique().collect()
    }

    /// Moves a saved run to where nothing reuses or reports it.
    pub fn set_aside(&self, run: &RunId) -> Result<()> {
        let (file, folder) = (self.path(run), self.0.join(OUTDATED));
        fs::create_dir_all(&folder)
            .and_then(|()| fs::rename(&file, folder.join(file.file_name().unwrap_or_default())))
            .map_err(|error| Error::Write(error).in_file(&folder))
    }

    fn path(&self, RunId { instance, algorithm, seed, fingerprint }: &RunId) -> PathBuf {
        let [instance, algorithm, fingerprint] =
            [instance, algorithm, fingerprint].map(|n| crate::io::slug(n));
        let seed = seed.map(|seed| format!(".{seed}")).unwrap_or_default();
        self.0.join(RUNS).join(format!("{instance}.{algorithm}{seed}.{fingerprint:.16}.json"))
    }
}
