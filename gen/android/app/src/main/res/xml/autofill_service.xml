<autofill-service xmlns:android="http://schemas.android.com/apk/res/android"
    android:settingsActivity="app.superid.vault.MainActivity" />
