//! A stand-in for the range API of Pwned Passwords, as its documentation describes it.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;

use anyhow::Result;
use sha1::{Digest, Sha1};

/// Listens on loopback for as long as the process lives.
pub struct BreachService {
    url: String,
    requests: Arc<Mutex<Vec<String>>>,
}

impl BreachService {
    /// A password whose hash is in the padding, with the count 0.
    pub const PADDED: &str = "only-in-the-Padding-77";

    /// Starts one that knows these passwords as breached.
    pub fn start(breached: &[&str]) -> Result<Self> {
        let listener = TcpListener::bind("127.0.0.1:0")?;
        let mut known: Vec<_> = breached
            .iter()
            .map(|password| (hash(password), 42))
            .collect();
        known.push((hash(Self::PADDED), 0));
        let service = Self {
            url: format!("http://{}", listener.local_addr()?),
            requests: Arc::default(),
        };
        let requests = service.requests.clone();
        thread::spawn(move || {
            for call in listener.incoming().flatten() {
                let head = BufReader::new(&call).lines().map_while(io::Result::ok);
                let head: Vec<_> = head.take_while(|line| !line.is_empty()).collect();
                let head = head.join("\n");
                requests
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
                    .push(head.clone());
                // The client may have given up.
                let _ = answer(call, &head, &known);
            }
        });
        Ok(service)
    }

    /// What `SUPERID_BREACH_URL` takes.
    pub fn url(&self) -> &str {
        &self.url
    }

    /// The first line and the headers of each request so far.
    pub fn requests(&self) -> Vec<String> {
        self.requests
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}

fn hash(password: &str) -> String {
    Sha1::digest(password)
        .iter()
        .map(|byte| format!("{byte:02X}"))
        .collect()
}

fn answer(mut call: TcpStream, head: &str, known: &[(String, u32)]) -> io::Result<()> {
    let prefix = head
        .strip_prefix("GET /range/")
        .and_then(|rest| rest.split(' ').next());
    let (status, body) = match prefix.filter(|prefix| prefix.len() == 5) {
        None => (
            "200 OK",
            "<html>Sign in to the hotel's network</html>".to_owned(),
        ),
        Some(_) if !head.contains("user-agent: ") => ("403 Forbidden", String::new()),
        Some(prefix) => {
            let listed = known.iter().filter_map(|(hash, count)| {
                Some(format!("{}:{count}", hash.strip_prefix(prefix)?))
            });
            let padded = if head.contains("add-padding: true") {
                900
            } else {
                1
            };
            let others =
                (0..padded).map(|n| format!("{}:{}", &hash(&n.to_string())[5..], u8::from(n == 0)));
            (
                "200 OK",
                listed.chain(others).collect::<Vec<_>>().join("\r\n"),
            )
        }
    };
    let length = body.len();
    write!(
        call,
        "HTTP/1.1 {status}\r\nconnection: close\r\ncontent-length: {length}\r\n\r\n{body}"
    )
}
