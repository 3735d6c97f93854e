//! The headings that people give their columns, and the units that they put in them.

use std::fmt;

use itertools::Itertools;

use super::values::is_among;
use super::values::unit::{Dimension, Unit};

/// What a heading says that its column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Meaning {
    Id,
    /// A name, which serves as the id only where all are different.
    Label,
    X,
    Y,
    Longitude,
    Latitude,
    Position,
    Radius,
    Fov,
    HalfAngle,
    Direction,
    Bearing,
    Pan,
    PanFrom,
    PanTo,
    Lifetime,
    MinRadius,
    PositionError,
    HeadingError,
    MastHeight,
    Tilt,
    VerticalFov,
    /// A view, half of one or a direction.
    Angle,
}

/// How surely a heading has its meaning, from most to least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Likeness {
    /// The format says so, as of a feature's point.
    Certain,
    /// One of the usual names, with its place in their list.
    Usual(usize),
    /// One of the rarer names.
    Rare,
    /// A direction's name with a number, as in `heading 2`.
    Numbered,
    /// Only a part of the heading is a name, as in `Breite (Latitude)`.
    Partial,
}

/// Names are letters and digits in lower case.
struct Entry {
    meaning: Meaning,
    usual: &'static str,
    rare: &'static str,
    /// Parts of other headings that may hold the same. Such a column is named, but never taken.
    stems: &'static str,
}

const TABLE: [Entry; 23] = [
    Entry {
        meaning: Meaning::Id,
        usual: "id sensorid cameraid camid nodeid moteid featureid",
        rare: "",
        stems: "",
    },
    Entry {
        meaning: Meaning::Label,
        usual: "ref name sensor camera cam node mote label cameraname sensorname",
        rare: "deploymentid",
        stems: "",
    },
    Entry {
        meaning: Meaning::X,
        usual: "x xlocation xloc xpos xposition xcoord xcoordinate posx positionx locationx easting",
        rare: "pointx coordx coordinatex coordinatesx geometryx utmx xutm utme utmeast utmeasting \
               eastings east rechtswert",
        stems: "",
    },
    Entry {
        meaning: Meaning::Y,
        usual: "y ylocation yloc ypos yposition ycoord ycoordinate posy positiony locationy northing",
        rare: "pointy coordy coordinatey coordinatesy geometryy utmy yutm utmn utmnorth \
               utmnorthing northings north hochwert",
        stems: "",
    },
    Entry {
        meaning: Meaning::Longitude,
        usual: "lon lng long longitude",
        rare: "longitud longitudine lengtegraad längengrad boylam долгота 经度 經度 経度 경도",
        stems: "",
    },
    Entry {
        meaning: Meaning::Latitude,
        usual: "lat latitude",
        rare: "latitud latitudine breedtegraad breitengrad enlem широта 纬度 緯度 위도",
        stems: "",
    },
    Entry {
        meaning: Meaning::Position,
        usual: "",
        rare: "position pos location coordinates coords geometry geom thegeom wkt point geopoint \
               geolocation gps xy latlon latlng latlong lonlat lnglat longlat",
        stems: "",
    },
    Entry {
        meaning: Meaning::Radius,
        usual: "radius range r sensingradius sensingrange viewrange reach",
        rare: "detectiondistance detectionrange detectionradius viewdistance coverageradius \
               camerarange sensorrange maxrange",
        stems: "radius range reach dist coverage",
    },
    Entry {
        meaning: Meaning::Fov,
        usual: "fov fieldofview hfov horizontalfov angleofview viewangle viewingangle opening",
        rare: "fovh fovhorizontal horizontalfieldofview camerafov aov openingangle",
        stems: "fov aov view angle opening aperture beam alpha",
    },
    Entry { meaning: Meaning::HalfAngle, usual: "halfangle halffov", rare: "", stems: "" },
    Entry {
        meaning: Meaning::Direction,
        usual: "cameradirection orientations orientation directions direction headings heading",
        rare: "cameraorientation viewdirection facing dir",
        stems: "dir head orient facing view angle pan yaw rotation preset bearing azim compass \
                theta",
    },
    Entry {
        meaning: Meaning::Bearing,
        usual: "bearings bearing azimuths azimuth",
        rare: "cameraheading camerabearing cameraazimuth compassdirection azimut",
        stems: "",
    },
    Entry { meaning: Meaning::Pan, usual: "pandeg panrange panlimits", rare: "", stems: "" },
    Entry { meaning: Meaning::PanFrom, usual: "panfrom panstart", rare: "", stems: "" },
    Entry { meaning: Meaning::PanTo, usual: "panto panend", rare: "", stems: "" },
    Entry {
        meaning: Meaning::Lifetime,
        usual: "lifetime life batterylife batterylifetime battery",
        rare: "",
        stems: "life batt energy charge duration runtime endurance",
    },
    Entry {
        meaning: Meaning::MinRadius,
        usual: "minradius",
        rare: "minimumradius minrange minimumrange blindspot blindradius blindzone deadzone",
        stems: "",
    },
    Entry { meaning: Meaning::PositionError, usual: "positionerror", rare: "", stems: "" },
    Entry {
        meaning: Meaning::HeadingError,
        usual: "headingerror",
        rare: "bearingerror azimutherror directionerror",
        stems: "",
    },
    Entry {
        meaning: Meaning::MastHeight,
        usual: "mastheight poleheight mountingheight",
        rare: "",
        stems: "",
    },
    Entry { meaning: Meaning::Tilt, usual: "tilt", rare: "", stems: "" },
    Entry { meaning: Meaning::VerticalFov, usual: "verticalfov vfov", rare: "", stems: "" },
    Entry {
        meaning: Meaning::Angle,
        usual: "angle angles sensingangle alpha theta view",
        rare: "",
        stems: "",
    },
];

