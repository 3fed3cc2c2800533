package app.superid.vault.autofill

import android.app.Activity
import android.content.Context
import android.content.Intent
import android.service.autofill.Dataset
import android.view.autofill.AutofillId
import android.view.autofill.AutofillManager
import android.view.autofill.AutofillValue
import android.widget.RemoteViews
import app.superid.vault.Events
import app.superid.vault.R
import app.tauri.plugin.JSObject
import org.json.JSONArray

/** Another app that waits for a login, or has one to save. */
class Request(val activity: Activity, saving: Boolean, private val screens: List<Screen>) {
  val id = Requests.nextId()
  val description: JSObject = JSObject()
    .put("id", id)
    .put("saving", saving)
    .put("label", screens.last().label)
    .put("screens", JSONArray(screens.map { it.json }))

  fun finish(values: JSONArray) {
    val texts = (0 until values.length()).map(values::getJSONObject).associate {
      screens.last().ids[it.getInt("field")]!! to AutofillValue.forText(it.getString("text"))
    }
    if (texts.isNotEmpty()) {
      val result = Intent()
        .putExtra(AutofillManager.EXTRA_AUTHENTICATION_RESULT, datasetOf(activity, texts).build())
        // Or the next tap would fill this login again, with no choice and even after a lock.
        // Versions before Android 12 ignore it.
        .putExtra(AutofillManager.EXTRA_AUTHENTICATION_RESULT_EPHEMERAL_DATASET, true)
      activity.setResult(Activity.RESULT_OK, result)
    }
    activity.finish()
    Requests.end(activity)
  }
}

/** The one request that waits. Used on the main thread only. */
object Requests {
  var waiting: Request? = null
    private set
  private var toSave: Pair<Int, List<Screen>>? = null
  private var lastId = 0

  fun nextId() = ++lastId

  fun keepForSaving(screens: List<Screen>) = nextId().also { toSave = it to screens }

  fun takeForSaving(id: Int) = toSave?.takeIf { it.first == id }?.second?.also { toSave = null }

  fun begin(request: Request) {
    waiting?.activity?.finish()
    waiting = request
    Events.send("autofillChanged")
  }

  fun end(activity: Activity) {
    if (waiting?.activity !== activity) return
    waiting = null
    Events.send("autofillChanged")
  }
}

@Suppress("DEPRECATION") // Its successors need Android 13.
fun datasetOf(context: Context, values: Map<AutofillId, AutofillValue?>): Dataset.Builder {
  val dataset = Dataset.Builder(RemoteViews(context.packageName, R.layout.autofill_entry))
  for ((id, value) in values) dataset.setValue(id, value)
  return dataset
}
