//! What a camera surely sees before any obstacle is in the way (`models/sure-views.md`).

use super::{Footprint, Ground, Point, Sector};

/// A camera's view, but for its heading.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Optics {
    position: Point,
    radius: f64,
    /// Errors can leave this at 0 or less.
    fov_deg: f64,
    /// How near to the position the view comes.
    nearest: f64,
    position_error: f64,
}

impl Optics {
    pub fn ideal(position: Point, radius: f64, fov_deg: f64) -> Self {
        Self { position, radius, fov_deg, nearest: 0.0, position_error: 0.0 }
    }

    /// What is left if the heading may be off to either side. A view all round stays as it is.
    pub fn narrowed(self, heading_error_deg: f64) -> Self {
        let lost = if self.fov_deg < 360.0 { 2.0 * heading_error_deg } else { 0.0 };
        Self { fov_deg: self.fov_deg - lost, ..self }
    }

    /// What is left past a blind spot, if the position may be off in any direction.
    pub fn shrunk(self, min_radius: f64, position_error: f64) -> Self {
        let past_blind_spot = if min_radius > 0.0 { min_radius + position_error } else { 0.0 };
        // The two sides move in, and meet further out. Those of a wide view leave a round notch.
        let past_sides = match self.fov_deg {
            _ if position_error == 0.0 => 0.0,
            360.0.. => 0.0,
            180.0.. => position_error,
            narrow => position_error / Point::towards(narrow / 2.0).y,
        };
        let nearest = past_blind_spot.max(past_sides);
        Self { radius: self.radius - position_error, nearest, position_error, ..self }
    }

    pub fn fov_deg(&self) -> f64 {
        self.fov_deg
    }

    /// Whether nothing is left.
    pub fn is_blind(&self) -> bool {
        self.fov_deg <= 0.0 || self.radius <= 0.0 || self.nearest > self.radius
    }

    /// A step between headings whose views leave no gap. With an error of position they overlap by half
    /// at the arc, and leave only notches between their tips.
    pub fn step_deg(&self) -> f64 {
        if self.is_blind() || self.fov_deg >= 360.0 {
            360.0
        } else if self.position_error == 0.0 {
            self.fov_deg
        } else {
            let lost = libm::asin((self.position_error / self.radius).min(1.0)).to_degrees();
            (self.fov_deg / 2.0 - lost).max(f64::EPSILON)
        }
    }

    pub fn sector(&self, heading_deg: f64) -> Sector {
        self.opened(heading_deg, self.fov_deg)
    }

    /// The view with a wider opening, and no nearer to the camera. It holds the view of every heading
    /// that is off by up to half the difference.
    pub fn opened(&self, heading_deg: f64, fov_deg: f64) -> Sector {
        if self.is_blind() {
            return Sector::empty(self.position);
        }
        let whole = Sector::new(self.position, self.radius, heading_deg, fov_deg);
        Sector { hole: self.nearest, inset: self.position_error, ..whole }
    }

    /// A view that holds every point within `margin` of the [opened](Optics::opened) one. Moving the
    /// apex back moves both sides out, and the two radii make up for that.
    pub fn around(&self, heading_deg: f64, fov_deg: f64, margin: f64) -> Sector {
        /// With a thinner view or a thinner gap behind it, the apex would have to move far.
        const SLIVER_DEG: f64 = 1e-4;
        if self.is_blind() {
            return Sector::empty(self.position);
        }
        let (fov_deg, back, notch) = if fov_deg >= 360.0 - SLIVER_DEG {
            (360.0, 0.0, 0.0)
        } else {
            let fov_deg = fov_deg.max(SLIVER_DEG);
            (fov_deg, margin / Point::towards(fov_deg / 2.0).y, self.position_error)
        };
        let moved = Self {
            position: self.position - Point::towards(heading_deg) * back,
            radius: self.radius + back + margin,
            nearest: (self.nearest - back - margin).max(notch),
            ..*self
        };
        moved.opened(heading_deg, fov_deg)
    }

    /// Whether a region cuts the view into separate pieces. Sites are not asked.
    pub fn is_cut(&self, heading_deg: f64, ground: &Ground) -> bool {
        let &Ground::Region(region) = ground else { return false };
        (self.fov_deg > 180.0 || self.nearest > 0.0)
            && Footprint::cut(self.sector(heading_deg), region).is_some()
    }
}
