# Spreads many environments over jobs, which all commit to the branch `rendered` of this repository.
name: Matrix

on:
  push:
    branches: [main]

permissions:
  contents: write

jobs:
  commit:
    runs-on: ubuntu-latest
    strategy:
      fail-fast: false
      # All the jobs share the token's rate limits, and each lost race costs requests.
      max-parallel: 8
      matrix:
        environment: [eu-west, eu-north, us-east, us-west, ap-south, ap-east]
    # A group for each environment. In a single group, waiting jobs would cancel each other.
    concurrency:
      group: render-${{ matrix.environment }}
      cancel-in-progress: false
    steps:
      - uses: actions/checkout@v5
      - uses: org/eps-render@v1
        with:
          environments: ${{ matrix.environment }}
          set-string: image.tag=${{ github.sha }}
          commit: true
          commit-message: Deploy shop to {environment}
          branch: rendered
