//! One call for any resource.

use std::ops::Deref;
use std::path::PathBuf;

use axum::body::Bytes;
use percent_encoding::percent_decode_str;
use reqwest::header::WWW_AUTHENTICATE;
use reqwest::{Method, Response, StatusCode};
use tokio::fs::File;
use tokio::io::AsyncReadExt;
use url::Url;

use crate::credential::send_login;
use crate::http::{expect_private, origin, redirect_target, root_cause, shown, unreachable};
use crate::{Error, Keyring, Result};

const MOST_REDIRECTS: usize = 10;
const FILE_CHUNK_BYTES: usize = 256 * 1024;

/// What to fetch.
#[derive(Clone)]
#[non_exhaustive]
pub struct Fetch {
    /// A path, or a `file`, `http` or `https` address.
    pub uri: String,
    /// Chooses among several logins.
    pub username: Option<String>,
    /// Sends the credential unasked, for a service that answers strangers with a 404 or a login page.
    pub signed_in: bool,
}

impl Fetch {
    /// With a credential only if the resource asks for one.
    pub fn new(uri: &str) -> Self {
        Self {
            uri: uri.to_owned(),
            username: None,
            signed_in: false,
        }
    }
}

/// A resource that is being read.
pub struct Resource(Source);

enum Source {
    File(PathBuf, File),
    Web(Box<Response>),
}

impl Resource {
    /// The next bytes, or none after the last. A body that is cut short is an error.
    pub async fn chunk(&mut self) -> Result<Option<impl Deref<Target = [u8]> + use<>>> {
        match &mut self.0 {
            Source::Web(response) => response
                .chunk()
                .await
                .map_err(|error| Error::CutShort(root_cause(error))),
            Source::File(path, file) => {
                let mut bytes = Vec::with_capacity(FILE_CHUNK_BYTES);
                let length = file
                    .read_buf(&mut bytes)
                    .await
                    .map_err(Error::io(path.display()))?;
                Ok((length > 0).then(|| Bytes::from(bytes)))
            }
        }
    }
}

impl Keyring {
    /// Opens a resource, with the vault's credential for it if it needs one.
    pub async fn fetch(&self, fetch: &Fetch) -> Result<Resource> {
        let malformed =
            || Error::Malformed("that is neither a path nor a file, http or https address");
        let path = if fetch.uri.contains("://") || fetch.uri.starts_with("file:") {
            let url = Url::parse(&fetch.uri).map_err(|_| malformed())?;
            match url.scheme() {
                "http" | "https" => {
                    return Ok(Resource(Source::Web(self.follow(url, fetch).await?.into())));
                }
                "file" => url.to_file_path().map_err(|()| malformed())?,
                _ => return Err(malformed()),
            }
        } else {
            PathBuf::from(&fetch.uri)
        };
        let file = File::open(&path).await.map_err(Error::io(path.display()))?;
        Ok(Resource(Source::File(path, file)))
    }

    /// Once a redirect has left the origin that the caller named, no credential is used again:
    /// otherwise any server could have the caller fetch another's protected resource.
    async fn follow(&self, mut url: Url, fetch: &Fetch) -> Result<Response> {
        if url.password().is_some() {
            return Err(Error::Malformed(
                "the address holds a password; keep that in the vault instead",
            ));
        }
        let named = Some(
            percent_decode_str(url.username())
                .decode_utf8_lossy()
                .into_owned(),
        )
        .filter(|it| !it.is_empty());
        let username = fetch.username.as_deref().or(named.as_deref());
        let (first, mut has_left) = (url.origin(), false);
        for _ in 0..=MOST_REDIRECTS {
            let _ = (url.set_password(None), url.set_username(""));
            has_left |= url.origin() != first;
            let response = match has_left {
                true => self.get(&url).await?,
                false => self.get_as_needed(&url, username, fetch.signed_in).await?,
            };
            match (redirect_target(&response), response.status()) {
                (Some(next), _) if next.scheme() == "https" || next.scheme() == url.scheme() => {
                    url = next
                }
                (Some(next), _) => {
                    return Err(Error::Redirect(
                        shown(&next),
                        "is to neither HTTPS nor the same scheme",
                    ));
                }
                (None, status) if status.is_success() => return Ok(response),
                (None, StatusCode::UNAUTHORIZED) if has_left => {
                    return Err(Error::Redirect(
                        shown(&url),
                        "leads to another origin, which gets no credential; fetch that address itself",
                    ));
                }
                (None, StatusCode::UNAUTHORIZED) => return Err(Error::Refused(shown(&url))),
                (None, status) => return Err(Error::Status(shown(&url), status.as_u16())),
            }
        }
        Err(Error::Redirect(shown(&url), "is one of too many"))
    }

    async fn get(&self, url: &Url) -> Result<Response> {
        self.http
            .request(Method::GET, url)?
            .send()
            .await
            .map_err(unreachable(url))
    }

    async fn get_as_needed(
        &self,
        url: &Url,
        username: Option<&str>,
        signed_in: bool,
    ) -> Result<Response> {
        let mut takes_basic = true;
        if !signed_in {
            let response = self.get(url).await?;
            if response.status() != StatusCode::UNAUTHORIZED {
                return Ok(response);
            }
            takes_basic = offers_basic(&response);
        }
        expect_private(url)?;
        match self.credential_for(url, username, takes_basic)? {
            Some(credential) => {
                self.record(credential.item(), "fetch", &shown(url))?;
                self.send_with(credential, (&Method::GET, url), |request| request)
                    .await
            }
            None if takes_basic && !signed_in => self.get_with_new_login(url, username).await,
            None => Err(Error::NotCovered(shown(url))),
        }
    }

    async fn get_with_new_login(&self, url: &Url, username: Option<&str>) -> Result<Response> {
        let ask = self
            .ask_login
            .as_ref()
            .ok_or_else(|| Error::NoLogin(origin(url)))?;
        let login = ask(&origin(url), username).map_err(Error::Prompt)?;
        let response =
            send_login(self.http.private_request(Method::GET, url)?, url, &login).await?;
        if response.status().as_u16() < 400 {
            let mut site = url.clone();
            site.set_path("");
            let id = self.save_login(url.authority(), &site, login)?;
            self.record(id, "fetch", &shown(url))?;
        }
        Ok(response)
    }
}

fn offers_basic(response: &Response) -> bool {
    let is_basic = |scheme: &str| scheme.eq_ignore_ascii_case("basic");
    response
        .headers()
        .get_all(WWW_AUTHENTICATE)
        .iter()
        .any(|header| {
            // Servers bend the grammar, with a realm in UTF-8 or without its quotes.
            let header = String::from_utf8_lossy(header.as_bytes());
            header.split(' ').next().is_some_and(is_basic)
                || http_auth::ChallengeParser::new(&header)
                    .flatten()
                    .any(|challenge| is_basic(challenge.scheme))
        })
}
