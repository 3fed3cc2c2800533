<shape xmlns:android="http://schemas.android.com/apk/res/android">
    <gradient android:angle="315" android:startColor="#6D66F6" android:endColor="#3F36C5" />
</shape>
