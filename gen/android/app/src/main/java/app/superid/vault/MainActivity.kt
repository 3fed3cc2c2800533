package app.superid.vault

import android.content.BroadcastReceiver
import android.content.Context
import android.content.Intent
import android.content.IntentFilter
import android.os.Bundle
import android.view.View
import android.view.WindowManager
import androidx.activity.OnBackPressedCallback
import androidx.activity.enableEdgeToEdge
import androidx.core.view.ViewCompat
import androidx.core.view.WindowInsetsCompat
import java.util.concurrent.atomic.AtomicReference

/** The one window. It tells Rust what happens to it, and Rust decides when to lock. */
class MainActivity : TauriActivity() {
  private val screenOff = object : BroadcastReceiver() {
    override fun onReceive(context: Context, intent: Intent) = Events.send("screenOff")
  }

  private val back = object : OnBackPressedCallback(true) {
    override fun handleOnBackPressed() = Events.send("back")
  }

  override fun onCreate(savedInstanceState: Bundle?) {
    // No screenshot, no recording, and no preview among the recent apps.
    window.addFlags(WindowManager.LayoutParams.FLAG_SECURE)
    enableEdgeToEdge()
    super.onCreate(savedInstanceState)
    // Asks Android to keep the master password from every autofill service.
    window.decorView.importantForAutofill = View.IMPORTANT_FOR_AUTOFILL_NO_EXCLUDE_DESCENDANTS
    keepClearOfBarsAndKeyboard(findViewById(android.R.id.content))
    onBackPressedDispatcher.addCallback(this, back)
    // From Android 14 on this waits while the process is cached. Listening for the screen coming on
    // too would let that broadcast replace it.
    registerReceiver(screenOff, IntentFilter(Intent.ACTION_SCREEN_OFF))
    if (savedInstanceState == null) keepLink(intent)
  }

  override fun onResume() {
    super.onResume()
    Events.send("returned")
    // After "returned", which may lock the vault: the link must then wait for the unlock.
    if (link.get() != null) Events.send("linkOpened")
  }

  override fun onNewIntent(intent: Intent) {
    super.onNewIntent(intent)
    keepLink(intent)
  }

  override fun onStop() {
    Events.send("left")
    super.onStop()
  }

  override fun onDestroy() {
    unregisterReceiver(screenOff)
    // The process may outlive the window, and would no longer hear of the screen.
    Events.send("screenOff")
    super.onDestroy()
  }

  /** Opening the app from the recent ones brings its first intent again. */
  private fun keepLink(intent: Intent) {
    val isReplay = intent.flags and Intent.FLAG_ACTIVITY_LAUNCHED_FROM_HISTORY != 0
    if (intent.action == Intent.ACTION_VIEW && !isReplay) link.set(intent.dataString)
  }

  private fun keepClearOfBarsAndKeyboard(content: View) {
    ViewCompat.setOnApplyWindowInsetsListener(content) { view, insets ->
      val covered = insets.getInsets(
        WindowInsetsCompat.Type.systemBars() or
          WindowInsetsCompat.Type.displayCutout() or
          WindowInsetsCompat.Type.ime()
      )
      view.setPadding(covered.left, covered.top, covered.right, covered.bottom)
      WindowInsetsCompat.CONSUMED
    }
  }

  companion object {
    /** The latest link that opened the app, until Rust takes it. */
    val link = AtomicReference<String?>()
  }
}
