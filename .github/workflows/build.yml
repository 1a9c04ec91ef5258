# Runs the tests, and leaves the tested site and the npm package as artifacts. Pages and Release begin with it.
name: Build

on:
  pull_request:
  workflow_call:

permissions:
  contents: read

jobs:
  test:
    runs-on: ubuntu-latest
    timeout-minutes: 60
    # The runner's image has both browsers.
    env:
      CHROMIUM: /usr/bin/google-chrome
      FIREFOX: /usr/bin/firefox
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: scripts/test
      - run: scripts/package
      - uses: actions/upload-artifact@v7
        with:
          name: site
          path: dist
          if-no-files-found: error
      - uses: actions/upload-artifact@v7
        with:
          name: package
          path: target/package/owlsleuth.tgz
          if-no-files-found: error
