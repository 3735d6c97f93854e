//! Options and value formats that several commands share.

use std::num::NonZeroU32;
use std::time::Duration;

use barrier_opt::{
    Algorithm, Arcs, Instance, MaxFlow, Normalisation, Region, Settings, Slot, TimeModel, explain,
};

use super::console;

#[derive(clap::Args)]
pub struct TimeOptions {
    /// Allow any real durations, not just whole slots
    #[arg(long)]
    continuous: bool,
    /// Make durations whole multiples of this length [default: 1]
    #[arg(long, value_name = "T", value_parser = slot, conflicts_with = "continuous")]
    slot: Option<Slot>,
}

impl TimeOptions {
    pub fn settings(&self) -> Settings {
        let mut settings = Settings::default();
        settings.time_model = match self.slot {
            _ if self.continuous => TimeModel::Continuous,
            slot => TimeModel::Integer(slot.unwrap_or(Slot::ONE)),
        };
        settings
    }
}

#[derive(clap::Args)]
pub struct RunOptions {
    #[command(flatten)]
    time: TimeOptions,
    /// Let no intruder from the bottom side slip through a hand-over
    #[arg(long)]
    secure: bool,
    /// Keep this many barriers on at once, sharing no sensor
    #[arg(long, value_name = "K", default_value = "1")]
    barriers: NonZeroU32,
    /// Let cameras face any heading of their range, not just their presets
    #[arg(long)]
    pan: bool,
    /// The seed of the random choices
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Stop a run after this long, with its best schedule and bound
    #[arg(long, value_name = "SECONDS", value_parser = seconds)]
    time_limit: Option<Duration>,
}

impl RunOptions {
    pub fn settings(&self) -> Settings {
        let mut settings = self.time.settings();
        (settings.seed, settings.time_limit) = (self.seed, self.time_limit);
        (settings.coverage.secure, settings.coverage.barriers) = (self.secure, self.barriers);
        settings.coverage.pan = self.pan;
        settings
    }
}

#[derive(clap::Args)]
pub struct MmfaOptions {
    /// MMFA's max-flow algorithm [default: dinitz]
    #[arg(long, value_enum)]
    max_flow: Option<MaxFlow>,
    /// The arcs that MMFA makes of an overlap [default: both]
    #[arg(long, value_enum)]
    arcs: Option<Arcs>,
    /// MMFA's rounds, each on the batteries left over [default: 1]
    #[arg(long, value_name = "N")]
    rounds: Option<NonZeroU32>,
    /// Which flow MMFA's third stage removes [default: blind]
    #[arg(long, alias = "normalization", value_enum, value_name = "RULE")]
    normalisation: Option<Normalisation>,
}

impl MmfaOptions {
    pub fn applied_to(&self, algorithm: Algorithm) -> Algorithm {
        let Algorithm::Mmfa(mut mmfa) = algorithm else { return algorithm };
        mmfa.max_flow = self.max_flow.unwrap_or(mmfa.max_flow);
        mmfa.arcs = self.arcs.unwrap_or(mmfa.arcs);
        mmfa.rounds = self.rounds.unwrap_or(mmfa.rounds);
        mmfa.normalisation = self.normalisation.unwrap_or(mmfa.normalisation);
        Algorithm::Mmfa(mmfa)
    }

    pub fn are_given(&self) -> bool {
        self.max_flow.is_some()
            || self.arcs.is_some()
            || self.rounds.is_some()
            || self.normalisation.is_some()
    }
}

/// Says so if the time model leaves part of a battery unused, or errors leave a camera no view.
pub fn note_waste(
    instance: &Instance,
    algorithms: impl IntoIterator<Item = Algorithm>,
    settings: &Settings,
) {
    let stranded = explain::stranded_batteries(instance, algorithms, settings);
    stranded.into_iter().chain(explain::empty_views(instance)).for_each(console::note);
}

fn slot(text: &str) -> Result<Slot, &'static str> {
    text.parse().ok().and_then(Slot::new).ok_or("use a length of time above 0")
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("use a finite number of seconds, 0 or more")
}

pub fn region(text: &str) -> Result<Region, &'static str> {
    let parse = |(width, height): (&str, &str)| {
        Some(Region { width: width.trim().parse().ok()?, height: height.trim().parse().ok()? })
    };
    text.split_once(['x', 'X', '×']).and_then(parse).ok_or("use WIDTHxHEIGHT, such as 300x150")
}
