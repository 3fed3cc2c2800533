package app.superid.vault.autofill

import android.app.Activity
import android.app.assist.AssistStructure
import android.content.Intent
import android.os.Bundle
import android.view.autofill.AutofillManager
import app.superid.vault.MainActivity

/**
 * Stands invisibly over the app that asks, while the user unlocks and chooses in SuperID's own
 * window. That window has a task of its own, so it cannot return a result itself.
 */
class RequestActivity : Activity() {
  private var hasLeft = false

  override fun onCreate(savedInstanceState: Bundle?) {
    super.onCreate(savedInstanceState)
    val saving = !intent.hasExtra(ASKER)
    val screens = if (saving) Requests.takeForSaving(intent.getIntExtra(SAVING, 0)) else screenToFill()
    if (screens == null || savedInstanceState != null) return finish()
    Requests.begin(Request(this, saving, screens))
    startActivity(Intent(this, MainActivity::class.java).addFlags(Intent.FLAG_ACTIVITY_NEW_TASK))
  }

  override fun onStop() {
    super.onStop()
    hasLeft = true
  }

  override fun onResume() {
    super.onResume()
    // The user has come back without choosing.
    if (hasLeft) finish()
  }

  override fun onDestroy() {
    Requests.end(this)
    super.onDestroy()
  }

  @Suppress("DEPRECATION") // Its successor needs Android 13.
  private fun screenToFill(): List<Screen>? {
    val structure = intent.getParcelableExtra<AssistStructure>(AutofillManager.EXTRA_ASSIST_STRUCTURE)
    // The screen came through the app that gets the result, which could have put another app's
    // name on it, or a browser's. Its word is good for its own package only.
    if (structure == null || structure.activityComponent?.packageName != intent.getStringExtra(ASKER)) return null
    return listOf(Screen(this, structure, withText = false))
  }

  companion object {
    /** The package that the system named to the service. */
    const val ASKER = "asker"
    const val SAVING = "saving"
  }
}
