//! Tests of the `opt` command, each in a folder of its own.

mod campaigns;
mod certificates;
mod documents;
mod drawings;
mod explaining;
#[cfg(unix)]
mod exports;
mod figures;
mod files;
mod generating;
mod import;
#[cfg(unix)]
mod manual;
mod network;
mod overruns;
mod pan;
mod printing;
#[cfg(unix)]
mod programs;
mod ranking;
mod released;
mod site_files;
mod sites;
mod solving;
#[cfg(unix)]
mod stopping;
mod sure;
#[cfg(unix)]
mod terminal;
mod variants;

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

const AWKWARD_NAMES: [&str; 3] = ["a_b & 50% <b>", "=1+1", "[x] | \\y {z} ~é 東 --$#^"];

struct Sandbox(tempfile::TempDir);

struct Output {
    stdout: String,
    stderr: String,
}

impl Sandbox {
    /// A folder that holds `small.json`.
    fn new() -> Self {
        let sandbox = Self(tempfile::tempdir().unwrap());
        sandbox.copy("instances/small.json", "small.json");
        sandbox
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn copy(&self, source: &str, name: &str) {
        self.write(
            name,
            std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(source)).unwrap(),
        );
    }

    fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        barrier_opt::io::write_file(&self.path(name), contents).unwrap();
    }

    fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.read(name)).unwrap()
    }

    fn edit(&self, from: &str, to: &str, edit: impl FnOnce(&mut Value)) {
        let mut tree = self.json(from);
        edit(&mut tree);
        self.write(to, tree.to_string());
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_opt"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path()).env_remove("COLUMNS");
        command
    }

    /// A shell script that finds `opt` on its path.
    fn script(&self, script: &str) -> Command {
        let ours = Path::new(env!("CARGO_BIN_EXE_opt")).parent().unwrap().display();
        let mut shell = Command::new("sh");
        shell.args(["-ec", script]).current_dir(self.0.path());
        shell.env("PATH", format!("{ours}:{}", std::env::var("PATH").unwrap()));
        shell
    }

    fn shell(&self, script: &str) -> std::process::Output {
        self.script(script).output().unwrap()
    }

    #[track_caller]
    fn expect(&self, code: i32, arguments: &str) -> Output {
        let output = self.command(arguments).output().unwrap();
        let [stdout, stderr] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(code), "opt {arguments}\n{stdout}{stderr}");
        Output { stdout, stderr }
    }

    #[track_caller]
    fn opt(&self, arguments: &str) -> Output {
        self.expect(0, arguments)
    }

    /// A folder `in` with a scenario of two settings, and instances with awkward names.
    fn with_instances(self) -> Self {
        for (sensors, repeat) in itertools::iproduct!([50, 70], 1..=2) {
            self.opt(&format!("generate --sensors {sensors} --seed {repeat} -o in/sensors-{sensors}-r{repeat}.json"));
        }
        for (index, name) in AWKWARD_NAMES.into_iter().enumerate() {
            self.edit("small.json", &format!("in/odd{index}.json"), |tree| {
                tree["name"] = name.into();
            });
            for value in 1..=2 {
                let file = format!("in/odd{index}-{value}.json");
                self.edit("small.json", &file, |tree| {
                    tree["name"] = format!("{name}-{value}").into();
                });
            }
        }
        self
    }
}

fn rows(text: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes()).deserialize().map(Result::unwrap).collect()
}

#[track_caller]
fn assert_mentions(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}
