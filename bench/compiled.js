import ejs from 'ejs'
import { Eta } from 'eta'
import Handlebars from 'handlebars'
import { Liquid } from 'liquidjs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import nunjucks from 'nunjucks'
import { DIST } from '../test/support/bundle.js'
import { deploymentsOf } from './expected.js'
import { benchFile, checkDocuments, race } from './measure.js'
import { ratioRow } from './rows.js'
import { values } from './values.mjs'

/** Each as a function from bindings to text. No peer escapes anything. */
async function compileAll() {
  const { compile } = await import(pathToFileURL(join(DIST, 'index.js')))
  const ours = (format) => compile(benchFile('services.yaml.eps'), { format }).render
  const eta = new Eta({ autoTrim: false })
  const etaTemplate = eta.compile(benchFile('peers/services.eta'))
  Handlebars.registerHelper({ upper: (text) => text.toUpperCase(), times: (a, b) => a * b })
  const environment = new nunjucks.Environment(null, { autoescape: false })
  const nunjucksTemplate = nunjucks.compile(benchFile('peers/services.njk'), environment)
  const liquid = new Liquid()
  const liquidTemplate = liquid.parse(benchFile('peers/services.liquid'))
  return {
    text: ours('text'),
    yaml: ours('yaml'),
    EJS: ejs.compile(benchFile('peers/services.ejs')),
    Eta: (bindings) => eta.render(etaTemplate, bindings),
    Handlebars: Handlebars.compile(benchFile('peers/services.hbs'), { noEscape: true }),
    Nunjucks: (bindings) => nunjucksTemplate.render(bindings),
    LiquidJS: (bindings) => liquid.renderSync(liquidTemplate, bindings),
  }
}

export async function compiledRows() {
  const bindings = values(200)
  const renderers = Object.entries(await compileAll())
  const contenders = Object.fromEntries(renderers.map(([name, render]) => [name, () => render(bindings)]))
  checkDocuments(contenders, deploymentsOf(bindings))
  // The first race warms them up.
  race(contenders, { rounds: 50 })
  const times = race(contenders, { rounds: 151 })
  const row = (format, peer, most) =>
    ratioRow(`Compiled, 200 services, \`${format}\``, times[format], peer, times[peer], most)
  return [
    row('text', 'EJS', 1),
    ...['Eta', 'Handlebars', 'Nunjucks', 'LiquidJS'].map((peer) => row('text', peer)),
    row('yaml', 'LiquidJS', 1),
  ]
}
