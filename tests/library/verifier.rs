//! Each way of spoiling a result is caught and named.

use barrier_opt::{BoundCheck, Diagnosis, Instance, Solution, Status, audit, diagnose, io, verify};
use serde_json::{Value, json};

use crate::families::changed;
use crate::{INTEGER, MODELS, case, read, run, settings};

fn spoilt(solution: &Solution, spoil: impl Fn(&mut Value)) -> Solution {
    let mut tree = serde_json::to_value(solution).unwrap();
    spoil(&mut tree);
    io::parse_solution(&tree.to_string()).unwrap()
}

fn fault(instance: &Instance, solution: &Solution) -> String {
    audit(instance, solution, &settings(INTEGER)).unwrap_err().to_string()
}

/// A change to a result, and a part of the message that it must earn.
type Spoiler = (fn(&mut Value), &'static str);

fn chain(tree: &mut Value) -> &mut Vec<Value> {
    tree["schedule"][0]["sensors"].as_array_mut().unwrap()
}

/// Drops a barrier and claims that what is left is optimal.
fn understate(tree: &mut Value) {
    let dropped = tree["schedule"].as_array_mut().unwrap().remove(0);
    let lifetime =
        json!(tree["lifetime"].as_f64().unwrap() - dropped["duration"].as_f64().unwrap());
    (tree["lifetime"], tree["upper_bound"]) = (lifetime.clone(), lifetime);
}

#[test]
fn faults_in_a_schedule_are_named() {
    let instance = read("instances/sensors-050.json");
    let solution = run(&instance, "ilp", INTEGER);
    let spoilers: [Spoiler; 12] = [
        (|r| r["schedule"][0]["duration"] = json!(-1), "negative"),
        (|r| r["schedule"][0]["duration"] = json!(0.5), "whole number of slots"),
        (|r| r["schedule"][0]["duration"] = json!(4), "battery"),
        (|r| chain(r).clear(), "no sensors"),
        (|r| chain(r)[1]["id"] = json!("nobody"), "no sensor nobody"),
        (|r| chain(r)[1]["orientation"] = json!(4), "no orientation 4"),
        (|r| chain(r)[2] = chain(r)[0].clone(), "twice"),
        (|r| drop(chain(r).remove(0)), "left side"),
        (|r| drop(chain(r).pop()), "right side"),
        (|r| drop(chain(r).remove(2)), "hole"),
        (|r| r["lifetime"] = json!(99), "add up"),
        (|r| r["upper_bound"] = Value::Null, "does not meet"),
    ];
    for (spoil, expected) in spoilers {
        let fault = fault(&instance, &spoilt(&solution, spoil));
        assert!(fault.contains(expected), "{fault}");
    }
}

#[test]
fn a_false_optimum_is_rejected_however_it_is_dressed() {
    let instance = read("instances/sensors-100.json");
    let disguises: [Spoiler; 6] = [
        (|_| (), "certificate gives only"),
        (|r| r["certificate"]["price_bound"] = r["lifetime"].clone(), "too cheap"),
        (
            |r| {
                r["certificate"] =
                    json!({"proof": "prices", "price_bound": r["lifetime"], "prices": {}});
            },
            "too cheap",
        ),
        (|r| r["certificate"]["prices"]["S1"] = json!(-1), "negative"),
        (|r| r["certificate"] = Value::Null, "a valid schedule lasts"),
        (
            |r| {
                (r["certificate"]["proof"], r["certificate"]["search_bound"]) =
                    (json!("search"), r["lifetime"].clone());
            },
            "a valid schedule lasts",
        ),
    ];
    for model in MODELS {
        let understated = spoilt(&run(&instance, "ilp", model), understate);
        for (disguise, expected) in disguises {
            let fault = fault(&instance, &spoilt(&understated, disguise));
            assert!(fault.contains(expected), "{fault}");
        }
    }
}

#[test]
fn the_verifier_says_what_it_could_not_confirm() {
    let (instance, cancel) = (case("integer-gap-1"), settings(INTEGER).cancel);
    let solution = run(&instance, "ilp", INTEGER);
    assert_eq!(
        verify(&instance, &solution, &cancel).unwrap(),
        BoundCheck::Confirmed { bound: 5.0 }
    );
    let treeless = spoilt(&solution, |result| {
        result["certificate"]["trees"].take();
        result["certificate"]["tree_bound"].take();
    });
    assert_eq!(
        verify(&instance, &treeless, &cancel).unwrap(),
        BoundCheck::Searched { confirmed: 6.0, claimed: 5.0 }
    );
    let bare = spoilt(&solution, |result| result["certificate"] = Value::Null);
    assert_eq!(
        audit(&instance, &bare, &settings(INTEGER)).unwrap(),
        BoundCheck::Unconfirmed { claimed: 5.0 }
    );
}

#[test]
fn a_zero_is_optimal_and_explained() {
    let explain = |instance: &Instance| {
        assert_eq!(run(instance, "ilp", INTEGER).status, Status::Optimal);
        diagnose(instance, &settings(INTEGER)).unwrap()
    };
    let gap = explain(&case("near-miss")).unwrap().to_string();
    assert!(gap.contains("breaks at x = 20:") && gap.contains("to x = 20.001"), "{gap}");
    assert!(
        explain(&case("no-sensors")).unwrap().to_string().contains("no view touches the left side")
    );
    let turning = changed(&case("shared-mast"), |sensor| {
        if sensor.id == "S2" {
            sensor.radius = 1.0;
        }
    });
    assert!(
        matches!(explain(&turning), Some(Diagnosis::FacesTwoWays { sensors, .. }) if sensors == ["S1"])
    );
    assert!(
        matches!(explain(&case("cannot-face-both-ways")), Some(Diagnosis::FacesTwoWays { sensors, .. }) if sensors == ["S1"])
    );
    let flat = changed(&case("tangent-discs"), |sensor| sensor.lifetime -= 1.5);
    assert!(
        matches!(explain(&flat), Some(Diagnosis::FlatBatteries { sensors, .. }) if sensors == ["S1"])
    );
    assert_eq!(explain(&case("tangent-discs")), None);
}

#[test]
fn a_tiny_slot_cannot_overflow_the_batteries_worth() {
    let instance = changed(&case("one-sensor-spans"), |sensor| sensor.lifetime = 1.0);
    let forged = spoilt(&run(&instance, "ilp", INTEGER), |result| {
        understate(result);
        (result["slot"], result["certificate"]["price_bound"]) =
            (json!(0.5_f64.powi(76)), json!(0));
    });
    assert!(fault(&instance, &forged).contains("limit"));
}
