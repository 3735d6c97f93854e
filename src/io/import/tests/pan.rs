use super::*;

fn with_flags(import: Import) -> Import {
    Import { radius: Some(40.0), fov_deg: Some(60.0), lifetime: Some(2.0), ..import }
}

/// Each camera's range, to the nearest degree.
fn ranges(import: &Import, file: &str) -> Vec<Option<[f64; 2]>> {
    let (instance, _) = noted(import, file);
    let ranges = instance.sensors().iter().map(|sensor| instance.pan_deg(&sensor.id));
    ranges.map(|range| Some(range?.ends_deg().map(f64::round))).collect()
}

#[test]
fn a_pan_range_comes_from_one_column_from_two_or_from_the_flag() {
    let mut import = with_flags(plane());
    let one = "x,y,heading,pan_deg\n1,1,0,350;120\n2,2,0,350-120\n3,3,0,-10 to 120\n4,4,0,\n";
    let [wrapping, negative] = [[350.0, 120.0], [-10.0, 120.0]].map(Some);
    assert_eq!(ranges(&import, one), [wrapping, wrapping, negative, None]);

    let commas = "x,y,heading,pan_deg\n1,1,0,\"350,120\"\n2,2,0,\"-10, 120\"\n";
    assert_eq!(ranges(&import, commas), [wrapping, negative]);

    import.pan_deg = Some([0.0, 360.0]);
    let two = "x,y,heading,Pan from (deg),Pan to (deg)\n1,1,0,350,120\n2,2,0,,\n";
    assert_eq!(ranges(&import, two), [wrapping, Some([0.0, 360.0])]);
    assert_refused(&import, "x,y,heading,pan from,pan to\n1,1,0,350,\n", "exactly two ends");
    assert_refused(&import, "x,y,heading,pan from,pan to\n1,1,0,0,500\n", "at most one turn apart");
}

#[test]
fn on_a_map_a_pan_range_runs_clockwise_from_north() {
    let file = "lon,lat,pan range\n0.005,0,N-E\n0.006,0,350;120\n0.007,0,0-360\n";
    let expected = [[0.0, 90.0], [330.0, 100.0], [0.0, 360.0]].map(Some);
    assert_eq!(ranges(&map(0.0, 0.01), file), expected);
}

#[test]
fn a_camera_with_only_a_range_faces_its_middle() {
    let (instance, _) = noted(&with_flags(plane()), "x,y,pan range\n1,1,350;130\n");
    assert_eq!(instance.sensors()[0].orientations_deg, [60.0]);
}

#[test]
fn one_number_is_not_taken_for_a_pan_range() {
    let file = "x,y,heading,pan range,pan_deg\n1,1,0,350,-20\n";
    assert_eq!(ranges(&with_flags(plane()), file), [None]);
}
