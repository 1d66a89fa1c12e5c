name: Test

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: bash .ci/run

  test:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 24
      - run: npm ci
      - run: npm test

  action:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest, windows-latest, macos-latest]
    runs-on: ${{ matrix.os }}
    steps:
      - uses: actions/checkout@v5
      - name: Render the example
        id: render
        uses: ./
        with:
          working-directory: examples/kubernetes
      - name: A second run finds no difference
        uses: ./
        with:
          working-directory: examples/kubernetes
          check: true
      - name: The command line agrees with the Action
        shell: bash
        env:
          CHANGED: ${{ steps.render.outputs.changed }}
        run: |
          test "$CHANGED" = true
          node dist/cli.js --working-directory examples/kubernetes --check