/// The characters of a heading that are looked at.
const LONGEST: usize = 200;
/// The units that are no letters.
const SIGNS: &str = "%°º";
const TIMES: &str = "h hr hrs hours min minutes s days slots";
/// What a battery's charge is given in. It says nothing of how long the battery lasts.
const CHARGES: &str = "% pct percent percentage v mv volts";
/// Units that mean different things to different people.
const DOUBTFUL: &str = "mil mils grad nm";
/// Words in brackets that are no unit.
const ASIDES: &str = "half h horizontal horiz full total max maximum approx est estimated nominal \
                      effective optional true compass cardinal decimal clockwise cw ccw counter \
                      counterclockwise from to of or in the n e s w north list unit units";

/// A column's heading, taken apart.
#[derive(Clone, Debug)]
pub(super) struct Heading {
    /// As written, on one line.
    pub text: String,
    /// Its letters and digits in lower case, without the remarks.
    pub name: String,
    /// The words in brackets, and a unit that ends the name.
    remarks: Vec<String>,
    pub meaning: Option<(Meaning, Likeness)>,
}

impl Heading {
    /// `Sensing range (m)`, `sensing_range_m` and `sensingRangeM` are all `sensingrange` in `m`.
    pub fn new(text: &str) -> Self {
        let text = text.split_whitespace().join(" ");
        let start = format!("{text:.LONGEST$}");
        let mut groups = start.split(['(', '[', '（']).map(words);
        let mut name = groups.next().unwrap_or_default();
        let mut groups = groups.collect_vec();
        if groups.iter().flatten().any(|word| word == "half") {
            name.insert(0, "half".into());
        }
        groups.push(name.extract_if(.., |word| SIGNS.contains(word.as_str())).collect());
        if look_up(&name.concat()).is_none() {
            groups.extend(pop_unit(&mut name).map(|unit| vec![unit]));
        }
        let meaning = look_up(&name.concat())
            .or_else(|| numbered(&name.concat()))
            .or_else(|| partial(&name, &groups));
        Self { name: name.concat(), remarks: groups.concat(), meaning, text }
    }

    /// For a column that a reader makes.
    pub fn certain(text: &str, meaning: Meaning) -> Self {
        Self { meaning: Some((meaning, Likeness::Certain)), ..Self::new(text) }
    }

    /// The same heading with a unit that stands below it.
    pub fn with_unit(&self, unit: &str) -> Self {
        Self { remarks: [self.remarks.clone(), words(unit)].concat(), ..self.clone() }
    }

    pub fn means(&self, meaning: Meaning) -> bool {
        self.meaning.is_some_and(|(own, _)| own == meaning)
    }

    /// Whether one of its words is in a list.
    pub fn mentions(&self, list: &str) -> bool {
        words(&self.text).iter().any(|word| is_among(word, list))
    }

    /// For a column of units, what its heading says that they are for: `range` for `Range unit`, but
    /// nothing for `Length unit`.
    pub fn owner(&self) -> Option<Self> {
        const UNITS: &str = "unit units uom";
        let is_filler = |word: &str| {
            is_among(word, UNITS) || is_among(word, "of measure distance length angle")
        };
        let mut rest = words(&self.text).into_iter().filter(|word| !is_filler(word));
        self.mentions(UNITS).then(|| Self::new(&rest.join(" ")))
    }

    /// Whether the column may hold `meaning`, though that is not sure enough to take it.
    pub fn resembles(&self, meaning: Meaning) -> bool {
        let entries = TABLE.iter().filter(|entry| entry.meaning == meaning);
        let mut stems = entries.flat_map(|entry| entry.stems.split_whitespace());
        // OpenStreetMap's `camera:angle` is the tilt.
        let is_other = self.name == "cameraangle" || self.name.contains("district");
        !is_other && stems.any(|stem| self.name.contains(stem))
    }

