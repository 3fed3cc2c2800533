//! Reads off the rest of a body that was refused early.
//!
//! Closing a connection with bytes unread resets it, and a caller that is still sending would see
//! a broken pipe in place of the refusal.

use std::pin::Pin;
use std::task::{Context, Poll, ready};
use std::time::Duration;

use axum::body::{Body, BodyDataStream, Bytes, HttpBody};
use axum::extract::Request;
use futures_util::{Stream, StreamExt};
use tokio::runtime::Handle;

const PATIENCE: Duration = Duration::from_secs(10);

pub(super) async fn discard_on_drop(request: Request) -> Request {
    if request.body().is_end_stream() {
        return request;
    }
    request.map(|body| Body::from_stream(Unread(Some(body.into_data_stream()))))
}

/// Empty once the body has ended.
struct Unread(Option<BodyDataStream>);

impl Stream for Unread {
    type Item = Result<Bytes, axum::Error>;

    fn poll_next(mut self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let Some(chunks) = &mut self.0 else {
            return Poll::Ready(None);
        };
        let chunk = ready!(chunks.poll_next_unpin(context));
        if !matches!(chunk, Some(Ok(_))) {
            self.0 = None;
        }
        Poll::Ready(chunk)
    }
}

impl Drop for Unread {
    fn drop(&mut self) {
        if let (Some(mut chunks), Ok(runtime)) = (self.0.take(), Handle::try_current()) {
            runtime.spawn(async move {
                let discard = async { while let Some(Ok(_)) = chunks.next().await {} };
                tokio::time::timeout(PATIENCE, discard).await.ok();
            });
        }
    }
}
