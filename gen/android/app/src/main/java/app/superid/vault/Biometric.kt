package app.superid.vault

import android.app.Activity
import android.hardware.biometrics.BiometricPrompt
import android.os.CancellationSignal
import java.util.concurrent.atomic.AtomicBoolean
import javax.crypto.Cipher

/** Shows the system's prompt for `cipher`, which the hardware lets work only after a match. */
fun askForBiometric(
  activity: Activity,
  cipher: Cipher,
  onRefused: (String) -> Unit,
  onUnlocked: (Cipher) -> Unit,
) {
  // Some versions of Android report the negative button as an error too.
  val answered = AtomicBoolean()
  fun refuse(why: String) {
    if (!answered.getAndSet(true)) onRefused(why)
  }

  val callback = object : BiometricPrompt.AuthenticationCallback() {
    override fun onAuthenticationSucceeded(result: BiometricPrompt.AuthenticationResult) {
      if (!answered.getAndSet(true)) onUnlocked(result.cryptoObject.cipher!!)
    }

    override fun onAuthenticationError(code: Int, message: CharSequence?) = refuse(
      when (code) {
        BiometricPrompt.BIOMETRIC_ERROR_CANCELED,
        BiometricPrompt.BIOMETRIC_ERROR_USER_CANCELED,
        BiometricPrompt.BIOMETRIC_ERROR_TIMEOUT -> "cancelled"
        BiometricPrompt.BIOMETRIC_ERROR_LOCKOUT,
        BiometricPrompt.BIOMETRIC_ERROR_LOCKOUT_PERMANENT -> "lockedOut"
        BiometricPrompt.BIOMETRIC_ERROR_NO_BIOMETRICS -> "notEnrolled"
        else -> "failed"
      }
    )
  }
  val main = activity.mainExecutor
  BiometricPrompt.Builder(activity)
    .setTitle(activity.getString(R.string.biometric_title))
    .setNegativeButton(activity.getString(R.string.biometric_cancel), main) { _, _ -> refuse("cancelled") }
    .build()
    .authenticate(BiometricPrompt.CryptoObject(cipher), CancellationSignal(), main, callback)
}
