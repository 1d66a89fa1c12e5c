import { readdirSync, readFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { deploymentsOf } from './expected.js'
import { inFolderWith } from './folder.js'
import { benchFile, checkDocuments, peakMemory, race, startCommand } from './measure.js'
import { limitRow, ratioRow } from './rows.js'
import { values } from './values.mjs'

const MOST_GROWTH = 12
const MOST_MIB = 600
const TEMPLATES = ['blue', 'green', 'canary', 'preview']
const ENVIRONMENTS = Array.from({ length: 20 }, (_, index) => `region-${index}`)

export function largeRows() {
  const [tenth, whole] = [values(2000), values(20_000)]
  const files = {
    'services.yaml.eps': benchFile('services.yaml.eps'),
    'tenth.json': JSON.stringify(tenth),
    'whole.json': JSON.stringify(whole),
  }
  return inFolderWith(files, (cwd) => {
    const args = (name) => ['services.yaml.eps', '--bindings', `${name}.json`]
    const contenders = { tenth: () => startCommand(args('tenth'), cwd), whole: () => startCommand(args('whole'), cwd) }
    checkDocuments({ tenth: contenders.tenth }, deploymentsOf(tenth))
    checkDocuments({ whole: contenders.whole }, deploymentsOf(whole))
    const times = race(contenders, { rounds: 3 })
    return [
      ratioRow('20,000 services', times.whole, '2,000 services', times.tenth, MOST_GROWTH),
      limitRow('20,000 services, peak memory', peakMemory(args('whole'), cwd), 'MiB', MOST_MIB),
    ]
  })
}

/** Each service is rendered with each template in each environment, into an empty folder. */
export function fileRows() {
  const template = benchFile('services.yaml.eps').replace('in $services', 'in $item')
  const files = Object.fromEntries([
    ...TEMPLATES.map((name) => [`templates/${name}.yaml.eps`, template]),
    ...ENVIRONMENTS.map((name) => [`${name}.yaml`, `namespace: ${name}\n`]),
    ...[12, 120].map((count) => [`${count}.json`, JSON.stringify(values(count))]),
  ])
  return inFolderWith(files, (cwd) => {
    const before = () => rmSync(join(cwd, 'out'), { recursive: true, force: true })
    const render = (count) => startCommand(argumentsFor(count), cwd)
    for (const count of [12, 120]) {
      render(count)
      checkFiles(join(cwd, 'out'), count)
      before()
    }
    const memory = peakMemory(argumentsFor(120), cwd)
    const times = race({ tenth: () => render(12), whole: () => render(120) }, { rounds: 3, before })
    return [
      limitRow('960 files: 12 services, 4 templates, 20 environments', times.tenth, 'ms', 1500),
      ratioRow('9,600 files', times.whole, '960 files', times.tenth, MOST_GROWTH),
      limitRow('9,600 files, peak memory', memory, 'MiB', MOST_MIB),
    ]
  })
}

function argumentsFor(count) {
  return [
    ...['templates', '--bindings', `${count}.json`, '--bindings', '{environment}.yaml', '--for-each', 'services'],
    ...['--environments', ENVIRONMENTS.join(), '--output', 'out/{environment}/{item.name}/'],
  ]
}

function checkFiles(folder, count) {
  const written = readdirSync(folder, { recursive: true }).filter((path) => path.endsWith('.yaml'))
  if (written.length !== count * TEMPLATES.length * ENVIRONMENTS.length) throw new Error(`${written.length} files`)
  for (const namespace of ENVIRONMENTS) {
    for (const expected of deploymentsOf({ ...values(count), namespace })) {
      const paths = TEMPLATES.map((name) => join(folder, namespace, expected.metadata.name, `${name}.yaml`))
      checkDocuments(Object.fromEntries(paths.map((path) => [path, () => readFileSync(path)])), [expected])
    }
  }
}
