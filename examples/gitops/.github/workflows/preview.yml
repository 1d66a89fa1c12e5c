# Shows in the job summary what a pull request would change in the GitOps repository.
name: Preview

on: pull_request

permissions:
  contents: read

# Only the newest push matters, and a dry run is safe to cancel.
concurrency:
  group: preview-${{ github.event.pull_request.number }}
  cancel-in-progress: true

jobs:
  diff:
    # Runs for forks and for Dependabot get no Actions secrets, and so no token for the other repository.
    if: github.event.pull_request.head.repo.full_name == github.repository && github.actor != 'dependabot[bot]'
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
          permission-contents: read
      - uses: org/eps-render@v1
        with:
          set-string: image.tag=${{ github.sha }}
          commit: true
          repository: org/gitops
          token: ${{ steps.app.outputs.token }}
          dry-run: true
