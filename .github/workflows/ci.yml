# This workflow is checked with actionlint. It has never been run.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  checks:
    name: .ci/run on Debian 12
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: .ci/run
        env:
          # The public suites are not in the repository: see CONTRIBUTING.md.
          LUXML_TEST_DATA: none

  release:
    name: Build the release
    runs-on: ubuntu-latest
    container: node:20-bookworm
    timeout-minutes: 45
    steps:
      - uses: actions/checkout@v4
      - run: npm run release
      - uses: actions/upload-artifact@v4
        with:
          name: built
          path: |
            dist
            prebuilds

  # What users get: the prebuilt addon on Linux and Windows, and WebAssembly on macOS.
  platforms:
    name: Test the release on ${{ matrix.os }}
    needs: release
    runs-on: ${{ matrix.os }}
    timeout-minutes: 30
    strategy:
      fail-fast: false
      matrix:
        include:
          - { os: ubuntu-latest, engine: native }
          - { os: windows-latest, engine: native }
          - { os: macos-latest, engine: wasm }
    env:
      LUXML_ENGINE: ${{ matrix.engine }}
    steps:
      - run: git config --global core.autocrlf false
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - uses: actions/download-artifact@v4
        with:
          name: built
      - run: npm ci --ignore-scripts
      - run: npx vitest run --project unit

  source:
    name: Build from source on macOS
    runs-on: macos-latest
    timeout-minutes: 30
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 22
      - run: npm test
