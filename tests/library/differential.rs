//! The exact methods, and each stage of the default one, against each other.
//!
//! For a longer run, set `INSTANCES` to their number and `FIRST` to the first seed.

use barrier_opt::internals::{Forced, solve_with};
use barrier_opt::{Instance, Proof, Status, TimeModel, io, verify};

use crate::{INTEGER, assert_close, families, optimum, run, settings};

pub fn number(variable: &str, default: u64) -> u64 {
    std::env::var(variable).map_or(default, |text| text.parse().unwrap())
}

fn small(seed: u64) -> Instance {
    match seed % 4 {
        0 => families::mixed(seed),
        1 => families::linked_masts(seed),
        _ => families::gap_prone(seed),
    }
}

fn instances(default: u64) -> impl ExactSizeIterator<Item = Instance> {
    let first = number("FIRST", 0) as usize;
    (first..first + number("INSTANCES", default) as usize).map(|seed| small(seed as u64))
}

#[test]
fn colgen_enumerate_and_compact_agree() {
    let (count, mut gaps) = (instances(400).len(), 0);
    for instance in instances(400) {
        let what = io::instance_to_json(&instance);
        let integer = optimum(&instance, "ilp", INTEGER);
        assert_close(optimum(&instance, "ilp:enumerate", INTEGER), integer, &what);
        assert_close(optimum(&instance, "ilp:compact", INTEGER), integer, &what);
        let continuous = optimum(&instance, "ilp", TimeModel::Continuous);
        assert_close(optimum(&instance, "ilp:enumerate", TimeModel::Continuous), continuous, &what);
        assert!(run(&instance, "ilp:arc-flow", INTEGER).upper_bound.unwrap() >= integer, "{what}");
        let has_whole_batteries = instance.stranded(INTEGER).next().is_none();
        gaps += usize::from(has_whole_batteries && integer < (continuous + 1e-6).floor());
    }
    println!("{count} instances agree; {gaps} have an optimum below the floor of the LP");
    assert!(gaps >= count / 200, "only {gaps} real integer gaps");
}

/// In each, the LP's value is a slot out of reach, and branching alone would not end.
#[test]
fn a_gap_of_divisibility_is_proved_among_billions_of_slots() {
    for (seed, slots) in [
        (48_451, 3_658_603_225.0),
        (76_226, 4_499_999_996.0),
        (77_051, 4_249_999_995.0),
        (91_901, 2_249_999_997.0),
    ] {
        let instance = families::with_long_batteries(&small(seed), seed);
        for method in ["ilp", "ilp:enumerate"] {
            assert_eq!(optimum(&instance, method, INTEGER), slots, "{method}, {seed}");
        }
    }
}

/// Earlier stages close nearly every small instance, so this runs each later one without them.
#[test]
fn every_stage_brackets_the_optimum_and_the_complete_ones_prove_it() {
    use Forced::{Bottleneck, Lp, Pump, Remainder, Tree, Window};
    const CONTINUOUS: TimeModel = TimeModel::Continuous;
    // Each with whether it must prove the optimum.
    let stages = [
        (Tree, INTEGER, true),
        (Bottleneck, INTEGER, false),
        (Pump, INTEGER, false),
        (Remainder, INTEGER, false),
        (Window, INTEGER, false),
        (Lp, INTEGER, false),
        (Window, CONTINUOUS, false),
        (Lp, CONTINUOUS, true),
    ];
    let (count, mut found, mut searched) = (instances(1200).len(), [0; 8], [0; 8]);
    for (seed, mut instance) in (number("FIRST", 0)..).zip(instances(1200)) {
        if seed % 3 > 0 {
            instance = families::with_long_batteries(&instance, seed);
        }
        let optima = [INTEGER, CONTINUOUS].map(|model| optimum(&instance, "ilp:enumerate", model));
        let json = || io::instance_to_json(&instance);
        assert_eq!(optimum(&instance, "ilp", INTEGER), optima[0], "{}", json());
        for (index, (stage, model, is_complete)) in stages.into_iter().enumerate() {
            let (best, settings) = (optima[usize::from(model == CONTINUOUS)], settings(model));
            let noise =
                if model == CONTINUOUS { 2.0 * TimeModel::RELATIVE_GAP * best } else { 0.0 };
            let what = || format!("{stage:?}, {model}: {}", json());
            let solution = solve_with(stage, &instance, &settings)
                .unwrap_or_else(|e| panic!("{e}: {}", what()));
            verify(&instance, &solution, &settings.cancel).unwrap();
            // A stage that ends with a gap has to say so, but it may not fail.
            let has_gap = solution.warning.as_ref().map(|it| it.ends_with("so a gap remains"));
            assert_eq!(has_gap, (solution.status != Status::Optimal).then_some(true), "{}", what());
            assert!(solution.lifetime <= best + noise, "{}", what());
            assert!(solution.upper_bound.unwrap() >= best - noise, "{}", what());
            // Among a billion slots, the tree alone can branch along a line of fractions for ever.
            let is_complete = is_complete && (model == CONTINUOUS || best < 1000.0);
            assert!(solution.status == Status::Optimal || !is_complete, "{}", what());
            found[index] += usize::from(solution.lifetime >= best - noise);
            searched[index] += usize::from(solution.certificate.unwrap().proof == Proof::Search);
        }
    }
    println!("{count} instances; optimum found {found:?}; bound by search {searched:?}");
    // A pump or a window alone cannot tell one slot from the next among a billion.
    let least = |stage| if matches!(stage, Pump | Window) { count / 2 } else { count * 9 / 10 };
    assert!(
        stages.iter().zip(found).all(|(&(stage, ..), found)| found >= least(stage)),
        "{found:?}"
    );
    assert!(searched[0].min(searched[1]) >= count / 200, "{searched:?}");
}

/// With the batteries' limits of 10⁹ in its model, HiGHS cuts off the last slot of this one.
#[test]
fn a_mip_among_billions_of_slots_keeps_the_optimum() {
    let instance = families::with_long_batteries(&families::linked_masts(6869), 6869);
    assert_eq!(optimum(&instance, "ilp:enumerate", INTEGER), 2_666_666_665.0);
}
