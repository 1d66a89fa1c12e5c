import { ok } from '../replies.js'

export const repositoryRoutes = {
  'GET /repos/{owner}/{repo}': {
    handle: ({ repository: { owner, name, fullName, defaultBranch } }) =>
      ok({ name, full_name: fullName, owner: { login: owner }, default_branch: defaultBranch }),
  },
}
