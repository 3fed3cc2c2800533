# Rust finds these by name.
-keep class app.superid.vault.PhonePlugin { *; }
-keep class app.superid.vault.autofill.Recognition { native <methods>; }
