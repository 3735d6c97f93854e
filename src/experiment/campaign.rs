//! Plans a campaign and runs it.

use std::collections::HashSet;
use std::num::{NonZeroU32, NonZeroUsize};
use std::path::PathBuf;
use std::str::FromStr;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;

use itertools::Itertools;

use super::collection::sha256;
use super::run::{Design, InstanceInfo, Record};
use super::store::Store;
use super::task::{Solver, Task};
use super::{Collection, Environment, Monitor, Program, Results, RunId, external};
use crate::error::{Error, Result};
use crate::io;
use crate::problem::{Coverage, Instance, Versions};
use crate::run::Settings;
use crate::solver::Algorithm;

/// Which algorithms to run and how. Start from [`Campaign::default`] and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Campaign {
    /// The algorithms, each with the name that reports give it.
    pub algorithms: Vec<(String, Algorithm)>,
    /// Other programs to run in the same way.
    pub programs: Vec<Program>,
    /// Runs of each randomised algorithm and each program, with seeds counting up from that of `settings`.
    pub runs: NonZeroU32,
    /// Runs at a time. Each run has one thread, so that times can be compared.
    pub jobs: NonZeroUsize,
    /// The part of the instances to run here.
    pub shard: Shard,
    /// Where to save each run as it finishes, and to look for runs that are already done.
    pub folder: Option<PathBuf>,
    /// The names of the algorithms and programs whose saved runs are to be done again.
    pub rerun: Vec<String>,
    /// Files and folders of results that other programs made.
    pub external: Vec<PathBuf>,
    /// The time model, first seed, time limit per run and stop switch.
    pub settings: Settings,
    /// How the campaign was started, for the record.
    pub command: String,
    /// Shows the runs that are under way.
    pub monitor: Monitor,
}

/// Part `I` of `N`, counted from 1: every `N`th instance in order of name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    number: usize,
    of: usize,
}

impl Default for Shard {
    fn default() -> Self {
        Self { number: 1, of: 1 }
    }
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parse = |(number, of): (&str, &str)| {
            Some(Self { number: number.parse().ok()?, of: of.parse().ok()? })
        };
        (text.split_once('/').and_then(parse))
            .filter(|shard| (1..=shard.of).contains(&shard.number))
            .ok_or_else(|| Error::input("use I/N with I from 1 to N, such as 2/8"))
    }
}

impl Default for Campaign {
    fn default() -> Self {
        Self {
            algorithms: [Algorithm::MMFA, Algorithm::ILP].map(|a| (a.to_string(), a)).into(),
            programs: Vec::new(),
            runs: NonZeroU32::MIN,
            jobs: NonZeroUsize::MIN,
            shard: Shard::default(),
            folder: None,
            rerun: Vec::new(),
            external: Vec::new(),
            settings: Settings::default(),
            command: String::new(),
            monitor: Monitor::default(),
        }
    }
}

impl Campaign {
    /// Does this shard's runs, and tells `on_progress` how many of how many are done.
    ///
    /// After a cancellation, the runs that were under way count as interrupted, with the schedule and
    /// bound that they had, and those not yet started as missing.
    pub fn run(
        &self,
        collection: &Collection,
        mut on_progress: impl FnMut(usize, usize),
    ) -> Result<Results> {
        self.check()?;
        collection.instances.iter().try_for_each(|instance| self.check_on(instance))?;
        let store = self.folder.as_deref().map(Store);
        let earlier = store.as_ref().and_then(|store| store.design().ok());
        let (mut design, mut tasks) = self.plan(collection, earlier.as_ref());
        let mut foreign =
            external::admit(&self.external, &collection.instances, &mut design, &self.settings)?;
        store.iter().try_for_each(|store| store.save_design(&design))?;

        let Shard { number, of } = self.shard;
        let mut others: HashSet<_> =
            design.instances.iter().map(|instance| instance.name.clone()).collect();
        design.instances = design.instances.into_iter().skip(number - 1).step_by(of).collect();
        let mine: HashSet<_> =
            design.instances.iter().map(|instance| instance.name.clone()).collect();
        design.runs.retain(|run| mine.contains(&run.instance));
        tasks.retain(|task| mine.contains(&task.run.instance));
        foreign.retain(|record| mine.contains(&record.run.instance));
        others.retain(|instance| !mine.contains(instance));
        store.iter().try_for_each(|store| self.set_aside_outdated(store, &tasks, &others))?;

        let mut results = Results::new(design);
        for record in foreign {
            store.iter().try_for_each(|store| store.save(&record))?;
            results.add(&record, false);
        }
        let mut done = 0;
        on_progress(done, tasks.len());
        self.in_parallel(&tasks, store.as_ref(), |record, is_reused| {
            results.add(record, is_reused);
            done += 1;
            on_progress(done, tasks.len());
        })?;
        Ok(results)
    }

    /// Clears away the saved runs that must not be reused, except on the instances of `other_shards`.
    /// It comes before any run, so that a campaign that is stopped leaves no mix of old and new.
    fn set_aside_outdated(
        &self,
        store: &Store,
        tasks: &[Task],
        other_shards: &HashSet<String>,
    ) -> Result<()> {
        let functions = self.programs.iter().filter(|it| !it.is_resumable()).map(Program::name);
        let rerun = self.rerun.iter().map(String::as_str).chain(functions).collect_vec();
        if !rerun.is_empty() {
            let is_unwanted = |run: &&RunId| {
                rerun.contains(&run.algorithm.as_str()) && !other_shards.contains(&run.instance)
            };
            store
                .saved_runs()
                .iter()
                .filter(is_unwanted)
                .try_for_each(|run| store.set_aside(run))?;
        }
        tasks.iter().try_for_each(|task| task.check_revision(store))
    }

