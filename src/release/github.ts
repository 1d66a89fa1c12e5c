// What release notes need of GitHub, as one chunk that loads only when there is a token.
export { createClient } from '../github/client.js'
export { openRepository } from '../github/repository.js'
export { ApiHistory } from './api-history.js'
export { readHosted } from './pull-requests.js'
