//! Which figures a report has, and what they show.

use itertools::{Itertools, iproduct};
use serde_json::json;

use crate::documents::svg_text;
use crate::{Sandbox, assert_mentions, rows};

impl Sandbox {
    /// The stems of the figures in `out`, without the profiles.
    fn figures(&self) -> Vec<String> {
        let files = self.path("out/figures").read_dir().unwrap();
        let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
        let stems = names.filter_map(|name| Some(name.strip_suffix(".pdf")?.to_owned()));
        stems.filter(|stem| !stem.starts_with("profile-")).sorted().collect()
    }

    fn figure_text(&self, stem: &str) -> String {
        svg_text(&self.read(&format!("out/figures/{stem}.svg")))
    }

    /// The distinct values in one column of a figure's data.
    fn plotted(&self, stem: &str, column: &str) -> Vec<String> {
        let rows = rows(&self.read(&format!("out/figures/{stem}.csv")));
        rows.into_iter().map(|row| row[column].clone()).unique().collect()
    }

    /// Copies of the small instance, each named after its file.
    fn with_copies(self, files: &[&str]) -> Self {
        for file in files {
            let name = json!(file.rsplit('/').next());
            self.edit("small.json", &format!("in/{file}.json"), |tree| tree["name"] = name);
        }
        self
    }
}

#[test]
fn two_recorded_settings_give_one_figure_with_panels() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sweep radius=45,60 --sweep sensors=35,47,59 --repeats 2 --out in");
    for (index, file) in sandbox.path("in").read_dir().unwrap().enumerate() {
        let file = format!("in/{}", file.unwrap().file_name().display());
        sandbox.edit(&file, &file, |tree| tree["name"] = format!("site {index}").into());
    }
    assert!(!sandbox.opt("compare in --out out").stderr.contains("no figure"));
    let stems = ["radius-sensors-gap", "radius-sensors-lifetime", "radius-sensors-time"];
    assert_eq!(sandbox.figures(), stems);
    assert_eq!(sandbox.plotted(stems[0], "panel"), ["radius = 45", "radius = 60"]);
    assert_mentions(&sandbox.figure_text(stems[0]), &["|35|47|59|number of sensors|"]);
}

#[test]
fn folders_are_groups() {
    let reported = |files: &[&str]| {
        let sandbox = Sandbox::new().with_copies(files);
        sandbox.opt("compare in --out out");
        sandbox
    };
    let swept = reported(&["line/n-1", "line/n-2", "uniform/n-1", "uniform/n-2"]);
    assert_eq!(swept.plotted("n-gap", "panel"), ["line", "uniform"]);
    assert_eq!(swept.plotted("n-gap", "x"), ["1", "2"]);

    let unswept = reported(&["line/a", "line/b", "uniform/a"]);
    assert_eq!(unswept.plotted("folder-gap", "x"), ["line", "uniform"]);

    let sorted_by_value = reported(&["one/n-1-r1", "one/n-1-r2", "two/n-2-r1"]);
    assert_eq!(sorted_by_value.plotted("n-gap", "panel"), [""]);
}

#[test]
fn an_instance_in_no_figure_gets_a_note() {
    let sandbox = Sandbox::new().with_copies(&["n-1", "n-2", "depth_50_r1", "radius-40"]);
    let note = "no figure but the profiles shows depth_50_r1, radius-40;";
    assert_mentions(&sandbox.opt("compare in --out out").stderr, &[note]);
    assert_mentions(&sandbox.read("out/report.html"), &[note]);
}

#[test]
fn the_axis_says_how_much_of_the_view_the_angle_is() {
    for (times, title) in [(2, "|half the field of view"), (1, "|field of view")] {
        let sandbox = Sandbox::new();
        for angle in [30, 40] {
            let fov = times * angle;
            sandbox.opt(&format!("generate --sensors 20 --fov {fov} -o in/angle-{angle}.json"));
        }
        sandbox.opt("compare in --out out");
        assert_mentions(&sandbox.figure_text("angle-lifetime"), &[title]);
    }
}

#[test]
fn only_the_best_lifetime_counts_as_solved() {
    let sandbox = Sandbox::new();
    sandbox.opt("compare small.json --out out");
    let rows = rows(&sandbox.read("out/figures/profile-time.csv"));
    let share = |name| &rows.iter().rfind(|row| row["series"] == name).unwrap()["y"];
    assert_eq!([share("mmfa"), share("ilp")], ["0", "1"]);
}

