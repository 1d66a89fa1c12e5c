name: Build the settings

on: workflow_dispatch

permissions:
  contents: read

jobs:
  settings:
    runs-on: windows-latest
    environment: production
    steps:
      - uses: actions/checkout@v5
      # Writes rendered/ for the deployment steps that follow. The options are in eps-render.yml.
      - uses: org/eps-render@v1
        env:
          DB_PASSWORD: ${{ secrets.DB_PASSWORD }}
          PAYMENT_KEY: ${{ secrets.PAYMENT_KEY }}
          SENTRY_DSN: ${{ secrets.SENTRY_DSN }}
