//! Lets a request wait for a write, holding neither a thread nor a connection.
//!
//! A wake-up carries no news and may be spurious. Subscribe first, then read the database, then
//! wait: no write can fall between.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::{Deserialize, Serialize};
use superid_protocol::{AccountId, DeviceId, Digest, SignInId};
use tokio::sync::Notify;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum Topic {
    /// The account or its records changed.
    Account(AccountId),
    /// The login with this token hash was decided or deleted.
    Login(Digest),
    /// A mail was queued.
    Mail,
    /// The sign-in was scanned, or has moved on.
    SignIn(SignInId),
    /// A back-channel logout was queued.
    Logouts,
    /// A job was queued. Nodes of other versions know it by this name.
    #[serde(rename = "FollowUps")]
    Jobs,
    /// The keyring changed.
    Secret,
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Wakeup {
    pub(crate) topic: Topic,
    /// The device that made the change, and need not hear of it.
    pub(crate) except: Option<DeviceId>,
}

impl From<Topic> for Wakeup {
    fn from(topic: Topic) -> Self {
        Self {
            topic,
            except: None,
        }
    }
}

/// Those who wait on this node.
#[derive(Clone, Default)]
pub(crate) struct Wakeups(Arc<Mutex<Waiting>>);

#[derive(Default)]
struct Waiting {
    by_topic: HashMap<Topic, Vec<Arc<Waiter>>>,
    closed: bool,
}

struct Waiter {
    device: Option<DeviceId>,
    notify: Notify,
}

impl Wakeups {
    pub(crate) fn subscribe(&self, topic: Topic, device: Option<DeviceId>) -> Subscription {
        let notify = Notify::new();
        let waiter = Arc::new(Waiter { device, notify });
        let mut waiting = self.lock();
        let waiters = waiting.by_topic.entry(topic).or_default();
        waiters.push(waiter.clone());
        Subscription {
            wakeups: self.clone(),
            topic,
            waiter,
        }
    }

    /// How many requests wait.
    pub(crate) fn requests(&self) -> usize {
        let waiting = self.lock();
        let requests = waiting.by_topic.iter().filter(|(topic, _)| {
            !matches!(
                topic,
                Topic::Mail | Topic::Logouts | Topic::Jobs | Topic::Secret
            )
        });
        requests.map(|(_, waiters)| waiters.len()).sum()
    }

    /// Ends every wait, present and future, because the node is stopping.
    pub(crate) fn close(&self) {
        self.lock().closed = true;
        self.deliver_to_all();
    }

    pub(super) fn deliver(&self, wakeup: &Wakeup) {
        for waiter in self
            .lock()
            .by_topic
            .get(&wakeup.topic)
            .into_iter()
            .flatten()
        {
            if wakeup.except.is_none() || wakeup.except != waiter.device {
                waiter.notify.notify_one();
            }
        }
    }

    pub(super) fn deliver_to_all(&self) {
        for waiter in self.lock().by_topic.values().flatten() {
            waiter.notify.notify_one();
        }
    }

    fn lock(&self) -> MutexGuard<'_, Waiting> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

pub(crate) struct Subscription {
    wakeups: Wakeups,
    topic: Topic,
    waiter: Arc<Waiter>,
}

impl Subscription {
    /// Waits for a wake-up since the last call; several count as one. None if the node is stopping.
    pub(crate) async fn next(&self) -> Option<()> {
        self.while_open()?;
        self.waiter.notify.notified().await;
        self.while_open()
    }

    fn while_open(&self) -> Option<()> {
        (!self.wakeups.lock().closed).then_some(())
    }
}

impl Drop for Subscription {
    fn drop(&mut self) {
        let mut waiting = self.wakeups.lock();
        if let Some(waiters) = waiting.by_topic.get_mut(&self.topic) {
            waiters.retain(|waiter| !Arc::ptr_eq(waiter, &self.waiter));
            if waiters.is_empty() {
                waiting.by_topic.remove(&self.topic);
            }
        }
    }
}
