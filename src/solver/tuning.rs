//! The solvers' tuning constants. They decide how soon an answer comes, never whether it is right.
//!
//! Most were chosen on generated deployments of 200 to 20,000 sensors.
//! Tolerances that correctness rests on stand with their code.

/// When the router gives up.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Patience {
    /// Passes over the overdrawn sensors for each new barrier.
    pub passes: usize,
    /// The passes are multiplied by the number of steps to the goal, up to this.
    pub boost: usize,
    /// The most times to settle the routes, with a step added after each.
    pub steps: usize,
    /// How often to try again with half the step.
    pub halvings: u32,
}

impl Patience {
    pub fn times(self, effort: usize) -> Self {
        Self { passes: effort * self.passes, ..self }
    }
}

/// The order of the stages, and the effort of each.
pub(crate) mod stages {
    use super::Patience;

    /// The router does far better with prices, so it gives up early without them.
    pub const QUICK: Patience = Patience { passes: 10, boost: 1, steps: 100, halvings: 0 };
    /// After a rounding, only a few slots are missing. If those do not come soon, the pump is quicker.
    pub const POLISH: Patience = Patience { passes: 15, boost: 1, steps: 16, halvings: 0 };
    /// With many slots, it only settles what mending the chains has overdrawn, and tries harder if that
    /// would meet the goal.
    pub const SETTLE: Patience = Patience { passes: 10, steps: 1, ..POLISH };
    pub const SETTLE_LAST: Patience = Patience { passes: 100, ..SETTLE };
    /// `reroute` has only the router, so that gets time.
    pub const REROUTE: Patience = Patience { passes: 250, boost: 4, steps: 1000, halvings: 0 };
    /// With the prices of a strip, on a long belt.
    pub const GUIDED: Patience = Patience { passes: 200, ..QUICK };
    /// On the draft from a relaxation, the router has to do the work of the pump too. At first it is
    /// brief, since a better draft may come.
    pub const MENDING: Patience = Patience { passes: 80, boost: 1, steps: 200, halvings: 0 };
    pub const BRIEFLY: Patience = Patience { passes: 25, ..MENDING };
    /// With fewer, a pass over the network takes about as long as waking a thread for it.
    pub const SECTORS_WORTH_A_JOIN: usize = 2000;
    /// A ring of up to this many sensors is not worth cutting open.
    pub const SMALL_RING: usize = 150;
    /// Where a ring is cut open, in turns from where the most battery is.
    pub const CUTS: [f64; 4] = [0.0, 0.5, 0.25, 0.75];
    /// `opt verify` looks hard for a schedule that beats a bound which it cannot confirm.
    pub const AUDIT: Patience = Patience { passes: 2000, boost: 1, steps: 2000, halvings: 4 };

    /// The share of the bound within which an estimate is worth rounding. Most instances end there.
    pub const ROUGH: f64 = 0.03;
    /// The share within which it usually proves the floor of the LP, and is a good start for the rest.
    pub const FINE: f64 = 0.002;
    /// With few slots it goes on to this part of one, or the bound could stay a slot too high.
    pub const PART_OF_A_SLOT: f64 = 0.4;
    /// The most slots that the estimate can tell apart at that precision, with some iterations more.
    pub const FEW_SLOTS: f64 = 1000.0;

    /// A flow that gains less than this share of the goal is not taken apart, unless it meets the goal.
    pub const NOTABLE: f64 = 0.003;
    /// The share of the goal to which a first flow on a long belt is exact.
    pub const COARSE_FLOW: f64 = 1e-4;

    /// Runs of the pump before the exact LP, which takes about as long.
    pub const FIRST_PUMP_RUNS: usize = 4;
    /// What a turn of the integer search gives each tool, for each unit of its effort. The three take
    /// times of the same order. A MIP of more arcs would hold the clock for seconds at its root.
    pub const PUMP_RUNS: usize = 6;
    pub const MIP_ARCS: usize = 1000;
    pub const MIP_BARRIERS: usize = 500;
    pub const MIP_ITERATIONS: usize = 2000;
    /// The entries of vectors that the group relaxation may handle, which takes some milliseconds.
    pub const GROUP_ENTRIES: usize = 2_000_000;
    /// Solves of the master, times the number of sectors: for the tree, for an LP over whole shifts,
    /// and for a dive from that.
    pub const TREE_SECTORS: usize = 10_000;
    pub const LP_SECTORS: usize = 160_000;
    pub const DIVE_SECTORS: usize = 400_000;
    /// The other roundings that a dive tries before it settles for a slot less.
    pub const DIVE_RETRIES: usize = 2;
    /// The cases of an exact search for a shift.
    pub const CASES: usize = 1000;
    /// The tree gets this many times more without flows, where no pump helps.
    pub const TREE_BOOST: usize = 4;
    /// To prove what the MIP has, the tree gets this effort if slots are few, but no more solves than
    /// this. Among many slots it has either a short proof or none.
    pub const CERTIFYING: usize = 64;
    pub const CERTIFYING_SOLVES: usize = 4000;
}

