//! Each stage by itself, and maximum flow beside two other crates.
#![allow(missing_docs, reason = "criterion's macros define public functions")]

use std::num::NonZeroUsize;
use std::path::Path;
use std::time::Duration;

use barrier_opt::experiment::Collection;
use barrier_opt::internals::Workbench;
use barrier_opt::io::Recipe;
use barrier_opt::{Algorithm, Instance, MaxFlow, Region, Settings, solve};
use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use petgraph::graph::{DiGraph, NodeIndex};
use rs_graph::maxflow::{Dinic, PushRelabel};
use rs_graph::traits::IndexGraph;
use rs_graph::{Buildable, Builder, VecGraph};

/// The instances in a file or folder, relative to the crate.
fn instances(path: &str) -> Vec<Instance> {
    let collection = Collection::gather(&[Path::new(env!("CARGO_MANIFEST_DIR")).join(path)]);
    assert!(collection.rejected.is_empty(), "{:?}", collection.rejected);
    collection.instances
}

/// A belt of any length, with the paper's 200 sensors on every 300 x 150.
fn belt(sensors: usize) -> Instance {
    let mut recipe = Recipe::default();
    (recipe.sensors, recipe.region) =
        (sensors, Region { width: 1.5 * sensors as f64, height: 150.0 });
    recipe.generate(&format!("belt-{sensors}")).unwrap()
}

fn one_thread() -> Settings {
    let mut settings = Settings::default();
    settings.threads = NonZeroUsize::MIN;
    settings
}

fn at_the_papers_scale() -> Vec<Instance> {
    let paths = ["sensors-200", "sensors-400"].map(|name| format!("tests/data/paper/{name}.json"));
    paths.iter().flat_map(|path| instances(path)).collect()
}

fn geometry(criterion: &mut Criterion) {
    let mut group = criterion.benchmark_group("geometry");
    for instance in [200, 2000, 20_000].map(belt) {
        group.throughput(Throughput::Elements(instance.sensors().len() as u64));
        group.bench_function(instance.name(), |bencher| bencher.iter(|| Workbench::new(&instance)));
    }
}

/// Every contender gets its graph ready made, and must find the same value.
fn max_flow(criterion: &mut Criterion) {
    for instance in at_the_papers_scale().into_iter().chain([belt(2000)]) {
        let bench = Workbench::new(&instance);
        let arcs = bench.flow_network();
        let pet = DiGraph::<(), u64>::from_edges(&arcs);
        let graph = VecGraph::<u32>::new_with(|builder| {
            let nodes = builder.add_nodes(pet.node_count());
            for &(from, to, _) in &arcs {
                builder.add_edge(nodes[from as usize], nodes[to as usize]);
            }
        });
        let (source, sink) = (graph.id2node(0), graph.id2node(1));
        let capacity = |edge| arcs[graph.edge_id(edge)].2 as i64;
        let (mut dinic, mut push_relabel) = (Dinic::new(&graph), PushRelabel::new(&graph));

        let contenders: [(&str, &mut dyn FnMut() -> f64); 5] = [
            ("dinitz", &mut || bench.max_flow(MaxFlow::Dinitz)),
            ("edmonds-karp", &mut || bench.max_flow(MaxFlow::EdmondsKarp)),
            ("rs-graph dinic", &mut || {
                dinic.solve(source, sink, capacity);
                dinic.value() as f64
            }),
            ("rs-graph push-relabel", &mut || {
                push_relabel.solve(source, sink, capacity);
                push_relabel.value() as f64
            }),
            ("petgraph dinics", &mut || {
                petgraph::algo::dinics(&pet, NodeIndex::new(0), NodeIndex::new(1)).0 as f64
            }),
        ];
        let mut group = criterion.benchmark_group(format!("max flow/{}", instance.name()));
        for (name, contender) in contenders {
            assert_eq!(contender(), bench.max_flow(MaxFlow::Dinitz), "{name}");
            group.bench_function(name, |bencher| bencher.iter(&mut *contender));
        }
    }
}

fn pricing(criterion: &mut Criterion) {
    for instance in at_the_papers_scale() {
        let (bench, optimum) =
            (Workbench::new(&instance), solve(&instance, Algorithm::ILP, &one_thread()).unwrap());
        let id = BenchmarkId::new("pricing", instance.name());
        criterion.bench_with_input(id, &optimum, |bencher, prices| {
            bencher.iter(|| bench.cheapest_barrier(prices));
        });
    }
}

fn whole_solves(criterion: &mut Criterion) {
    for (instance, algorithm) in itertools::iproduct!(
        at_the_papers_scale(),
        [Algorithm::MMFA, Algorithm::Reroute, Algorithm::ILP]
    ) {
        let id = BenchmarkId::new(algorithm.to_string(), instance.name());
        criterion.bench_with_input(id, &one_thread(), |bencher, settings| {
            bencher.iter(|| solve(&instance, algorithm, settings));
        });
    }
}

criterion_group! {
    name = stages;
    config = Criterion::default().sample_size(10).warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(1));
    targets = geometry, max_flow, pricing, whole_solves
}
criterion_main!(stages);
