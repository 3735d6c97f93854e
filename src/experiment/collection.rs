//! Finds and reads the instances of a campaign.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;
use std::path::{Path, PathBuf};

use itertools::{Itertools, izip};
use sha2::{Digest, Sha256};
use walkdir::{DirEntry, WalkDir};

use super::run::InstanceInfo;
use super::store::MANIFEST;
use crate::error::Error;
use crate::io::{self, Noted};
use crate::problem::Instance;

/// The instances in some files and folders. A bad file does not keep the others out.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Collection {
    /// The instances, each under a name of its own, in order of name.
    pub instances: Vec<Instance>,
    /// Files that were passed over, and assumptions made in reading the others.
    pub notes: Vec<String>,
    /// Why each bad file is bad.
    pub rejected: Vec<Error>,
    /// By the instance's name.
    origins: HashMap<String, Origin>,
}

/// Where an instance was found.
#[derive(Debug)]
struct Origin {
    /// Its folder, if the instances lie in several.
    group: Option<String>,
    /// Its name with its path, which no other has.
    long_name: String,
}

impl Collection {
    /// Reads each file, and every `.json` file in or below each folder.
    pub fn gather(paths: &[PathBuf]) -> Self {
        let (mut collection, mut found) = (Self::default(), Vec::new());
        for Found { path, is_named } in files(paths, &mut collection.rejected) {
            let read = if is_named {
                io::read_instance(&path)
                    .map(|Noted { value, notes }| Noted { value: Some(value), notes })
            } else if is_json(&path) {
                io::read_if_instance(&path)
            } else {
                Ok(Noted { value: None, notes: Vec::new() })
            };
            match read {
                Ok(Noted { value, mut notes }) => {
                    notes.extend(
                        value.is_none().then(|| "skipped, as it is not an instance".into()),
                    );
                    collection
                        .notes
                        .extend(notes.iter().map(|note| format!("{}: {note}", path.display())));
                    found.extend(value.map(|instance| (instance, path)));
                }
                Err(error) => collection.rejected.push(error),
            }
        }

        collection.name_and_group(found);
        collection.instances.sort_by(|a, b| natural_order(a.name(), b.name()));
        collection
    }

    /// Adds instances that are in no file. One whose name is empty or taken gets a number.
    #[doc(hidden)]
    pub fn add(&mut self, instances: impl IntoIterator<Item = Instance>) {
        let mut taken: HashSet<String> = self.instances.iter().map(|i| i.name().into()).collect();
        for (place, instance) in (1..).zip(instances) {
            let own = Some(instance.name()).filter(|name| !name.is_empty());
            let numbered = (place..).map(|n| format!("{}-{n}", own.unwrap_or("instance")));
            let mut names = own.map(String::from).into_iter().chain(numbered);
            let name = names.find(|name| taken.insert(name.clone())).unwrap_or_default();
            self.instances.push(instance.renamed(name));
        }
        self.instances.sort_by(|a, b| natural_order(a.name(), b.name()));
    }

    /// What a campaign records of each instance.
    ///
    /// The first release listed every namesake under its path. A campaign that did so `earlier`
    /// goes on doing so, since its saved runs are known by those names.
    pub(super) fn describe(&self, earlier: &[InstanceInfo]) -> Vec<InstanceInfo> {
        let earlier: HashSet<_> = earlier.iter().map(|instance| &instance.name).collect();
        let describe = |instance: &Instance| {
            let origin = self.origins.get(instance.name());
            let long_name =
                origin.map(|origin| &origin.long_name).filter(|name| earlier.contains(name));
            InstanceInfo {
                name: long_name.map_or(instance.name(), String::as_str).into(),
                sha256: sha256(io::instance_to_json(&instance.clone().renamed(""))),
                sensors: instance.sensors().len(),
                sectors: instance.sector_count(),
                sweep: instance.sweep().to_vec(),
                group: origin.and_then(|origin| origin.group.clone()),
                fov_deg: instance.sensors().iter().map(|s| s.fov_deg).all_equal_value().ok(),
            }
        };
        self.instances.iter().map(describe).collect()
    }

