//! Distances on the Earth. A point is a longitude and then a latitude, in degrees.

/// The mean radius, in metres.
pub const EARTH_RADIUS: f64 = 6_371_009.0;

/// Whether both angles are in range.
pub fn is_on_earth([lon, lat]: [f64; 2]) -> bool {
    lon.abs() <= 180.0 && lat.abs() <= 90.0
}

/// The length of the great circle, by the haversine, which stays exact for near points.
pub fn metres_between(a: [f64; 2], b: [f64; 2]) -> f64 {
    let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let squeeze = a[1].to_radians().cos() * b[1].to_radians().cos();
    let sum = haversine(b[1] - a[1]) + squeeze * haversine(b[0] - a[0]);
    2.0 * EARTH_RADIUS * sum.min(1.0).sqrt().asin()
}
