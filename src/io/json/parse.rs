//! Parses JSON into a tree. On a syntax error the part read so far is kept, so the message can name
//! the sensor and the field as well as the line.

use std::fmt;

use serde::de::{DeserializeOwned, DeserializeSeed, Error as _, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use crate::error::{Error, Result};
use crate::limits;
use crate::problem::NEWEST_FORMAT;

/// One step from a value to a value inside it.
enum Step {
    Field(String),
    Item(usize),
}

#[derive(Default)]
struct Position {
    trail: Vec<Step>,
    values: usize,
}

/// Parses `text`. Whole numbers written as `2.0` become `2`, and a repeated field is an error.
pub(crate) fn parse(text: &str) -> Result<Value> {
    if text.trim().is_empty() {
        return Err(Error::input("is empty; it should hold JSON"));
    }
    let (mut root, mut position) = (Value::Null, Position::default());
    let mut reader = serde_json::Deserializer::from_str(text);
    let outcome = Builder { slot: &mut root, position: &mut position }.deserialize(&mut reader);
    match outcome.and_then(|()| reader.end()) {
        Ok(()) => Ok(root),
        Err(error) => {
            let place = place(&root, &position.trail);
            Err(Error::input(format_args!("{place}invalid JSON: {error}{}", remedy(text, &error))))
        }
    }
}

/// Reads a tree in one of our versioned formats as a `T`.
pub(crate) fn typed<T: DeserializeOwned>(tree: Value, what: &str) -> Result<T> {
    check_format(tree.get("format"), NEWEST_FORMAT)?;
    serde_path_to_error::deserialize(tree)
        .map_err(|error| Error::input(format_args!("is not {what}: {error}; see docs/formats.md")))
}

/// [`typed`] for a file.
pub(crate) fn read<T: DeserializeOwned>(path: &std::path::Path, what: &str) -> Result<T> {
    Ok(crate::io::text::read(path, |text, _| typed(parse(text)?, what))?.value)
}

pub(in crate::io) fn check_format(format: Option<&Value>, newest: u32) -> Result<()> {
    match format.filter(|format| (1..=newest).all(|known| **format != known) && !format.is_null()) {
        None => Ok(()),
        Some(format) => Err(Error::input(format_args!(
            "`format` is {format}, but this release reads up to format {newest}; correct it, or upgrade opt"
        ))),
    }
}

/// Such as ``sensor 3 (S3): `radius`: ``.
fn place(root: &Value, trail: &[Step]) -> String {
    let owner = match trail {
        [Step::Field(list), Step::Item(index), ..] if list == "sensors" || list == "features" => {
            super::describe(list.trim_end_matches('s'), *index, &root[list][index]) + ": "
        }
        _ => String::new(),
    };
    let field =
        trail.iter().skip(usize::from(!owner.is_empty())).rev().find_map(|step| match step {
            Step::Field(name) => Some(format!("`{name}`: ")),
            Step::Item(_) => None,
        });
    owner + &field.unwrap_or_default()
}

fn remedy(text: &str, error: &serde_json::Error) -> &'static str {
    let line = text.lines().nth(error.line().saturating_sub(1)).unwrap_or_default().as_bytes();
    let rest =
        String::from_utf8_lossy(line.get(error.column().saturating_sub(1)..).unwrap_or_default());
    let starts = |words: &[&str]| words.iter().any(|word| rest.starts_with(word));
    if error.is_data() {
        ""
    } else if error.is_eof() {
        "; the file is cut short"
    } else if starts(&["NaN", "Inf", "an", "inf"]) || error.to_string().contains("out of range") {
        "; use a finite number"
    } else if starts(&["/", "#"]) {
        "; JSON has no comments, so remove this one"
    } else if starts(&["'", "\u{201C}", "\u{201D}"]) {
        "; use straight double quotes"
    } else {
        "; check the commas, quotes and brackets there, and write decimals with a point"
    }
}

/// Builds a value in place.
struct Builder<'a> {
    slot: &'a mut Value,
    position: &'a mut Position,
}

impl<'de> DeserializeSeed<'de> for Builder<'_> {
    type Value = ();

    fn deserialize<D: serde::Deserializer<'de>>(self, deserializer: D) -> Result<(), D::Error> {
        self.position.values += 1;
        if self.position.values > limits::JSON_VALUES {
            return Err(D::Error::custom(format_args!(
                "over the limit of {} values",
                limits::JSON_VALUES
            )));
        }
        deserializer.deserialize_any(self)
    }
}

impl Builder<'_> {
    #[allow(clippy::unnecessary_wraps, reason = "the shape that every visitor method returns")]
    fn set<E>(self, value: impl Into<Value>) -> Result<(), E> {
        *self.slot = value.into();
        Ok(())
    }
}

impl<'de> Visitor<'de> for Builder<'_> {
    type Value = ();

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a JSON value")
    }

    fn visit_unit<E>(self) -> Result<(), E> {
        self.set(Value::Null)
    }

    fn visit_bool<E>(self, value: bool) -> Result<(), E> {
        self.set(value)
    }

    fn visit_i64<E>(self, value: i64) -> Result<(), E> {
        self.set(value)
    }

    fn visit_u64<E>(self, value: u64) -> Result<(), E> {
        self.set(value)
    }

    fn visit_f64<E>(self, value: f64) -> Result<(), E> {
        if value.fract() == 0.0 && value.abs() < 9e15 {
            self.set(value as i64)
        } else {
            self.set(value)
        }
    }

    fn visit_str<E>(self, value: &str) -> Result<(), E> {
        self.set(value)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<(), A::Error> {
        let mut list = Vec::new();
        let outcome = loop {
            let mut item = Value::Null;
            self.position.trail.push(Step::Item(list.len()));
            let outcome =
                items.next_element_seed(Builder { slot: &mut item, position: self.position });
            if !matches!(outcome, Ok(None)) {
                list.push(item);
            }
            if outcome.is_ok() {
                self.position.trail.pop();
            }
            if !matches!(outcome, Ok(Some(()))) {
                break outcome.map(drop);
            }
        };
        self.set(list).and(outcome)
    }

    fn visit_map<A: MapAccess<'de>>(self, mut entries: A) -> Result<(), A::Error> {
        let mut object = Map::new();
        let mut fill = || {
            while let Some(name) = entries.next_key::<String>()? {
                self.position.trail.push(Step::Field(name.clone()));
                if object.contains_key(&name) {
                    return Err(A::Error::custom("the field is given twice; remove one"));
                }
                let slot = object.entry(name).or_insert(Value::Null);
                entries.next_value_seed(Builder { slot, position: self.position })?;
                self.position.trail.pop();
            }
            Ok(())
        };
        let outcome = fill();
        self.set(object).and(outcome)
    }
}
