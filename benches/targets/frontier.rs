//! Twelve deployments at the edge of what can be proved in seconds, under each variant.

use crate::instances::one_of_each;
use crate::runner::side_by_side;

const DEPLOYMENTS: [(&str, &str); 12] = [
    ("field", "--sensors 5000 --region 1000x750"),
    ("field-hours", "--sensors 2000 --region 600x500 --lifetime 100..1000"),
    ("crowd", "--sensors 3000"),
    ("minutes", "--sensors 400 --lifetime 6000..60000"),
    ("narrow-hours", "--sensors 400 --fov 30 --lifetime 100..1000"),
    (
        "mixed-hours",
        "--sensors 600 --radius 15..60 --fov 30..120 --orientations 1..8 --lifetime 24..720",
    ),
    ("presets", "--sensors 200 --orientations 72 --headings even --fov 60"),
    ("long-beams", "--sensors 1500 --region 1500x150 --fov 15 --radius 60"),
    ("long-narrow", "--sensors 4000 --region 4500x150 --fov 45"),
    ("long-line", "--sensors 5000 --region 10000x100 --deploy line --fov 60 --lifetime 24..720"),
    (
        "long-grid",
        "--sensors 2000 --region 2000x100 --deploy grid --headings even --radius 30.3 --fov 80 --lifetime 3",
    ),
    ("border", "--sensors 20000 --region 30000x150 --lifetime 100..1000"),
];

pub fn frontier() {
    let files = one_of_each(&DEPLOYMENTS);
    for command in ["ilp", "ilp --continuous"] {
        side_by_side(command, command, &files, 10);
    }
}

pub fn variants() {
    let files = one_of_each(&DEPLOYMENTS);
    for (command, limit) in [("ilp", 3), ("ilp --barriers 2", 10), ("ilp --secure", 10)] {
        side_by_side(command, command, &files, limit);
    }
}
