package app.superid.vault.autofill

import android.app.assist.AssistStructure
import android.content.Context
import android.content.pm.PackageManager
import android.view.View
import android.view.autofill.AutofillId
import java.security.MessageDigest
import org.json.JSONArray
import org.json.JSONObject

/** Another app's screen as JSON. `autofill/screen.rs` in the client reads it. */
class Screen(context: Context, structure: AssistStructure, private val withText: Boolean) {
  /** By position, which is how Rust names a field. */
  val ids = mutableListOf<AutofillId?>()
  val label: String
  val json: JSONObject
  private val views = JSONArray()

  init {
    val name = structure.activityComponent.packageName
    val app = context.packageManager.getPackageInfo(name, PackageManager.GET_SIGNING_CERTIFICATES)
    val signing = app.signingInfo!!
    val signers =
      if (signing.hasMultipleSigners()) signing.apkContentsSigners.toList()
      else signing.signingCertificateHistory.toList().asReversed()
    val certificates = signers.map { signer ->
      val bytes = signer.toByteArray()
      JSONObject().put("sha256", digest("SHA-256", bytes)).put("sha512", digest("SHA-512", bytes))
    }
    for (window in 0 until structure.windowNodeCount) {
      add(structure.getWindowNodeAt(window).rootViewNode, null)
    }
    label = app.applicationInfo?.loadLabel(context.packageManager)?.toString() ?: name
    json = JSONObject().put("package", name).put("certificates", JSONArray(certificates)).put("views", views)
  }

  private fun add(node: AssistStructure.ViewNode, parent: Int?) {
    val position = ids.size
    val editable = node.autofillType == View.AUTOFILL_TYPE_TEXT && node.isEnabled
    val view = JSONObject()
      .put("parent", parent)
      .put("hidden", node.visibility != View.VISIBLE)
      .put("editable", editable)
      .put("webScheme", node.webScheme)
      .put("webDomain", node.webDomain)
    if (editable) describeField(node, view)
    ids.add(node.autofillId)
    views.put(view)
    for (child in 0 until node.childCount) add(node.getChildAt(child), position)
  }

  private fun describeField(node: AssistStructure.ViewNode, view: JSONObject) {
    val html = JSONObject()
    node.htmlInfo?.attributes?.forEach { if (it.first != "value") html.putOpt(it.first, it.second) }
    val typed = node.autofillValue?.takeIf { withText && it.isText }?.textValue
    view
      .put("focused", node.isFocused)
      .put("hints", JSONArray(node.autofillHints.orEmpty().filterNotNull()))
      .put("labels", JSONArray(listOfNotNull(node.idEntry, node.hint, node.contentDescription?.toString())))
      .put("inputType", node.inputType and Int.MAX_VALUE)
      .put("html", html)
      .put("text", typed?.toString())
  }

  private fun digest(algorithm: String, bytes: ByteArray) =
    MessageDigest.getInstance(algorithm).digest(bytes).joinToString("") { "%02x".format(it) }
}
