//! The two documents that show a whole report.

use itertools::Itertools;
use minijinja::Environment;
use minijinja::syntax::SyntaxConfig;
use minijinja::value::Serde;
use serde::Serialize;

use super::analysis::Comparison;
use super::table::Table;
use super::text::note_lacking;
use super::{headline, latex, rendering_failed};
use crate::error::Result;
use crate::experiment::InstanceInfo;

/// What the templates read.
#[derive(Serialize)]
pub(super) struct Page<'a> {
    summary: Vec<String>,
    /// Runs and files that are not in the numbers.
    troubles: Vec<String>,
    pub notes: Vec<String>,
    /// Each with its footnotes.
    tables: Vec<(&'a Table, Vec<String>)>,
    figures: &'a [Figure],
    set_up: Vec<String>,
    instances: &'a [InstanceInfo],
    citation: String,
}

#[derive(Serialize)]
pub(super) struct Figure {
    pub name: String,
    pub caption: String,
    pub is_wide: bool,
    pub svg: String,
}

impl<'a> Page<'a> {
    pub fn new(comparison: &'a Comparison, tables: &'a [Table], figures: &'a [Figure]) -> Self {
        let results = comparison.results;
        let labelled = |label: &str, lines: &[String]| {
            lines.iter().map(|line| format!("{label}: {line}")).collect_vec()
        };
        let troubles = [
            labelled("Left out", results.rejected()),
            labelled("Failed", &results.distinct_failures()),
            labelled("Interrupted", &results.interrupted()),
            labelled("Missing", &results.missing()),
        ];
        let filled = tables.iter().filter(|table| !table.rows.is_empty());
        Self {
            summary: headline::summary(comparison),
            troubles: troubles.concat(),
            notes: Vec::new(),
            tables: filled.map(|table| (table, table.footnotes())).collect(),
            figures,
            set_up: headline::set_up(comparison),
            instances: &results.design.instances,
            citation: citation(),
        }
    }

    /// One self-contained page.
    pub fn to_html(&self) -> Result<String> {
        let template = include_str!("templates/report.html");
        let page = Environment::new().render_named_str("report.html", template, Serde(self));
        page.map_err(rendering_failed)
    }

    /// A document that pdflatex compiles inside the report's folder.
    pub fn to_latex(&self) -> Result<String> {
        let mut environment = Environment::new();
        let syntax = SyntaxConfig::builder()
            .block_delimiters("<%", "%>")
            .variable_delimiters("<<", ">>")
            .build();
        environment.set_syntax(syntax.map_err(rendering_failed)?);
        environment.add_filter("tex", latex::prose);
        let body = environment.render_str(include_str!("templates/report.tex"), Serde(self));
        let body = body.map_err(rendering_failed)?;
        Ok(format!(
            "{}{}{body}",
            include_str!("templates/preamble.tex"),
            latex::definitions_for(&body)
        ))
    }

    /// Names the letters of this page that LaTeX cannot set.
    pub fn note_lacking(&self) -> Option<String> {
        let all_text = serde_json::to_string(self).unwrap_or_default();
        note_lacking("pdflatex", latex::lacking(&all_text))
    }
}

fn citation() -> String {
    format!(
        "Made with barrier-opt {}, by the barrier-opt developers. The problem and MMFA are from \
         N. T. M. Binh, H. T. T. Binh, N. H. Ngoc, M. D. Q. Anh and N. K. Phuong, “Maximizing \
         lifetime of heterogeneous wireless turnable camera sensor networks ensuring strong barrier \
         coverage”, Journal of Computer Science and Cybernetics 37(1), 57–70, 2021, \
         doi:10.15625/1813-9663/37/1/15858. The file references.bib has both for BibTeX.",
        env!("CARGO_PKG_VERSION")
    )
}

pub(super) fn bibliography() -> String {
    include_str!("templates/references.bib").replace("VERSION", env!("CARGO_PKG_VERSION"))
}
