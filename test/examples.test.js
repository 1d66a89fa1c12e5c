import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { parse as parseDotenv } from 'dotenv'
import { SaxesParser } from 'saxes'
import { expect, test } from 'vitest'
import { parseAllDocuments } from 'yaml'
import { PROJECT, runAction, runCommand } from './support/bundle.js'
import { filesIn, folderWith } from './support/folder.js'

function copyOf(example) {
  const folder = folderWith()
  cpSync(join(PROJECT, 'examples', example), folder, { recursive: true, filter: (path) => !path.endsWith('rendered') })
  return folder
}

async function render(example, env, below = 'rendered') {
  const cwd = copyOf(example)
  const { code, stderr } = await runCommand([], { cwd, env })
  expect([code, stderr]).toEqual([0, expect.not.stringContaining('warning')])
  return filesIn(join(cwd, below))
}

function appSettingsOf(xml) {
  const settings = {}
  const parser = new SaxesParser()
  parser.on('opentag', ({ name, attributes }) => name === 'add' && (settings[attributes.key] = attributes.value))
  parser.write(xml).close()
  return settings
}

test('kubernetes: each environment gets its own manifests', async () => {
  const files = await render('kubernetes')
  const [configMap, deployment, service] = parseAllDocuments(files['prod/storefront.yaml'], { version: '1.1' }).map(
    (part) => part.toJS(),
  )
  expect(JSON.parse(configMap.data['settings.json']).settings.countries).toEqual(['NO', 'SE', 'DK'])
  expect(deployment.spec.replicas).toBe(6)
  expect(deployment.spec.template.spec.containers[0]).toMatchObject({
    image: 'registry.example.com/shop/storefront:1.10',
    resources: { requests: { cpu: '500m', memory: '128Mi' } },
    env: [{ name: 'CATALOG_URL' }, { name: 'BANNER', value: 'Sale: 20% off "everything" #winter' }],
  })
  expect(service.metadata.labels['app.kubernetes.io/version']).toBe('1.10')
  expect(Object.keys(files).filter((path) => path.endsWith('mailer.yaml'))).toEqual([
    'prod/mailer.yaml',
    'staging/mailer.yaml',
  ])
})

test('kubernetes: the Action writes the same bytes as the command, and a second run changes nothing', async () => {
  const [byCommand, byAction] = [copyOf('kubernetes'), copyOf('kubernetes')]
  await runCommand(['--set-string', 'tag=1234567'], { cwd: byCommand })
  const inputs = { 'set-string': 'tag?=1234567' }
  expect((await runAction(inputs, { cwd: byAction })).outputs.changed).toBe('true')
  expect(filesIn(byAction, 'hex')).toEqual(filesIn(byCommand, 'hex'))
  expect((await runAction(inputs, { cwd: byAction })).outputs.changed).toBe('false')
})

test('app-settings: every file gives the secrets back', async () => {
  const env = { DB_PASSWORD: String.raw`p@ss "w\rd" $1 #&`, PAYMENT_KEY: `<k&y's>` }
  const files = await render('app-settings', env)
  expect(JSON.parse(files['appsettings.json'])).toMatchObject({
    Uploads: 'D:\\shop\\uploads',
    Database: { Port: 5432, Password: env.DB_PASSWORD },
  })
  expect(appSettingsOf(files['web.config'])).toMatchObject({
    PaymentKey: env.PAYMENT_KEY,
    'Features:WishList': 'false',
  })
  const variables = parseDotenv(files['.env'])
  expect([variables.DB_PASSWORD, decodeURIComponent(new URL(variables.DATABASE_URL).password)]).toEqual([
    env.DB_PASSWORD,
    env.DB_PASSWORD,
  ])
})

test("nginx-terraform: each program's own dollars stay its own", async () => {
  const files = await render('nginx-terraform')
  expect(files['nginx.conf']).toMatch(/server app-1\.internal:8080 weight=3;[^]*listen 8443;[^]*Host \$host;/)
  expect(files['shop.auto.tfvars']).toContain('startup_script = "echo \\"started in $${REGION}\\""\n')
})

test('token-replacement: the files are filled in where they stand', async () => {
  const files = await render('token-replacement', { BUILD_NUMBER: '42' }, 'site')
  const [ApiUrl, Greeting] = ['https://api.example.com/v1?region=eu&retry=3', 'Welcome to "the shop"']
  expect(JSON.parse(files['appsettings.json'])).toEqual({
    Api: { Url: ApiUrl, TimeoutSeconds: 30 },
    Greeting,
    Build: '42',
  })
  expect(appSettingsOf(files['web.config'])).toEqual({ ApiUrl, Greeting })
})