/// Strong branching.
pub(crate) mod tree {
    /// The new shares that a node probes, and the pivots on each side of one.
    pub const PROBES: usize = 10;
    pub const PIVOTS: usize = 40;
    /// The slots that a node counts as having to spare beyond what it has, and the share of those that
    /// each side counts as losing. They keep a product of losses from vanishing.
    pub const LEAST_ROOM: f64 = 0.01;
    pub const LEAST_LOSS: f64 = 1e-3;
}

/// Negotiated congestion. The unit of a toll is what one pass of overuse adds to a sensor's history.
pub(crate) mod router {
    use std::ops::RangeInclusive;

    /// For every sector, so that short chains win.
    pub const BASE_TOLL: f64 = 2.0;
    /// The most that chance adds, to break ties.
    pub const JITTER: f64 = 0.25;
    /// For a sensor whose LP price is one.
    pub const SCARCITY: f64 = 300.0;

    #[derive(Clone, Copy)]
    pub struct Tariff {
        /// For overdrawing the battery now.
        pub overuse: f64,
        /// What a sensor with room to spare takes off its history in each pass.
        pub forgiveness: f64,
    }
    /// Without LP prices, the history has to learn them, so it fades slowly.
    pub const LEARNING: Tariff = Tariff { overuse: 4.0, forgiveness: 0.05 };
    /// With them, it only has to shake the barriers loose.
    pub const GUIDED: Tariff = Tariff { overuse: 15.0, forgiveness: 0.5 };

    /// How many sectors on each side of an overdrawn one are rerouted with it.
    pub const STRETCH: RangeInclusive<usize> = 1..=4;
    /// How much less likely a route is to be moved if a step has to be split off it first. Few splits
    /// keep the loose steps few, so that a misplaced one is soon moved again.
    pub const SPLIT_ODDS: f64 = 0.005;
    /// The gap at the start holds at least this many steps, unless they are single slots.
    pub const STEPS_PER_GAP: f64 = 8.0;
}

/// Long belts. Lengths count in typical sectors.
pub(crate) mod strips {
    /// The width of a first strip, which holds most bottlenecks.
    pub const STRIP: f64 = 5.5;
    /// That of a first window, whose edges are given.
    pub const WINDOW: f64 = 4.0;
    /// How much wider either is for each time that its place has been visited.
    pub const WIDENING: f64 = 1.5;
    /// Beyond this length, capacity scaling finds a flow sooner than Dinitz's algorithm. On a shorter belt its
    /// winding paths cost the router more than it saves.
    pub const SCALED_FLOW: f64 = 11.0;
    /// The strips that the router gets before the whole belt is estimated.
    pub const OF_ROUTER: usize = 2;
    /// Balancing ends this share short of the goal, or when a turn leaves this share of the shortfall.
    pub const PUMP_TAKES_OVER: f64 = 0.04;
    pub const WINDOWS_TAKE_OVER: f64 = 0.001;
    pub const STALLED: f64 = 0.85;
    /// With fewer sensors, the whole LP is as quick as a window's.
    pub const WINDOWED_SENSORS: usize = 500;
    /// How much more than its present flow a gate may carry. The headroom has to cover it.
    pub const GATE_SLACK: f64 = 0.01;
}

/// The first-order method. Flows count in typical flows, which are half a median battery.
pub(crate) mod estimate {
    /// The vertices that are sorted by degree together. More would scatter neighbours over memory.
    pub const RUN: usize = 400;
    /// The arcs that are worth a thread's meeting the others twice in each iteration.
    pub const TILE: usize = 4000;
    pub const MOST_TILES: usize = 8;
    /// Where it has not converged after this many rounds, the exact LP is quicker. That slows down
    /// faster with size, so there is one round more for so many sensors.
    pub const ROUNDS: usize = 46;
    pub const SENSORS_PER_ROUND: usize = 60;
    /// The share of a cut's prices from which it starts.
    pub const FIRST_PRICES: f64 = 0.7;
    /// From this round on, bounds come from a moving mean of the prices, which keeps this much a round.
    pub const LATE: usize = 16;
    pub const MEMORY: f64 = 0.7;

