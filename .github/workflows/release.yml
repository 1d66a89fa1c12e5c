name: Release

on:
  push:
    tags: ['v[0-9]+.[0-9]+.[0-9]+*']

permissions:
  contents: write
  pull-requests: read

concurrency: release

jobs:
  check:
    runs-on: ubuntu-latest
    permissions:
      contents: read
    steps:
      - uses: actions/checkout@v5
      - uses: actions/setup-node@v5
        with:
          node-version: 20
      - run: bash .ci/run

  release:
    needs: check
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
        with:
          fetch-depth: 0
      - id: notes
        uses: ./
        with:
          release: publish
      - name: Move the major tag, such as v1, to its highest stable release
        if: ${{ !contains(steps.notes.outputs.version, '-') }}
        env:
          VERSION: ${{ steps.notes.outputs.version }}
        run: |
          major="v${VERSION%%.*}"
          highest=$(git tag --list "$major.*.*" --sort=version:refname | grep -v -- - | tail -n 1)
          git push --force origin "$highest^{commit}:refs/tags/$major"
