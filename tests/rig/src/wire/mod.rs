//! Callers that speak the protocol themselves. With no vault and no key derivation, they can load a
//! server far harder than the CLI.

mod phone;
mod shop;

use std::fmt;
use std::io::{BufRead, BufReader, Write};
use std::net::TcpStream;
use std::sync::Mutex;
use std::time::Duration;

use anyhow::{Context, Result, anyhow, ensure};
use serde::Serialize;
use serde::de::DeserializeOwned;

pub use self::phone::{Person, Phone};
pub use self::shop::Shop;

/// One connection to one server, made again when it breaks.
///
/// It knows just enough HTTP, since a full client would take a good part of the cores that the
/// benchmark shares with the server.
pub struct Line {
    address: String,
    stream: Mutex<Option<BufReader<TcpStream>>>,
}

/// An answer that is no success.
#[derive(Debug)]
pub struct Refusal {
    /// Its status.
    pub status: u16,
    /// Whether it had a `Retry-After`.
    pub says_when: bool,
    /// Its body.
    pub text: String,
}

impl Line {
    /// To the server at `url`.
    pub fn to(url: &str) -> Self {
        Self {
            address: url.trim_start_matches("http://").to_owned(),
            stream: Mutex::default(),
        }
    }

    fn post<T: DeserializeOwned>(
        &self,
        path: &str,
        session: Option<&str>,
        body: &impl Serialize,
    ) -> Result<T> {
        self.send("POST", path, session, &serde_json::to_string(body)?)
    }

    fn send<T: DeserializeOwned>(
        &self,
        method: &str,
        path: &str,
        session: Option<&str>,
        body: &str,
    ) -> Result<T> {
        let session = session.map(|token| format!("authorization: Bearer {token}\r\n"));
        let request = format!(
            "{method} {path} HTTP/1.1\r\nhost: {}\r\n{}content-type: application/json\r\n\
             content-length: {}\r\n\r\n{body}",
            self.address,
            session.unwrap_or_default(),
            body.len(),
        );
        let mut kept = self
            .stream
            .lock()
            .map_err(|_| anyhow!("a caller panicked"))?;
        let mut stream = kept.take().map_or_else(|| self.connect(), Ok)?;
        stream.get_mut().write_all(request.as_bytes())?;
        let answer = read_answer(&mut stream)?;
        *kept = Some(stream);
        let text = answer?;
        Ok(serde_json::from_str(if text.is_empty() {
            "null"
        } else {
            &text
        })?)
    }

    fn connect(&self) -> Result<BufReader<TcpStream>> {
        let stream = TcpStream::connect(&self.address)?;
        stream.set_nodelay(true)?;
        stream.set_read_timeout(Some(Duration::from_secs(60)))?;
        Ok(BufReader::new(stream))
    }
}

fn read_answer(stream: &mut impl BufRead) -> Result<Result<String, Refusal>> {
    let mut head = String::new();
    while !head.ends_with("\r\n\r\n") {
        ensure!(stream.read_line(&mut head)? > 0, "the server hung up");
    }
    let header = |name| head.lines().find_map(|line| line.strip_prefix(name));
    let status = head.split(' ').nth(1).context("no status")?.parse()?;
    let mut body = vec![0; header("content-length: ").map_or(Ok(0), str::parse)?];
    stream.read_exact(&mut body)?;
    let (text, says_when) = (String::from_utf8(body)?, header("retry-after: ").is_some());
    Ok(match status {
        200..300 => Ok(text),
        _ => Err(Refusal {
            status,
            says_when,
            text,
        }),
    })
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "HTTP {}: {}", self.status, self.text)
    }
}

impl std::error::Error for Refusal {}
