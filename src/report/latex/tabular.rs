//! A table in 8-point type, cut to fit the page.

use itertools::Itertools;

use super::letters::{definitions_for, escape, width};
use crate::report::table::{Cell, Shape, Table};
use crate::report::text::{shortened, wrap};

/// The room for a table, in points.
#[derive(Clone, Copy)]
struct Room {
    width: f64,

    /// For the key columns together. A text that exceeds its share goes on in a further line.
    keys: f64,
}

/// A4 within margins of an inch.
const PAGE: Room = Room { width: 450.0, keys: 240.0 };
/// The narrower of the IEEE and ACM columns.
const COLUMN: Room = Room { width: 240.0, keys: 100.0 };
const BETWEEN_COLUMNS: f64 = 6.0;
/// A title breaks into lines rather than make its column wider than this.
const WIDEST_TITLE: f64 = 68.0;
/// A note below a table may be this wide, however narrow the table is.
const NARROWEST_NOTE: f64 = 120.0;
/// Lines in one `tabular`. A longer table comes as several, so that pages can break.
const LINES_PER_PAGE: usize = 45;

pub fn table(table: &Table) -> String {
    let layout = Layout::new(table);
    let first = usize::from(table.shape == Shape::Sections);
    let parts = table.split(layout.room.width, |part| layout.width(&part[first..]));
    let tabulars = parts.iter().flat_map(|part| layout.tabulars(&part[first..])).collect_vec();
    let lines: usize = tabulars.iter().map(|tabular| tabular.lines().count()).sum();
    let body = if tabulars.len() > 1 && lines <= LINES_PER_PAGE {
        // One box, which a float or `\resizebox` takes as it takes any table.
        let stack = tabulars.join("\\\\ \\addlinespace[2ex]\n");
        format!("\\begin{{tabular}}{{@{{}}l@{{}}}}\n{stack}\\end{{tabular}}%\n")
    } else {
        tabulars.join("\\par\\bigskip\\noindent\n")
    };
    format!(
        "% Needs \\usepackage{{booktabs}}. {}\n{}\\begingroup\\fontsize{{8}}{{10}}\\selectfont\
         \\setlength{{\\tabcolsep}}{{{}pt}}\\noindent\n{body}\\endgroup\n",
        escape(&table.caption),
        definitions_for(&body),
        BETWEEN_COLUMNS / 2.0
    )
}

/// The lines of one cell, escaped, and their width.
struct Block {
    lines: Vec<String>,
    width: f64,
}

impl Block {
    /// Lines after the first are indented, so that they do not pass for rows.
    fn of_cell(cell: &Cell, room: f64) -> Self {
        const INDENT: f64 = 4.0;
        const BOLD_WIDENING: f64 = 1.16;
        let mut block = Self::new(&wrap(&cell.text, room, width));
        if cell.is_best {
            block.lines.iter_mut().for_each(|line| *line = format!("\\textbf{{{line}}}"));
            block.width *= BOLD_WIDENING;
        }
        if let [_, further @ ..] = &mut block.lines[..]
            && !further.is_empty()
        {
            further.iter_mut().for_each(|line| line.insert_str(0, "\\enspace "));
            block.width += INDENT;
        }
        block
    }

    /// A name stands above its variant, as in `MMFA` over `(2 rounds)`. Any other title breaks
    /// wherever it is wider than the `body` of its column.
    fn of_title(title: &str, body: f64) -> Self {
        let pieces = match title.find(" (") {
            Some(space) => vec![&title[..space], &title[space + 1..]],
            None if width(title) > body => title.split(' ').collect(),
            None => vec![title],
        };
        let lines = pieces.iter().flat_map(|piece| wrap(piece, body.max(WIDEST_TITLE), width));
        Self::new(&lines.collect_vec())
    }

    fn new(lines: &[String]) -> Self {
        let width = lines.iter().map(|line| width(line)).fold(0.0, f64::max);
        Self { lines: lines.iter().map(|line| escape(line)).collect(), width }
    }
}

struct Layout<'a> {
    table: &'a Table,
    room: Room,
    titles: Vec<Block>,
    rows: Vec<Vec<Block>>,
    widths: Vec<f64>,
}

