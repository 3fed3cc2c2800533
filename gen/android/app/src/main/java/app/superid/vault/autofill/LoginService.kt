package app.superid.vault.autofill

import android.app.PendingIntent
import android.content.Intent
import android.content.IntentSender
import android.content.pm.PackageManager
import android.os.Build
import android.os.CancellationSignal
import android.service.autofill.AutofillService
import android.service.autofill.FillCallback
import android.service.autofill.FillRequest
import android.service.autofill.FillResponse
import android.service.autofill.SaveCallback
import android.service.autofill.SaveInfo
import android.service.autofill.SaveRequest
import android.view.autofill.AutofillId
import org.json.JSONObject

/** Offers SuperID on a screen that has a login. It never opens the vault: the app does that. */
class LoginService : AutofillService() {
  override fun onFillRequest(request: FillRequest, cancellation: CancellationSignal, callback: FillCallback) {
    val structure = request.fillContexts.last().structure
    // The system vouches for this name. Everything in the views is the app's own word.
    val asker = structure.activityComponent.packageName
    // Android may ask about our own window all the same, and the master password is no login.
    if (asker == packageName) return callback.onSuccess(null)
    val response = try {
      offer(asker, Screen(this, structure, withText = false))
    } catch (_: PackageManager.NameNotFoundException) {
      // With no certificate there is no telling who asks.
      null
    }
    callback.onSuccess(response)
  }

  override fun onSaveRequest(request: SaveRequest, callback: SaveCallback) {
    // The typed password stays in this process. Only the request's number goes through the system.
    val screens = request.fillContexts.map { Screen(this, it.structure, withText = true) }
    callback.onSuccess(open(Intent().putExtra(RequestActivity.SAVING, Requests.keepForSaving(screens))))
  }

  private fun offer(asker: String, screen: Screen): FillResponse? {
    val fields = JSONObject(Recognition.loginFields(screen.json.toString()))
    fun idsAt(key: String): List<AutofillId> {
      val positions = fields.optJSONArray(key) ?: return emptyList()
      return (0 until positions.length()).mapNotNull { screen.ids[positions.getInt(it)] }
    }
    val fill = idsAt("fill")
    val save = saving(screen.ids.getOrNull(fields.optInt("username", -1)), idsAt("passwords"))
    if (fill.isEmpty() && save == null) return null

    val response = FillResponse.Builder()
    if (fill.isNotEmpty()) {
      val locked = datasetOf(this, fill.associateWith { null })
      val unlock = open(Intent().putExtra(RequestActivity.ASKER, asker))
      response.addDataset(locked.setAuthentication(unlock).build())
    }
    save?.let { response.setSaveInfo(it) }
    return response.build()
  }

  private fun saving(username: AutofillId?, passwords: List<AutofillId>): SaveInfo? = when {
    passwords.isNotEmpty() ->
      SaveInfo.Builder(SaveInfo.SAVE_DATA_TYPE_PASSWORD, passwords.toTypedArray())
        .setFlags(SaveInfo.FLAG_SAVE_ON_ALL_VIEWS_INVISIBLE)
        .apply { if (username != null) setOptionalIds(arrayOf(username)) }
        .build()
    // The password is on a later screen, which will bring this one along.
    username != null && Build.VERSION.SDK_INT >= Build.VERSION_CODES.Q ->
      SaveInfo.Builder(SaveInfo.SAVE_DATA_TYPE_USERNAME, arrayOf(username))
        .setFlags(SaveInfo.FLAG_DELAY_SAVE)
        .build()
    else -> null
  }

  /** Mutable, so that the screen can be added. Its sender can add extras, but not replace ours. */
  private fun open(intent: Intent): IntentSender {
    val mutable = if (Build.VERSION.SDK_INT >= Build.VERSION_CODES.S) PendingIntent.FLAG_MUTABLE else 0
    intent.setClass(this, RequestActivity::class.java)
    val flags = PendingIntent.FLAG_CANCEL_CURRENT or mutable
    return PendingIntent.getActivity(this, Requests.nextId(), intent, flags).intentSender
  }
}
