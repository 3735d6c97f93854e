//! The belt from above.

use itertools::Itertools;

use super::Scene;
use super::svg::{BLUE, Frame, GREY, INK, MARGIN, ORANGE, PANEL_WIDTH, Page};
use crate::Diagnosis;
use crate::geometry::{Point, Region};
use crate::problem::number::show;
use crate::problem::{Activation, Sensor, Solution};

/// Up to this many sensors are named.
pub(super) const NAMED_SENSORS: usize = 40;
/// A belt that is longer than this many times its depth is folded into rows.
const LONGEST_ROW: f64 = 10.0;
const MOST_ROWS: f64 = 12.0;
const TALLEST_MAP: f64 = 560.0;
const MOST_THUMBNAILS: usize = 12;

pub(super) fn overview(page: &mut Page, scene: &Scene) {
    let Region { width, height } = scene.instance.region();
    let rows = (width / height / LONGEST_ROW).ceil().clamp(1.0, MOST_ROWS);
    let size = Region { width: width / rows, height };
    // Sensors that watch the belt from outside need room around it.
    let reaching = scene
        .instance
        .sensors()
        .iter()
        .filter(|s| scene.instance.region().distance_to(s.position) <= s.radius);
    let beyond = |Point { x, y }| (f64::max(-x, x - width), f64::max(-y, y - height));
    let beyond = reaching.map(|sensor| beyond(sensor.position));
    let (flank, verge) = beyond.fold((0.0, 0.0), |most, (x, y)| (x.max(most.0), y.max(most.1)));
    let (flank, verge) =
        (if rows == 1.0 { flank.min(width) } else { 0.0 }, verge.min(2.0 * height));
    let scale =
        (PANEL_WIDTH / (size.width + 2.0 * flank)).min(TALLEST_MAP / (height + 2.0 * verge));

    for row in 0..rows as u32 {
        let corner = Point::new(
            MARGIN + (PANEL_WIDTH - size.width * scale) / 2.0,
            page.y + verge * scale + 4.0,
        );
        let frame = Frame { corner, scale, start: f64::from(row) * size.width, size };
        let sensors =
            scene.instance.sensors().iter().filter(|sensor| frame.shows(sensor)).collect_vec();
        frame.enclose(page, |page| {
            coverage(page, frame, &sensors);
            highlights(page, frame, scene);
        });
        for sensor in sensors
            .iter()
            .filter(|s| rows == 1.0 || (0.0..size.width).contains(&(s.position.x - frame.start)))
        {
            dot(page, frame, scene, sensor);
        }
        page.y = corner.y + (height + verge) * scale + 20.0;
        for (x, anchor) in [(frame.start, "start"), (frame.start + size.width, "end")] {
            let at =
                Point::new(frame.place(Point::new(x, 0.0)).x, corner.y + height * scale + 17.0);
            page.text(at, 12, &format!(r#"text-anchor="{anchor}""#), &format!("x = {}", label(x)));
        }
    }
}

/// Every sector, fainter the more of them cover a typical point.
fn coverage(page: &mut Page, frame: Frame, sensors: &[&Sensor]) {
    let area = |s: &&Sensor| {
        s.orientations_deg.len() as f64 * s.radius * s.radius * s.fov_deg.to_radians() / 2.0
    };
    let layers = sensors.iter().map(area).sum::<f64>() / (frame.size.width * frame.size.height);
    let (fill, stroke) = ((0.3 / layers).clamp(0.004, 0.12), (2.5 / layers).clamp(0.07, 0.7));
    page.push(format_args!(r#"<g fill="{GREY}" fill-opacity="{fill:.3}" stroke="{GREY}" stroke-opacity="{stroke:.2}" stroke-width="0.7">"#));
    for sensor in sensors {
        sensor.orientations_deg.iter().for_each(|&heading| frame.sector(page, sensor, heading));
    }
    page.push(format_args!("</g>"));
}

fn highlights(page: &mut Page, frame: Frame, scene: &Scene) {
    if let Some(first) = scene.solution.and_then(|solution| solution.schedule.shifts.first()) {
        views(page, frame, scene, &first.sensors, 0.3);
    }
    if let Some(Diagnosis::Break { from, to, joined }) = &scene.diagnosis {
        views(page, frame, scene, joined, (3.0 / joined.len() as f64).clamp(0.03, 0.25));
        let width = ((to - from) * frame.scale).max(5.0);
        let corner = frame.place(Point::new(from.midpoint(*to), frame.size.height))
            - Point::new(width / 2.0, 0.0);
        let style = format_args!(
            r#"fill="{ORANGE}" fill-opacity="0.3" stroke="{ORANGE}" stroke-width="2" stroke-dasharray="7 4""#
        );
        page.rectangle(corner, width, frame.size.height * frame.scale, style);
    }
}

fn views(page: &mut Page, frame: Frame, scene: &Scene, activations: &[Activation], opacity: f64) {
    let stroke = (4.0 * opacity).min(1.0);
    page.push(format_args!(r#"<g fill="{BLUE}" fill-opacity="{opacity:.2}" stroke="{BLUE}" stroke-opacity="{stroke:.2}" stroke-linejoin="round">"#));
    for (sensor, heading) in scene.views(activations).filter(|(sensor, _)| frame.shows(sensor)) {
        frame.sector(page, sensor, heading);
    }
    page.push(format_args!("</g>"));
}

fn dot(page: &mut Page, frame: Frame, scene: &Scene, sensor: &Sensor) {
    let sensors = scene.instance.sensors().len();
    let (at, size) = (frame.place(sensor.position), if sensors > 1000 { 0.45 } else { 1.0 });
    let weight = match &scene.diagnosis {
        Some(Diagnosis::FacesTwoWays { sensors } | Diagnosis::FlatBatteries { sensors }) => {
            f64::from(sensors.contains(&sensor.id))
        }
        _ => scene.price(sensor),
    };
    if weight > 0.0 {
        let style = format_args!(
            r#"fill="{ORANGE}" fill-opacity="0.25" stroke="{ORANGE}" stroke-width="1.6""#
        );
        page.circle(at, size * (9.0 + 90.0 * weight).sqrt(), style);
    }
    page.circle(at, size * 2.3, format_args!(r#"fill="{INK}""#));
    if sensors <= NAMED_SENSORS {
        page.text(at + Point::new(10.0, -8.0), 13, "", &format!("{:.16}", sensor.id));
    }
}

/// Small maps of the barriers, or of a sample spread over the schedule.
pub(super) fn barriers(page: &mut Page, scene: &Scene, solution: &Solution) {
    const GUTTER: f64 = 16.0;
    let size = scene.instance.region();
    let shape = size.width / size.height;
    if shape > 3.0 * LONGEST_ROW {
        return;
    }
    let shifts = (1..).zip(solution.schedule.timeline()).collect_vec();
    let shown = shifts.len().min(MOST_THUMBNAILS);
    let caption = if shown == shifts.len() {
        "In the order in which they run.".into()
    } else {
        format!("{shown} of the {}, spread evenly over the schedule.", shifts.len())
    };
    page.heading(15, "Barriers", &caption);

    let columns = (12.0 / shape).clamp(1.0, 4.0).floor();
    let pitch = (PANEL_WIDTH + GUTTER) / columns;
    let scale = (pitch - GUTTER) / size.width.max(size.height);
    let sample = (0..shown).map(|pick| shifts[pick * shifts.len() / shown]).collect_vec();
    for row in sample.chunks(columns as usize) {
        for (column, &(number, (start, end, shift))) in (0..).zip(row) {
            let corner = Point::new(MARGIN + f64::from(column) * pitch, page.y + 16.0);
            let (start, end) = (label(start), label(end));
            page.text(
                corner - Point::new(0.0, 5.0),
                12,
                "",
                &format!("No. {number}: {start} to {end}"),
            );
            let frame = Frame { corner, scale, start: 0.0, size };
            frame.enclose(page, |page| views(page, frame, scene, &shift.sensors, 0.35));
        }
        page.y += size.height * scale + 24.0;
    }
}

/// A position or a time, to three decimals.
fn label(value: f64) -> String {
    show((value * 1e3).round() / 1e3)
}
