import { dump } from 'js-yaml'
import { spawnSync } from 'node:child_process'
import { deploymentsOf } from './expected.js'
import { inFolderWith } from './folder.js'
import { benchFile, checkDocuments, NO_CODE_CACHE, race, start, startCommand } from './measure.js'
import { milliseconds, ratioRow } from './rows.js'
import { values } from './values.mjs'

const HELM = process.env.HELM || 'helm'
const SIZES = [
  { count: 200, rounds: 11, most: 1 },
  { count: 2000, rounds: 5, most: 0.6 },
]
const VARIANTS = [
  { name: 'JSON values', file: 'values.json', write: JSON.stringify, hasTarget: true },
  { name: 'JSON values, no code cache', file: 'values.json', write: JSON.stringify, env: NO_CODE_CACHE },
  { name: 'YAML values', file: 'values.yaml', write: dump },
  { name: 'a map in each document', file: 'values.json', write: JSON.stringify, insertsMaps: true },
]

export function commandRows() {
  const hasHelm = spawnSync(HELM, ['version']).status === 0
  return VARIANTS.flatMap((variant) => SIZES.map((size) => commandRow(variant, size, hasHelm)))
}

function commandRow({ name, file, write, hasTarget, insertsMaps, env }, { count, rounds, most }, hasHelm) {
  const bindings = values(count)
  if (insertsMaps) for (const service of bindings.services) service.resources = resourcesOf(service)
  const template = (path, tag) =>
    benchFile(path).replace(/^ +(?=env:)/m, insertsMaps ? `$&resources: ${tag}\n$&` : '$&')
  const files = {
    [file]: write(bindings),
    'services.yaml.eps': template('services.yaml.eps', '<%= $svc.resources %>'),
    'chart/Chart.yaml': 'apiVersion: v2\nname: services\nversion: 1.0.0\n',
    'chart/templates/services.yaml': template('peers/services.gotmpl', '{{- toYaml $svc.resources | nindent 12 }}'),
  }
  const { ours, helm } = inFolderWith(files, (cwd) => {
    const contenders = { ours: () => startCommand(['services.yaml.eps', '--bindings', file], cwd, env) }
    if (hasHelm) {
      contenders.helm = () => start(HELM, ['template', 'chart', '--values', file], { cwd, env: { HOME: cwd } })
    }
    checkDocuments(contenders, deploymentsOf(bindings))
    return race(contenders, { rounds: hasTarget ? 2 * rounds - 1 : rounds })
  })
  const measure = `Command, ${count.toLocaleString('en')} services, ${name}`
  if (hasHelm) return ratioRow(measure, ours, 'helm', helm, hasTarget && most)
  const unmet = hasTarget && { target: `at most ${most}×`, holds: false }
  return { measure, ours: milliseconds(ours), peer: 'helm: not found; set HELM', ...unmet }
}

function resourcesOf({ replicas }) {
  return { requests: { cpu: `${replicas * 100}m`, memory: '128Mi' }, limits: { memory: `${replicas * 256}Mi` } }
}
