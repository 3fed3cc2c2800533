package app.superid.vault.autofill

/** Rust's word on which fields are a login. `phone/android.rs` is the other side. */
object Recognition {
  init {
    System.loadLibrary("superid_app_lib")
  }

  external fun loginFields(screen: String): String
}
