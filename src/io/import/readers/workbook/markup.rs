//! What `calamine` does not tell of a workbook, read from its XML.

use std::collections::HashSet;
use std::io::BufReader;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::Archive;

pub(super) struct Markup<'a>(pub Archive<'a>);

impl Markup<'_> {
    /// Whether the program that wrote the workbook left its formulas to the one that opens it.
    pub fn awaits_calculation(&mut self) -> bool {
        let asks = |settings: &BytesStart| is_set(settings, "fullCalcOnLoad").then_some(());
        !self.collect("/workbook.xml", "calcPr", asks).is_empty()
    }

    /// The numbers of the rows that a filter or the user has hidden.
    pub fn hidden_rows(&mut self, sheet: &str) -> HashSet<usize> {
        let Some(member) = self.member_of(sheet) else { return HashSet::new() };
        let mut number: usize = 0;
        let hidden = self.collect(&member, "row", |row| {
            let stated = attribute(row, "r").and_then(|it| it.parse().ok());
            number = stated.unwrap_or(number.saturating_add(1));
            is_set(row, "hidden").then_some(number)
        });
        hidden.into_iter().collect()
    }

    fn member_of(&mut self, sheet: &str) -> Option<String> {
        let mut look_up = |member, tag, (key, value): (&str, &str), wanted| {
            let pick = |it: &BytesStart| {
                if attribute(it, key)? == value { attribute(it, wanted) } else { None }
            };
            self.collect(member, tag, pick).pop()
        };
        let id = look_up("/workbook.xml", "sheet", ("name", sheet), "id")?;
        let target = look_up("/workbook.xml.rels", "Relationship", ("Id", &id), "Target")?;
        Some(target.trim_start_matches('/').into())
    }

    /// What `pick` finds in the elements called `tag`, in the member whose name has this ending.
    fn collect<T>(
        &mut self,
        ending: &str,
        tag: &str,
        mut pick: impl FnMut(&BytesStart) -> Option<T>,
    ) -> Vec<T> {
        let (mut found, mut buffer) = (Vec::new(), Vec::new());
        let index = self.0.file_names_raw().position(|name| name.ends_with(ending.as_bytes()));
        let Some(Ok(member)) = index.map(|index| self.0.by_index(index)) else { return found };
        let mut reader = Reader::from_reader(BufReader::new(member));
        loop {
            match reader.read_event_into(&mut buffer) {
                Ok(Event::Start(it) | Event::Empty(it)) if it.local_name().as_ref() == tag => {
                    found.extend(pick(&it));
                }
                Ok(Event::Eof) | Err(_) => return found,
                Ok(_) => {}
            }
            buffer.clear();
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found = element.attributes().flatten().find(|it| it.key.local_name().as_ref() == name)?;
    Some(found.normalized_value(XmlVersion::Implicit1_0).ok()?.into())
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    attribute(element, name).is_some_and(|value| value == "1" || value == "true")
}
