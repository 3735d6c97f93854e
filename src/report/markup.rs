//! A table as plain text, Markdown and LaTeX.

use itertools::Itertools;

use super::escape;
use super::table::{Cell, Column, Table};

/// Rows in one LaTeX `tabular`. A longer table comes as several, so that pages can break.
const ROWS_PER_TABULAR: usize = 45;

pub(super) fn plain(table: &Table) -> String {
    let header = table.columns.iter().map(Column::full_title).collect_vec();
    let body = table.rows.iter().map(|row| row.iter().map(|cell| cell.text.clone()).collect_vec());
    let rows = std::iter::once(header).chain(body).collect_vec();
    let width =
        |column: usize| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0);
    let widths = (0..table.columns.len()).map(width).collect_vec();
    let line = |row: &Vec<String>| {
        let mut cells =
            itertools::izip!(row, &table.columns, &widths).map(|(text, column, &width)| {
                let (text, padding) =
                    (escape::printable(text), " ".repeat(width - text.chars().count()));
                if column.is_text { text + &padding } else { padding + &text }
            });
        cells.join("  ").trim_end().to_owned() + "\n"
    };
    rows.iter().map(line).collect()
}

pub(super) fn markdown(table: &Table) -> String {
    let cell = |cell: &Cell| {
        let text = escape::markdown(&cell.text);
        if cell.is_best { format!("**{text}**") } else { text }
    };
    let header =
        table.columns.iter().map(|column| escape::markdown(&column.full_title())).join(" | ");
    let rule =
        table.columns.iter().map(|column| if column.is_text { "---" } else { "---:" }).join(" | ");
    let body = table.rows.iter().map(|row| row.iter().map(cell).join(" | "));
    [header, rule].into_iter().chain(body).map(|line| format!("| {line} |\n")).join("")
}

pub(super) fn latex(table: &Table) -> String {
    let cell = |cell: &Cell| {
        let text = escape::latex(&cell.text);
        if cell.is_best { format!("\\textbf{{{text}}}") } else { text }
    };
    let alignment: String =
        table.columns.iter().map(|column| if column.is_text { 'l' } else { 'r' }).collect();
    let titles = table.columns.iter().map(|column| escape::latex(column.title)).join(" & ");
    let head = format!(
        "\\begin{{tabular}}{{{alignment}}}\n\\toprule\n{}{titles} \\\\\n\\midrule\n",
        latex_groups(table)
    );
    let tabular = |rows: &[Vec<Cell>]| {
        let body = rows.iter().map(|row| row.iter().map(cell).join(" & ") + " \\\\\n").join("");
        format!("{head}{body}\\bottomrule\n\\end{{tabular}}\n")
    };
    let tabulars = if table.rows.is_empty() {
        tabular(&[])
    } else {
        table.rows.chunks(ROWS_PER_TABULAR).map(tabular).join("\n")
    };
    format!("% Needs \\usepackage{{booktabs}}. {}\n{tabulars}", escape::latex(&table.caption))
}

/// The row of shared headings with a rule under each, if there are any.
fn latex_groups(table: &Table) -> String {
    let (mut headings, mut rules, mut last) = (Vec::new(), Vec::new(), 0);
    for group in table.columns.chunk_by(|a, b| a.group == b.group) {
        headings.push(format!(
            "\\multicolumn{{{}}}{{c}}{{{}}}",
            group.len(),
            escape::latex(&group[0].group)
        ));
        if !group[0].group.is_empty() {
            rules.push(format!("\\cmidrule(lr){{{}-{}}}", last + 1, last + group.len()));
        }
        last += group.len();
    }
    if rules.is_empty() {
        String::new()
    } else {
        format!("{} \\\\\n{}\n", headings.join(" & "), rules.join(" "))
    }
}
