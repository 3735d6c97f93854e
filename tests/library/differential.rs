//! The three exact methods against each other. Set `INSTANCES` for a longer run.

use barrier_opt::{TimeModel, io};

use crate::{INTEGER, assert_close, families, optimum, run};

#[test]
fn colgen_enumerate_and_compact_agree() {
    let instances = std::env::var("INSTANCES").map_or(400, |count| count.parse().unwrap());
    let mut gaps = 0;
    for seed in 0..instances {
        let instance =
            if seed % 4 == 0 { families::mixed(seed) } else { families::gap_prone(seed) };
        let what = io::instance_to_json(&instance);
        let integer = optimum(&instance, "ilp", INTEGER);
        assert_close(optimum(&instance, "ilp:enumerate", INTEGER), integer, &what);
        assert_close(optimum(&instance, "ilp:compact", INTEGER), integer, &what);
        let continuous = optimum(&instance, "ilp", TimeModel::Continuous);
        assert_close(optimum(&instance, "ilp:enumerate", TimeModel::Continuous), continuous, &what);
        assert!(run(&instance, "ilp:arc-flow", INTEGER).upper_bound.unwrap() >= integer, "{what}");
        gaps += u64::from(seed % 4 != 0 && integer < (continuous + 1e-6).floor());
    }
    println!("{instances} instances agree; {gaps} have an optimum below the floor of the LP");
    assert!(gaps >= instances / 200, "only {gaps} real integer gaps");
}