    /// Tells namesakes apart by their folders or, failing that, by their paths.
    fn name_and_group(&mut self, found: Vec<(Instance, PathBuf)>) {
        let groups = groups(found.iter().map(|(_, path)| path.as_path()));
        let shared = repeated(found.iter().map(|(instance, _)| instance.name()));
        let short_name = |((instance, _), group): (&(Instance, _), &Option<String>)| match group {
            Some(group) if shared.contains(instance.name()) => {
                format!("{group}/{}", instance.name())
            }
            _ => instance.name().to_owned(),
        };
        let names = found.iter().zip(&groups).map(short_name).collect_vec();
        let still_shared = repeated(names.iter().map(String::as_str));
        for ((instance, path), mut name, group) in izip!(found, names, groups) {
            let long_name = format!("{} ({})", instance.name(), path.display());
            if still_shared.contains(&name) {
                name.clone_from(&long_name);
                self.notes
                    .push(format!("several instances share a name, so one is listed as {name}"));
            }
            self.origins.insert(name.clone(), Origin { group, long_name });
            self.instances.push(instance.renamed(name));
        }
    }
}

fn repeated<'a>(names: impl Iterator<Item = &'a str>) -> HashSet<String> {
    names.duplicates().map(Into::into).collect()
}

/// Each file's folder, from below the deepest folder that holds them all. Files in that very folder
/// get its name, and if all are there, there are no groups.
fn groups<'a>(files: impl Iterator<Item = &'a Path>) -> Vec<Option<String>> {
    let folder = |file: &Path| {
        let file = std::path::absolute(file).unwrap_or_else(|_| file.into());
        let steps = file.parent().into_iter().flatten();
        steps.map(|step| step.to_string_lossy().into_owned()).collect_vec()
    };
    let folders = files.map(folder).collect_vec();
    if folders.iter().all_equal() {
        return vec![None; folders.len()];
    }
    let is_shared = |&depth: &usize| folders.iter().map(|folder| folder.get(depth)).all_equal();
    let shared_steps = (0..folders[0].len()).take_while(is_shared).count();
    let group = |folder: &Vec<String>| match &folder[shared_steps..] {
        [] => folder.last().cloned(),
        below => Some(below.join("/")),
    };
    folders.iter().map(group).collect()
}

pub(super) struct Found {
    pub path: PathBuf,
    /// Whether the user named this very file, rather than a folder above it.
    pub is_named: bool,
}

/// Every file once, leaving out hidden ones and the folders of campaigns.
pub(super) fn files(paths: &[PathBuf], errors: &mut Vec<Error>) -> Vec<Found> {
    let is_wanted = |entry: &DirEntry| {
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        entry.depth() == 0 || !(is_hidden || entry.path().join(MANIFEST).exists())
    };
    let (mut found, mut seen) = (Vec::new(), HashSet::new());
    for root in paths {
        if !root.is_dir() {
            found.push(Found { path: root.clone(), is_named: true });
            continue;
        }
        for entry in WalkDir::new(root)
            .follow_links(true)
            .sort_by_file_name()
            .into_iter()
            .filter_entry(is_wanted)
        {
            match entry {
                Ok(entry) if entry.path().is_file() => {
                    found.push(Found { path: entry.into_path(), is_named: false });
                }
                Ok(_) => {}
                Err(error) => errors.push(Error::input(format_args!("{error}; check the path"))),
            }
        }
    }
    found
        .retain(|file| seen.insert(file.path.canonicalize().unwrap_or_else(|_| file.path.clone())));
    found
}

pub(super) fn is_json(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"))
}

/// Puts `belt-600` before `belt-2000`.
pub(crate) fn natural_order(a: &str, b: &str) -> std::cmp::Ordering {
    fn key(name: &str) -> impl Iterator<Item = (usize, &[u8])> {
        let runs = name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit());
        runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run))
    }
    key(a).cmp(key(b))
}

pub(crate) fn sha256(text: impl AsRef<[u8]>) -> String {
    Sha256::digest(text).iter().fold(String::new(), |mut hex, byte| {
        let _ = write!(hex, "{byte:02x}");
        hex
    })
}
