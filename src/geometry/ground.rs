//! The ground that barriers have to close, of either kind.

use smallvec::SmallVec;

use super::sieve::Sketches;
use super::site::{self, Parities, Patch, Piece, Reach};
use super::{Bounds, Endless, Footprint, Patience, Point, Region, Sector, Site, Span};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Ground {
    Region(Region),
    Site(Site),
}

/// What a sector sees of the ground, or one piece of that. It is taken to be connected.
pub(crate) enum View {
    InRegion(Footprint),
    OnSite(Piece),
}

impl Ground {
    pub fn site(&self) -> Option<&Site> {
        match self {
            Self::Region(_) => None,
            Self::Site(site) => Some(site),
        }
    }

    /// The region, or the box round a site with the place of its lowest corner.
    pub fn frame(&self) -> (Region, Point) {
        match self {
            Self::Region(region) => (*region, Point::new(0.0, 0.0)),
            Self::Site(site) => {
                let Bounds { x, y } = site.bounds();
                (Region { width: x.length(), height: y.length() }, Point::new(x.from, y.from))
            }
        }
    }

    /// The length of one turn of a perimeter, in the unit of [`Ground::position`].
    pub fn period(&self) -> Option<f64> {
        self.site()?.period()
    }

    /// A point this close to a shape belongs to it.
    pub(super) fn tolerance(&self) -> f64 {
        match self {
            Self::Region(region) => region.tolerance(),
            Self::Site(site) => site.tolerance(),
        }
    }

    /// How far along the ground a point lies.
    pub fn position(&self, point: Point) -> f64 {
        self.site().map_or(point.x, |site| site.position(point))
    }

    /// The same ground as a site, unless it is a region too slender for one.
    pub fn to_site(&self) -> Option<Site> {
        match *self {
            Self::Region(Region { width, height }) => {
                let line = |y| vec![Point::new(0.0, y), Point::new(width, y)];
                Site::new(line(0.0), line(height), Vec::new()).ok()
            }
            Self::Site(ref site) => Some(site.clone()),
        }
    }

    /// The outline of what `sector` sees, on the ground or off it, with a corner at least every
    /// `step_deg` of an arc.
    pub fn outline(&self, sector: &Sector, step_deg: f64) -> Vec<Patch> {
        site::outline(self.site(), sector, step_deg.to_radians(), self.tolerance())
    }

    /// All that `sector` sees, as if that were connected.
    pub fn view(&self, sector: Sector) -> View {
        match self {
            Self::Region(region) => View::InRegion(Footprint::new(sector, *region)),
            Self::Site(site) => {
                let Ok(view) = site.0.whole_view(&sector, &Endless);
                View::OnSite(view)
            }
        }
    }

    /// The connected pieces of what `sector` sees.
    pub fn pieces<P: Patience>(
        &self,
        sector: Sector,
        patience: &P,
    ) -> Result<SmallVec<[View; 1]>, P::Stop> {
        Ok(match self {
            Self::Region(region) => {
                Footprint::pieces(sector, *region).map(View::InRegion).collect()
            }
            Self::Site(site) => {
                site.0.pieces(&sector, patience)?.into_iter().map(View::OnSite).collect()
            }
        })
    }
}

impl View {
    pub fn touches_left(&self) -> bool {
        match self {
            Self::InRegion(footprint) => footprint.touches_left(),
            Self::OnSite(piece) => piece.reach.left,
        }
    }

    pub fn touches_right(&self) -> bool {
        match self {
            Self::InRegion(footprint) => footprint.touches_right(),
            Self::OnSite(piece) => piece.reach.right,
        }
    }

    /// Whether it goes all round a perimeter by itself.
    pub fn goes_round(&self) -> bool {
        matches!(self, Self::OnSite(piece) if piece.reach.round)
    }

    pub fn overlaps(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::InRegion(ours), Self::InRegion(theirs)) => ours.overlaps(theirs),
            (Self::OnSite(ours), Self::OnSite(theirs)) => ours.overlaps(theirs),
            _ => false,
        }
    }

    pub(super) fn bounds(&self) -> Bounds {
        match self {
            Self::InRegion(footprint) => footprint.bounds(),
            Self::OnSite(piece) => piece.bounds,
        }
    }

    pub(super) fn reach(&self) -> Reach {
        Reach { left: self.touches_left(), right: self.touches_right(), round: self.goes_round() }
    }

    /// The stretch of the ground that it covers. On a site, this is only a guide.
    pub(super) fn span(&self) -> Span {
        match self {
            Self::InRegion(footprint) => footprint.bounds().x,
            Self::OnSite(piece) => piece.span,
        }
    }

    /// The convex cells that a site cuts it into.
    pub(super) fn cell_count(&self) -> usize {
        match self {
            Self::InRegion(_) => 0,
            Self::OnSite(piece) => piece.cell_count(),
        }
    }

    /// The sheet of a perimeter on which it lies with no turns, if it lies wholly on one.
    pub(super) fn sheet(&self) -> usize {
        match self {
            Self::OnSite(Piece { turns: Some(turns), .. }) => (turns & 1) as usize,
            _ => 0,
        }
    }

    /// What the sieve needs to know of this piece of `sector`.
    pub(super) fn sketches(&self, sector: &Sector) -> Sketches {
        match self {
            Self::InRegion(footprint) => Sketches::new(&footprint.sector(), footprint.clearance()),
            Self::OnSite(piece) => Sketches::new(sector, piece.clearance),
        }
    }

    /// The links that it touches, each with its turns.
    pub(super) fn links(&self) -> &[(usize, i32)] {
        match self {
            Self::InRegion(_) => &[],
            Self::OnSite(piece) => &piece.links,
        }
    }

    /// How the two share a point. Their links are not asked.
    pub(super) fn meetings<P: Patience>(
        &self,
        other: &Self,
        patience: &P,
    ) -> Result<Parities, P::Stop> {
        match (self, other) {
            (Self::OnSite(ours), Self::OnSite(theirs)) => ours.meetings(theirs, patience),
            _ => Ok([self.overlaps(other), false]),
        }
    }
}
