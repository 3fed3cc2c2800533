<resources>
    <color name="surface">#F5F5F9</color>
    <color name="text">#1B1C22</color>
</resources>
