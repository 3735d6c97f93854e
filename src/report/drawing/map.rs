//! The belt from above.

use itertools::Itertools;

use super::frame::Frame;
use super::window::Window;
use super::{BLUE, GREY, ORANGE, Scene, layers, names, scenery};
use crate::explain::Bottleneck;
use crate::geometry::{Point, Region};
use crate::problem::{Activation, Instance, Sensor};
use crate::report::graphics::{Anchor, Canvas, INK, Medium, Plots, Rect, font};
use crate::solver::Diagnosis;

/// A belt that is longer than this many times its depth is folded into rows.
pub(super) const LONGEST_ROW: f64 = 10.0;
const MOST_ROWS: f64 = 12.0;
const TALLEST_MAP: f64 = 560.0;
/// All sensors are named if the canvas has this much width for each.
const ROOM_PER_NAME: f64 = 23.5;
const WIDEST_NAME: f64 = 110.0;

pub(super) fn caption(scene: &Scene) -> String {
    let is_broken = matches!(scene.diagnosis(), Some(Diagnosis::Break { .. }));
    let is_open = matches!(scene.diagnosis(), Some(Diagnosis::WayIn { .. }));
    let key = scene.colour_key();
    let sentences = [
        Some("Dots are sensors, and grey is every view they can take."),
        (!scene.instance.is_ideal()).then_some(
            "A view is what its camera surely sees, despite its blind spot and errors. Behind a \
             coloured one, the nominal view is faint and dotted.",
        ),
        scene.instance.site().map(|_| "What lies outside the site's area is paler."),
        scene.scheduled().map(|_| match key {
            Some(_) => "The first shift is in colour.",
            None => "Blue is the first barrier.",
        }),
        key.as_deref(),
        is_broken.then_some("Blue views are joined to the left side."),
        is_open.then_some("The orange line is a way in."),
        scene.bottleneck.is_some().then_some(
            "Orange rings mark the bottleneck; the larger the ring, the more promising an upgrade.",
        ),
    ];
    sentences.into_iter().flatten().join(" ")
}

pub(super) fn draw(canvas: &mut Canvas, scene: &Scene) {
    let rows =
        (scene.window.shape() / LONGEST_ROW / zoom(canvas)).ceil().clamp(1.0, MOST_ROWS) as u32;
    let width = scene.window.extent().x / f64::from(rows);
    let mut border = if scene.instance.site().is_some() {
        Point::new(0.0, 0.0)
    } else {
        surroundings(scene.instance)
    };
    if rows > 1 {
        border.x = 0.0;
    }
    let culprits = scene.culprits();
    for row in 0..rows {
        let window = scene.window.stretch(f64::from(row) * width, width);
        let frame = draw_axes(canvas, scene, window, border, row + 1 == rows);
        let sensors = scene.instance.sensors().iter().filter(|s| frame.shows(s)).collect_vec();
        frame.enclose(canvas, |canvas| {
            coverage(canvas, frame, scene, &sensors);
            highlights(canvas, frame, scene);
        });
        let is_in_row = |x: f64| rows == 1 || (0.0..=width).contains(&(x - window.start.x));
        let in_row = |sensor: &&&Sensor| match frame.site {
            Some(_) => frame.meets(&[sensor.position]),
            None => is_in_row(sensor.position.x),
        };
        if let Some(Diagnosis::WayIn { way }) = scene.diagnosis() {
            frame.clip(canvas, |canvas| way_in(canvas, frame, way));
        }
        culprits.iter().filter(in_row).for_each(|sensor| ring(canvas, frame, scene, sensor));
        sensors.iter().filter(in_row).for_each(|sensor| dot(canvas, frame, scene, sensor));
        if !names_all(canvas, scene) {
            let place = |sensor: &&Sensor| frame.place(sensor.position);
            let named = culprits.iter().take(Bottleneck::MOST_NAMED).filter(in_row);
            let named = named.map(|sensor| (name(sensor), place(sensor))).collect_vec();
            let rings = culprits.iter().filter(in_row).map(place).collect_vec();
            names::draw(canvas, frame.area_with(border), &named, &rings);
        }
    }
    scene.instance.site().into_iter().for_each(|it| scenery::key(canvas, it));
}

