//! What the app may do, and what may be done to it.

use roxmltree::{Document, Node};
use serde_json::{Value, json};

use crate::{MAIN, kotlin, read};

const ANDROID: &str = "http://schemas.android.com/apk/res/android";
const TOOLS: &str = "http://schemas.android.com/tools";

fn manifest() -> String {
    read(&format!("{MAIN}/AndroidManifest.xml"))
}

fn all<'a>(document: &'a Document<'_>, tag: &'a str) -> impl Iterator<Item = Node<'a, 'a>> {
    document
        .descendants()
        .filter(move |node| node.has_tag_name(tag))
}

fn android<'a>(node: Node<'a, '_>, name: &str) -> &'a str {
    node.attribute((ANDROID, name)).unwrap_or_default()
}

#[test]
fn it_asks_for_the_camera_the_network_and_biometrics_only() {
    let text = manifest();
    let manifest = Document::parse(&text).unwrap();
    let permissions: Vec<_> = all(&manifest, "uses-permission")
        .map(|node| (android(node, "name"), node.attribute((TOOLS, "node"))))
        .collect();
    let expected = [
        ("android.permission.CAMERA", None),
        ("android.permission.INTERNET", None),
        ("android.permission.USE_BIOMETRIC", None),
        ("android.permission.VIBRATE", Some("remove")),
    ];
    assert_eq!(permissions, expected);
    let features: Vec<_> = all(&manifest, "uses-feature").collect();
    assert!(
        features
            .iter()
            .any(|node| android(*node, "name") == "android.hardware.camera.any")
    );
    assert!(
        features
            .iter()
            .all(|node| android(*node, "required") == "false")
    );
}

#[test]
fn no_data_goes_to_a_backup_or_another_device() {
    let text = manifest();
    let manifest = Document::parse(&text).unwrap();
    let application = all(&manifest, "application").next().unwrap();
    assert_eq!(android(application, "allowBackup"), "false");
    assert_eq!(android(application, "fullBackupContent"), "false");

    let rules = android(application, "dataExtractionRules")
        .strip_prefix('@')
        .unwrap();
    let text = read(&format!("{MAIN}/res/{rules}.xml"));
    let rules = Document::parse(&text).unwrap();
    assert_eq!(all(&rules, "include").count(), 0);
    for way in ["cloud-backup", "device-transfer"] {
        let excluded = all(&rules, way).flat_map(|node| node.children());
        let excluded: Vec<_> = excluded
            .filter_map(|node| node.attribute("domain"))
            .collect();
        for domain in ["root", "file", "database", "sharedpref", "external"] {
            assert!(excluded.contains(&domain), "{way} takes {domain}");
        }
    }
}

#[test]
fn other_apps_reach_only_the_window_and_only_the_system_reaches_autofill() {
    let text = manifest();
    let manifest = Document::parse(&text).unwrap();
    let application = all(&manifest, "application").next().unwrap();
    let mut exported = Vec::new();
    for component in application.children().filter(Node::is_element) {
        let name = android(component, "name");
        let class = name.rsplit('.').next().unwrap();
        assert!(kotlin(&name[1..].replace('.', "/")).contains(&format!("class {class} ")));
        if android(component, "exported") != "false" {
            exported.push((class, android(component, "permission")));
        }
    }
    let autofill = ("LoginService", "android.permission.BIND_AUTOFILL_SERVICE");
    assert_eq!(exported, [("MainActivity", ""), autofill]);
}

#[test]
fn the_window_is_secure_before_it_is_drawn() {
    let activity = kotlin("MainActivity");
    let (before, _) = activity.split_once("super.onCreate").unwrap();
    assert!(before.contains("window.addFlags(WindowManager.LayoutParams.FLAG_SECURE)"));
}

#[test]
fn the_build_has_our_id_and_needs_no_play_services() {
    let gradle = read("gen/android/app/build.gradle.kts");
    let config: Value = serde_json::from_str(&read("tauri.conf.json")).unwrap();
    for line in [
        format!("applicationId = {}", config["identifier"]),
        format!("minSdk = {}", config["bundle"]["android"]["minSdkVersion"]),
        r#"implementation("com.google.mlkit:barcode-scanning:"#.to_owned(),
    ] {
        assert!(gradle.contains(&line), "{line}");
    }
}

#[test]
fn the_page_may_scan_and_call_no_other_plugin() {
    let folder = std::fs::read_dir(crate::path("capabilities")).unwrap();
    let mut granted = Vec::new();
    for file in folder {
        let text = std::fs::read(file.unwrap().path()).unwrap();
        let mut capability: Value = serde_json::from_slice(&text).unwrap();
        assert_eq!(capability.get("remote"), None);
        let permissions: Vec<String> =
            serde_json::from_value(capability["permissions"].take()).unwrap();
        granted.extend(
            permissions
                .into_iter()
                .filter(|name| !name.starts_with("core:")),
        );
    }
    let allowed = [
        "cancel",
        "check-permissions",
        "open-app-settings",
        "request-permissions",
        "scan",
    ];
    assert_eq!(
        json!(granted),
        json!(allowed.map(|name| format!("barcode-scanner:allow-{name}")))
    );
}
