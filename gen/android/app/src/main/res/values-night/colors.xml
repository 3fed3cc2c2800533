<resources>
    <color name="surface">#141519</color>
    <color name="text">#EDEDF3</color>
</resources>
