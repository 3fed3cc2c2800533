<!-- The drawing of icons/icon.svg, inside the circle that every launcher's mask keeps. -->
<vector xmlns:android="http://schemas.android.com/apk/res/android"
    android:width="108dp"
    android:height="108dp"
    android:viewportWidth="192"
    android:viewportHeight="192">
    <group android:translateX="32" android:translateY="32">
        <path
            android:pathData="M27,47v-8a12,12 0 0 1 12,-12h8M81,27h8a12,12 0 0 1 12,12v8M101,81v8a12,12 0 0 1 -12,12h-8M47,101h-8a12,12 0 0 1 -12,-12v-8"
            android:strokeAlpha="0.75"
            android:strokeColor="#FFFFFF"
            android:strokeLineCap="round"
            android:strokeWidth="7" />
        <path
            android:fillColor="#FFFFFF"
            android:pathData="M57.5,67.4a14,14 0 1 1 13,0l3.3,15a3,3 0 0 1 -2.9,3.6H57.1a3,3 0 0 1 -2.9,-3.6z" />
    </group>
</vector>
