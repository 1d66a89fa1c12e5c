// The fake GitHub is a fair judge only if its own check can fail.
import { expect, test } from 'vitest'
import { conformReply, requestFaults } from '../support/fake-github/conformance.js'

const CREATE_TREE = 'POST /repos/{owner}/{repo}/git/trees'

test.for([
  [CREATE_TREE, { body: {} }, 'body.tree is missing'],
  [CREATE_TREE, { body: { tree: [], baseTree: 'a' } }, 'body.baseTree is unknown'],
  [CREATE_TREE, { body: { tree: [{ mode: '644' }] } }, 'body.tree[0].mode cannot be "644"'],
  ['GET /repos/{owner}/{repo}/pulls', { query: { state: 'merged' } }, 'query.state cannot be "merged"'],
  ['GET /repos/{owner}/{repo}/pulls', { query: { branch: 'a' } }, 'query.branch is unknown'],
])('a request to %s with %j is at fault', ([route, request, fault]) => {
  expect(requestFaults(route, { query: {}, ...request })).toEqual([fault])
})

test.for([
  [{ status: 200, body: {} }, '200 is not a status of it'],
  [{ status: 201, body: { sha: 1 } }, 'reply.sha cannot be 1'],
  [{ status: 201, body: { hash: 'a' } }, 'reply.hash is unknown'],
])('the reply %j is at fault', ([reply, fault]) => {
  expect(conformReply(CREATE_TREE, reply).faults).toEqual([fault])
})

test('an operation that GitHub lacks is at fault', () => {
  expect(() => requestFaults('PUT /repos/{owner}/{repo}/git/trees', { query: {} })).toThrow(/no operation/)
})
