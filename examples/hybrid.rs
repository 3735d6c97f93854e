//! An algorithm built on the library: MMFA, and then `greedy` on the batteries that it leaves.
//!
//! ```sh
//! cargo build --release --example hybrid
//! opt compare instances/ --program 'hybrid=target/release/examples/hybrid {instance} {result} {seed}'
//! ```

use std::error::Error;

use barrier_opt::{Algorithm, Instance, Schedule, Settings, io, solve};

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let [instance, result, seed] = &arguments[..] else {
        return Err("usage: hybrid INSTANCE RESULT SEED".into());
    };
    let instance = io::read_instance(instance.as_ref())?.value;
    let mut settings = Settings::default();
    settings.seed = seed.parse()?;
    settings.threads = std::num::NonZeroUsize::MIN;

    let mut schedule = solve(&instance, Algorithm::MMFA, &settings)?.schedule;
    let rest = solve(&left_over(&instance, &schedule)?, Algorithm::Greedy, &settings)?;
    schedule.shifts.extend(rest.schedule.shifts);
    io::write_file(result.as_ref(), serde_json::json!({"schedule": schedule}).to_string())?;
    Ok(())
}

/// The instance as it stands after `schedule` has run.
fn left_over(instance: &Instance, schedule: &Schedule) -> Result<Instance, Box<dyn Error>> {
    let mut sensors = instance.sensors().to_vec();
    for shift in &schedule.shifts {
        for index in shift.sensors.iter().filter_map(|on| instance.index_of(&on.id)) {
            sensors[index].lifetime -= shift.duration;
        }
    }
    Ok(Instance::new(instance.name(), instance.region(), sensors)?)
}