    /// The unit that it names, or else the words that may be one that is not known.
    pub fn unit(&self, dimension: Dimension) -> Result<Option<Unit>, String> {
        let fitting = |word: &str| Unit::named(word).filter(|unit| unit.dimension == dimension);
        if let Some(unit) = fitting(&self.remarks.concat()) {
            return Ok(Some(unit));
        }
        let is_aside = |word: &str| {
            is_among(word, ASIDES)
                || look_up(word).is_some()
                || dimension == Dimension::Angle && word.starts_with(char::is_numeric)
        };
        let is_alias = look_up(&self.remarks.concat()).is_some();
        let others = self.remarks.iter().filter(|word| !is_alias && !is_aside(word)).collect_vec();
        match others.iter().map(|word| fitting(word)).all_equal_value() {
            _ if others.is_empty() => Ok(None),
            Ok(Some(unit)) => Ok(Some(unit)),
            _ => Err(others.iter().join(" ")),
        }
    }

    /// The first unit that it names. A coordinate's other remarks name its system.
    pub fn first_unit(&self) -> Option<Unit> {
        self.remarks.iter().filter(|word| *word != "in").find_map(|word| Unit::named(word))
    }

    pub fn is_charge(&self) -> bool {
        self.remarks.iter().any(|word| is_among(word, CHARGES))
    }
}

impl fmt::Display for Heading {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "`{:.60}`", self.text)
    }
}

/// Whether a cell holds a unit and nothing else.
pub(super) fn is_unit(text: &str) -> bool {
    let word = words(text).concat();
    Unit::named(&word).is_some() || [TIMES, DOUBTFUL].iter().any(|list| is_among(&word, list))
}

/// In lower case. A capital starts a word, and each of the [`SIGNS`] is one.
fn words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for (previous, c) in std::iter::once(' ').chain(text.chars()).tuple_windows() {
        if previous.is_lowercase() && c.is_uppercase()
            || [previous, c].iter().any(|&it| SIGNS.contains(it))
        {
            spaced.push(' ');
        }
        spaced.push(if c.is_alphanumeric() || SIGNS.contains(c) { c } else { ' ' });
    }
    spaced.to_lowercase().split_whitespace().map(String::from).collect()
}

/// Takes the unit off the end of a name. Only after a lifetime is `h` hours, or `min` minutes.
fn pop_unit(name: &mut Vec<String>) -> Option<String> {
    let (last, rest) = name.split_last()?;
    let rest = rest.strip_suffix(&["in".to_owned()]).unwrap_or(rest);
    let is_unit = match look_up(&rest.concat())?.0 {
        Meaning::Lifetime => is_among(last, TIMES) || is_among(last, CHARGES),
        _ => Unit::named(last).is_some() || is_among(last, DOUBTFUL),
    };
    let (unit, length) = (is_unit.then(|| last.clone())?, rest.len());
    name.truncate(length);
    Some(unit)
}

fn look_up(name: &str) -> Option<(Meaning, Likeness)> {
    TABLE.iter().filter(|_| !name.is_empty()).find_map(|entry| {
        let usual = entry.usual.split(' ').position(|usual| usual == name).map(Likeness::Usual);
        Some((entry.meaning, usual.or(is_among(name, entry.rare).then_some(Likeness::Rare))?))
    })
}

/// `Direction 2`, `preset3` or `preset_1_heading_deg`.
fn numbered(name: &str) -> Option<(Meaning, Likeness)> {
    let bare = name.replace(char::is_numeric, "");
    let bare = Some(&bare).filter(|bare| bare.len() < name.len())?.trim_end_matches("deg");
    let meaning = match bare.trim_start_matches("preset") {
        "" if bare == "preset" => Meaning::Direction,
        rest => look_up(rest)?.0,
    };
    matches!(meaning, Meaning::Direction | Meaning::Bearing)
        .then_some((meaning, Likeness::Numbered))
}

/// A name in brackets, or a coordinate's name among other words, as in `GPS latitude`. Next
/// to the datum or in another script it needs no space, as in `WGS84lat` and `GPS위도`.
fn partial(name: &[String], groups: &[Vec<String>]) -> Option<(Meaning, Likeness)> {
    let axes = name.iter().filter_map(|word| {
        let in_other_script = word.trim_matches(|c: char| c.is_ascii());
        Some(look_up(&word.replace("wgs84", "")).or_else(|| look_up(in_other_script))?.0)
    });
    let axes = axes.filter(|axis| matches!(axis, Meaning::Longitude | Meaning::Latitude));
    let meaning = match axes.dedup().collect_vec()[..] {
        [] => groups.iter().find_map(|group| look_up(&group.concat()))?.0,
        [only] => only,
        _ => Meaning::Position,
    };
    let is_name = matches!(meaning, Meaning::Id | Meaning::Label);
    (!is_name).then_some((meaning, Likeness::Partial))
}
