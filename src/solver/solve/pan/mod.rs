//! Cameras that pan (`models/pan.md`), between two networks. The inner one has some of each camera's
//! headings. The outer one has its range cut into cells, each seen all at once.

mod fit;
mod rounds;

use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;

use self::fit::{Link, fit};
use super::{Answer, build};
use crate::geometry::Optics;
use crate::limits;
use crate::network::{self, Belt, PerSensor, SectorIx, SensorIx};
use crate::problem::{Activation, Certificate, Instance, PanRange, Schedule, Sensor, Shift};
use crate::run::{Context, Outcome};
use crate::solver::engine::Bounds;
use crate::solver::plan::Plan;
use crate::solver::stages::Effort;

/// The step between the first headings of every camera.
const GRID_DEG: f64 = 30.0;
/// The width of a camera's cells when it comes into focus.
const CELL_DEG: f64 = 30.0;
/// A cell that is too wide is split into this many.
const PARTS: f64 = 4.0;
/// A narrower cell is not split: what it adds to a view is lost in the tolerances.
const NARROWEST_DEG: f64 = 1e-7;
/// A camera with a lower price is no part of the bottleneck.
const NOTABLE_PRICE: f64 = 0.01;
/// After this many rounds without progress, every camera comes into focus.
const FOCUSED_STALLS: u32 = 4;

/// Leaves in `answer` a schedule with its headings, and a bound on the schedules of any headings.
pub(super) fn solve<'a>(
    instance: &'a Instance,
    effort: Effort,
    answer: &mut Answer<'a>,
    context: &Context,
) -> Outcome {
    let mut panning = Panning::new(instance);
    let ground = instance.ground();
    let at_left = panning.cameras.iter().filter(|camera| {
        let touches = |cell| ground.view(camera.optics.widened(cell, ground)).touches_left();
        ground.site().is_some() || camera.views().any(touches)
    });
    answer.start_with(at_left.map(|camera| camera.sensor).collect_vec().into_iter());

    let outcome = rounds::solve(&mut panning, &build(instance, context)?, effort, answer, context);
    answer.headings = panning.name_headings(&mut answer.schedule);
    context.count("headings", panning.total(|camera| camera.headings.len()));
    context.count("cells", panning.total(|camera| camera.views().count()));
    outcome
}

struct Panning<'a> {
    instance: &'a Instance,
    cameras: PerSensor<Camera<'a>>,
    has_grid: bool,
    /// Whether the last outer plan gave nothing to refine.
    is_idle: bool,
    /// The cells that it used, each as a camera and a place among its views.
    used_cells: Vec<(SensorIx, usize)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Refinement {
    Refined,
    Unchanged,
    /// The networks may not grow any further.
    AtLimit,
}

struct Camera<'a> {
    sensor: &'a Sensor,
    optics: Optics,
    /// The presets, and then the other headings in the order in which they came.
    headings: Vec<f64>,
    /// The pan range in pieces.
    cells: Vec<PanRange>,
    lone_presets: Vec<PanRange>,
    /// Whether it is near a bottleneck. Only there do the two networks have to agree.
    is_in_focus: bool,
}

