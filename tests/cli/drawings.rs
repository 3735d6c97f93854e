//! `opt draw`.

use crate::documents::svg_text;
use crate::{AWKWARD_NAMES, Sandbox, assert_mentions};

#[test]
fn a_drawing_keeps_names_text() {
    let sandbox = Sandbox::new();
    sandbox.edit("small.json", "odd.json", |instance| {
        (instance["name"], instance["sensors"][0]["id"]) =
            (AWKWARD_NAMES[2].into(), AWKWARD_NAMES[0].into());
    });
    sandbox.opt("ilp odd.json -o result.json");
    let text = svg_text(&sandbox.opt("draw odd.json result.json").stdout);
    assert_mentions(&text, &[AWKWARD_NAMES[0], AWKWARD_NAMES[2], "bottleneck", "Who is on when"]);
}

#[test]
fn a_panel_fits_a_column_and_has_two_scales_and_no_prose() {
    let sandbox = Sandbox::new();
    sandbox.copy("instances/sensors-100.json", "belt.json");
    sandbox.opt("ilp belt.json -o result.json");
    let belt = ["|0|50|100|150|y|", "|300|x|"];
    let timeline = ["|time|", "|sensors in use, from left to right|"];
    for (panel, scales) in [("map", belt), ("barriers", belt), ("timeline", timeline)] {
        let command = format!("draw belt.json result.json --panel {panel}");
        let text = svg_text(&sandbox.opt(&command).stdout);
        assert_mentions(&text, &scales);
        assert!(!text.contains(".|") && !text.contains("sensors-100"), "{text}");

        sandbox.opt(&format!("{command} -o panel.pdf"));
        let pdf = std::fs::read(sandbox.path("panel.pdf")).unwrap();
        let pdf = String::from_utf8_lossy(&pdf);
        let width = pdf.split_once("/MediaBox [0 0 ").unwrap().1.split(' ').next().unwrap();
        assert!((width.parse::<f64>().unwrap() - 3.4 * 72.0).abs() < 0.01, "{width}");
    }
}

#[test]
fn a_drawing_that_cannot_be_made_says_why() {
    let sandbox = Sandbox::new();
    let error = |arguments| sandbox.expect(2, &format!("draw small.json {arguments}")).stderr;
    assert_mentions(&error("--panel timeline"), &["small.json", "timeline", "add a result"]);
    assert_mentions(&error("-o small.png"), &["small.png", ".svg or .pdf"]);
}

#[test]
fn a_letter_that_the_font_lacks_gets_a_note() {
    let sandbox = Sandbox::new();
    let notes = |name: &str| {
        sandbox.edit("small.json", "named.json", |instance| instance["name"] = name.into());
        sandbox.opt("draw named.json -o named.pdf").stderr
    };
    assert_eq!(notes("Cầu Giấy, Đường Láng"), "");
    assert_mentions(&notes("東 gate"), &["named.pdf", "lacks 東", "code point"]);
}
