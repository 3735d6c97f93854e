//! The compact model: one copy of the network per time slot (`models/compact.md`).

use good_lp::{Expression, variable};
use itertools::Itertools;

use super::arc_flow::NetworkCopy;
use super::model::Model;
use super::names::Names;
use crate::network::Network;
use crate::run::{Context, Outcome};
use crate::solver::engine::{Bounds, cut_bound};
use crate::solver::plan::{Plan, Route};

pub(crate) struct Compact {
    pub model: Model,
    slots: Vec<NetworkCopy>,
}

impl Compact {
    /// The model with as many slots as a minimum cut allows.
    pub fn new(bounds: &mut Bounds, names: Names, context: &Context) -> Outcome<Self> {
        NetworkCopy::check_whole_views("compact", bounds.network)?;
        cut_bound(bounds, context)?;
        let network = bounds.network;
        let per_slot = NetworkCopy::arcs(network).count() + network.sector_count() + 1;
        Model::check_size("compact", bounds.upper_bound() * per_slot as f64)?;

        let mut model = Model::default();
        let mut uses = network.per_sensor(Vec::new());
        let (mut slots, mut previous) = (Vec::new(), None);
        for slot in 1..=bounds.upper_bound() as usize {
            context.deadline.check()?;
            let (suffix, flow) = (format!("_t{slot}"), variable().min(0));
            let copy = NetworkCopy::new(
                &mut model,
                network,
                NetworkCopy::arcs(network),
                (names, &suffix),
                &flow,
                &context.deadline,
            )?;
            let covered = model.column(format!("covered{suffix}"), variable().binary()).variable;
            model.objective += covered;
            model.row(format!("barrier{suffix}"), copy.value.clone().eq(covered));
            if let Some(previous) = previous.replace(covered) {
                model.row(format!("order{suffix}"), Expression::from(covered).leq(previous));
            }
            for sensor in network.sensors() {
                let sectors = network.sectors_of(sensor).filter(|&s| !copy.inflows[s].is_empty());
                let facings = sectors.map(|sector| {
                    let name = format!("{suffix}_{}", names.sector(network, sector));
                    let on = model.column(format!("on{name}"), variable().binary()).variable;
                    model.row(
                        format!("use{name}"),
                        copy.inflows[sector].iter().sum::<Expression>().eq(on),
                    );
                    on
                });
                let facings = facings.collect_vec();
                if !facings.is_empty() {
                    let name = format!("one_way{suffix}_{}", names.sensor(sensor));
                    model.row(name, facings.iter().sum::<Expression>().leq(covered));
                }
                uses[sensor].extend(facings);
            }
            slots.push(copy);
        }
        model.battery_rows(&network.battery, uses, names);
        Ok(Self { model, slots })
    }

    pub fn solve(bounds: &mut Bounds, context: &Context) -> Outcome {
        let network = bounds.network;
        let Self { model, slots } = Self::new(bounds, Names::NUMBERED, context)?;
        let decode = |values: &[f64]| plan(network, &slots, values);
        context.timed("mip", || model.close(bounds, &context.deadline, 0.0, decode))
    }
}

/// A slot's flow passes only sectors that are on, so its widest path is that slot's barrier.
fn plan(network: &Network, slots: &[NetworkCopy], values: &[f64]) -> Plan {
    let barrier = |slot: &NetworkCopy| {
        let routes = slot.routes(network, values).into_iter();
        let widest = routes.max_by(|a, b| a.amount.total_cmp(&b.amount));
        widest.filter(|route| route.amount > 1e-3).map(|route| Route { amount: 1.0, ..route })
    };
    slots.iter().filter_map(barrier).collect()
}
