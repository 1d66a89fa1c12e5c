name: Release the API

on:
  push:
    tags: ['api/v*']

permissions:
  contents: write
  pull-requests: read

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - id: notes
        uses: org/eps-render@v1
        with:
          release-paths: api
          changelog: api/CHANGELOG.md
          commit: true
          release: publish
          # With no output, this template's result is the step output `result`.
          templates: slack.json.eps
      - name: Tell the team
        env:
          MESSAGE: ${{ steps.notes.outputs.result }}
          WEBHOOK: ${{ secrets.SLACK_WEBHOOK }}
        run: curl --fail --silent --show-error --json "$MESSAGE" "$WEBHOOK"
