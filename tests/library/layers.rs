//! The source against the tables of `docs/architecture.md`.

use std::path::{Path, PathBuf};

use itertools::Itertools;

/// The modules in the table under `heading`, from the top.
fn layers(heading: &str) -> Vec<&'static str> {
    let map = include_str!("../../docs/architecture.md");
    let section = map.split("\n## ").find(|section| section.starts_with(heading)).unwrap();
    section.lines().filter_map(|line| line.strip_prefix("| `")?.split('`').next()).collect()
}

/// The source files of a module, but for its unit tests.
fn files(folder: &Path, module: &str) -> Vec<PathBuf> {
    let roots = [folder.join(module), folder.join(format!("{module}.rs"))];
    let entries = roots.into_iter().flat_map(walkdir::WalkDir::new).flatten();
    let is_test = |path: &Path| {
        let mut parts = path.strip_prefix(folder).unwrap().iter();
        parts.any(|part| part == "tests" || part == "tests.rs")
    };
    let paths = entries.map(walkdir::DirEntry::into_path);
    paths.filter(|path| path.extension().is_some_and(|e| e == "rs") && !is_test(path)).collect()
}

/// The first word after each `prefix` in a file's code.
fn names_after(prefix: &str, file: &Path) -> Vec<String> {
    let text = std::fs::read_to_string(file).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    let lines = code.lines().filter(|line| !line.trim_start().starts_with("//"));
    let word = |rest: &str| rest.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    lines.flat_map(|line| line.split(prefix).skip(1)).map(word).collect()
}

fn check(heading: &str, folder: &str, prefix: &str) {
    let (layers, folder) = (layers(heading), Path::new(env!("CARGO_MANIFEST_DIR")).join(folder));
    let stems = folder.read_dir().unwrap().map(|entry| entry.unwrap().path().with_extension(""));
    let modules = stems
        .map(|stem| stem.file_name().unwrap().to_str().unwrap().to_owned())
        .filter(|name| !["lib", "main", "mod"].contains(&name.as_str()));
    assert_eq!(modules.sorted().collect_vec(), layers.iter().copied().sorted().collect_vec());

    for (row, module) in layers.iter().enumerate() {
        for file in files(&folder, module) {
            let mut imports = names_after(prefix, &file);
            if [format!("{module}.rs"), format!("{module}/mod.rs")]
                .iter()
                .any(|root| file == folder.join(root))
            {
                imports.extend(names_after("use super::", &file));
            }
            for import in imports {
                let place = file.display();
                assert!(layers[..=row].contains(&import.as_str()), "{place} imports `{import}`");
            }
        }
    }
}

#[test]
fn the_crates_modules_import_only_from_the_rows_above() {
    check("The crate", "src", "crate::");
}

#[test]
fn the_solvers_modules_import_only_from_the_rows_above() {
    check("The solver", "src/solver", "crate::solver::");
}
