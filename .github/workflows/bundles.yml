name: Bundles

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

env:
  SUPERID_SERVER: ${{ secrets.SUPERID_SERVER }}

jobs:
  desktop:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-24.04, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup default 1.95
      - if: runner.os == 'Linux'
        run: |
          sudo apt-get update
          sudo apt-get install --yes libwebkit2gtk-4.1-dev librsvg2-dev libxdo-dev patchelf
      - run: npm ci
      - run: npm run tauri build
      - uses: actions/upload-artifact@v4
        with:
          name: superid-${{ runner.os }}
          if-no-files-found: error
          path: |
            target/release/bundle/*/*.AppImage
            target/release/bundle/*/*.deb
            target/release/bundle/*/*.rpm
            target/release/bundle/*/*.dmg
            target/release/bundle/*/*.msi
            target/release/bundle/*/*.exe

  packages:
    # An older image, because a binary needs the glibc that it was built on, or a later one.
    runs-on: ubuntu-22.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: rustup default 1.95
      - run: cargo xtask package
      - uses: actions/upload-artifact@v4
        with:
          name: superid-packages
          if-no-files-found: error
          path: target/package/*

  android:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/setup-java@v4
        with:
          distribution: temurin
          java-version: 17
      - run: |
          rustup default 1.95
          rustup target add aarch64-linux-android armv7-linux-androideabi
          echo "NDK_HOME=$ANDROID_NDK_LATEST_HOME" >> "$GITHUB_ENV"
      - run: npm ci
      - name: Build, signed if the keystore is set
        env:
          KEYSTORE: ${{ secrets.SUPERID_KEYSTORE }}
          SUPERID_KEYSTORE_PASSWORD: ${{ secrets.SUPERID_KEYSTORE_PASSWORD }}
          SUPERID_KEY_ALIAS: ${{ secrets.SUPERID_KEY_ALIAS }}
          SUPERID_KEY_PASSWORD: ${{ secrets.SUPERID_KEY_PASSWORD }}
        run: |
          if [ -n "$KEYSTORE" ]; then
            export SUPERID_KEYSTORE="$RUNNER_TEMP/release.keystore"
            echo "$KEYSTORE" | base64 --decode > "$SUPERID_KEYSTORE"
          fi
          npm run tauri -- android build --apk --target aarch64 armv7
      - uses: actions/upload-artifact@v4
        with:
          name: superid-Android
          if-no-files-found: error
          path: gen/android/app/build/outputs/apk/**/*.apk
