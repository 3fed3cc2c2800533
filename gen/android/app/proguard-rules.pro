# Rust finds these by name.
-keep class app.superid.vault.PhonePlugin { *; }
-keep class app.superid.vault.autofill.Recognition { native <methods>; }

# ML Kit makes its components by reflection, and its own rules do not keep their constructors.
-keep class com.google.mlkit.** { *; }
-keep class * implements com.google.firebase.components.ComponentRegistrar { <init>(); }
