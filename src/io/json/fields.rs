//! Reads the fields of one JSON object, with errors that name it.

use std::fmt::Display;

use itertools::Itertools;
use serde_json::{Map, Value};

use crate::error::{Error, Result};

/// Such as `sensor 3 (S3)`, for the item at `index` of a list.
pub(crate) fn describe(kind: &str, index: usize, item: &Value) -> String {
    let number = index + 1;
    match &item["id"] {
        Value::String(id) => format!("{kind} {number} ({id})"),
        Value::Number(id) => format!("{kind} {number} ({id})"),
        _ if kind == "sensor" => format!("{kind} {number} (S{number})"),
        _ => format!("{kind} {number}"),
    }
}

pub(crate) struct Fields<'a> {
    owner: String,
    object: &'a Map<String, Value>,
}

impl<'a> Fields<'a> {
    /// The object `value`, which may have only the `known` fields.
    pub fn new(owner: String, value: &'a Value, known: &[&str]) -> Result<Self> {
        let list = || known.iter().map(|name| format!("`{name}`")).join(", ");
        let Value::Object(object) = value else {
            return Err(Error::input(format_args!(
                "{owner}: must be an object with the fields {}",
                list()
            )));
        };
        let fields = Self { owner, object };
        let Some(stranger) = object.keys().find(|name| !known.contains(&name.as_str())) else {
            return Ok(fields);
        };
        let likeness = |name: &str| strsim::jaro_winkler(name, &stranger.to_lowercase());
        let closest = known.iter().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        Err(match closest.filter(|name| likeness(name) > 0.8) {
            Some(name) => {
                fields.fault(stranger, format_args!("is an unknown field; did you mean `{name}`?"))
            }
            None => fields
                .fault(stranger, format_args!("is an unknown field; the fields are {}", list())),
        })
    }

    pub fn fault(&self, field: &str, fault: impl Display) -> Error {
        Error::input(format_args!("{}: `{field}` {fault}", self.owner))
    }

    pub fn optional(&self, field: &str) -> Option<&'a Value> {
        self.object.get(field).filter(|value| !value.is_null())
    }

    pub fn required(&self, field: &str) -> Result<&'a Value> {
        self.optional(field).ok_or_else(|| self.fault(field, "is missing; give it a value"))
    }

    pub fn number(&self, field: &str) -> Result<f64> {
        self.as_number(field, self.required(field)?)
    }

    pub fn list(&self, field: &str) -> Result<&'a [Value]> {
        let list = self.required(field)?.as_array().map(Vec::as_slice);
        list.ok_or_else(|| self.fault(field, "must be a list; put it in square brackets"))
    }

    pub fn numbers(&self, field: &str) -> Result<Vec<f64>> {
        self.list(field)?.iter().map(|value| self.as_number(field, value)).collect()
    }

    /// A string, or a number that serves as one.
    pub fn label(&self, field: &str) -> Result<Option<String>> {
        match self.optional(field) {
            None => Ok(None),
            Some(Value::String(text)) => Ok(Some(text.clone())),
            Some(Value::Number(number)) => Ok(Some(number.to_string())),
            Some(_) => Err(self.fault(field, "must be a string or a number")),
        }
    }

    fn as_number(&self, field: &str, value: &Value) -> Result<f64> {
        value.as_f64().ok_or_else(|| {
            self.fault(
                field,
                format_args!("holds {:.40}; use a number, without quotes", value.to_string()),
            )
        })
    }
}
