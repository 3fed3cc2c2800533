//! What Prometheus is told.

use crate::kit::{Shop, World};

#[tokio::test]
async fn requests_are_counted_by_their_routes_pattern_on_an_address_of_their_own() {
    let world = World::new().await;
    Shop::new(&world).await.login(&world).await;
    world.get("/not-me/one").await;
    world.get("/not-me/another").await;
    world.get("/metrics").await.refused(404, "not_found");

    for (series, value) in [
        (
            r#"superid_requests_total{route="/performAuth",status="200"}"#,
            1.0,
        ),
        (r#"superid_requests_total{route="none",status="404"}"#, 1.0),
        (
            r#"superid_request_duration_seconds_count{route="/not-me/{token}"}"#,
            2.0,
        ),
        ("superid_connections", 1.0),
    ] {
        assert_eq!(world.metric(series).await, Some(value), "{series}");
    }
}
