//! The live display of `opt compare`: a bar, and a line for each run that takes a while.

use std::time::{Duration, Instant};

use barrier_opt::Result;
use barrier_opt::experiment::{ActiveRun, Campaign, Collection, Results};
use barrier_opt::io::show_number;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use itertools::Itertools;

use super::{console, progress};

const REFRESH: Duration = Duration::from_millis(250);
/// A run that has taken this long drags. Without a terminal, such runs are logged this often.
const DRAG: Duration = Duration::from_secs(10);
/// The most runs that are listed below the bar.
const MOST_LINES: usize = 8;

/// Runs the campaign, and shows on standard error how it is doing.
pub fn run(campaign: &Campaign, collection: &Collection) -> Result<Results> {
    let style = ProgressStyle::with_template("{wide_bar} {pos}/{len} runs, {elapsed}\n{msg}");
    let bar =
        ProgressBar::no_length().with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    if console::is_in_notebook() {
        bar.set_draw_target(ProgressDrawTarget::hidden());
    }
    let mut display =
        Display { bar: &bar, logged: None, owes_hint: campaign.settings.time_limit.is_none() };
    let show = || display.show(&campaign.monitor.active());
    let results = progress::every(REFRESH, show, || {
        campaign.run(collection, |done, total| {
            bar.set_length(total as u64);
            bar.set_position(done as u64);
        })
    });
    bar.finish_and_clear();
    results
}

struct Display<'a> {
    bar: &'a ProgressBar,
    logged: Option<Instant>,
    /// Whether `--time-limit` is yet to be pointed out.
    owes_hint: bool,
}

impl Display<'_> {
    fn show(&mut self, active: &[ActiveRun]) {
        self.bar.set_message(active.iter().take(MOST_LINES).map(describe).join("\n"));

        let dragging = || active.iter().filter(|run| run.started.elapsed() >= DRAG);
        let Some(oldest) = dragging().next() else { return };
        if self.bar.is_hidden() && self.logged.is_none_or(|at| at.elapsed() >= DRAG) {
            self.logged = Some(Instant::now());
            dragging().map(describe).for_each(console::say);
        }
        if std::mem::take(&mut self.owes_hint) {
            self.bar.suspend(|| {
                console::note(format_args!(
                    "{} is slow; --time-limit SECONDS ends such a run with its best schedule and bound",
                    oldest.name
                ));
            });
        }
    }
}

fn describe(run: &ActiveRun) -> String {
    let standing = run.progress.latest().map(|(lifetime, bound)| {
        format!(", lifetime {}, bound {}", show_number(lifetime), show_number(bound))
    });
    let seconds = run.started.elapsed().as_secs();
    console::harmless(&format!("{}: {seconds} s{}", run.name, standing.unwrap_or_default()))
}
