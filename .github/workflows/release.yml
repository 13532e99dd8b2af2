# For a tag such as v1.2.0, makes a draft release. A maintainer reads it and publishes it.
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  version:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - run: .ci/release notes "$GITHUB_REF_NAME"

  test:
    needs: version
    uses: ./.github/workflows/test.yml

  build:
    needs: version
    strategy:
      matrix:
        include:
          - { os: windows-latest, part: binary x86_64-pc-windows-msvc }
          - { os: macos-latest, part: binary aarch64-apple-darwin }
          - { os: macos-latest, part: binary x86_64-apple-darwin }
          # A binary needs the glibc that it was built with, or a later one.
          - { os: ubuntu-22.04, part: binary x86_64-unknown-linux-gnu }
          - { os: ubuntu-latest, part: portable }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
          package-manager-cache: false
      - run: rustup default 1.95.0
      - run: .ci/release ${{ matrix.part }}
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.part }}
          path: target/dist/
          if-no-files-found: error

  draft:
    needs: [test, build]
    runs-on: ubuntu-latest
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/download-artifact@v5
        with:
          path: target/dist
          merge-multiple: true
      - run: .ci/release checksums
      - run: .ci/release notes "$GITHUB_REF_NAME" > target/notes.md
      - run: gh release create "$GITHUB_REF_NAME" --draft --verify-tag --notes-file target/notes.md target/dist/*
        env:
          GH_TOKEN: ${{ github.token }}
