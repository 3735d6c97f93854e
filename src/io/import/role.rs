//! What a column can be taken for.

use serde::Serialize;

use super::belt::Frame;
use super::headings::Heading;
use super::values::unit::Dimension;
use crate::keyword;

/// What a column can be taken for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[serde(rename_all = "kebab-case")]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Role {
    /// The camera's name.
    Id,
    /// Its `x`, or on a map its longitude.
    #[cfg_attr(feature = "cli", value(alias = "lon"))]
    X,
    /// Its `y`, or on a map its latitude.
    #[cfg_attr(feature = "cli", value(alias = "lat"))]
    Y,
    /// How far it sees.
    Radius,
    /// The full opening of its view.
    Fov,
    /// Half the opening of its view.
    HalfAngle,
    /// Its directions, counter-clockwise from +x.
    Orientations,
    /// Its directions, clockwise from north, which in a plane is +y.
    Bearings,
    /// How long its battery lasts.
    Lifetime,
    /// Nothing.
    Ignore,
    /// Both its coordinates.
    Position,
    /// Both ends of its pan range.
    Pan,
    /// The direction at which its pan range starts.
    PanFrom,
    /// The direction at which its pan range ends.
    PanTo,
    /// The radius of its blind spot.
    MinRadius,
    /// How far off its place may be.
    PositionError,
    /// How far off its heading may be.
    HeadingError,
    /// How high above the ground it is.
    MastHeight,
    /// How far down from level it looks.
    Tilt,
    /// The full opening of its view from top to bottom.
    VerticalFov,
}

impl Role {
    /// Those that say how much of its sector a camera surely sees.
    pub(super) const OF_ALLOWANCE: [Self; 6] = [
        Self::MinRadius,
        Self::PositionError,
        Self::HeadingError,
        Self::MastHeight,
        Self::Tilt,
        Self::VerticalFov,
    ];

    pub(super) fn meaning(self, frame: Frame) -> &'static str {
        match (self, frame) {
            (Self::Id, _) => "the id",
            (Self::X, Frame::Map) => "the longitude",
            (Self::Y, Frame::Map) => "the latitude",
            (Self::X, _) => "x",
            (Self::Y, _) => "y",
            (Self::Position, _) => "the position",
            (Self::Radius, _) => "the radius",
            (Self::Fov, _) => "the full field of view, in degrees",
            (Self::HalfAngle, _) => "half the field of view, in degrees",
            (Self::Orientations, _) => "orientations, in degrees counter-clockwise from +x",
            (Self::Bearings, _) => "bearings, in degrees clockwise from north",
            (Self::Lifetime, _) => "the lifetime",
            (Self::Pan, _) => "the pan range",
            (Self::PanFrom, _) => "the start of the pan range",
            (Self::PanTo, _) => "the end of the pan range",
            (Self::MinRadius, _) => "the radius of the blind spot",
            (Self::PositionError, _) => "the error of the position",
            (Self::HeadingError, _) => "the error of the heading, in degrees",
            (Self::MastHeight, _) => "the height of the mast",
            (Self::Tilt, _) => "the tilt, in degrees down from level",
            (Self::VerticalFov, _) => "the vertical field of view, in degrees",
            (Self::Ignore, _) => "nothing",
        }
    }

    pub(super) fn dimension(self, frame: Frame) -> Option<Dimension> {
        match self {
            Self::Position if frame == Frame::Map => None,
            Self::X | Self::Y if frame == Frame::Map => Some(Dimension::Angle),
            Self::X
            | Self::Y
            | Self::Position
            | Self::Radius
            | Self::MinRadius
            | Self::PositionError
            | Self::MastHeight => Some(Dimension::Length),
            Self::Fov
            | Self::HalfAngle
            | Self::Orientations
            | Self::Bearings
            | Self::Pan
            | Self::PanFrom
            | Self::PanTo
            | Self::HeadingError
            | Self::Tilt
            | Self::VerticalFov => Some(Dimension::Angle),
            Self::Id | Self::Lifetime | Self::Ignore => None,
        }
    }

    /// The flag that gives a column this role, ready for a shell.
    pub(super) fn flag_for(self, heading: &Heading) -> String {
        let choice = format!("{}={}", keyword::of(&self), heading.text);
        let is_plain = choice.chars().all(|c| c.is_alphanumeric() || "=-_.:".contains(c));
        let quoted = shlex::try_quote(&choice).ok().filter(|_| !is_plain);
        format!("--column {}", quoted.as_deref().unwrap_or(&choice))
    }
}
