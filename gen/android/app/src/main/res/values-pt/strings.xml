<resources>
    <string name="biometric_title">Desbloquear o SuperID</string>
    <string name="biometric_cancel">Usar a senha mestra</string>
    <string name="recovery_title">Redefinir sua senha mestra</string>
    <string name="autofill_entry">Preencher com o SuperID</string>
</resources>
