name: Render manifests

on:
  push:
    branches: [main]
  workflow_dispatch:
    inputs:
      tag:
        description: The image tag to deploy, in place of the one in values.yaml
        required: false

permissions:
  contents: write

concurrency: render-manifests

jobs:
  render:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      # The other options are in eps-render.yml.
      - uses: org/eps-render@v1
        with:
          set-string: tag?=${{ inputs.tag }}
          commit: true
