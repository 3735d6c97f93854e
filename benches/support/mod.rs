//! Instances that both benchmarks use.

use std::num::NonZeroUsize;
use std::path::Path;

use barrier_opt::experiment::Collection;
use barrier_opt::io::Recipe;
use barrier_opt::{Instance, Region, Settings};

/// The instances in a file or folder, relative to the crate.
pub fn instances(path: &str) -> Vec<Instance> {
    let collection = Collection::gather(&[Path::new(env!("CARGO_MANIFEST_DIR")).join(path)]);
    assert!(collection.rejected.is_empty(), "{:?}", collection.rejected);
    collection.instances
}

/// A belt of any length, with the paper's 200 sensors on every 300 x 150.
pub fn belt(sensors: usize) -> Instance {
    let mut recipe = Recipe::default();
    (recipe.sensors, recipe.region) =
        (sensors, Region { width: 1.5 * sensors as f64, height: 150.0 });
    recipe.generate(&format!("belt-{sensors}")).unwrap()
}

pub fn one_thread() -> Settings {
    let mut settings = Settings::default();
    settings.threads = NonZeroUsize::MIN;
    settings
}
