# Builds and tests on Linux, Windows and macOS, and attaches the packages to a tagged release.
# This workflow has been checked with actionlint, but has not been run.
name: Build

on:
  push:
    branches: [main]
    tags: ["v*"]
  pull_request:

permissions:
  contents: read

jobs:
  linux:
    runs-on: ubuntu-latest
    container:
      image: debian:12
      options: --shm-size=2g
    strategy:
      fail-fast: false
      matrix:
        stage: [lint, sanitize, test, web]
    steps:
      - run: apt-get update && apt-get install -y --no-install-recommends git ca-certificates
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # Some tests read earlier releases.
      - run: git config --global --add safe.directory "$GITHUB_WORKSPACE"
      - run: scripts/test ${{ matrix.stage }}
      - if: matrix.stage == 'test'
        run: |
          cpack --config build/test/CPackConfig.cmake -G DEB -B packages
          scripts/package
          cp build/billboard-lab-linux.tar.gz packages
      - if: matrix.stage == 'test'
        uses: actions/upload-artifact@v4
        with:
          name: packages-linux
          path: packages/billboard-lab*
          if-no-files-found: error

  # These runners have no graphics driver to rely on, so they run the tests that need no OpenGL. Every dependency
  # is built from source, so that the package needs nothing else installed.
  desktop:
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: windows-latest, vcpkg: x64-windows-static }
          - { os: macos-latest }
    runs-on: ${{ matrix.os }}
    defaults:
      run:
        shell: bash
    env:
      MACOSX_DEPLOYMENT_TARGET: "13.3"
    steps:
      - uses: actions/checkout@v4
      - name: Install the test libraries
        if: runner.os == 'Windows'
        run: |
          vcpkg install --triplet ${{ matrix.vcpkg }} gtest libpng
          echo "CMAKE_PREFIX_PATH=$VCPKG_INSTALLATION_ROOT/installed/${{ matrix.vcpkg }}" >>"$GITHUB_ENV"
      - name: Install the test libraries
        if: runner.os == 'macOS'
        run: brew install googletest libpng
      - run: >
          cmake --preset release -DBILLBOARD_SYSTEM_PACKAGES=OFF -DBILLBOARD_BUILD_TESTS=ON
          -DCMAKE_MSVC_RUNTIME_LIBRARY=MultiThreaded -DCMAKE_FIND_FRAMEWORK=LAST
      - run: cmake --build --preset release --parallel 4
      - run: ctest --test-dir build -C Release -R '^cpu-tests$' --output-on-failure --no-tests=error
      - run: build/billboard-lab --version && build/billboard-lab scenes
      - run: cmake --build --preset release --target package
      - uses: actions/upload-artifact@v4
        with:
          name: packages-${{ matrix.os }}
          path: |
            build/billboard-lab-*.zip
            build/billboard-lab-*.tar.gz
          if-no-files-found: error

  release:
    if: startsWith(github.ref, 'refs/tags/v')
    needs: [linux, desktop]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v4
        with:
          pattern: packages-*
          path: packages
          merge-multiple: true
      - name: Require the tag to match the packages' version
        run: ls packages/billboard-lab-"${GITHUB_REF_NAME#v}"-*
      - run: gh release create "$GITHUB_REF_NAME" packages/* --repo "$GITHUB_REPOSITORY" --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
