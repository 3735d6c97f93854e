//! The stated limits. Input past one is refused at once, with a message that names it. Refinement
//! for panning stops at its own, and reports the gap.

/// Bytes in one input file.
pub const FILE_BYTES: u64 = 128 << 20;
/// Numbers, strings, lists and objects in one JSON file.
pub const JSON_VALUES: usize = 10_000_000;
/// Sensors in one instance.
pub const SENSORS: usize = 500_000;
/// Orientations of one sensor.
pub const ORIENTATIONS: usize = 360;
/// Sectors in one instance, that is orientations of all sensors together.
pub const SECTORS: usize = 2_000_000;
/// Sectors that refinement for panning may add to a network, per sensor. An instance of under 100
/// sensors may add as many as one of 100.
pub const PAN_SECTORS: usize = 40;
/// Headings, and likewise cells, that refinement for panning may give one sensor.
pub const PAN_SECTORS_OF_ONE: usize = 720;
/// Overlapping pairs of sectors in one instance.
pub const OVERLAPS: usize = 60_000_000;
/// A sensor's lifetime, both in the instance's unit of time and in slots.
pub const LIFETIME: f64 = 1e9;
/// The magnitude of a coordinate, radius or side. Its reciprocal is the smallest side.
pub const LENGTH: f64 = 1e15;
/// How far a sensor that reaches the region may stand from it, in lengths of its longer side.
/// Further out, rounding errors would outgrow the length tolerance.
pub const STAND_OFF: f64 = 1e4;
/// Points on a site's entry and exit together.
pub const SITE_POINTS: usize = 20_000;
/// Obstacles on one site.
pub const OBSTACLES: usize = 100_000;
/// Points on all of a site's obstacles together.
pub const OBSTACLE_POINTS: usize = 1_000_000;
/// The convex cells into which a site's bends and shadows cut all views together.
pub const CELLS: usize = 10_000_000;
/// Columns in an imported table, or different properties in a GeoJSON file.
pub const COLUMNS: usize = 2000;
/// The length or depth of a belt on a map, in metres. At this size the projection is off by 0.1%.
pub const MAP_METRES: f64 = 1e6;
/// Minimal barriers that `--method enumerate` and the `paths` model list.
pub const BARRIERS: usize = 200_000;
/// Variables in the `compact` and `arc-flow` models.
pub const VARIABLES: usize = 2_000_000;
/// Instances in one sweep of `opt generate`, repeats included.
pub const SUITE: usize = 1_000_000;
/// Values in the tree of one search. A larger tree is left out of the certificate, so that the result
/// stays within [`JSON_VALUES`].
pub const TREE_VALUES: usize = 2_000_000;
/// Shifts times grid lines with `--secure`, at 8 bytes each. The schedule stops growing there.
pub(crate) const SECURE_SECTIONS: usize = 1 << 27;
