//! Readable names for variables and rows.

use crate::network::{Belt, Network, SectorIx, SensorIx};

/// Names for sensors and sectors that every LP reader accepts.
#[derive(Clone, Copy)]
pub(crate) struct Names<'a>(Option<&'a Belt<'a>>);

impl<'a> Names<'a> {
    /// Sensors go by their index.
    pub const NUMBERED: Self = Self(None);

    /// Sensors go by their id where that is plain letters and digits.
    pub fn of(belt: &'a Belt) -> Self {
        Self(Some(belt))
    }

    pub(crate) fn sensor(self, sensor: SensorIx) -> String {
        let id = self.0.map_or("", |belt| &belt.sensors[sensor].id);
        let plain: String = id.chars().filter(char::is_ascii_alphanumeric).take(40).collect();
        if !id.is_empty() && plain == id { plain } else { format!("{plain}_n{}", sensor.index()) }
    }

    pub(crate) fn sector(self, network: &Network, sector: SectorIx) -> String {
        let orientation = self.0.map_or(sector.index(), |belt| belt.activation(sector).orientation);
        format!("{}.{orientation}", self.sensor(network.owner[sector]))
    }
}
