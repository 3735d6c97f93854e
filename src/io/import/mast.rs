//! The stretch of level ground that a camera on a mast has in its picture.

use super::fields::RowFault;
use crate::problem::number::show;

pub(super) struct Mast {
    height: f64,
    /// Down from level.
    tilt_deg: f64,
    vertical_fov_deg: f64,
}

impl Mast {
    /// The mast with this height, tilt and vertical view, if any of them is given.
    pub fn new(values: [Option<f64>; 3]) -> Result<Option<Self>, RowFault> {
        let [height, tilt_deg, vertical_fov_deg] = match values {
            [None, None, None] => return Ok(None),
            [Some(height), Some(tilt), Some(fov)] => [height, tilt, fov],
            _ => {
                return Err("has only a part of its mast; give all of --mast-height, --tilt and \
                            --vertical-fov, as flags or as columns"
                    .into());
            }
        };
        let fault = if !(height > 0.0 && height.is_finite()) {
            format!("has a mast height of {height}; use a length above 0")
        } else if !(vertical_fov_deg > 0.0 && vertical_fov_deg <= 180.0) {
            format!("has a vertical view of {vertical_fov_deg}; use degrees above 0, up to 180")
        } else if !(tilt_deg > -vertical_fov_deg / 2.0 && tilt_deg <= 90.0) {
            format!(
                "has a tilt of {tilt_deg}; use degrees down from level, at most 90, and above {} \
                 so that the ground is in view",
                show(-vertical_fov_deg / 2.0)
            )
        } else {
            return Ok(Some(Self { height, tilt_deg, vertical_fov_deg }));
        };
        Err(fault)
    }

    /// Where the lower edge of the picture meets the ground.
    pub fn nearest(&self) -> f64 {
        self.distance_at(self.tilt_deg + self.vertical_fov_deg / 2.0)
    }

    /// Where the upper edge does, which is infinitely far unless that points down too.
    pub fn furthest(&self) -> f64 {
        self.distance_at(self.tilt_deg - self.vertical_fov_deg / 2.0)
    }

    /// To six decimals, so that a height of 6 at 45 degrees gives 6.
    fn distance_at(&self, down_deg: f64) -> f64 {
        match down_deg {
            ..=0.0 => f64::INFINITY,
            90.0.. => 0.0,
            _ => {
                let distance = self.height / libm::tan(down_deg.to_radians());
                show(distance).parse().unwrap_or(distance)
            }
        }
    }
}
