package app.superid.vault

import android.app.AlarmManager
import android.app.PendingIntent
import android.content.BroadcastReceiver
import android.content.ClipboardManager
import android.content.Context
import android.content.Intent
import android.os.SystemClock

/** Takes a copied secret off the clipboard. An alarm reaches it even if the app has been closed. */
class ClipboardClearer : BroadcastReceiver() {
  override fun onReceive(context: Context, intent: Intent) {
    val copiedAt = timeOfCopy(context)
    // In the background Android does not say what is there, so then it goes whatever it is.
    if (copiedAt == null || copiedAt == intent.getLongExtra(COPIED_AT, 0)) {
      context.getSystemService(ClipboardManager::class.java)?.clearPrimaryClip()
    }
  }

  companion object {
    private const val COPIED_AT = "copiedAt"

    /** Replaces the alarm of an earlier copy. */
    fun schedule(context: Context, seconds: Long) {
      val intent = Intent(context, ClipboardClearer::class.java).putExtra(COPIED_AT, timeOfCopy(context) ?: 0L)
      val flags = PendingIntent.FLAG_UPDATE_CURRENT or PendingIntent.FLAG_IMMUTABLE
      context.getSystemService(AlarmManager::class.java)?.setAndAllowWhileIdle(
        AlarmManager.ELAPSED_REALTIME_WAKEUP,
        SystemClock.elapsedRealtime() + seconds * 1000,
        PendingIntent.getBroadcast(context, 0, intent, flags),
      )
    }

    private fun timeOfCopy(context: Context): Long? =
      context.getSystemService(ClipboardManager::class.java)?.primaryClipDescription?.timestamp
  }
}