    /// How the arcs are renewed and the flow moves in a round.
    #[derive(Clone, Copy)]
    pub struct Pace {
        /// New arcs for each sensor.
        pub sample: f64,
        /// The higher, the faster the flow moves and the slower the prices.
        pub mobility: f32,
        /// A renewal of the arcs takes about as long as 60.
        pub iterations: usize,
    }
    /// Calm prices prove the best bounds. One lively round in four lets them move to another bottleneck.
    pub const CONVERGING: [Pace; 4] = [CALM, Pace { mobility: 2.0, ..CALM }, CALM, CALM];
    const CALM: Pace = Pace { sample: 0.7, mobility: 10.0, iterations: 100 };
    /// Near the optimum most arcs are known, and each new one slows the flow's settling.
    pub const SETTLING: Pace = Pace { sample: 0.15, mobility: 6.0, iterations: 70 };

    /// An empty arc is as mobile as one with this flow.
    pub const IDLE_FLOW: f32 = 0.2;
    /// An arc with less flow than this survives a renewal only by chance.
    pub const TRICKLE: f64 = 0.005;
    pub const SURVIVAL: f64 = 0.55;
    /// Arcs are sampled from chains that cost up to this much more than one.
    pub const MARGIN: f64 = 0.025;
    /// Along a belt with sections, the prices' errors add up.
    pub const WIDE_MARGIN: f64 = 0.7;
    /// With a demand, prices this low are noise.
    pub const LEAST_UNIT: f64 = 0.01;
    /// The length of a section, in typical sectors.
    pub const SECTION: f64 = 5.0;
    /// The price of a step and the most that chance adds, so that ties go to short and varied chains.
    pub const HOP: f64 = 0.0005;
    pub const JITTER: f64 = 0.002;

    /// Rough prices leave many chains nearly free, and an exact search among those can take seconds.
    /// Each run of it gives a valid bound, so it is cut short.
    pub const PRICING_RUNS: usize = 4;
    /// Exact prices are often whole multiples of one over this.
    pub const DENOMINATOR: f64 = 12.0;
    /// The exact LP starts from the arcs with more flow than this, and takes the batteries to be used up
    /// whose price is above this.
    pub const SUPPORT: f64 = 0.02;
    pub const PRICED: f64 = 0.002;
    /// The part of a battery to which the estimate's uses are rounded: at most, and as a share of the gap.
    pub const COARSEST_GRAIN: f64 = 1.0 / 32.0;
    pub const GRAIN_PER_GAP: f64 = 1.0 / 16.0;

    /// The share of each battery that a balanced flow would rather not use, and the price of its last.
    pub const HEADROOM: f64 = 0.04;
    pub const HEADROOM_PRICE: f32 = 0.02;
    /// What a balanced flow pays for each sector, so that it takes no needless detours.
    pub const BALANCING_HOP: f64 = 0.01;
    pub const BALANCING: Pace = Pace { mobility: 8.0, ..CALM };
    /// Rounds of balancing between two roundings. The worst place sets the flow, so at first there is
    /// one more for so many typical sectors of length.
    pub const BALANCING_ROUNDS: usize = 5;
    pub const LENGTH_PER_ROUND: f64 = 150.0;
}

/// The feasibility pump.
pub(crate) mod pump {
    /// Rounds between two visits to the router.
    pub const ROUNDS: usize = 30;
    /// The width of the noise on a fraction. With much less, the first knots stay for ever; with much
    /// more, the roundings never agree with the flow.
    pub const NOISE: f64 = 0.9;
    /// A use this close to a whole number gets no noise.
    pub const SETTLED: f64 = 0.02;
    /// The penalty for a slot over a share, in slots of lifetime: at first, and for each slot of history.
    pub const BASE_PENALTY: f64 = 0.008;
    pub const PENALTY: f64 = 0.015;
    /// What is left after a round of a sensor's history, and of the aversion to a sector.
    pub const MEMORY: f64 = 0.98;
    pub const AVERSION_MEMORY: f64 = 0.9;
    /// Enough to take a slot from a sector's share for a few rounds.
    pub const AVERSION: f64 = 1.5;
    /// A maximum flow takes longer than a round. It is tried when the slots over all shares fall to
    /// this part of their least so far, or are fewer than `NEAR`.
    pub const PROGRESS: f64 = 0.9;
    pub const NEAR: f64 = 2.0;
}

