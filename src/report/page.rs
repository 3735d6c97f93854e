//! The two documents that show a whole report.

use itertools::Itertools;
use minijinja::Environment;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use serde_json::{Value, json};

use super::chart::Chart;
use super::table::Table;
use super::{Comparison, headline, latex, rendering_failed};
use crate::Result;

/// One self-contained page.
pub(super) fn html(
    comparison: &Comparison,
    tables: &[&Table],
    figures: &[(Chart, String)],
) -> Result<String> {
    let template = include_str!("templates/report.html");
    let context = Serde(context(comparison, tables, figures));
    Environment::new().render_named_str("report.html", template, context).map_err(rendering_failed)
}

/// A document that pdflatex compiles inside the report's folder.
pub(super) fn latex(
    comparison: &Comparison,
    tables: &[&Table],
    figures: &[(Chart, String)],
) -> Result<String> {
    let mut environment = Environment::new();
    let syntax = SyntaxConfig::builder()
        .block_delimiters("<%", "%>")
        .variable_delimiters("<<", ">>")
        .build();
    environment.set_syntax(syntax.map_err(rendering_failed)?);
    environment.add_filter("tex", latex::prose);
    let context = Serde(context(comparison, tables, figures));
    environment.render_str(include_str!("templates/report.tex"), context).map_err(rendering_failed)
}

fn context(comparison: &Comparison, tables: &[&Table], figures: &[(Chart, String)]) -> Value {
    let results = comparison.results;
    let labelled = |label: &str, lines: &[String]| {
        lines.iter().map(|line| format!("{label}: {line}")).collect_vec()
    };
    let troubles = [
        labelled("Left out", results.rejected()),
        labelled("Failed", &results.failures()),
        labelled("Interrupted", &results.interrupted()),
        labelled("Missing", &results.missing()),
    ];
    let figures = figures
        .iter()
        .map(|(chart, svg)| json!({"name": chart.name, "caption": chart.caption, "svg": svg}));
    json!({
        "summary": headline::summary(comparison), "set_up": headline::set_up(comparison), "troubles": troubles.concat(),
        "tables": tables, "figures": figures.collect_vec(), "instances": results.design.instances,
    })
}
