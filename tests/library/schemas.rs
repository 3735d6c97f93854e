//! The schemas say what the parsers do.

use barrier_opt::{Algorithm, Error, Settings, io, solve, verify};
use serde_json::{Value, json};

use crate::{INTEGER, MODELS, case, read, run};

fn schema(text: &str) -> jsonschema::Validator {
    jsonschema::validator_for(&tree(text)).unwrap()
}

fn instances() -> jsonschema::Validator {
    schema(include_str!("../../docs/instance.schema.json"))
}

fn results() -> jsonschema::Validator {
    schema(include_str!("../../docs/result.schema.json"))
}

fn tree(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

/// The JSON pointers to everything in `value`, going into the first item of each list.
fn pointers(value: &Value) -> Vec<String> {
    let members: Vec<_> = match value {
        Value::Object(fields) => fields.iter().map(|(name, value)| (name.clone(), value)).collect(),
        Value::Array(items) => items.iter().take(1).map(|item| ("0".into(), item)).collect(),
        _ => Vec::new(),
    };
    let below = members.into_iter().flat_map(|(name, value)| {
        pointers(value).into_iter().map(move |rest| format!("/{name}{rest}"))
    });
    below.chain([String::new()]).collect()
}

/// `whole` with each of its values in turn left out or replaced, and what was done.
fn spoilt(whole: &Value) -> Vec<(String, Value)> {
    let odd = json!([null, true, "", " \u{a0}", "word", -1, 0, 1e-20, 0.5, 2, 200, 1e30, [], {}]);
    let mut copies = Vec::new();
    for pointer in pointers(whole) {
        for value in odd.as_array().unwrap() {
            let mut copy = whole.clone();
            copy.pointer_mut(&pointer).unwrap().clone_from(value);
            copies.push((format!("{pointer} = {value}"), copy));
        }
        let (mut copy, (owner, field)) =
            (whole.clone(), pointer.rsplit_once('/').unwrap_or_default());
        if let Some(Value::Object(fields)) = copy.pointer_mut(owner) {
            fields.remove(field);
            copies.push((format!("no {pointer}"), copy));
        }
    }
    copies
}

#[test]
fn what_we_write_fits_the_schemas() {
    let (instances, results) = (instances(), results());
    for instance in [
        case("two-masts"),
        case("no-sensors"),
        read("tests/data/format-1/street.json"),
        read("tests/data/sure/all-round-hole.json"),
    ] {
        instances.validate(&tree(&io::instance_to_json(&instance))).unwrap();
        for (algorithm, model) in itertools::iproduct!(["mmfa", "ilp"], MODELS) {
            let result = io::solution_to_json(&run(&instance, algorithm, model));
            results.validate(&tree(&result)).unwrap();
        }
    }
    let mut panning = Settings::default();
    panning.coverage.pan = true;
    for name in ["range-allows", "window-shut"] {
        let instance = read(&format!("tests/data/pan/{name}.json"));
        instances.validate(&tree(&io::instance_to_json(&instance))).unwrap();
        let result = solve(&instance, Algorithm::ILP, &panning).unwrap();
        results.validate(&tree(&io::solution_to_json(&result))).unwrap();
    }
}

#[test]
fn an_instance_parses_exactly_if_it_fits_the_schema() {
    let mut whole = tree(include_str!("../data/format-1/street.json"));
    (whole["name"], whole["$schema"]) = (json!("street"), json!("instance.schema.json"));
    whole["sweep"] = json!([{"name": "radius", "value": 40}]);
    whole["sensors"][0]["pan_deg"] = json!([350, 120]);
    whole["sensors"][0]["position_error"] = json!(1.5);
    whole["sensors"][0]["heading_error_deg"] = json!(2.5);
    let schema = instances();
    let disagree = |(_, file): &(String, Value)| {
        schema.is_valid(file) != io::parse_instance(&file.to_string(), "").is_ok()
    };
    let faults: Vec<_> = spoilt(&whole).into_iter().filter(disagree).map(|(how, _)| how).collect();
    assert_eq!(faults, [""; 0]);
}

/// The schema cannot know which lines cross, so the values here leave room for every change.
#[test]
fn a_site_parses_exactly_if_it_fits_the_schema() {
    let outline = json!({"outline": [[10, 5], [30, 2], [30, 9]], "holes": [], "blocks": "sight"});
    let line = json!({"line": [[10, 5], [30, 2]], "blocks": "passage"});
    let schema = instances();
    let disagree = |(_, file): &(String, Value)| {
        schema.is_valid(file) != io::parse_instance(&file.to_string(), "").is_ok()
    };
    for obstacle in [outline, line] {
        let (entry, exit) = ([[0, 0], [600, 0]], [[0, 20], [600, 20]]);
        let site = json!({"entry": entry, "exit": exit, "obstacles": [obstacle]});
        let whole = json!({
            "format": 2, "site": site, "origin": [10, 50], "sensors": [], "region": null,
            "centre_line": null,
        });
        let written = io::instance_to_json(&io::parse_instance(&whole.to_string(), "").unwrap());
        schema.validate(&tree(&written)).unwrap();
        let faults: Vec<_> =
            spoilt(&whole).into_iter().filter(disagree).map(|(how, _)| how).collect();
        assert_eq!(faults, [""; 0]);
    }
}

/// A negative duration, say, gets past the parser so that the verifier can name its barrier.
#[test]
fn a_result_that_fits_the_schema_parses_and_no_other_is_verified() {
    let (instance, schema, cancel) = (case("integer-gap-1"), results(), Settings::default().cancel);
    let disagree = |(_, file): &(String, Value)| match io::parse_solution(&file.to_string()) {
        Ok(solution) => !schema.is_valid(file) && verify(&instance, &solution, &cancel).is_ok(),
        Err(error) => schema.is_valid(file) || !matches!(error, Error::Input(_)),
    };
    for algorithm in ["ilp", "mmfa"] {
        let mut whole = tree(&io::solution_to_json(&run(&instance, algorithm, INTEGER)));
        whole["diagnosis"] = json!("none");
        let faults: Vec<_> =
            spoilt(&whole).into_iter().filter(disagree).map(|(how, _)| how).collect();
        assert_eq!(faults, [""; 0]);
    }
}
