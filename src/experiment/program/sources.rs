//! The files that a program is made of, as far as reading it can tell.
//!
//! Only code is watched, since any other file that a program names may be a log that every run
//! changes. A file too many costs a needless run, and one too few a stale result.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::{env, fs};

use itertools::Itertools;
use walkdir::WalkDir;

use crate::experiment::collection::sha256;

/// The extensions of code.
const CODE: &str = "py sh bash jl r m js mjs ts rb pl lua java jar c cc cpp h hpp go rs so dll exe";
/// What lies here belongs to the system, and may differ among the machines of one campaign.
const SYSTEM: [&str; 5] = ["/bin", "/sbin", "/usr/bin", "/usr/sbin", "/usr/lib"];
/// Nor are these part of a program, whatever their version and wherever they lie.
const INTERPRETERS: &str = "python pypy uv conda julia Rscript node ruby perl java sh bash";
/// A longer file is watched, but not searched for the names of others.
const LONGEST_SCRIPT: u64 = 1 << 20;

/// The files that the `words` of a command name, and those that these name in turn.
pub(super) fn of_command(words: &[&str]) -> Vec<PathBuf> {
    let listed = |name| env::var_os(name).map(|list| env::split_paths(&list).collect_vec());
    // A Python project that is installed for editing has its packages in one of the first two.
    let mut folders = BTreeSet::from([".", "src"].map(PathBuf::from));
    folders.extend(listed("PYTHONPATH").into_iter().flatten());
    let mut search =
        Search { folders, path: listed("PATH").unwrap_or_default(), ..Search::default() };

    words.iter().for_each(|word| search.follow_name(word));
    search.read_shell(&words.join(" "));
    words.iter().for_each(|word| search.read_python(word));
    while let Some(file) = search.unread.pop() {
        search.read(&file);
    }
    search.found.into_iter().collect()
}

/// A hash of the contents of `files`.
pub(super) fn revision(files: &[PathBuf]) -> String {
    sha256(files.iter().filter_map(|file| fs::read(file).ok()).map(sha256).sorted().join(" "))
}

#[derive(Default)]
struct Search {
    /// Where a file or a module that a script names may lie.
    folders: BTreeSet<PathBuf>,
    /// Where a shell looks for commands.
    path: Vec<PathBuf>,
    found: BTreeSet<PathBuf>,
    unread: Vec<PathBuf>,
}

impl Search {
    fn watch(&mut self, file: &Path) {
        let name = file.file_name().unwrap_or_default().to_string_lossy();
        let unversioned = name.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
        let is_interpreter = INTERPRETERS.split(' ').contains(&unversioned);
        let Some(file) = file.canonicalize().ok().filter(|_| !is_interpreter) else { return };
        let is_ours = !SYSTEM.iter().any(|folder| file.starts_with(folder));
        if is_ours && file.is_file() && self.found.insert(file.clone()) {
            self.unread.push(file);
        }
    }

    fn read(&mut self, file: &Path) {
        let is_short = file.metadata().is_ok_and(|about| about.len() <= LONGEST_SCRIPT);
        let Some(text) = is_short.then(|| fs::read(file).ok()).flatten() else { return };
        if text.contains(&0) {
            return;
        }
        let text = String::from_utf8_lossy(&text);
        self.folders.extend(file.parent().map(Path::to_owned));

        let interpreter = text.lines().next().filter(|line| line.starts_with("#!"));
        let is_shell = match extension(file) {
            Some(extension) => extension.ends_with("sh"),
            None => interpreter.is_none_or(|line| line.split(' ').any(|word| word.ends_with("sh"))),
        };
        if is_shell {
            self.read_shell(&text);
        } else {
            self.note_folders(&text);
        }
        text.split(['"', '\'']).unique().for_each(|quoted| self.follow_name(quoted));
        self.read_python(&text);
    }

