//! What a report holds. `make test-tools` runs the tests that need other programs.

use std::process::Command;

use itertools::Itertools;

use crate::{AWKWARD_NAMES, Sandbox, assert_mentions, rows};

fn reported() -> Sandbox {
    let sandbox = Sandbox::new().with_instances();
    sandbox.opt("compare in --algorithms all,mmfa:rounds=2 --runs 2 --out out");
    sandbox
}

/// The texts of an SVG file, which must be well-formed, with a bar on both sides of each.
pub fn svg_text(svg: &str) -> String {
    let document = roxmltree::Document::parse(svg).unwrap();
    let texts = document.descendants().filter(|node| node.has_tag_name("text"));
    format!("|{}|", texts.filter_map(|node| node.text()).join("|"))
}

#[test]
fn a_report_is_complete_and_names_stay_text() {
    let sandbox = reported();
    assert_mentions(
        &sandbox.read("out/tables/instances.tex"),
        &["\\toprule", "\\textbf", "a\\_b \\& 50\\% $<$b$>$"],
    );
    assert_mentions(
        &sandbox.read("out/tables/instances.md"),
        &["a\\_b &amp; 50% &lt;b&gt;", "\\[x\\] \\| "],
    );
    assert_mentions(
        &sandbox.read("out/macros.tex"),
        &["{\\BarrierProved}{13}", "\\BarrierMmfaRoundsTwoMeanGap"],
    );
    let page = sandbox.read("out/report.html");
    assert!(page.contains("50% &lt;b&gt;") && !page.contains("<b>"));

    let names: Vec<_> = rows(&sandbox.read("out/runs.csv"))
        .into_iter()
        .map(|row| row["instance"].clone())
        .collect();
    assert!(names.contains(&"'=1+1".into()) && names.contains(&AWKWARD_NAMES[0].into()));
    assert_eq!(rows(&sandbox.read("out/tables/wilcoxon.csv")).len(), 6);
    let report = sandbox.json("out/report.json");
    assert_eq!(report["runs"].as_array().unwrap().len(), names.len());
    assert_eq!(report["instances"][0]["sha256"].as_str().unwrap().len(), 64);
    assert_mentions(
        &report["environments"].to_string(),
        &["highs", "cpu", "jobs", "opt compare in"],
    );

    for figure in
        ["sensors-lifetime", "sensors-gap", "sensors-time", "profile-time", "a_b___50___b_-gap"]
    {
        assert_mentions(
            &svg_text(&sandbox.read(&format!("out/figures/{figure}.svg"))),
            &["MMFA (2 rounds)", "TMFA (reconstructed)", "Reroute"],
        );
        assert!(
            std::fs::read(sandbox.path(&format!("out/figures/{figure}.pdf")))
                .unwrap()
                .starts_with(b"%PDF")
        );
        assert!(rows(&sandbox.read(&format!("out/figures/{figure}.csv"))).len() >= 8);
    }
    assert_mentions(
        &svg_text(&sandbox.read("out/figures/a_b___50___b_-gap.svg")),
        &[AWKWARD_NAMES[0]],
    );
}

