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

/// A file without its comments and its unit tests.
fn code(file: &Path) -> String {
    let text = std::fs::read_to_string(file).unwrap();
    let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
    code.lines().filter(|line| !line.trim_start().starts_with("//")).join("\n")
}

/// The code outside its inline modules, in which `super` is the file itself.
fn outermost(code: &str) -> String {
    let opens_module = |line: &str| line.ends_with('{') && line.split(' ').take(2).contains("mod");
    let items = code.split("\n}");
    items.flat_map(|item| item.lines().take_while(|line| !opens_module(line))).join("\n")
}

/// The first word after each `prefix`, or that of each path in the braces after it.
fn names_after(prefix: &str, code: &str) -> Vec<String> {
    let paths = code.split(prefix).skip(1).flat_map(|rest| match rest.strip_prefix('{') {
        Some(group) => group.split(';').next().unwrap().split(',').map(str::trim).collect(),
        None => vec![rest],
    });
    let word = |path: &str| path.chars().take_while(|c| c.is_alphanumeric() || *c == '_').collect();
    paths.filter(|path| *path != "}").map(word).collect()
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
            let code = code(&file);
            let mut imports = names_after(prefix, &code);
            if [format!("{module}.rs"), format!("{module}/mod.rs")]
                .iter()
                .any(|root| file == folder.join(root))
            {
                imports.extend(names_after("use super::", &outermost(&code)));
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

#[test]
fn imports_are_seen_in_braces_and_functions_but_not_within_a_file() {
    let code = "use super::{a, b::C};\npub mod inner {\n    use super::Own;\n}\n\
                fn f() {\n    use super::d;\n}";
    assert_eq!(names_after("use super::", &outermost(code)), ["a", "b", "d"]);
}
