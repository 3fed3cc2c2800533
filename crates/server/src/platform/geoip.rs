//! Where an address is, by the operator's database in MaxMind's format. Nothing is asked of anyone.

use std::net::IpAddr;

use maxminddb::{Reader, geoip2};
use serde::{Deserialize, Serialize};
use superid_protocol::account::Language;

use crate::platform::config::Config;
use crate::platform::error::Error;

const EARTH_RADIUS_KM: f64 = 6371.0;
/// A phone's network often places it in another city of its region.
const NEAR_KM: f64 = 500.0;

/// With no database it knows no place.
pub(crate) struct GeoIp(Option<Reader<Vec<u8>>>);

#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) struct Location {
    latitude: f64,
    longitude: f64,
    /// How far off it may be.
    radius_km: f64,
}

impl GeoIp {
    pub(crate) fn new(config: &Config) -> Result<Self, Error> {
        let Some(path) = config.geoip.clone() else {
            return Ok(Self(None));
        };
        let bytes = std::fs::read(&path).map_err(|cause| Error::DataFolder { path, cause })?;
        let unusable = |_| Error::Setting("--geoip is not a database in MaxMind's format");
        Ok(Self(Some(Reader::from_source(bytes).map_err(unusable)?)))
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    fn look_up(&self, ip: IpAddr) -> Option<geoip2::City<'_>> {
        self.0.as_ref()?.lookup(ip).ok()?.decode().ok()?
    }

    pub(crate) fn spot(&self, ip: IpAddr) -> Option<Location> {
        let location = self.look_up(ip)?.location;
        Some(Location {
            latitude: location.latitude?,
            longitude: location.longitude?,
            radius_km: location.accuracy_radius.unwrap_or(0).into(),
        })
    }

    /// Such as `Lisbon, Portugal`.
    pub(crate) fn name_of(&self, ip: &str, language: Language) -> Option<String> {
        let found = self.look_up(ip.parse().ok()?)?;
        let names = [found.city.names, found.country.names];
        let names = names.iter().filter_map(|it| {
            language
                .choose(None, it.brazilian_portuguese)
                .or(it.english)
        });
        Some(Vec::from_iter(names).join(", ")).filter(|name| !name.is_empty())
    }

    /// False where either is unknown.
    pub(crate) fn are_far_apart(&self, one: IpAddr, other: IpAddr) -> bool {
        self.spot(one)
            .zip(self.spot(other))
            .is_some_and(|(one, other)| one.far_km(other).is_some())
    }
}

impl Location {
    /// The least that they can be apart, unless that is near.
    pub(crate) fn far_km(self, other: Self) -> Option<f64> {
        let haversine = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
        let narrowing = self.latitude.to_radians().cos() * other.latitude.to_radians().cos();
        let sum = haversine(other.latitude - self.latitude)
            + narrowing * haversine(other.longitude - self.longitude);
        let km =
            2.0 * EARTH_RADIUS_KM * sum.sqrt().min(1.0).asin() - self.radius_km - other.radius_km;
        (km > NEAR_KM).then_some(km)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn distance_goes_the_short_way_round_and_allows_for_doubt() {
        let spot = |latitude, longitude, radius_km| Location {
            latitude,
            longitude,
            radius_km,
        };
        let quarter = spot(0.0, 0.0, 0.0).far_km(spot(90.0, 0.0, 7.0)).unwrap();
        assert_eq!(quarter.round(), 10_001.0);
        assert_eq!(spot(0.0, 179.0, 0.0).far_km(spot(0.0, -179.0, 0.0)), None);
        assert_eq!(spot(0.0, 0.0, 1000.0).far_km(spot(0.0, 10.0, 0.0)), None);
    }
}
