//! Maximum flows against another library's.

use barrier_opt::internals::Workbench;
use barrier_opt::io::Recipe;
use barrier_opt::{Instance, MaxFlow, Region};
use petgraph::graph::{DiGraph, NodeIndex};

use crate::families::{mixed, sensor};
use crate::{INTEGER, assert_close, optimum, run};

#[test]
fn dinitz_and_edmonds_karp_match_petgraph() {
    let medium = (0..30).map(|seed| {
        let mut recipe = Recipe::default();
        (recipe.sensors, recipe.lifetime, recipe.seed) = (60, 1..=50, seed);
        recipe.generate("medium").unwrap()
    });
    for instance in (0..200).map(mixed).chain(medium) {
        let bench = Workbench::new(&instance);
        let mut graph = DiGraph::<(), u64>::from_edges(bench.flow_network());
        while graph.node_count() < 2 {
            graph.add_node(());
        }
        let (expected, _) =
            petgraph::algo::ford_fulkerson(&graph, NodeIndex::new(0), NodeIndex::new(1));
        for method in [MaxFlow::Dinitz, MaxFlow::EdmondsKarp] {
            assert_close(bench.max_flow(method), expected as f64, instance.name());
        }
    }
}

#[test]
fn a_very_long_chain_needs_no_deep_stack() {
    let sensors = (0..60_000).map(|id| sensor(id, (id as f64, 0.5), 0.6, 360.0, &[0.0], 2.0));
    let chain =
        Instance::new("chain", Region { width: 59_999.0, height: 1.0 }, sensors.collect()).unwrap();
    assert_close(run(&chain, "mmfa", INTEGER).lifetime, 2.0, "mmfa");
    assert_close(optimum(&chain, "ilp", INTEGER), 2.0, "ilp");
}

#[test]
fn capacity_scaling_finds_the_flow_of_dinitz_on_long_belts() {
    for seed in 0..10 {
        let mut generator = barrier_opt::io::Generator::default();
        (generator.sensors, generator.seed) = (500, seed);
        generator.region = barrier_opt::Region { width: 1800.0, height: 60.0 };
        generator.lifetime = barrier_opt::io::Distribution::Range(1.0, 1e6);
        let instance = generator.generate("").unwrap();
        let bench = Workbench::new(&instance);
        let (expected, (flow, of_chains)) = (bench.max_flow(MaxFlow::Dinitz), bench.scaled_flow());
        assert!(expected > 0.0, "{seed}");
        assert_eq!((flow, of_chains), (expected, expected), "{seed}");
    }
}
