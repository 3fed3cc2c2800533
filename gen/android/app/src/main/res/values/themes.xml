<resources>
    <!-- The window's background shows behind the system bars. -->
    <style name="Theme.SuperID" parent="Theme.Material3.DayNight.NoActionBar">
        <item name="android:windowBackground">@color/surface</item>
    </style>
</resources>
