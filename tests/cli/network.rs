//! `opt export --model network`.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::{AWKWARD_NAMES, Sandbox, assert_mentions};

#[test]
fn json_and_graphml_hold_the_same_graph() {
    let sandbox = Sandbox::new();
    sandbox
        .edit("small.json", "odd.json", |tree| tree["sensors"][0]["id"] = AWKWARD_NAMES[0].into());
    sandbox.opt("export odd.json --model network -o graph.graphml");
    let graph: Value =
        serde_json::from_str(&sandbox.opt("export odd.json --model network").stdout).unwrap();
    assert_eq!(graph["sensors"][0]["id"], AWKWARD_NAMES[0]);

    let text = sandbox.read("graph.graphml");
    let document = roxmltree::Document::parse(&text).unwrap();
    let all = |tag| document.descendants().filter(move |element| element.has_tag_name(tag));
    let number = |text: &str| text.parse::<usize>().unwrap();
    let data = |key| {
        all("data")
            .filter(move |data| data.attribute("key") == Some(key))
            .map(|data| data.text().unwrap())
    };
    let sectors = data("sensor")
        .zip(data("orientation"))
        .map(|(id, index)| json!({"id": id, "orientation": number(index)}));
    assert_eq!(graph["sectors"], sectors.collect::<Value>());
    let edges = all("edge")
        .map(|edge| json!(["source", "target"].map(|end| number(edge.attribute(end).unwrap()))));
    assert_eq!(graph["overlaps"], edges.collect::<Value>());
    for side in ["left", "right"] {
        assert_eq!(
            graph[side],
            data(side).positions(|touches| touches == "true").collect::<Value>()
        );
    }
}

#[test]
fn the_network_takes_only_its_own_formats() {
    let sandbox = Sandbox::new();
    let faults = [
        ("-o graph.lp", ".graphml"),
        ("--minimise", "no objective"),
        ("-o small.json", "also the input"),
    ];
    for (flags, remedy) in faults {
        assert_mentions(
            &sandbox.expect(2, &format!("export small.json --model network {flags}")).stderr,
            &[remedy],
        );
    }
}
