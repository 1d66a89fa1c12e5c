# Commits dev and staging to the GitOps repository, and proposes prod there in a pull request.
name: Deliver

on:
  push:
    branches: [main]

# GITHUB_TOKEN only checks out. It cannot write to another repository, so an App's token does that.
permissions:
  contents: read

# One run at a time, so that an older commit never lands on top of a newer one.
concurrency:
  group: deliver
  cancel-in-progress: false

jobs:
  commit:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/create-github-app-token@v2
        id: app
        with:
          app-id: ${{ vars.GITOPS_APP_ID }}
          private-key: ${{ secrets.GITOPS_APP_KEY }}
          owner: org
          repositories: gitops
          permission-contents: write
      - uses: org/eps-render@v1
        with:
          only-environments: dev, staging
          set-string: image.tag=${{ github.sha }}
          commit: true
          commit-message: Deploy shop ${{ github.sha }} to dev and staging
          repository: org/gitops
          token: ${{ steps.app.outputs.token }}

  propose:
    needs: commit
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v5
      - uses: actions/create-github-app-token@v2
        id: app
        with:
          app-id: ${{ vars.GITOPS_APP_ID }}
          private-key: ${{ secrets.GITOPS_APP_KEY }}
          owner: org
          repositories: gitops
          permission-contents: write
          permission-pull-requests: write
      - uses: org/eps-render@v1
        with:
          only-environments: prod
          set-string: image.tag=${{ github.sha }}
          pull-request: true
          pull-request-branch: shop/{environment}
          pull-request-title: Deploy shop to {environment}
          pull-request-labels: deploy
          repository: org/gitops
          token: ${{ steps.app.outputs.token }}
