package app.superid.vault

import android.app.Activity
import android.app.KeyguardManager
import android.content.Intent
import android.content.pm.PackageManager
import android.net.Uri
import android.os.Build
import android.provider.Settings
import android.util.Base64
import android.view.autofill.AutofillManager
import androidx.activity.result.ActivityResult
import app.superid.vault.autofill.Requests
import app.tauri.annotation.ActivityCallback
import app.tauri.annotation.Command
import app.tauri.annotation.InvokeArg
import app.tauri.annotation.TauriPlugin
import app.tauri.plugin.Channel
import app.tauri.plugin.Invoke
import app.tauri.plugin.JSObject
import app.tauri.plugin.Plugin
import java.security.KeyStore
import kotlin.concurrent.thread

@InvokeArg
class ListenArguments {
  lateinit var events: Channel
}

/** What Rust asks of Android. `src-tauri/src/phone` is the other side; the page cannot call it. */
@TauriPlugin
class PhonePlugin(private val activity: Activity) : Plugin(activity) {
  private val keyguard = activity.getSystemService(KeyguardManager::class.java)!!

  @Command
  fun listen(invoke: Invoke) {
    Events.channel = invoke.parseArgs(ListenArguments::class.java).events
    invoke.resolve()
  }

  @Command
  fun describe(invoke: Invoke) = answer(invoke) {
    val store = KeyStore.getInstance("AndroidCAStore").apply { load(null) }
    val installed = store.aliases().toList().filter { it.startsWith("user:") }
    val authorities = installed.joinToString("") { alias ->
      val body = Base64.encodeToString(store.getCertificate(alias).encoded, Base64.DEFAULT)
      "-----BEGIN CERTIFICATE-----\n$body-----END CERTIFICATE-----\n"
    }
    JSObject().put("name", Build.MODEL).put("authorities", authorities)
  }

  @Command
  fun status(invoke: Invoke) = answer(invoke) {
    val autofill = activity.getSystemService(AutofillManager::class.java)
    JSObject()
      .put("camera", activity.packageManager.hasSystemFeature(PackageManager.FEATURE_CAMERA_ANY))
      .put("screenLock", keyguard.isDeviceSecure)
      .put("autofill", autofill?.hasEnabledAutofillServices() == true)
  }

  @Command
  fun createKey(invoke: Invoke) = answer(invoke) { keyOf(invoke).create().let { null } }

  @Command
  fun deleteKey(invoke: Invoke) = answer(invoke) { keyOf(invoke).delete().let { null } }

  @Command
  fun encrypt(invoke: Invoke) = answer(invoke) { asData(keyOf(invoke).encrypt(dataOf(invoke))) }

  @Command
  @Suppress("DEPRECATION") // Its successor needs Android 11.
  fun decrypt(invoke: Invoke) {
    if (keyOf(invoke) == GuardedKey.BIOMETRIC) return decryptByBiometric(invoke)
    val title = activity.getString(R.string.recovery_title)
    val confirm = keyguard.createConfirmDeviceCredentialIntent(title, null)
    if (confirm == null) invoke.reject("notEnrolled")
    else startActivityForResult(invoke, confirm, "screenLockAnswered")
  }

  @ActivityCallback
  fun screenLockAnswered(invoke: Invoke, result: ActivityResult) {
    if (result.resultCode != Activity.RESULT_OK) return invoke.reject("cancelled")
    answer(invoke) { asData(keyOf(invoke).decryption().doFinal(dataOf(invoke))) }
  }

  @Command
  fun clearClipboardLater(invoke: Invoke) {
    ClipboardClearer.schedule(activity, invoke.getArgs().getLong("seconds"))
    invoke.resolve()
  }

  @Command
  fun stepBack(invoke: Invoke) {
    activity.moveTaskToBack(true)
    invoke.resolve()
  }

  @Command
  fun chooseAutofill(invoke: Invoke) {
    val us = Uri.parse("package:${activity.packageName}")
    startActivityForResult(invoke, Intent(Settings.ACTION_REQUEST_SET_AUTOFILL_SERVICE, us), "chosen")
  }

  @ActivityCallback
  @Suppress("UNUSED_PARAMETER")
  fun chosen(invoke: Invoke, result: ActivityResult) = invoke.resolve()

  @Command
  fun takeLink(invoke: Invoke) = answer(invoke) {
    // Any app can send any text. Encoding replaces half a surrogate pair, on which Tauri aborts.
    MainActivity.link.getAndSet(null)?.let { JSObject().put("link", String(it.toByteArray())) }
  }

  @Command
  fun autofillRequest(invoke: Invoke) {
    val request = Requests.waiting ?: return invoke.resolve()
    // Tauri aborts on half of a surrogate pair, which any label may hold. Encoding replaces it.
    invoke.resolve(JSObject(String(request.description.toString().toByteArray())))
  }

  @Command
  fun finishAutofill(invoke: Invoke) {
    val arguments = invoke.getArgs()
    val request = Requests.waiting?.takeIf { it.id == arguments.getInt("id") }
    if (request != null) {
      request.finish(arguments.getJSONArray("values"))
      activity.moveTaskToBack(true)
    }
    invoke.resolve()
  }

  private fun decryptByBiometric(invoke: Invoke) {
    val cipher = try {
      GuardedKey.BIOMETRIC.decryption()
    } catch (error: Exception) {
      return invoke.reject(GuardedKey.refusalFor(error))
    }
    askForBiometric(activity, cipher, onRefused = { invoke.reject(it) }) { unlocked ->
      answer(invoke) { asData(unlocked.doFinal(dataOf(invoke))) }
    }
  }

  /** Works off the main thread, because the Keystore can take seconds. */
  private fun answer(invoke: Invoke, work: () -> JSObject?) {
    thread {
      try {
        val answer = work()
        if (answer == null) invoke.resolve() else invoke.resolve(answer)
      } catch (error: Exception) {
        invoke.reject(GuardedKey.refusalFor(error))
      }
    }
  }

  private fun keyOf(invoke: Invoke) = GuardedKey.valueOf(invoke.getArgs().getString("key").uppercase())

  private fun dataOf(invoke: Invoke) = Base64.decode(invoke.getArgs().getString("data"), Base64.NO_WRAP)

  private fun asData(bytes: ByteArray) = JSObject().put("data", Base64.encodeToString(bytes, Base64.NO_WRAP))
}
