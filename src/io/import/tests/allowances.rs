use super::*;
use crate::problem::Allowance;

fn with_flags() -> Import {
    let directions_deg = vec![0.0];
    Import {
        radius: Some(40.0),
        fov_deg: Some(60.0),
        lifetime: Some(2.0),
        directions_deg,
        ..plane()
    }
}

fn on_mast(height: f64, tilt: f64, vertical_fov: f64) -> Import {
    let [mast_height, tilt_deg, vertical_fov_deg] = [height, tilt, vertical_fov].map(Some);
    Import { mast_height, tilt_deg, vertical_fov_deg, ..with_flags() }
}

/// Each camera's blind spot, errors and radius.
fn values(import: &Import, file: &str) -> Vec<[f64; 4]> {
    let (instance, _) = noted(import, file);
    let values = instance.sensors().iter().map(|sensor| {
        let Allowance { min_radius, position_error, heading_error_deg } =
            instance.allowance(&sensor.id);
        [min_radius, position_error, heading_error_deg, sensor.radius]
    });
    values.collect()
}

#[test]
fn errors_come_from_columns_or_else_from_flags() {
    let import = Import { position_error: Some(1.5), ..with_flags() };
    let file = "x,y,min_radius,Position error (cm),heading_error_deg\n1,1,3,50,0.25\n2,2,,,\n";
    assert_eq!(values(&import, file), [[3.0, 0.5, 0.25, 40.0], [0.0, 1.5, 0.0, 40.0]]);
    let file = "x,y,Blind spot,heading error\n1,1,2,1.25\n";
    assert_eq!(values(&with_flags(), file), [[2.0, 0.0, 1.25, 40.0]]);
    assert_eq!(values(&with_flags(), "x,y,blind spot\n1,1,no\n"), [[0.0, 0.0, 0.0, 40.0]]);
    assert_refused(&import, "x,y,min_radius\n1,1,40\n", "`min_radius` is 40.0");
    assert_refused(&import, "id,x,y,min_radius\ngate,1,1,41\n", "camera `gate`");
    assert_refused(&import, "x,y,position_error\n1,1,-1\n", "`position_error` is -1.0");
}

#[test]
fn a_mast_gives_a_blind_spot_and_may_cap_the_radius() {
    let file = "x,y\n1,1\n";
    assert_eq!(values(&on_mast(6.0, 15.0, 60.0), file), [[6.0, 0.0, 0.0, 40.0]]);
    assert_eq!(values(&on_mast(6.0, 70.0, 50.0), file), [[0.0, 0.0, 0.0, 6.0]]);
    assert!(noted(&on_mast(6.0, 70.0, 50.0), file).1.contains("shortened the radius of 1 camera"));
    let own = "x,y,min_radius\n1,1,2\n2,2,9\n";
    assert_eq!(
        values(&on_mast(6.0, 15.0, 60.0), own),
        [[6.0, 0.0, 0.0, 40.0], [9.0, 0.0, 0.0, 40.0]]
    );

    let columns = vec![(Role::MastHeight, "pole".into())];
    let by_pole = Import { columns, ..on_mast(6.0, 15.0, 60.0) };
    assert_eq!(values(&by_pole, "x,y,pole\n1,1,4\n"), [[4.0, 0.0, 0.0, 40.0]]);

    let by_columns = "x,y,mast_height,tilt,vertical_fov\n1,1,12,15,60\n";
    for import in [with_flags(), on_mast(6.0, 70.0, 50.0)] {
        assert_eq!(values(&import, by_columns), [[12.0, 0.0, 0.0, 40.0]]);
    }
    assert_eq!(values(&with_flags(), "x,y,tilt\n1,1,15\n"), [[0.0, 0.0, 0.0, 40.0]]);

    assert_refused(&on_mast(6.0, 70.0, 50.0), own, "whose mast has shortened its radius");
    assert_refused(&on_mast(6.0, -40.0, 60.0), file, "so that the ground is in view");
    assert_refused(&on_mast(6.0, 0.0, 2.0), file, "tilt it further down");
    assert_refused(&on_mast(f64::NAN, 10.0, 60.0), file, "a length above 0");
    assert_refused(
        &Import { tilt_deg: Some(9.0), ..with_flags() },
        file,
        "only a part of its mast",
    );
}

#[test]
fn an_empty_view_is_a_note() {
    let import = Import { heading_error_deg: Some(30.0), ..with_flags() };
    assert!(noted(&import, "id,x,y\ngate,1,1\n").1.contains("no barrier uses them: gate"));
}