#[test]
fn whatever_can_be_pasted_names_the_problem() {
    let sandbox = Sandbox::new();
    sandbox.opt("generate --sweep sensors=70,80 --out in");
    let problems = [
        ("", "one barrier at a time, in integer time", None),
        ("--secure --slot 0.5", "with secure hand-overs, in time slots of 0.5", Some("cut")),
        ("--barriers 2 --continuous", "2 barriers at once, in continuous time", Some("grouped")),
    ];
    for (flags, problem, adapted) in problems {
        let compare = format!("compare in --algorithms mmfa,greedy,reroute {flags} --out out");
        let mut texts = ["table", "csv", "json", "markdown", "latex"]
            .map(|format| {
                (format.into(), sandbox.opt(&format!("{compare} --format {format}")).stdout)
            })
            .to_vec();
        for file in walkdir::WalkDir::new(sandbox.path("out")).into_iter().flatten() {
            let name = file.path().strip_prefix(sandbox.path("")).unwrap().to_str().unwrap();
            let is_pasted =
                !["runs/", "campaign.json", "/.", ".bib", ".pdf"].iter().any(|p| name.contains(p));
            if is_pasted && file.path().is_file() {
                texts.push((name.to_owned(), sandbox.read(name)));
            }
        }
        assert_eq!(texts.len(), 5 + 5 + 4 * 4 + 5 * 2);
        for (name, text) in texts {
            let shown = if text.starts_with("<svg") { svg_text(&text) } else { text };
            let shown = shown.replace("} \\\\\n\\multicolumn{", "\n").replace('|', " ");
            // A note in LaTeX goes on in a further row.
            let lines =
                shown.lines().map(|line| line.split_once("{@{}l@{}}{").map_or(line, |l| l.1));
            let words = lines.flat_map(str::split_whitespace).join(" ");
            assert!(words.contains(problem), "{name}\n{words}");
            assert!(adapted.is_none_or(|adapted| words.contains(adapted)), "{name}\n{words}");
        }
        let label = adapted.map_or("|MMFA|".into(), |adapted| format!("|MMFA ({adapted})|"));
        assert_mentions(
            &svg_text(&sandbox.read("out/figures/sensors-gap.svg")),
            &[&label, "|Reroute|"],
        );
        let runs = rows(&sandbox.read("out/runs.csv"));
        assert_eq!([&runs[0]["adapted"], &runs[2]["adapted"]], [adapted.unwrap_or(""), ""]);
        assert_eq!(runs[0]["secure"], flags.contains("--secure").to_string());
    }
}

#[test]
fn the_report_cites_the_tool_and_the_paper() {
    const DOI: &str = "10.15625/1813-9663/37/1/15858";
    let (sandbox, version) = (Sandbox::new(), env!("CARGO_PKG_VERSION"));
    sandbox.opt("compare small.json --out out");
    sandbox.copy("CITATION.cff", "CITATION.cff");
    assert_mentions(&sandbox.read("CITATION.cff"), &[&format!("\nversion: {version}\n"), DOI]);
    assert_mentions(&sandbox.read("out/references.bib"), &[&format!("version {version}"), DOI]);
    for page in ["out/report.html", "out/report.tex"] {
        assert_mentions(&sandbox.read(page), &["How to cite", DOI]);
    }
}

#[test]
#[ignore = "needs Chromium"]
fn the_page_sorts_offline_in_a_browser() {
    const PROBE: &str = r##"<script>
        const sensors = () => [...document.querySelectorAll("#instances tbody tr")].map(row => row.cells[1].textContent);
        const button = document.querySelectorAll("#instances th button")[1];
        button.click();
        const rising = sensors();
        button.click();
        const figures = [...document.querySelectorAll("figure svg")].filter(svg => svg.getBoundingClientRect().height > 100);
        const fetched = performance.getEntriesByType("resource").length + document.querySelectorAll("[src], a[href]").length;
        document.title = `${rising[0]}-${rising.at(-1)} ${sensors()[0]} ${figures.length} figures ${fetched} fetched`;
        </script></body>"##;
    let sandbox = reported();
    sandbox.write("alone/page.html", sandbox.read("out/report.html").replace("</body>", PROBE));

    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                 --disable-component-update --disable-sync --dump-dom";
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n");
    let browse = |browser: &str| {
        (Command::new(browser)
            .args(flags.split_whitespace())
            .args(is_root.then_some("--no-sandbox")))
        .arg("--host-resolver-rules=MAP * ~NOTFOUND")
        .arg(format!("--user-data-dir={}", sandbox.path("profile").display()))
        .arg(format!("file://{}", sandbox.path("alone/page.html").display()))
        .output()
    };
    let output = ["chromium", "chromium-browser", "google-chrome"]
        .into_iter()
        .find_map(|name| browse(name).ok());
    assert_mentions(
        &String::from_utf8_lossy(&output.unwrap().stdout),
        &["<title>8-70 70 14 figures 0 fetched</title>"],
    );
}
