import { once } from 'node:events'
import express from 'express'
import { expect, onTestFinished, test } from 'vitest'
import { views } from '../../src/index.js'
import { folderWith, writeFiles } from '../support/folder.js'

const VIEWS = {
  '_layout.eps': '<title><%= $site %></title><main><% & $body %></main>',
  'users/_row.eps': '<a href="/u?q=<%= $user %>"><%= $user %></a>',
  'users/list.eps':
    '<% $body = { %><%= $Model.users | % { Invoke-EpsTemplate _row.eps @{ user = $_ } } %><% } %><%= Invoke-EpsTemplate _layout.eps %>',
  'model.eps': '<%= $Model.name %>',
  'broken.eps': '<%= $nope %>',
}

async function serve({ cache, locals }) {
  const folder = folderWith(VIEWS)
  const app = express().engine('eps', views()).set('views', folder).set('view engine', 'eps').set('view cache', cache)
  app.locals.site = 'A & B'
  app.get('/*view', (request, response) =>
    response.render(request.params.view.join('/'), locals, (error, page) => response.send(error ? error.code : page)),
  )
  const server = app.listen(0, '127.0.0.1')
  await once(server, 'listening')
  onTestFinished(() => server.close())
  return { folder, get: async (path) => (await fetch(`http://127.0.0.1:${server.address().port}/${path}`)).text() }
}

test('a layout and nested views, escaped by position', async () => {
  const { get } = await serve({ cache: false, locals: { users: ['<b> c'] } })
  expect(await get('users/list')).toBe(
    '<title>A &amp; B</title><main><a href="/u?q=%3Cb%3E%20c">&lt;b&gt; c</a></main>',
  )
})

test('a local named model is $Model', async () => {
  const { get } = await serve({ cache: false, locals: { name: 'outer', model: { name: 'inner' } } })
  expect(await get('model')).toBe('inner')
})

test('an error goes to Express', async () => {
  expect(await (await serve({ cache: false, locals: {} })).get('broken')).toBe('missing')
})

test.each([true, false])('with view cache %s', async (cache) => {
  const { folder, get } = await serve({ cache, locals: { users: ['a'] } })
  const first = await get('users/list')
  writeFiles(folder, { 'users/_row.eps': 'edited' })
  expect(await get('users/list')).toBe(cache ? first : '<title>A &amp; B</title><main>edited</main>')
})
