import { created, refusal } from '../replies.js'

export const contentRoutes = {
  'PUT /repos/{owner}/{repo}/contents/{path}': { needs: 'contents: write', handle: createFile },
}

function createFile({ repository, parameters: { path }, body }) {
  const branch = body.branch ?? repository.defaultBranch
  if (repository.resolve(`refs/heads/${branch}:${path}`)) {
    return refusal(422, 'Invalid request.\n\n"sha" wasn\'t supplied.')
  }
  const sha = repository.commit(branch, { [path]: Buffer.from(body.content, 'base64') }, body.message)
  return created({ content: { path }, commit: { sha } })
}