/// How much smaller than on a screen the marks and the rows of a map are.
pub(super) fn zoom(canvas: &Canvas) -> f64 {
    if canvas.medium == Medium::Screen { 1.0 } else { 0.6 }
}

/// How much to show beyond the belt on each axis, for the sensors that watch it from outside.
fn surroundings(instance: &Instance) -> Point {
    let region @ Region { width, height } = instance.region();
    let reaching = instance.sensors().iter().filter(|s| region.distance_to(s.position) <= s.radius);
    let most = reaching.fold(Point::new(0.0, 0.0), |most, sensor| {
        let Point { x, y } = sensor.position;
        Point::new(most.x.max(-x).max(x - width), most.y.max(-y).max(y - height))
    });
    Point::new(most.x.min(width), most.y.min(2.0 * height))
}

/// Draws axes, both to one scale, around a window and its `border`.
pub(super) fn draw_axes<'a>(
    canvas: &mut Canvas,
    scene: &Scene<'a>,
    window: Window,
    border: Point,
    is_last: bool,
) -> Frame<'a> {
    let [x, y] = &window.axes(border, is_last);
    let extent = window.extent() + border * 2.0;
    let fitted = |room: f64| {
        let fitted = extent * (room / extent.x).min(TALLEST_MAP / extent.y);
        (fitted.x, fitted.y)
    };
    let area = Plots { x, y, titles: &[String::new()], columns: 1 }.draw(canvas, fitted)[0];
    let scale = area.width / extent.x;
    Frame { corner: area.at(0.0, 1.0) + border * scale, scale, window, site: scene.instance.site() }
}

