//! The keys that sign tokens. Each is made when it is first needed or its forerunner is due,
//! published before it signs, and published for a while after.

mod key_set;
mod pair;
mod sealing;
mod store;

use std::sync::{Arc, PoisonError, RwLock};
use std::time::Duration;

use superid_protocol::KeyId;
use tokio::sync::Mutex;

pub(crate) use self::key_set::KeySet;
pub use self::pair::Algorithm;
use self::pair::Pair;
use self::sealing::{Sealer, SealingKey};
pub use self::store::SigningKey;
use self::store::StoredKey;
pub(crate) use self::store::{list, retire};
use crate::platform::app::App;
use crate::platform::config::Config;
use crate::platform::error::Error;
use crate::platform::http::Problem;

/// Clients cache the published keys, usually for minutes.
const PUBLISHED_AHEAD: Duration = Duration::from_hours(1);
/// An ID token comes back as a hint for as long as its browser is signed in.
const PUBLISHED_AFTER: Duration = Duration::from_hours(8 * 24);
/// How long a node may be unaware that a key was withdrawn.
const CACHED: Duration = Duration::from_secs(1);

pub(crate) struct SigningKeys {
    sealing_key: SealingKey,
    rotation: Duration,
    key_set: RwLock<Option<Arc<KeySet>>>,
    loading: Mutex<()>,
}

impl SigningKeys {
    pub(crate) fn new(config: &Config) -> Result<Self, Error> {
        Ok(Self {
            sealing_key: SealingKey::new(config)?,
            rotation: config.key_rotation,
            key_set: RwLock::default(),
            loading: Mutex::default(),
        })
    }

    fn cached(&self) -> Option<Arc<KeySet>> {
        self.key_set
            .read()
            .unwrap_or_else(PoisonError::into_inner)
            .clone()
    }
}

/// This may need the database, so call it before taking a connection.
pub(crate) async fn key_set(app: &App) -> Result<Arc<KeySet>, Problem> {
    let keys = &app.signing_keys;
    let recent = || {
        let now = app.now();
        keys.cached()
            .filter(|key_set| (key_set.loaded..key_set.loaded + CACHED).contains(&now))
    };
    if let Some(key_set) = recent() {
        return Ok(key_set);
    }
    let _turn = keys.loading.lock().await;
    match recent() {
        Some(key_set) => Ok(key_set),
        None => load(app).await,
    }
}

/// With every key that another node may have signed with up to now.
pub(crate) async fn fresh_key_set(app: &App) -> Result<Arc<KeySet>, Problem> {
    let _turn = app.signing_keys.loading.lock().await;
    load(app).await
}

/// Rotates on time also while no token is asked for. A server that never signed makes no key.
pub(crate) async fn keep_keys_current(app: &App) {
    let renew = async {
        let has_keys = !list(&mut app.database.read().await?, app.now())
            .await?
            .is_empty();
        if has_keys {
            fresh_key_set(app).await?;
        }
        Ok::<_, Problem>(())
    };
    if let Err(error) = renew.await {
        tracing::warn!(?error, "cannot renew the signing keys");
    }
}

async fn load(app: &App) -> Result<Arc<KeySet>, Problem> {
    let keys = &app.signing_keys;
    let sealer = keys.sealing_key.sealer(app.random())?;
    let mut stored = store::published(&mut app.database.read().await?, app.now()).await?;
    for algorithm in Algorithm::ALL {
        let ours =
            |key: &&StoredKey| key.sealed_by == sealer.name && key.facts.algorithm == algorithm;
        let newest = stored.iter().rfind(ours);
        if newest.is_none_or(|key| key.facts.rotate_at <= app.now()) {
            stored.push(make(app, sealer, algorithm, newest.is_some()).await?);
        }
    }
    let key_set = Arc::new(KeySet::open(
        stored,
        sealer,
        keys.cached().as_deref(),
        app.now(),
    )?);
    *keys.key_set.write().unwrap_or_else(PoisonError::into_inner) = Some(key_set.clone());
    Ok(key_set)
}

/// Two nodes may both make one. Both are then published, and the later signs.
async fn make(
    app: &App,
    sealer: &Sealer,
    algorithm: Algorithm,
    has_forerunner: bool,
) -> Result<StoredKey, Problem> {
    let making = tokio::task::spawn_blocking(move || Pair::generate(algorithm));
    let private = making.await.map_err(Problem::internal)??;
    let (id, now) = (KeyId::generate(app.random()), app.now());
    let signs_from = if has_forerunner {
        now + PUBLISHED_AHEAD
    } else {
        now
    };
    let rotate_at = signs_from + app.signing_keys.rotation;
    let key = StoredKey {
        facts: SigningKey {
            id,
            algorithm,
            signs_from,
            rotate_at,
            published_until: rotate_at + PUBLISHED_AFTER,
        },
        public: Pair::parse(algorithm, &private)?.public_key(id),
        sealed_by: sealer.name,
        sealed: sealer.seal(id, &private, app.random())?,
    };
    let mut tx = app.database.write().await?;
    store::add(&mut tx, &key, signs_from + PUBLISHED_AFTER, now).await?;
    tx.commit().await?;
    tracing::info!(key = %id, algorithm = algorithm.name(), "made a signing key");
    Ok(key)
}