/// Column generation and rounding.
pub(crate) mod lp {
    /// Barriers added in a round, and the sectors tried for them. On a long belt each try is slow.
    pub const BARRIERS: usize = 40;
    pub const TRIES: usize = 400;
    /// On a ring: the sectors of the seam that a round searches from, and the barriers from each.
    pub const STARTS: usize = 8;
    pub const BARRIERS_PER_START: usize = 8;
    /// How often a rounded flow may borrow unused shares. Later times rarely add anything.
    pub const LOANS: usize = 2;
}

/// Schedules of few shifts.
pub(crate) mod few {
    /// The slots of each shift that are given back when the last slots are looked for, in each try.
    pub const MARGINS: [f64; 3] = [0.0, 1.0, 3.0];
    /// The most numbers in the inverse of a basis, if that is written out.
    pub const DENSE_ENTRIES: usize = 8_000_000;
    /// The turns of the search that each try gets.
    pub const TURNS: u32 = 2;
}

/// Secure schedules.
pub(crate) mod secure {
    use crate::problem::Price;

    /// Grid lines across a sector of mean length. An overlap that holds no line cannot be used.
    pub const LINES_PER_SECTOR: f64 = 32.0;
    /// Each front stores a section for every line, so their number is limited. The extra ones are for
    /// narrow overlaps.
    pub const MOST_LINES: f64 = 200_000.0;
    pub const EXTRA_LINES: usize = 1000;
    /// When fronts are stacked: the toll for lying a typical sector higher, how far below the last front
    /// that toll begins, and how far above it the search looks at first.
    pub const HEIGHT_TOLL: Price = Price(8 * 1024);
    pub const FREE_BELOW: f64 = 0.3;
    pub const BAND: f64 = 1.0;
    /// A secure schedule that is this share of the bound behind the ordinary one gets the time first.
    pub const FAR: f64 = 0.03;
    /// Up to this many sectors, the ordinary LP takes too little time for that to matter.
    pub const QUICKLY_SOLVED: usize = 4000;
    /// A step is halved until the gap holds this many.
    pub const MOST_STEPS_PER_GAP: f64 = 256.0;
    /// For doubling back, which leaves the fronts next to a barrier less room. It is three base tolls.
    pub const BACKWARD_TOLL: Price = Price(6 * 1024);
    /// For a sector that the ordinary schedule does not use. Its shares are known to fit together.
    pub const STRANGER_TOLL: Price = Price(3 * 1024);
    /// The order leaves fewer of the cheapest barriers to choose from, so prices count for less.
    pub const PRICE_WEIGHT: f64 = 0.5;

    /// How far from an overdrawn leg a reroute starts and ends, in legs.
    pub const STRETCH: std::ops::RangeInclusive<usize> = 2..=3;
    /// How far away in the order a front is asked to make room.
    pub const REACH: usize = 2;
    /// As the ordinary router's, but higher, since a piece can move only near its own front.
    pub const SPLIT_ODDS: f64 = 0.05;
    /// The places in the order that are searched for a new front. The cheapest gets it.
    pub const PLACES: usize = 3;
    /// A new front gets this many passes to settle, and then another is tried, this many times.
    pub const PASSES: usize = 400;
    pub const TRIES: usize = 40;
    /// The work after which a front is given up: some seconds, and some tenths of a second.
    pub const EXACT_WORK: usize = 14_000_000;
    pub const HEURISTIC_WORK: usize = 1_500_000;
    /// A typical sensor's load holds this many first steps, or half as many on a long belt.
    pub const STEPS_PER_BATTERY: f64 = 8.0;
    /// Each halving follows a failure, so a step that can still be halved gets this many times less work.
    pub const COARSE_THRIFT: usize = 4;

    /// An ordinary schedule of up to this many barriers is also searched for a secure sequence.
    pub const SEQUENCED_BARRIERS: usize = 50;
    /// Turns of the integer search, if a secure schedule is as long as any ordinary one found.
    pub const SEARCH_TURNS: u32 = 3;
}

/// Several barriers at once.
pub(crate) mod several {
    /// Sorting more whole barriers than this into groups takes too long.
    pub const GROUPED_BARRIERS: usize = 1000;
    /// Shifts added in a round of pricing, and the exchanges tried for them.
    pub const SHIFTS: usize = 20;
    pub const EXCHANGES: usize = 100;
    /// The share of those that do not begin at a sector of the barrier that they replace.
    pub const FRESH_STARTS: f64 = 0.25;
    /// The sets of the packing LP's barriers that are tried as a shift.
    pub const COMBINATIONS: usize = 1000;
}
