//! Accepts connections, and sees to it that none stays for ever without doing anything.

use std::io;
use std::net::SocketAddr;
use std::pin::pin;
use std::time::Duration;

use axum::Router;
use axum::extract::ConnectInfo;
use hyper::server::conn::http1;
use hyper::service::{Service, service_fn};
use hyper_util::rt::{TokioIo, TokioTimer};
use hyper_util::service::TowerToHyperService;
use prometheus_client::metrics::gauge::Gauge;
use tokio::io::{AsyncRead, AsyncWrite};
use tokio::net::{TcpListener, TcpSocket, TcpStream};
use tokio::sync::watch;
use tokio::task::JoinSet;
use tokio::time::{sleep, timeout};
use tokio_io_timeout::TimeoutWriter;
use tokio_rustls::TlsAcceptor;

use super::overload::Surplus;
use super::tls::Tls;
use crate::platform::config::Config;
use crate::platform::error::Error;

/// Connections past the limit that are kept long enough to be refused. The rest wait in the kernel.
const REFUSING: usize = 512;
const KERNEL_QUEUE: u32 = 4096;
/// For a request's line and headers, which is also the most that is read at once.
const BUFFER_BYTES: usize = 64 * 1024;
/// An error such as "too many open files" would come again at once.
const PAUSE_AFTER_ERROR: Duration = Duration::from_millis(250);

pub(crate) struct Listener {
    socket: TcpListener,
    address: SocketAddr,
    tls: Option<Tls>,
    max_connections: usize,
    patience: Duration,
    connections: Gauge,
}

impl Listener {
    pub(crate) fn bind(
        address: SocketAddr,
        tls: Option<Tls>,
        config: &Config,
    ) -> Result<Self, Error> {
        let cannot_listen = |cause| Error::Listen { address, cause };
        let socket = listen(address).map_err(cannot_listen)?;
        Ok(Self {
            address: socket.local_addr().map_err(cannot_listen)?,
            socket,
            tls,
            max_connections: config.max_connections as usize,
            patience: config.client_timeout,
            connections: Gauge::default(),
        })
    }

    pub(crate) fn address(&self) -> SocketAddr {
        self.address
    }

    pub(crate) fn url(&self) -> String {
        let scheme = if self.tls.is_some() { "https" } else { "http" };
        format!("{scheme}://{}", self.address)
    }

    /// Follows the number of open connections.
    pub(crate) fn connections(&self) -> Gauge {
        self.connections.clone()
    }

    /// Answers until the sender of `drain` is dropped, and then finishes the requests under way.
    pub(crate) async fn serve(mut self, router: Router, mut drain: watch::Receiver<()>) {
        let mut open = JoinSet::new();
        loop {
            self.connections
                .set(open.len().try_into().unwrap_or(i64::MAX));
            let has_room = open.len() < self.max_connections + REFUSING;
            let accepted = tokio::select! {
                biased;
                _ = drain.changed() => break,
                Some(_) = open.join_next() => continue,
                accepted = self.socket.accept(), if has_room => accepted,
            };
            let (stream, peer) = match accepted {
                Ok(accepted) => accepted,
                Err(error) if error.kind() == io::ErrorKind::ConnectionAborted => continue,
                Err(error) => {
                    tracing::warn!(%error, "cannot accept a connection");
                    sleep(PAUSE_AFTER_ERROR).await;
                    continue;
                }
            };
            let connection = Connection {
                router: router.clone(),
                peer,
                is_surplus: open.len() >= self.max_connections,
                patience: self.patience,
                drain: drain.clone(),
            };
            let stream = prepare(stream, self.patience);
            match &mut self.tls {
                Some(tls) => open.spawn(connection.answer_in_tls(tls.acceptor(), stream)),
                None => open.spawn(connection.answer(stream)),
            };
        }
        drop(self.socket);
        while open.join_next().await.is_some() {}
    }
}

fn listen(address: SocketAddr) -> io::Result<TcpListener> {
    let socket = match address {
        SocketAddr::V4(_) => TcpSocket::new_v4()?,
        SocketAddr::V6(_) => TcpSocket::new_v6()?,
    };
    // On Windows this would let another program take the port over.
    socket.set_reuseaddr(cfg!(unix))?;
    socket.bind(address)?;
    socket.listen(KERNEL_QUEUE)
}

trait Stream: AsyncRead + AsyncWrite + Unpin + Send + 'static {}

impl<T: AsyncRead + AsyncWrite + Unpin + Send + 'static> Stream for T {}

/// Writes fail once the peer has read nothing for `patience`.
fn prepare(stream: TcpStream, patience: Duration) -> impl Stream {
    // An event is small, and must not wait for more to fill a packet.
    stream.set_nodelay(true).ok();
    let mut stream = TimeoutWriter::new(stream);
    stream.set_timeout(Some(patience));
    Box::pin(stream)
}

struct Connection {
    router: Router,
    peer: SocketAddr,
    is_surplus: bool,
    patience: Duration,
    drain: watch::Receiver<()>,
}

impl Connection {
    async fn answer_in_tls(mut self, acceptor: TlsAcceptor, stream: impl Stream) {
        let handshake = tokio::select! {
            handshake = timeout(self.patience, acceptor.accept(stream)) => handshake,
            _ = self.drain.changed() => return,
        };
        match handshake.unwrap_or_else(|elapsed| Err(elapsed.into())) {
            Ok(stream) => self.answer(Box::new(stream)).await,
            Err(error) => tracing::debug!(%error, "no TLS handshake"),
        }
    }

    async fn answer(mut self, stream: impl Stream) {
        let router = TowerToHyperService::new(self.router);
        let service = service_fn(move |mut request| {
            request.extensions_mut().insert(ConnectInfo(self.peer));
            if self.is_surplus {
                request.extensions_mut().insert(Surplus);
            }
            router.call(request)
        });
        let mut connection = pin!(
            http1::Builder::new()
                .timer(TokioTimer::new())
                // This runs from the end of the last answer, so it also closes an idle connection.
                .header_read_timeout(self.patience)
                .max_buf_size(BUFFER_BYTES)
                .keep_alive(!self.is_surplus)
                .serve_connection(TokioIo::new(stream), service)
        );
        let ended = tokio::select! {
            biased;
            ended = connection.as_mut() => ended,
            _ = self.drain.changed() => {
                connection.as_mut().graceful_shutdown();
                connection.await
            }
        };
        if let Err(error) = ended {
            tracing::debug!(%error, "a connection broke off");
        }
    }
}
