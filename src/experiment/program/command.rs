//! A command line with placeholders. It is split into words first and filled in afterwards, so a
//! file's name can only ever be part of one argument.

use std::collections::HashMap;
use std::ffi::OsString;
use std::fmt;
use std::path::Path;
use std::process::Command;
use std::str::FromStr;

use itertools::Itertools;
use serde::Deserialize;

use crate::error::{Error, Result};
use crate::experiment::collection::sha256;
use crate::keyword;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Placeholder {
    Instance,
    Network,
    Result,
    Seed,
    TimeLimit,
    Barriers,
    Secure,
    Pan,
}

#[derive(Clone, Debug)]
pub(super) struct Template {
    text: String,
    words: Vec<Vec<Piece>>,
}

#[derive(Clone, Debug)]
enum Piece {
    Text(String),
    Placeholder(Placeholder),
}

impl FromStr for Template {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let words = shlex::split(text)
            .ok_or_else(|| Error::input("a quote in the command is never closed; close it"))?;
        words.iter().try_for_each(|word| check_word(word))?;
        let words = words.iter().map(|word| pieces(word)).collect();
        let template = Self { text: text.trim().into(), words };
        if !template.uses(Placeholder::Result) {
            return Err(Error::input(
                "the command has no {result}; pass that as the file to write",
            ));
        }
        Ok(template)
    }
}

impl fmt::Display for Template {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.text)
    }
}

impl Template {
    pub fn uses(&self, placeholder: Placeholder) -> bool {
        self.placeholders().contains(&placeholder)
    }

    fn placeholders(&self) -> impl Iterator<Item = Placeholder> {
        self.words.iter().flatten().filter_map(|piece| match piece {
            Piece::Placeholder(placeholder) => Some(*placeholder),
            Piece::Text(_) => None,
        })
    }

    /// The command, with the hashes of the files that it names before its first placeholder. Those
    /// are its script or binary; a later word may well be a log, which every run changes.
    pub fn identity(&self) -> String {
        let leading = self.words.iter().map_while(|word| match &word[..] {
            [Piece::Text(text)] => Some(Path::new(text)),
            _ => None,
        });
        let contents =
            leading.filter(|path| path.is_file()).filter_map(|path| std::fs::read(path).ok());
        std::iter::once(self.text.clone()).chain(contents.map(sha256)).join(" ")
    }

    /// Its words, less their placeholders.
    pub fn texts(&self) -> impl Iterator<Item = &str> {
        self.words.iter().flatten().filter_map(|piece| match piece {
            Piece::Text(text) => Some(text.as_str()),
            Piece::Placeholder(_) => None,
        })
    }

    /// The command to run. `value` is asked once for each placeholder that occurs.
    pub fn filled(&self, value: impl Fn(Placeholder) -> Result<OsString>) -> Result<Command> {
        let values: HashMap<_, _> = (self.placeholders().unique())
            .map(|placeholder| value(placeholder).map(|value| (placeholder, value)))
            .try_collect()?;
        let mut words = self.words.iter().map(|word| {
            let parts = word.iter().map(|piece| match piece {
                Piece::Text(text) => text.as_ref(),
                Piece::Placeholder(placeholder) => values[placeholder].as_os_str(),
            });
            parts.collect::<OsString>()
        });
        let mut command = Command::new(words.next().unwrap_or_default());
        command.args(words);
        Ok(command)
    }
}

/// Braces that hold no placeholder are text, as in a script given on the command line.
fn pieces(word: &str) -> Vec<Piece> {
    let found = word.match_indices('{').find_map(|(at, _)| {
        let (name, after) = word[at + 1..].split_once('}')?;
        Some((&word[..at], keyword::parse(name)?, after))
    });
    let Some((before, placeholder, after)) = found else { return vec![Piece::Text(word.into())] };
    [vec![Piece::Text(before.into()), Piece::Placeholder(placeholder)], pieces(after)].concat()
}

/// Catches a misspelt placeholder, and what only a shell would understand.
fn check_word(word: &str) -> Result<()> {
    let name = word.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or_default();
    let is_plain =
        !name.is_empty() && name.chars().all(|c| c.is_ascii_alphabetic() || "_-".contains(c));
    if is_plain && keyword::parse::<Placeholder>(name).is_none() {
        return Err(Error::input(format_args!(
            "{word} is no placeholder; use {{instance}}, {{network}}, {{result}}, {{seed}}, \
             {{time_limit}}, {{barriers}}, {{secure}} or {{pan}}"
        )));
    }
    if ["<", ">", "|", "&&"].contains(&word) {
        return Err(Error::input(format_args!(
            "no shell runs the command, so `{word}` means nothing; put it in a script"
        )));
    }
    Ok(())
}
