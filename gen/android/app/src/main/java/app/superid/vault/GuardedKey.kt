package app.superid.vault

import android.os.Build
import android.security.keystore.KeyGenParameterSpec
import android.security.keystore.KeyPermanentlyInvalidatedException
import android.security.keystore.KeyProperties
import android.security.keystore.UserNotAuthenticatedException
import java.security.InvalidAlgorithmParameterException
import java.security.KeyFactory
import java.security.KeyPairGenerator
import java.security.KeyStore
import java.security.UnrecoverableKeyException
import java.security.spec.MGF1ParameterSpec
import java.security.spec.X509EncodedKeySpec
import javax.crypto.Cipher
import javax.crypto.spec.OAEPParameterSpec
import javax.crypto.spec.PSource

/** A key pair in the Keystore. Its public half encrypts at any time; its private half needs the user. */
enum class GuardedKey(private val secondsAfterProof: Int) {
  /** -1 is a biometric for every use. Enrolling another destroys the key. */
  BIOMETRIC(-1),
  RECOVERY(15);

  @Suppress("DEPRECATION") // Its successor needs Android 11.
  fun create() {
    val specification = KeyGenParameterSpec.Builder(name, KeyProperties.PURPOSE_DECRYPT)
      .setKeySize(2048)
      .setDigests(KeyProperties.DIGEST_SHA256)
      .setEncryptionPaddings(KeyProperties.ENCRYPTION_PADDING_RSA_OAEP)
      .setUserAuthenticationRequired(true)
      .setUserAuthenticationValidityDurationSeconds(secondsAfterProof)
      .setInvalidatedByBiometricEnrollment(true)
    // Some newer phones refuse a mask digest that the key does not name.
    if (Build.VERSION.SDK_INT >= Build.VERSION_CODES.VANILLA_ICE_CREAM) {
      specification.setMgf1Digests(KeyProperties.DIGEST_SHA1)
    }
    val generator = KeyPairGenerator.getInstance(KeyProperties.KEY_ALGORITHM_RSA, PROVIDER)
    generator.initialize(specification.build())
    generator.generateKeyPair()
  }

  fun delete() = store().deleteEntry(name)

  fun encrypt(secret: ByteArray): ByteArray {
    try {
      // The public half outlives the private one, so this is the only way to learn of its end.
      decryption()
    } catch (_: UserNotAuthenticatedException) {
    }
    // A copy of the public key is free of the Keystore's conditions.
    val encoded = X509EncodedKeySpec(store().getCertificate(name).publicKey.encoded)
    val key = KeyFactory.getInstance(KeyProperties.KEY_ALGORITHM_RSA).generatePublic(encoded)
    return cipher().apply { init(Cipher.ENCRYPT_MODE, key, OAEP) }.doFinal(secret)
  }

  fun decryption(): Cipher {
    val key = store().getKey(name, null) ?: throw KeyPermanentlyInvalidatedException()
    return cipher().apply { init(Cipher.DECRYPT_MODE, key, OAEP) }
  }

  private fun store() = KeyStore.getInstance(PROVIDER).apply { load(null) }

  private fun cipher() = Cipher.getInstance("RSA/ECB/OAEPWithSHA-256AndMGF1Padding")

  companion object {
    private const val PROVIDER = "AndroidKeyStore"

    // Before Android 14 the Keystore has MGF1 with SHA-1 only.
    private val OAEP = OAEPParameterSpec("SHA-256", "MGF1", MGF1ParameterSpec.SHA1, PSource.PSpecified.DEFAULT)

    /** The word that Rust knows the error by. */
    fun refusalFor(error: Exception) = when (error) {
      is KeyPermanentlyInvalidatedException, is UnrecoverableKeyException -> "keyInvalidated"
      is InvalidAlgorithmParameterException -> "notEnrolled"
      else -> "failed"
    }
  }
}
