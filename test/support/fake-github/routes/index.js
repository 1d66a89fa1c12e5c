import { compareRoutes } from './compare.js'
import { contentRoutes } from './contents.js'
import { gitObjectRoutes } from './git-objects.js'
import { historyRoutes } from './history.js'
import { pullRoutes } from './pulls.js'
import { refRoutes } from './refs.js'
import { releaseRoutes } from './releases.js'
import { repositoryRoutes } from './repository.js'

/**
 * The REST routes, each under its name in GitHub's description. `needs` is the permission that the token must have;
 * `handle` gets { github, repository, grant, parameters, query, body, url } and gives a reply of replies.js.
 */
export const ROUTES = {
  ...repositoryRoutes,
  ...gitObjectRoutes,
  ...refRoutes,
  ...contentRoutes,
  ...compareRoutes,
  ...pullRoutes,
  ...historyRoutes,
  ...releaseRoutes,
}
