//! A small shop that signs its visitors in with SuperID.
//!
//! `superid.rs` makes the two calls, `scan.rs` keeps their answer, and `sign_in.rs` ties them to a
//! browser. The rest is the shop.

mod scan;
mod shop;
mod sign_in;
mod superid;
mod visitors;

use std::net::SocketAddr;
use std::sync::Arc;

use anyhow::Context;
use axum::routing::{get, post};
use clap::Parser;
use reqwest::Url;

use crate::superid::SuperId;
use crate::visitors::Visitors;

/// A small shop that signs its visitors in with SuperID. Its key comes from SUPERID_API_KEY.
#[derive(Parser)]
struct Arguments {
    /// The address to listen on
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:8471")]
    listen: SocketAddr,
    /// The SuperID server
    #[arg(long, value_name = "URL", default_value = "http://127.0.0.1:8470")]
    server: Url,
    /// This shop's address, as registered with `superid-server partner add`
    #[arg(long, default_value = "www.shop.example")]
    site: String,
    /// Visitors reach the shop over HTTPS: mark its cookie Secure
    #[arg(long)]
    https: bool,
}

struct Shop {
    superid: SuperId,
    visitors: Visitors,
}

#[tokio::main]
async fn main() -> anyhow::Result<()> {
    let arguments = Arguments::parse();
    let api_key = std::env::var("SUPERID_API_KEY")
        .ok()
        .context("set SUPERID_API_KEY to the key that `superid-server partner add` printed")?;
    let shop = Shop {
        superid: SuperId::new(arguments.server, arguments.site, api_key.into())?,
        visitors: Visitors::new(arguments.https),
    };
    let routes = axum::Router::new()
        .route("/", get(shop::page))
        .route("/shop.css", get(shop::style))
        .route("/sign-in.js", get(shop::script))
        .route("/login", post(sign_in::start))
        .route("/login/status", post(sign_in::status))
        .route("/login/cancel", post(sign_in::cancel))
        .route("/logout", post(sign_in::sign_out))
        .layer(axum::middleware::from_fn(sign_in::refuse_other_sites))
        .with_state(Arc::new(shop));

    let listener = tokio::net::TcpListener::bind(arguments.listen).await;
    let listener = listener.with_context(|| format!("cannot listen on {}", arguments.listen))?;
    println!("listening on http://{}", listener.local_addr()?);
    let service = routes.into_make_service_with_connect_info::<SocketAddr>();
    Ok(axum::serve(listener, service).await?)
}
