//! What the benchmarks solve.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use itertools::Itertools;

use crate::runner::OURS;

/// The instances in a folder, by name.
pub fn files(folder: impl AsRef<Path>) -> Vec<PathBuf> {
    let entries = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder).read_dir().unwrap();
    let paths = entries.map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "json"))
        .sorted()
        .collect()
}

fn seed() -> u64 {
    std::env::var("SEED").map_or(1, |seed| seed.parse().expect("SEED is a whole number"))
}

/// The instances that `opt generate` makes of `arguments`, in a folder called `name`.
pub fn generated(name: &str, arguments: &str) -> Vec<PathBuf> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("seed-{}/{name}", seed()));
    let mut generate = Command::new(OURS);
    generate.args(["generate", "--seed", &seed().to_string()]).args(arguments.split(' '));
    if arguments.contains("--repeats") {
        generate.arg("--out").arg(&folder);
    } else {
        generate.arg("-o").arg(folder.join(format!("{name}.json")));
    }
    assert!(generate.stderr(Stdio::null()).status().unwrap().success(), "{arguments}");
    files(folder)
}

/// One instance for each name, from the flags beside it.
pub fn one_of_each(recipes: &[(&str, &str)]) -> Vec<PathBuf> {
    recipes.iter().flat_map(|(name, recipe)| generated(name, recipe)).collect()
}

/// One instance for each of the paper's 37 settings.
pub fn paper() -> Vec<PathBuf> {
    generated("paper", "--suite paper --repeats 1")
}

/// A belt of any length, with the paper's 200 sensors on every 300 x 150.
pub fn belt(sensors: usize) -> PathBuf {
    let recipe = format!("--sensors {sensors} --region {}x150", sensors * 3 / 2);
    generated(&format!("belt-{sensors}"), &recipe).remove(0)
}

/// Three draws from each of 16 deployments that papers use.
pub fn families() -> Vec<PathBuf> {
    const FAMILIES: [(&str, &str); 16] = [
        ("beams", "--sensors 300 --fov 10"),
        ("belt", "--sensors 1000 --region 1500x150"),
        ("clusters", "--sensors 500 --deploy clusters --scatter 25"),
        ("dense", "--sensors 1000"),
        (
            "discs",
            "--sensors 1000 --region 1000x150 --radius 20..30 --fov 360 --orientations 1 --lifetime 1..10",
        ),
        ("equal-batteries", "--sensors 400 --fov 60 --lifetime 1"),
        ("grid", "--sensors 288 --deploy grid --radius 30 --fov 80 --headings even --lifetime 2"),
        ("hours", "--sensors 400 --lifetime 100..1000"),
        ("line", "--sensors 500 --region 1000x100 --deploy line --fov 60"),
        ("long-belt", "--sensors 3000 --region 4500x150"),
        ("long-hours", "--sensors 1500 --region 2250x150 --lifetime 100..1000"),
        (
            "mixed",
            "--sensors 400 --radius 15..60 --fov 30..120 --orientations 1..8 --lifetime 1..10",
        ),
        ("narrow", "--sensors 400 --fov 45"),
        ("quadrants", "--sensors 400 --headings even"),
        ("rotating", "--sensors 200 --fov 45 --orientations 24 --headings even"),
        ("short-range", "--sensors 600 --radius 20 --fov 60"),
    ];
    let draw =
        |(name, recipe)| generated(&format!("families/{name}"), &format!("{recipe} --repeats 3"));
    FAMILIES.into_iter().flat_map(draw).collect()
}