impl<'a> Panning<'a> {
    fn new(instance: &'a Instance) -> Self {
        let camera = |&sensor: &&'a Sensor| Camera {
            sensor,
            optics: instance.optics(sensor),
            headings: sensor.orientations_deg.clone(),
            cells: Vec::from_iter(instance.pan_range(&sensor.id)),
            lone_presets: instance.lone_presets(sensor).collect(),
            is_in_focus: false,
        };
        let cameras = network::along_the_belt(instance).iter().map(camera).collect();
        Self { instance, cameras, has_grid: false, is_idle: false, used_cells: Vec::new() }
    }

    fn total(&self, each: impl Fn(&Camera) -> usize) -> usize {
        self.cameras.iter().map(each).sum()
    }

    /// The sectors of the inner network and of the outer one.
    fn sizes(&self) -> [usize; 2] {
        [self.total(|camera| camera.headings.len()), self.total(|camera| camera.views().count())]
    }

    fn is_at_limit(&self) -> bool {
        let is_full = |camera: &Camera| {
            camera.headings.len().max(camera.cells.len() + PARTS as usize - 1)
                >= limits::PAN_SECTORS_OF_ONE
        };
        let is_stuck = self.is_idle && self.cameras.iter().all(|camera| camera.is_in_focus);
        self.sizes().iter().any(|&sectors| sectors > self.instance.most_sectors_with_panning())
            || (is_stuck && self.cameras.iter().any(is_full))
    }

    /// Spreads headings over every range, except where a preset serves as well.
    fn lay_grid(&mut self) {
        self.has_grid = true;
        for camera in self.cameras.iter_mut().filter(|camera| camera.gains_by_turning()) {
            for heading in camera.cells.clone().into_iter().flat_map(|range| range.steps(GRID_DEG))
            {
                let near = PanRange::starting_at(heading - GRID_DEG / 3.0, GRID_DEG * 2.0 / 3.0);
                if !camera.headings.iter().any(|&known| near.contains(known)) {
                    camera.adopt(heading);
                }
            }
        }
    }

    /// Adopts the headings that a barrier of the outer network suggests, and notes the cells that
    /// are `too_wide`. Returns the barrier if it is real.
    fn imitate(
        &mut self,
        chain: &[SectorIx],
        outer: &Belt,
        too_wide: &mut Vec<SectorIx>,
    ) -> Option<Vec<Activation>> {
        let link = |&sector: &SectorIx| {
            let (sensor, view) = view_of(sector, outer);
            let camera = &self.cameras[sensor];
            let Camera { optics, ref headings, is_in_focus, .. } = *camera;
            Some(Link { optics, cell: camera.views().nth(view)?, known: headings, is_in_focus })
        };
        let (links, ground) =
            (chain.iter().map(link).collect::<Option<Vec<_>>>()?, self.instance.ground());
        let fit = fit(&links, ground);
        // Views that overlap in turn may do so with different pieces.
        let is_whole = |(link, heading): (&Link, &Option<f64>)| {
            heading.is_some_and(|heading| !link.optics.is_cut(heading, ground))
        };
        let is_real = fit.is_barrier
            && ground.site().is_none()
            && links.iter().zip(&fit.headings).all(is_whole)
            && outer.network.sensors_on(chain).all_unique();
        too_wide.extend(fit.too_wide.iter().map(|&at| chain[at]));
        let adopted = outer.network.sensors_on(chain).zip(fit.headings).map(|(sensor, heading)| {
            let camera = &mut self.cameras[sensor];
            Some(Activation { orientation: camera.adopt(heading?)?, id: camera.sensor.id.clone() })
        });
        adopted.collect_vec().into_iter().collect::<Option<_>>().filter(|_| is_real)
    }

    /// Lists the headings of the cameras that `schedule` turns off their presets, and makes their
    /// orientations refer to those lists.
    fn name_headings(&self, schedule: &mut Schedule) -> BTreeMap<String, Vec<f64>> {
        let activations = schedule.shifts.iter_mut().flat_map(|shift| &mut shift.sensors);
        let mut uses = activations.into_group_map_by(|on| on.id.clone());
        let mut named = BTreeMap::new();
        for Camera { sensor, headings, .. } in &self.cameras {
            let uses = uses.remove(&sensor.id).unwrap_or_default();
            if uses.iter().any(|on| on.orientation >= sensor.orientations_deg.len()) {
                let faced = uses.iter().map(|on| headings[on.orientation]);
                let faced = faced.sorted_by(f64::total_cmp).dedup().collect_vec();
                for on in uses {
                    on.orientation = faced.partition_point(|&less| less < headings[on.orientation]);
                }
                named.insert(sensor.id.clone(), faced);
            }
        }
        named
    }

    /// The instance whose network is the inner one. Schedules stay valid as that is refined.
    fn inner(&self) -> Instance {
        let mut headings: BTreeMap<_, _> =
            self.cameras.iter().map(|camera| (&camera.sensor.id, &camera.headings)).collect();
        self.instance.facing(|sensor| headings.remove(&sensor.id).cloned())
    }

    fn outer(&self, context: &Context) -> Outcome<Rc<Belt<'a>>> {
        let ground = self.instance.ground();
        let views_of = |index: SensorIx, _| {
            let camera = &self.cameras[index];
            camera.views().map(|cell| camera.optics.widened(cell, ground))
        };
        Belt::seeing(self.instance, views_of, context).map(Rc::new)
    }

    /// The proof on the `outer` network, with all that the verifier needs to build that again.
    fn certificate(&self, outer: &Belt, bounds: &Bounds) -> Certificate {
        let cut = self.cameras.iter().filter(|camera| camera.cells.len() > 1);
        let cells = cut.map(|camera| (camera.sensor.id.clone(), camera.cells.clone())).collect();
        Certificate { cells, ..bounds.certificate(outer) }
    }

    /// Learns from the inner network's prices where the outer one has to be accurate, after `stalls`
    /// rounds without progress.
    fn focus(&mut self, inner: &Bounds, stalls: u32) {
        let network = inner.network;
        let is_priced = |&sensor: &SensorIx| inner.prices()[sensor].to_f64() >= NOTABLE_PRICE;
        let priced = network.sensors().filter(is_priced).collect_vec();
        let everywhere = priced.is_empty() || self.is_idle || stalls >= FOCUSED_STALLS;
        let mut is_near = network.per_sensor(everywhere);
        for sector in priced.into_iter().flat_map(|sensor| network.sectors_of(sensor)) {
            let near = network.neighbours(sector).chain([sector]);
            near.for_each(|other| is_near[network.owner[other]] = true);
        }
        for (camera, is_near) in self.cameras.iter_mut().zip(is_near) {
            if is_near && !std::mem::replace(&mut camera.is_in_focus, true) {
                let widest = if camera.gains_by_turning() { CELL_DEG } else { 360.0 };
                camera.cells = camera.cells.iter().flat_map(|cell| cell.divided(widest)).collect();
            }
        }
    }

    /// Brings the two networks closer where the `plan` of the outer one shows them to differ. Also
    /// returns the part of that plan which has turned out to be real.
    fn refine(
        &mut self,
        outer: &Belt,
        plan: &Plan,
        context: &Context,
    ) -> Outcome<(Refinement, Schedule)> {
        let (network, before) = (&outer.network, self.sizes());
        if !self.has_grid {
            self.lay_grid();
        }
        let (mut real, mut too_wide) = (Schedule::default(), Vec::new());
        for route in &plan.routes {
            context.deadline.check()?;
            let barriers = (network.barriers_in(&route.chain))
                .map(|chain| self.imitate(&network.shortcut(chain), outer, &mut too_wide))
                .collect_vec();
            if let Some(barriers) = barriers.into_iter().collect::<Option<Vec<_>>>() {
                let duration = network.model.time(route.amount);
                real.shifts.push(Shift { duration, sensors: barriers.concat() });
            }
        }
        let used = plan.routes.iter().flat_map(|route| &route.chain);
        self.used_cells = used.map(|&sector| view_of(sector, outer)).collect();
        self.split(too_wide.into_iter().map(|sector| view_of(sector, outer)).collect());

        let has_grown = self.sizes() != before;
        self.is_idle = !has_grown;
        let can_refocus = self.cameras.iter().any(|camera| !camera.is_in_focus);
        let refinement = if self.is_at_limit() {
            Refinement::AtLimit
        } else if has_grown || can_refocus {
            Refinement::Refined
        } else {
            Refinement::Unchanged
        };
        Ok((refinement, real))
    }

    /// Splits every cell of the last outer plan, and says whether any could be.
    fn split_used_cells(&mut self) -> bool {
        let (before, used) = (self.sizes(), std::mem::take(&mut self.used_cells));
        self.split(used);
        self.sizes() != before
    }

    fn split(&mut self, cells: Vec<(SensorIx, usize)>) {
        // From the last, so that the earlier cells of a camera keep their places.
        for (sensor, view) in cells.into_iter().sorted().rev().dedup() {
            self.cameras[sensor].split(view);
        }
    }
}