impl<'a> Layout<'a> {
    fn new(table: &'a Table) -> Self {
        let room = if table.shape == Shape::Column { COLUMN } else { PAGE };
        let block = |cell| Block::of_cell(cell, room.keys / table.keys as f64);
        let rows = table.rows.iter().map(|row| row.iter().map(block).collect_vec()).collect_vec();
        let (mut titles, mut widths) = (Vec::new(), Vec::new());
        for (index, column) in table.columns.iter().enumerate() {
            let body = rows.iter().map(|row| row[index].width).fold(0.0, f64::max);
            let title = Block::of_title(&column.title, body);
            widths.push(body.max(title.width));
            titles.push(title);
        }
        Self { table, room, titles, rows, widths }
    }

    fn width(&self, part: &[usize]) -> f64 {
        let group_width = |group: &[usize]| {
            let columns: f64 = group.iter().map(|&c| self.widths[c] + BETWEEN_COLUMNS).sum();
            columns.max(width(self.table.columns[group[0]].group) + BETWEEN_COLUMNS)
        };
        self.table.groups(part).map(group_width).sum::<f64>() - BETWEEN_COLUMNS
    }

    /// A `tabular` for each page that the part takes.
    fn tabulars(&self, part: &[usize]) -> Vec<String> {
        let align = |&column: &usize| if self.table.columns[column].is_text { 'l' } else { 'r' };
        let head = format!(
            "\\begin{{tabular}}{{@{{}}{}@{{}}}}\n\\toprule\n{}{}\\midrule\n",
            part.iter().map(align).join(""),
            self.headings(part),
            lines(&self.titles, part, Alignment::Bottom)
        );
        let across = |latex: String| {
            format!("\\multicolumn{{{}}}{{@{{}}l@{{}}}}{{{latex}}} \\\\\n", part.len())
        };
        // A note wider than the table would stretch its last column.
        let footnote = |note: &String| {
            let lines = wrap(note, self.width(part).max(NARROWEST_NOTE), width);
            format!("\\addlinespace[2pt]{}", lines.iter().map(|l| across(escape(l))).join(""))
        };
        let footnotes = self.table.footnotes().iter().map(footnote).join("");
        let foot = format!("\\bottomrule\n{footnotes}\\end{{tabular}}%\n");

        let (mut pages, mut page, mut section) = (Vec::new(), String::new(), None);
        for (cells, blocks) in self.table.rows.iter().zip(&self.rows) {
            if page.lines().count() >= LINES_PER_PAGE {
                pages.push(std::mem::take(&mut page));
                section = None;
            }
            let key = &cells[0].text;
            if self.table.shape == Shape::Sections && section.replace(key) != Some(key) {
                page += if page.is_empty() { "" } else { "\\addlinespace[2pt]" };
                page += &across(format!(
                    "\\itshape {}",
                    escape(&shortened(key, self.room.keys, width))
                ));
            }
            page += &lines(blocks, part, Alignment::Top);
        }
        pages.push(page);
        pages.iter().map(|page| format!("{head}{page}{foot}")).collect()
    }

    /// The row of shared headings with a rule under each, if there are any.
    fn headings(&self, part: &[usize]) -> String {
        let (mut headings, mut rules, mut last) = (Vec::new(), Vec::new(), 0);
        for group in self.table.groups(part) {
            let (heading, first) = (self.table.columns[group[0]].group, last + 1);
            last += group.len();
            let (format, trim) = if last == part.len() { ("c@{}", "l") } else { ("c", "lr") };
            headings.push(format!("\\multicolumn{{{}}}{{{format}}}{{{heading}}}", group.len()));
            if !heading.is_empty() {
                rules.push(format!("\\cmidrule({trim}){{{first}-{last}}}"));
            }
        }
        if rules.is_empty() {
            return String::new();
        }
        format!("{} \\\\\n{}\n", headings.join(" & "), rules.join(" "))
    }
}

#[derive(Clone, Copy)]
enum Alignment {
    Top,
    Bottom,
}

/// One row of the table as lines of a `tabular`.
fn lines(row: &[Block], part: &[usize], alignment: Alignment) -> String {
    let height = part.iter().map(|&column| row[column].lines.len()).max().unwrap_or(0);
    let text = |line: usize, Block { lines, .. }: &Block| {
        let index = match alignment {
            Alignment::Top => Some(line),
            Alignment::Bottom => (line + lines.len()).checked_sub(height),
        };
        index.and_then(|index| lines.get(index)).cloned().unwrap_or_default()
    };
    let line = |line| part.iter().map(|&column| text(line, &row[column])).join(" & ") + " \\\\\n";
    (0..height).map(line).collect()
}