    /// Any word may be a script or a command, and one after `-m` a Python module.
    fn read_shell(&mut self, text: &str) {
        let code = text.lines().filter(|line| !line.trim_start().starts_with('#')).join("\n");
        self.note_folders(&code);
        for word in words(&code).unique() {
            self.follow_name(word);
            let mut commands = self.path.iter().map(|folder| folder.join(word));
            if let Some(command) = commands.find(|file| !word.contains('/') && is_executable(file))
            {
                self.watch(&command);
            }
        }
        for (flag, next) in words(&code).chain([""]).tuple_windows() {
            match flag.strip_prefix("-m") {
                Some("") => self.follow_module(next),
                Some(module) => self.follow_module(module),
                None => {}
            }
        }
    }

    fn read_python(&mut self, text: &str) {
        for statement in text.split(['\n', ';', ':', '"', '\'']).map(str::trim) {
            let modules = match statement.split_once(' ') {
                Some(("import", modules)) => modules,
                Some(("from", rest)) => rest.split_once(" import").map_or("", |(module, _)| module),
                _ => continue,
            };
            let names = modules.split(',').filter_map(|module| module.split_whitespace().next());
            names.for_each(|name| self.follow_module(name));
        }
    }

    /// Takes up the folders in lines such as `cd lib`, `PYTHONPATH=lib` and `sys.path.append("lib")`.
    fn note_folders(&mut self, text: &str) {
        let is_about_folders =
            |line: &&str| line.contains("cd ") || line.to_lowercase().contains("path");
        let names = text.lines().filter(is_about_folders).flat_map(words).unique();
        let folders = names.flat_map(|name| self.places(name)).filter(|place| place.is_dir());
        let folders = folders.filter_map(|folder| folder.canonicalize().ok()).collect_vec();
        self.folders.extend(folders);
    }

    fn follow_name(&mut self, name: &str) {
        let is_code = |file: &PathBuf| match extension(file) {
            Some(extension) => CODE.split(' ').contains(&extension.as_str()),
            None => is_executable(file),
        };
        // What stands before a slash may be a variable, as in `$HERE/mine.py`.
        let names = [Some(name), name.split_once('/').map(|(_, rest)| rest)];
        let places = names.into_iter().flatten().flat_map(|name| self.places(name));
        places.filter(is_code).collect_vec().iter().for_each(|file| self.watch(file));
    }

    /// A package is watched whole, which covers its relative imports.
    fn follow_module(&mut self, dotted: &str) {
        let Some(name) = dotted.split('.').next().filter(|name| is_identifier(name)) else {
            return;
        };
        for folder in self.folders.clone() {
            self.watch(&folder.join(dotted.replace('.', "/") + ".py"));
            self.watch(&folder.join(format!("{name}.py")));
            let package = || WalkDir::new(folder.join(name));
            // A folder of data may have the name of a module, and be large.
            if modules(package().max_depth(1)).next().is_some() {
                modules(package()).for_each(|module| self.watch(&module));
            }
        }
    }

    fn places(&self, name: &str) -> impl Iterator<Item = PathBuf> {
        self.folders.iter().map(move |folder| folder.join(name))
    }
}

/// The runs of letters that a path or a module's name may be made of.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_-+./".contains(c)).filter(|w| !w.is_empty())
}

fn modules(package: WalkDir) -> impl Iterator<Item = PathBuf> {
    let files = package.into_iter().flatten().map(walkdir::DirEntry::into_path);
    files.filter(|file| extension(file).is_some_and(|extension| extension == "py"))
}

fn is_identifier(name: &str) -> bool {
    !name.is_empty() && name.chars().all(|c| c.is_alphanumeric() || c == '_')
}

fn extension(file: &Path) -> Option<String> {
    Some(file.extension()?.to_string_lossy().to_lowercase())
}

fn is_executable(file: &Path) -> bool {
    #[cfg(unix)]
    let may_run = |about: &fs::Metadata| std::os::unix::fs::MetadataExt::mode(about) & 0o111 != 0;
    #[cfg(not(unix))]
    let may_run = |_: &fs::Metadata| true;
    file.metadata().is_ok_and(|about| about.is_file() && may_run(&about))
}
