name: Replace tokens

on: workflow_dispatch

permissions:
  contents: read

jobs:
  replace:
    runs-on: windows-latest
    steps:
      - uses: actions/checkout@v5
      # A token that no binding has is looked for in the environment. The options are in eps-render.yml.
      - uses: org/eps-render@v1
        env:
          BUILD_NUMBER: ${{ github.run_number }}