impl Camera<'_> {
    /// What its sectors in the outer network stand for.
    fn views(&self) -> impl Iterator<Item = PanRange> {
        self.cells.iter().chain(&self.lone_presets).copied()
    }

    fn gains_by_turning(&self) -> bool {
        self.sensor.fov_deg < 360.0 && !self.optics.is_blind() && self.sensor.lifetime > 0.0
    }

    /// The heading's index, unless it is new and the camera has all that it may have.
    fn adopt(&mut self, heading: f64) -> Option<usize> {
        self.headings.iter().position(|&known| known == heading).or_else(|| {
            (self.headings.len() < limits::PAN_SECTORS_OF_ONE).then(|| {
                self.headings.push(heading);
                self.headings.len() - 1
            })
        })
    }

    fn split(&mut self, view: usize) {
        let has_room =
            self.is_in_focus && self.cells.len() + PARTS as usize <= limits::PAN_SECTORS_OF_ONE;
        if let Some(&cell) = self.cells.get(view)
            && has_room
            && cell.width_deg() > NARROWEST_DEG
        {
            self.cells.splice(view..=view, cell.divided(cell.width_deg() / PARTS));
        }
    }
}

/// A sector's sensor, and its place among that sensor's views.
fn view_of(sector: SectorIx, outer: &Belt) -> (SensorIx, usize) {
    (outer.network.owner[sector], outer.orientations[sector])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::io::parse_instance;
    use crate::run::Settings;

    /// The window is a third of a degree wide, so it takes refinement to find.
    #[test]
    fn refinement_stops_at_its_limit_and_says_so() {
        let text = include_str!("../../../../tests/data/pan/window-open.json");
        let (instance, context) =
            (parse_instance(text, "").unwrap(), Context::new(&Settings::default()));
        let mut panning = Panning::new(&instance);
        for camera in &mut panning.cameras {
            camera.headings.resize(limits::PAN_SECTORS_OF_ONE, camera.headings[0]);
        }
        let mut answer = Answer::new(context.settings.time_model);
        answer.start_with(instance.sensors().iter());
        let first = build(&instance, &context).unwrap();
        rounds::solve(&mut panning, &first, Effort::Exact, &mut answer, &context).unwrap();
        assert!(!answer.is_closed() && answer.bound() > 0.0);
        assert!(answer.warning.unwrap().contains("stopped at its limit"));
    }
}
