<resources>
    <string name="app_name" translatable="false">SuperID</string>
    <string name="biometric_title">Unlock SuperID</string>
    <string name="biometric_cancel">Use master password</string>
    <string name="recovery_title">Reset your master password</string>
    <string name="autofill_entry">Fill with SuperID</string>
</resources>