    fn solvers(&self) -> impl Iterator<Item = Solver<'_>> {
        let built_in =
            self.algorithms.iter().map(|(name, algorithm)| Solver::BuiltIn(name, *algorithm));
        built_in.chain(self.programs.iter().map(Solver::Program))
    }

    fn check(&self) -> Result<()> {
        let is_taken =
            |name: &&str| self.solvers().filter(|solver| solver.name() == *name).count() > 1;
        if let Some(name) = self.programs.iter().map(Program::name).find(is_taken) {
            return Err(Error::input(format_args!(
                "two algorithms are called `{name}`; give the --program another name"
            )));
        }
        let names = self.solvers().map(|solver| solver.name().to_owned()).collect_vec();
        if let Some(name) = self.rerun.iter().find(|name| !names.contains(name)) {
            return Err(Error::input(format_args!(
                "--rerun names `{name}`, which this campaign does not run; use one of {}",
                names.join(", ")
            )));
        }
        let Settings { time_model, coverage, .. } = self.settings;
        // What the most capable algorithm refuses, no program can be asked for either.
        let mut algorithms =
            self.algorithms.iter().map(|&(_, algorithm)| algorithm).chain([Algorithm::ILP]);
        algorithms.try_for_each(|algorithm| algorithm.check(time_model, coverage))
    }

    /// Refuses at once what would fail on every run for a site.
    fn check_on(&self, instance: &Instance) -> Result<()> {
        let mut algorithms = self.algorithms.iter().map(|&(_, it)| it).chain([Algorithm::ILP]);
        let checked = algorithms.try_for_each(|it| it.check_on(instance, self.settings.coverage));
        checked.map_err(|error| Error::input(format_args!("{}: {error}", instance.name())))
    }

    /// Every run of every shard. An instance keeps the name that an `earlier` plan gave it.
    fn plan<'a>(
        &'a self,
        collection: &'a Collection,
        earlier: Option<&Design>,
    ) -> (Design, Vec<Task<'a>>) {
        let Settings { time_model, coverage, time_limit, seed, .. } = self.settings;
        let time_limit = time_limit.map(|limit| limit.as_secs_f64());
        // Every version uses the fingerprints of the first, and so finds the runs that earlier ones saved.
        let first = Versions { barrier_opt: "0.1.0".into(), highs: "1.16.0".into() };
        let mut conditions = io::json::to_text(&(time_model, time_limit, first));
        if coverage != Coverage::default() {
            conditions += &io::json::to_text(&coverage);
        }
        let solvers = self
            .solvers()
            .map(|solver| (solver, solver.identity(), solver.revision()))
            .collect_vec();
        let instances = collection.describe(earlier.map_or(&[], |design| &design.instances));

        let mut tasks = Vec::new();
        for (instance, InstanceInfo { name, sha256: hash, .. }) in
            collection.instances.iter().zip(&instances)
        {
            for &(solver, ref identity, ref revision) in &solvers {
                let runs = if solver.is_randomised() { self.runs.get() } else { 1 };
                for seed in (0..runs).map(|run| seed.wrapping_add(run.into())) {
                    let algorithm = solver.name().to_owned();
                    let fingerprint =
                        sha256(format!("{hash} {identity} {seed} {conditions} {name} {algorithm}"));
                    let run =
                        RunId { instance: name.clone(), algorithm, seed: Some(seed), fingerprint };
                    tasks.push(Task { run, instance, solver, revision: revision.clone() });
                }
            }
        }
        let design = Design {
            format: coverage.format(),
            time_model,
            coverage,
            time_limit,
            algorithms: self.solvers().map(|solver| solver.info(coverage)).collect(),
            instances,
            rejected: collection.rejected.iter().map(ToString::to_string).collect(),
            runs: tasks.iter().map(|task| task.run.clone()).collect(),
        };
        (design, tasks)
    }

    /// Shares the tasks among the jobs, and hands each record to `collect` on this thread.
    fn in_parallel(
        &self,
        tasks: &[Task],
        store: Option<&Store>,
        mut collect: impl FnMut(&Record, bool),
    ) -> Result<()> {
        let environment = &Environment::here(self.command.clone(), self.jobs.get());
        let next = &AtomicUsize::new(0);
        std::thread::scope(|scope| {
            let (sender, receiver) = mpsc::channel();
            for sender in std::iter::repeat_n(sender, self.jobs.get().min(tasks.len())) {
                scope.spawn(move || {
                    while let Some(task) = tasks.get(next.fetch_add(1, Ordering::Relaxed)) {
                        let Some(done) = task.perform(self, store, environment).transpose() else {
                            break;
                        };
                        if sender.send(done).is_err() {
                            break;
                        }
                    }
                });
            }
            receiver
                .into_iter()
                .try_for_each(|done| done.map(|(record, is_reused)| collect(&record, is_reused)))
        })
    }
}
