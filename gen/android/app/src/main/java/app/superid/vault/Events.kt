package app.superid.vault

import android.os.SystemClock
import app.tauri.plugin.Channel
import app.tauri.plugin.JSObject

/** What Rust is told unasked. `phone/lifecycle.rs` is the other side. */
object Events {
  @Volatile var channel: Channel? = null

  fun send(event: String) {
    channel?.send(JSObject().put("event", event).put("at", SystemClock.elapsedRealtime()))
  }
}
