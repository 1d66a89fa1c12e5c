import { notFound, page } from '../replies.js'
import { describeCommit } from './history.js'

export const compareRoutes = {
  'GET /repos/{owner}/{repo}/compare/{basehead}': { needs: 'contents: read', handle: compare },
}

function compare(request) {
  const { repository, parameters } = request
  const [base, head] = parameters.basehead.split('...').map((revision) => repository.resolve(`${revision}^{commit}`))
  if (!base || !head) return notFound()
  const ahead = repository.log('--reverse', `${base}..${head}`)
  const behind = repository.log(`${head}..${base}`).length
  const status = [
    ['identical', 'behind'],
    ['ahead', 'diverged'],
  ][Math.sign(ahead.length)][Math.sign(behind)]
  const counts = { status, ahead_by: ahead.length, behind_by: behind, total_commits: ahead.length }
  return page(ahead, request, (commits) => ({ ...counts, commits: commits.map(describeCommit) }))
}
