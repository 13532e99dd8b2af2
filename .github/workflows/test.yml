# The steps only fetch tools. What is checked is in .ci, where it can be run by hand.
name: Test

on:
  push:
    branches: [main]
  pull_request:
  workflow_call:

permissions:
  contents: read

defaults:
  run:
    shell: bash

jobs:
  linux:
    runs-on: ubuntu-latest
    # .ci/install names Debian's packages.
    container:
      image: rust:1.95-bookworm
      # Reaps the processes that Wine and Chromium leave behind.
      options: --init
    timeout-minutes: 90
    env:
      LANG: C.UTF-8
      # Wine refuses to make its folder in the job's home, which belongs to another user.
      WINEPREFIX: /root/.wine
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - uses: mamba-org/setup-micromamba@v2
        with:
          micromamba-binary-path: /usr/local/bin/micromamba
          init-shell: none
      - run: rustup component add clippy rustfmt
      - run: .ci/run

  # On Windows, the tests that need cscript get Microsoft's own.
  native:
    strategy:
      fail-fast: false
      matrix:
        os: [windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v5
        with:
          persist-credentials: false
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: rustup default 1.95.0
      - run: .ci/test