/// The corners of the elements of an SVG file that `is_wanted` picks, each with its colour.
fn shapes(svg: &str, is_wanted: fn(&roxmltree::Node) -> bool) -> Vec<(String, Vec<[f64; 2]>)> {
    let shape = |node: roxmltree::Node| {
        let numbers =
            node.attribute("points").unwrap().split([' ', ',']).map(|n| n.parse().unwrap());
        let corners = numbers.tuples().map(|(x, y)| [x, y]).collect();
        (node.attribute("stroke").unwrap().to_owned(), corners)
    };
    roxmltree::Document::parse(svg).unwrap().descendants().filter(is_wanted).map(shape).collect()
}

#[test]
fn markers_and_error_bars_sit_on_their_curves() {
    let sandbox = Sandbox::new();
    for (value, (repeat, sensors)) in iproduct!(1..=2, [(1, 1), (2, 2), (3, 40)]) {
        let sensors = sensors * (1 + value);
        sandbox.opt(&format!("generate --sensors {sensors} -o in/n-{value}-r{repeat}.json"));
    }
    sandbox.opt("compare in --algorithms all --out out");
    assert_eq!(sandbox.plotted("n-lifetime", "y_low"), ["0"]);

    let svg = sandbox.read("out/figures/n-lifetime.svg");
    let curves = shapes(&svg, |node| node.has_attribute("stroke-dasharray"));
    let is_on_its_curve = |colour: &str, [x, y]: [f64; 2], slack: f64| {
        let mut points = curves.iter().filter(|curve| curve.0 == colour).flat_map(|curve| &curve.1);
        points.any(|point| (point[0] - x).abs() < 0.15 && (point[1] - y).abs() < slack)
    };
    let centre = |corners: &[[f64; 2]]| {
        [0, 1].map(|axis| corners.iter().map(|c| c[axis]).sum::<f64>() / corners.len() as f64)
    };
    // The first four are the legend's.
    let markers = &shapes(&svg, |node| node.has_tag_name("polygon"))[4..];
    assert_eq!(markers.len(), 8);
    assert!(markers.iter().all(|(colour, corners)| is_on_its_curve(colour, centre(corners), 0.15)));

    let bars = shapes(&svg, |node| node.attribute("stroke-width") == Some("0.7"));
    assert!(bars.iter().all(|(colour, bar)| is_on_its_curve(colour, centre(bar), f64::INFINITY)));
    let cap_ends = bars.iter().map(|(_, bar)| bar[0][0].to_string()).collect_vec();
    assert!(cap_ends.len() == 8 && cap_ends.iter().all_unique(), "{cap_ends:?}");
}

#[test]
fn an_algorithm_looks_the_same_in_every_campaign() {
    let sandbox = Sandbox::new();
    sandbox.opt("mmfa small.json -o mine.json");
    sandbox.edit("mine.json", "mine.json", |result| result["algorithm"] = "mine".into());
    let looks = |algorithms: &str| {
        sandbox.opt(&format!(
            "compare small.json --algorithms {algorithms} --results mine.json --out out"
        ));
        let svg = sandbox.read("out/figures/profile-lifetime.svg");
        ["TMFA (reconstructed)", "mine"].map(|label| {
            let entry = svg.lines().tuple_windows().find(|(_, text)| text.contains(label));
            let marker: &str = entry.unwrap().0;
            (marker.matches(',').count(), marker.split_once("fill").unwrap().1.to_owned())
        })
    };
    assert_eq!(looks("tmfa"), looks("reroute,mmfa:forward,ilp,tmfa"));
}

#[test]
fn a_reused_folder_loses_our_old_figures_and_nothing_else() {
    let sandbox = Sandbox::new().with_copies(&["a/old-1", "a/old-2", "b/new-1", "b/new-2"]);
    sandbox.opt("compare in/a --out out");
    sandbox.write("out/figures/old-gap.svg", "edited by hand");
    sandbox.write("out/figures/mine.csv", "my own");
    let output = sandbox.opt("compare in/b --out out");
    assert_eq!(sandbox.figures(), ["new-gap", "new-lifetime", "new-time"]);
    assert_mentions(&output.stderr, &["were kept: mine.csv, old-gap.svg\n"]);
    assert_eq!(sandbox.read("out/figures/old-gap.svg"), "edited by hand");
}
