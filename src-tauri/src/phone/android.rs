//! The bridge on Android, and the one function that Kotlin calls with no app running.

use std::error::Error;
use std::sync::Arc;

use jni::errors::ThrowRuntimeExAndDefault;
use jni::objects::{JObject, JString};
use jni::{EnvUnowned, jni_mangle};
use serde_json::{Value, json};
use superid_client::autofill::LoginForm;
use tauri::ipc::Channel;
use tauri::plugin::mobile::PluginInvokeError;
use tauri::plugin::{Builder, PluginHandle};
use tauri::{AppHandle, Manager, Wry};

use super::bridge::{Bridge, Listener};

struct Kotlin(PluginHandle<Wry>);

pub(super) fn connect(app: &AppHandle) -> Result<Arc<dyn Bridge>, Box<dyn Error>> {
    let plugin = Builder::<Wry>::new("phone").setup(|app, api| {
        let handle = api.register_android_plugin("app.superid.vault", "PhonePlugin")?;
        app.manage(Arc::new(Kotlin(handle)));
        Ok(())
    });
    app.plugin(plugin.build())?;
    Ok(app.state::<Arc<Kotlin>>().inner().clone())
}

impl Bridge for Kotlin {
    fn send(&self, command: &str, arguments: Value) -> Result<Value, String> {
        let answer = self.0.run_mobile_plugin(command, arguments);
        answer.map_err(|error| match error {
            PluginInvokeError::InvokeRejected(rejection) => rejection.message.unwrap_or_default(),
            other => other.to_string(),
        })
    }

    fn listen(&self, hear: Listener) -> Result<(), String> {
        let events = Channel::<Value>::new(move |event| {
            hear(event.deserialize()?);
            Ok(())
        });
        self.send("listen", json!({ "events": events })).map(drop)
    }
}

/// Which fields of a screen to offer to fill and to save. The autofill service asks before the
/// app has started, so this cannot go through Tauri.
#[jni_mangle("app.superid.vault.autofill.Recognition")]
#[expect(
    unreachable_pub,
    reason = "Java reaches it, and the macro wants it public"
)]
pub fn login_fields<'local>(
    mut env: EnvUnowned<'local>,
    _this: JObject<'local>,
    screen: JString<'local>,
) -> JString<'local> {
    let outcome = env.with_env(|env| {
        let screen = serde_json::from_str(&screen.try_to_string(env)?).ok();
        let fields = screen.as_ref().and_then(LoginForm::find).map(|form| {
            json!({ "fill": form.fillable(), "username": form.username, "passwords": form.passwords() })
        });
        JString::from_str(env, fields.unwrap_or(json!({})).to_string())
    });
    outcome.resolve::<ThrowRuntimeExAndDefault>()
}
