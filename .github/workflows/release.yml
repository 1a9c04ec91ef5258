# For a tag such as v1.2.0, drafts a release with the site, the npm package and the command line.
# Started by hand, it leaves them as artifacts of the run.
name: Release

on:
  push:
    tags: ["v*"]
  workflow_dispatch:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  build:
    uses: ./.github/workflows/build.yml

  binary:
    strategy:
      matrix:
        include:
          # The older Ubuntu gives a program that runs with an older C library.
          - { runner: ubuntu-22.04, target: x86_64-unknown-linux-gnu }
          - { runner: ubuntu-22.04-arm, target: aarch64-unknown-linux-gnu }
          - { runner: macos-15, target: aarch64-apple-darwin }
          - { runner: macos-15-intel, target: x86_64-apple-darwin }
          - { runner: windows-latest, target: x86_64-pc-windows-msvc, suffix: .exe }
    runs-on: ${{ matrix.runner }}
    timeout-minutes: 60
    env:
      RUSTUP_TOOLCHAIN: stable
      TARGET: ${{ matrix.target }}
      NAME: owlsleuth-${{ matrix.target }}
      PROGRAM: target/${{ matrix.target }}/release/owlsleuth${{ matrix.suffix }}
    steps:
      - uses: actions/checkout@v7
        with:
          persist-credentials: false
      - run: rustup toolchain install stable --profile minimal --no-self-update
      - run: cargo build --locked --release --target "$TARGET" --bin owlsleuth
      - name: Check that it finds the penguins' fault
        run: |
          status=0
          "$PROGRAM" check public/examples/penguins.ofn || status=$?
          test "$status" = 1
      - name: Pack it with its licences
        run: |
          mkdir "$NAME" archives
          cp "$PROGRAM" README.md COPYING COPYING.LESSER "$NAME"
          cargo fetch --locked
          node scripts/site/print-notices.js "$TARGET" > "$NAME/NOTICES.txt"
          if [ "$RUNNER_OS" = Windows ]; then
            7z a "archives/$NAME.zip" "$NAME"
          else
            tar -czf "archives/$NAME.tar.gz" "$NAME"
          fi
      - uses: actions/upload-artifact@v7
        with:
          name: owlsleuth-${{ matrix.target }}
          path: archives
          if-no-files-found: error

  draft:
    if: github.ref_type == 'tag'
    needs: [build, binary]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/download-artifact@v8
        with:
          path: artifacts
      - name: Gather the files
        run: |
          mkdir release
          cp artifacts/owlsleuth-*/* artifacts/package/owlsleuth.tgz artifacts/site/owlsleuth.html release
          (cd artifacts/site && zip -qr ../../release/owlsleuth-site.zip .)
          (cd release && sha256sum -- * > ../SHA256SUMS)
      - name: Draft the release
        env:
          GH_TOKEN: ${{ github.token }}
          GH_REPO: ${{ github.repository }}
        run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --generate-notes release/* SHA256SUMS
