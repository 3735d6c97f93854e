//! What a file says against taking its columns at face value.

use itertools::Itertools;

use super::Columns;
use crate::error::{Error, Result};
use crate::io::import::Role;
use crate::io::import::belt::Frame;
use crate::io::import::sheet::{Row, quoted};
use crate::io::import::values::is_among;
use crate::io::import::values::number::small_number;
use crate::io::import::values::system::{is_other_datum, is_web_mercator, may_be_wgs84, utm_zone};
use crate::problem::number::count;

/// Headings under which any name is a datum's.
const DATUMS: &str = "geodeticdatum horizontaldatum mapdatum";
/// Headings that may name a coordinate system. In German, `Datum` is a date.
const SYSTEMS: &str = "datum gpsdatum crs srs srid epsg epsgcode coordinatesystem spatialreference";
const DEVICES: &str =
    "cameraid camid sensorid deviceid serial serialnumber cameraserial cameraserialnumber";
/// What people write for a direction that they do not know.
const UNKNOWN: [f64; 3] = [-1.0, -9.0, -99.0];

impl Columns<'_> {
    /// Refuses positions that would be misplaced, and notes cameras that may be misunderstood.
    pub(super) fn raise_doubts(&self, notes: &mut Vec<String>) -> Result<()> {
        if self.frame == Frame::Map {
            self.check_datum()?;
        } else {
            self.check_zones()?;
            self.check_scale()?;
        }
        let directions = [self.of(Role::Orientations), self.of(Role::Bearings)].concat();
        notes.extend(directions.into_iter().filter_map(|it| self.mark_for_unknown(it)));
        notes.extend(self.redeployed());
        Ok(())
    }

    /// The note for those of the rows with several directions whose type says that they cannot turn.
    pub fn fixed_among(&self, turnable: &[&Row]) -> Option<String> {
        let types = self.free().filter(|&it| self.heading(it).name.ends_with("type")).collect_vec();
        let is_fixed = |row: &&&Row| {
            types
                .iter()
                .filter_map(|&it| row.cell(it))
                .any(|it| it.text.eq_ignore_ascii_case("fixed"))
        };
        let rows = turnable.iter().filter(is_fixed).map(|row| row.number).collect_vec();
        (!rows.is_empty()).then(|| {
            format!(
                "made {} of type `fixed` turnable ({}); give one direction to each that cannot turn",
                count(rows.len(), "camera"),
                self.sheet.name_rows(&rows)
            )
        })
    }

    fn named(&self, names: &str) -> impl Iterator<Item = usize> {
        self.free().filter(move |&column| is_among(&self.heading(column).name, names))
    }

    fn check_datum(&self) -> Result<()> {
        let other = |column, is_other: fn(&str) -> bool| {
            Some((column, self.sheet.values(column).find(|cell| is_other(&cell.text))?))
        };
        let found = (self.named(DATUMS).find_map(|it| other(it, |name| !may_be_wgs84(name))))
            .or_else(|| self.named(SYSTEMS).find_map(|it| other(it, is_other_datum)));
        let Some((column, datum)) = found else { return Ok(()) };
        let rows = self.sheet.name_rows(&self.sheet.rows_with(column, |it| it == datum.text));
        let fault = format!("puts {rows} on the datum {}, not WGS 84", quoted(&datum.text));
        Err(self.misplaced(column, &fault))
    }

    /// A plain `zone` may be a part of the site, unless the eastings jump as they do between zones.
    fn check_zones(&self) -> Result<()> {
        const LEAST_JUMP: f64 = 1e5;
        let eastings = || self.of(Role::X).iter().flat_map(|&it| self.sheet.values(it));
        let extent = || eastings().filter_map(|it| small_number(&it.text)).minmax();
        let jumps = || extent().into_option().is_some_and(|(west, east)| east - west > LEAST_JUMP);
        for column in self.free().filter(|&it| self.heading(it).name.contains("zone")) {
            let zones = self.sheet.values(column).filter_map(|cell| utm_zone(&cell.text));
            let zones = zones.sorted().dedup().collect_vec();
            if zones.len() > 1 && (self.heading(column).name.contains("utm") || jumps()) {
                let fault =
                    format!("puts the rows in different zones ({})", zones.iter().join(", "));
                return Err(self.misplaced(column, &fault));
            }
        }
        Ok(())
    }

    /// Web Mercator's metres are too far from true to be taken for a plane.
    fn check_scale(&self) -> Result<()> {
        let is_mercator = |&column: &usize| self.sheet.mostly(column, is_web_mercator);
        if self.of(Role::Position).iter().any(is_mercator) {
            return Err(Error::input(format_args!(
                "the positions are in Web Mercator, which needs --belt in degrees; {}",
                self.frame.how_to_be_offered_a_belt()
            )));
        }
        self.named(SYSTEMS).find(is_mercator).map_or(Ok(()), |column| {
            Err(self.misplaced(column, "names Web Mercator, which stretches all lengths"))
        })
    }

    fn misplaced(&self, column: usize, fault: &str) -> Error {
        let heading = self.heading(column);
        Error::Input(format!(
            "column {heading} {fault}; convert the positions to degrees on WGS 84, or take them as \
             they are with {}",
            Role::Ignore.flag_for(heading)
        ))
    }

    fn mark_for_unknown(&self, column: usize) -> Option<String> {
        let angles = self.sheet.values(column).filter_map(|cell| small_number(&cell.text));
        let mark = angles.filter(|&angle| angle < 0.0).all_equal_value().ok()?;
        let rows = self.sheet.rows_with(column, |text| small_number(text) == Some(mark));
        UNKNOWN.contains(&mark).then(|| {
            format!(
                "took {mark} under {} for a direction ({}); if it means unknown, leave it blank",
                self.heading(column),
                self.sheet.name_rows(&rows)
            )
        })
    }

    /// A list of deployments has a row for each time that a device was put out.
    fn redeployed(&self) -> Option<String> {
        let dates = ["deploy", "start", "date", "year"];
        self.sheet.headings.iter().find(|it| dates.iter().any(|part| it.name.contains(part)))?;
        self.named(DEVICES).find_map(|column| {
            let uses = self.sheet.values(column).counts_by(|cell| cell.text.as_str());
            let rows = self.sheet.rows_with(column, |device| uses[device] > 1);
            (!rows.is_empty()).then(|| {
                format!(
                    "{} share a device under {}, so one camera deployed at different times may \
                     count as several; keep only the deployments that run together",
                    self.sheet.name_rows(&rows),
                    self.heading(column)
                )
            })
        })
    }
}
