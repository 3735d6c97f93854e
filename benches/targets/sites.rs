//! Bent belts, perimeters and obstacles.

use std::path::{Path, PathBuf};

use barrier_opt::{Instance, Point, Sensor, Site, io};
use itertools::Itertools;

use crate::instances::{files, generated, one_of_each, paper};
use crate::runner::{Run, baseline, geometric_mean, solve, solve_each, summarise};

const LIMIT: u32 = 20;
const SITES: [(&str, &str); 8] = [
    ("yard", "--sensors 120 --shape ring --region 200x50"),
    ("depot", "--sensors 400 --shape ring --region 600x90 --obstacles 20"),
    (
        "depot-hours",
        "--sensors 400 --shape ring --region 600x90 --obstacles 20 --lifetime 100..1000",
    ),
    ("narrow-ring", "--sensors 300 --shape ring --fov 30 --obstacles 8"),
    ("reserve", "--sensors 2200 --shape ring --region 4000x100 --obstacles 100"),
    ("river", "--sensors 300 --shape bent --region 600x100"),
    ("village", "--sensors 300 --shape bent --obstacles 30"),
    ("valley", "--sensors 2400 --shape bent --region 4000x120 --obstacles 150"),
];

/// The best of three runs.
fn quickest(command: &str, file: &Path) -> Run {
    let runs = (0..3).map(|_| solve(command, file, LIMIT));
    runs.min_by(|a, b| a.solution.seconds.total_cmp(&b.solution.seconds)).unwrap()
}

/// A file with the region turned by `degrees`, as a site.
fn as_site(file: &Path, degrees: f64) -> PathBuf {
    let (instance, (sin, cos)) =
        (io::read_instance(file).unwrap().value, degrees.to_radians().sin_cos());
    let place = |x: f64, y: f64| Point::new(x * cos - y * sin, x * sin + y * cos);
    let line = |y| vec![place(0.0, y), place(instance.region().width, y)];
    let site = Site::new(line(0.0), line(instance.region().height), Vec::new()).unwrap();
    let sensors = instance.sensors().iter().map(|sensor| Sensor {
        position: place(sensor.position.x, sensor.position.y),
        orientations_deg: sensor.orientations_deg.iter().map(|it| it + degrees).collect(),
        ..sensor.clone()
    });
    let turned = Instance::on_site(instance.name(), site, sensors.collect()).unwrap();
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("turned.json");
    io::write_file(&path, io::instance_to_json(&turned)).unwrap();
    path
}

/// The same problems, by the geometry of sites.
pub fn turned() {
    let ratio = |(step, file): (u32, PathBuf)| {
        let site = as_site(&file, f64::from(17 + 29 * step));
        let [region, site] = [&file, &site].map(|file| quickest("ilp", file).solution);
        assert_eq!(region.lifetime, site.lifetime, "{}", region.instance);
        (site.seconds / region.seconds, region.instance)
    };
    let ratios = (0..).zip(paper()).map(ratio).collect_vec();
    let (worst, name) = ratios.iter().max_by(|a, b| a.0.total_cmp(&b.0)).unwrap();
    println!(
        "the same optima in {:.2} times the time; at worst {worst:.2} ({name}), and over 3 on {}",
        geometric_mean(ratios.iter().map(|it| it.0)),
        ratios.iter().filter(|it| it.0 > 3.0).count()
    );
}

/// `SITES` names a folder to solve in place of the generated sites.
pub fn families() {
    let sites = std::env::var_os("SITES").map_or_else(|| one_of_each(&SITES), files);
    let runs = solve_each("ilp", &sites, LIMIT);
    for run in &runs {
        println!("{}: {run}, geometry {:.3} s", run.solution.instance, run.geometry_seconds());
    }
    summarise("ilp", &runs);
}

/// A belt or a perimeter that is 100 m deep, with an obstacle for every 20 sensors.
fn long_site(shape: &str, sensors: usize) -> PathBuf {
    let (length, obstacles) = (2 * sensors, sensors / 20);
    let recipe = format!(
        "--sensors {sensors} --shape {shape} --region {length}x100 --obstacles {obstacles}"
    );
    generated(&format!("{shape}-{sensors}"), &recipe).remove(0)
}

/// Whole solves of 20,000 sensors, beside the baseline and a rectangle of that size.
pub fn large() {
    let rectangle = generated("rectangle", "--sensors 20000 --region 40000x100").remove(0);
    for file in [long_site("bent", 20_000), long_site("ring", 20_000), rectangle] {
        let runs =
            [("ours", Some(solve("ilp", &file, 10))), ("baseline", baseline("ilp", &file, 10))];
        for (whose, run) in runs.into_iter().filter_map(|(whose, run)| Some((whose, run?))) {
            println!(
                "{}, {whose}: {run}, geometry {:.2} s, {:.0} MB",
                run.solution.instance,
                run.geometry_seconds(),
                run.peak_megabytes
            );
        }
    }
}

/// Checking the site and building its network.
pub fn geometry() {
    for shape in ["bent", "ring"] {
        let [small, large] = [2_000, 20_000].map(|sensors| {
            let file = long_site(shape, sensors);
            let once = || {
                let start = std::time::Instant::now();
                let instance = io::read_instance(&file).unwrap().value;
                let mut settings = barrier_opt::Settings::default();
                settings.threads = std::num::NonZeroUsize::MIN;
                io::OverlapGraph::new(&instance, &settings).unwrap();
                start.elapsed().as_secs_f64()
            };
            (0..3).map(|_| once()).fold(f64::INFINITY, f64::min)
        });
        println!(
            "{shape}: {small:.3} s and, ten times as large, {large:.3} s: {:.1} times",
            large / small
        );
    }
}