/// Every sector, fainter the more of them cover a typical point.
fn coverage(canvas: &mut Canvas, frame: Frame, scene: &Scene, sensors: &[&Sensor]) {
    let area = |s: &&Sensor| {
        let opening: f64 =
            scene.reach(s).iter().map(|(_, width)| (s.fov_deg + width).min(360.0)).sum();
        s.radius * s.radius * opening.to_radians() / 2.0
    };
    let layers = sensors.iter().map(area).sum::<f64>() / frame.ground();
    let (fill, stroke) = ((0.3 / layers).clamp(0.004, 0.12), (2.5 / layers).clamp(0.07, 0.7));
    let width = 0.7 * zoom(canvas);
    canvas.push(format_args!(r#"<g fill="{GREY}" fill-opacity="{fill:.3}" stroke="{GREY}" stroke-opacity="{stroke:.2}" stroke-width="{width:.2}">"#));
    for &sensor in sensors {
        for (heading, width_deg) in scene.reach(sensor) {
            view(canvas, frame, scene, sensor, (heading, width_deg));
        }
    }
    canvas.push(format_args!("</g>"));
}

fn highlights(canvas: &mut Canvas, frame: Frame, scene: &Scene) {
    if let Some(first) = scene.solution.and_then(|solution| solution.schedule.shifts.first()) {
        layers::draw(canvas, frame, scene, first, 0.3);
    }
    if let Some(Diagnosis::Break { from, to, joined }) = scene.diagnosis() {
        views(canvas, frame, scene, joined, (BLUE, (3.0 / joined.len() as f64).clamp(0.03, 0.25)));
        let width = ((to - from) * frame.scale).max(5.0);
        let left = frame.place(Point::new(from.midpoint(*to), 0.0)).x - width / 2.0;
        let style = format_args!(
            r#"fill="{ORANGE}" fill-opacity="0.3" stroke="{ORANGE}" stroke-width="2" stroke-dasharray="7 4""#
        );
        canvas.rectangle(Rect { left, width, ..frame.area() }, style);
    }
}

/// A line from a white dot on the entry.
fn way_in(canvas: &mut Canvas, frame: Frame, way: &[Point]) {
    let (path, zoom) = (frame.path(way), zoom(canvas));
    let stroke = format!(r#"stroke="{ORANGE}" stroke-width="{:.1}""#, 3.0 * zoom);
    canvas.push(format_args!(
        r#"<path d="{path}" fill="none" {stroke} stroke-linejoin="round" stroke-linecap="round"/>"#
    ));
    if let Some(&start) = way.first() {
        canvas.circle(frame.place(start), 4.5 * zoom, format_args!(r#"fill="white" {stroke}"#));
    }
}

pub(super) fn views(
    canvas: &mut Canvas,
    frame: Frame,
    scene: &Scene,
    activations: &[Activation],
    (colour, opacity): (&str, f64),
) {
    let (stroke, width) = ((4.0 * opacity).min(1.0), zoom(canvas));
    let shown = scene.views(activations).filter(|(sensor, _)| frame.shows(sensor)).collect_vec();
    if !scene.instance.is_ideal() {
        let (fill, stroke, width) = (opacity / 4.0, stroke / 2.0, 0.8 * width);
        canvas.push(format_args!(r#"<g fill="{colour}" fill-opacity="{fill:.3}" stroke="{colour}" stroke-opacity="{stroke:.2}" stroke-width="{width:.2}" stroke-dasharray="1.5 2">"#));
        for &(sensor, heading) in shown.iter().filter(|(sensor, _)| !scene.is_ideal(sensor)) {
            frame.sector(canvas, scene.instance.ground(), sensor, heading);
        }
        canvas.push(format_args!("</g>"));
    }
    canvas.push(format_args!(r#"<g fill="{colour}" fill-opacity="{opacity:.2}" stroke="{colour}" stroke-opacity="{stroke:.2}" stroke-width="{width}" stroke-linejoin="round">"#));
    for (sensor, heading) in shown {
        view(canvas, frame, scene, sensor, (heading, 0.0));
    }
    canvas.push(format_args!("</g>"));
}

/// What a sensor surely sees as it pans through a width round a heading.
fn view(
    canvas: &mut Canvas,
    frame: Frame,
    scene: &Scene,
    sensor: &Sensor,
    (heading, width_deg): (f64, f64),
) {
    let (ground, optics) = (scene.instance.ground(), scene.instance.optics(sensor));
    let fov_deg = (optics.fov_deg() + width_deg).min(360.0);
    if scene.is_ideal(sensor) {
        frame.sector(canvas, ground, &Sensor { fov_deg, ..sensor.clone() }, heading);
    } else {
        frame.view(canvas, ground, sensor, &optics.opened(heading, fov_deg));
    }
}

fn mark_size(canvas: &Canvas, scene: &Scene) -> f64 {
    let crowding = if scene.instance.sensors().len() > 1000 { 0.45 } else { 1.0 };
    crowding * zoom(canvas)
}

fn ring(canvas: &mut Canvas, frame: Frame, scene: &Scene, sensor: &Sensor) {
    let size = mark_size(canvas, scene);
    let weight = if scene.bottleneck.is_some() { scene.price(sensor) } else { 1.0 };
    let style = format!(
        r#"fill="{ORANGE}" fill-opacity="0.25" stroke="{ORANGE}" stroke-width="{:.1}""#,
        1.6 * size
    );
    canvas.circle(frame.place(sensor.position), size * (9.0 + 90.0 * weight).sqrt(), style);
}

fn dot(canvas: &mut Canvas, frame: Frame, scene: &Scene, sensor: &Sensor) {
    let (at, size) = (frame.place(sensor.position), mark_size(canvas, scene));
    canvas.circle(at, size * 2.3, format_args!(r#"fill="{INK}""#));
    if names_all(canvas, scene) {
        canvas.label(at + Point::new(10.0, -12.0) * size, Anchor::Start, &name(sensor));
    }
}

fn names_all(canvas: &Canvas, scene: &Scene) -> bool {
    let sensors = scene.instance.sensors();
    // A site's cameras line its walls, where long names would run into each other.
    let widths = || sensors.iter().map(|sensor| font::width(&name(sensor))).sum::<f64>();
    sensors.len() as f64 * ROOM_PER_NAME <= canvas.room()
        && (scene.instance.site().is_none() || widths() <= canvas.room())
}

fn name(sensor: &Sensor) -> String {
    font::shortened(&sensor.id, WIDEST_NAME)
}
