//! A request's body: it must keep coming, it has a limit, and what is left of it is read off.

use std::error::Error;
use std::pin::Pin;
use std::sync::Arc;
use std::task::{Context, Poll};
use std::time::Duration;

use axum::body::{Body, BodyDataStream, Bytes, HttpBody};
use axum::extract::{Request, State};
use axum::middleware::Next;
use axum::response::Response;
use futures_util::{Stream, StreamExt};
use tokio::runtime::Handle;
use tokio::time::{Instant, Sleep, sleep, timeout};

use super::overload::Upload;
use super::problem::Problem;
use crate::platform::app::App;

/// The time that one byte earns its sender, so a trickle under 1 kB a second runs out.
const TIME_PER_BYTE: Duration = Duration::from_millis(1);
const DISCARDING: Duration = Duration::from_secs(10);

pub(crate) async fn read_body(request: Request, limit: usize) -> Result<Vec<u8>, Problem> {
    let mut chunks = request.into_body().into_data_stream();
    let mut body = Vec::new();
    while let Some(chunk) = chunks.next().await {
        let chunk = chunk.map_err(|error| interruption(&error))?;
        if body.len() + chunk.len() > limit {
            let of = "bytes in this request's body";
            return Err(Problem::TooLarge { limit, of });
        }
        body.extend_from_slice(&chunk);
    }
    Ok(body)
}

fn interruption(error: &(dyn Error + 'static)) -> Problem {
    let mut causes = std::iter::successors(Some(error), |&cause| cause.source());
    match causes.find_map(|cause| cause.downcast_ref()) {
        Some(Problem::TooSlow) => Problem::TooSlow,
        Some(Problem::Overloaded) => Problem::Overloaded,
        _ => Problem::Malformed("the body was cut short".into()),
    }
}

pub(crate) async fn watch(State(app): State<App>, request: Request, next: Next) -> Response {
    // Held until the answer, since what was read stays in memory that long.
    let upload = Arc::new(Upload::new(&app));
    let request = request.map(|body| {
        if body.is_end_stream() {
            return body;
        }
        Body::from_stream(Watched {
            chunks: Some(body.into_data_stream()),
            upload: upload.clone(),
            patience: app.client_timeout,
            deadline: None,
        })
    });
    next.run(request).await
}

struct Watched {
    /// None once the body has ended.
    chunks: Option<BodyDataStream>,
    upload: Arc<Upload>,
    patience: Duration,
    /// Set when we first have to wait, so that our own delays do not count against the sender.
    deadline: Option<Pin<Box<Sleep>>>,
}

impl Stream for Watched {
    type Item = Result<Bytes, axum::BoxError>;

    fn poll_next(self: Pin<&mut Self>, context: &mut Context<'_>) -> Poll<Option<Self::Item>> {
        let this = self.get_mut();
        let Some(chunks) = &mut this.chunks else {
            return Poll::Ready(None);
        };
        let chunk = match chunks.poll_next_unpin(context) {
            Poll::Ready(chunk) => chunk.map(|chunk| chunk.map_err(Into::into)),
            Poll::Pending => {
                let deadline = this
                    .deadline
                    .get_or_insert_with(|| Box::pin(sleep(this.patience)));
                std::task::ready!(deadline.as_mut().poll(context));
                Some(Err(Problem::TooSlow.into()))
            }
        };
        if let Some(Ok(bytes)) = &chunk
            && let Err(no_room) = this.upload.grow(bytes.len())
        {
            return Poll::Ready(Some(Err(no_room.into())));
        }
        match (&chunk, &mut this.deadline) {
            (Some(Ok(bytes)), Some(deadline)) => {
                let earned = TIME_PER_BYTE * u32::try_from(bytes.len()).unwrap_or(u32::MAX);
                let later = (deadline.deadline() + earned).min(Instant::now() + this.patience);
                deadline.as_mut().reset(later);
            }
            (Some(Ok(_)), None) => {}
            _ => this.chunks = None,
        }
        Poll::Ready(chunk)
    }
}

/// Closing a connection with bytes unread resets it, and a caller that is still sending would see
/// a broken pipe in place of the refusal.
impl Drop for Watched {
    fn drop(&mut self) {
        if let (Some(mut chunks), Ok(runtime)) = (self.chunks.take(), Handle::try_current()) {
            runtime.spawn(async move {
                let discard = async { while let Some(Ok(_)) = chunks.next().await {} };
                timeout(DISCARDING, discard).await.ok();
            });
        }
    }
}
