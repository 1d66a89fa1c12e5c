import { readdirSync, readFileSync } from 'node:fs'
import { parse as parseDotenv } from 'dotenv'
import { parse as parseToml } from 'smol-toml'
import { describe, expect, test } from 'vitest'
import { parse as parseYaml } from 'yaml'
import { render, RenderError } from '../src/index.js'

// Language cases were recorded from PowerShell running EPS, so they run with the options that match it.
const DEFAULTS = { language: { format: 'text', missing: 'empty' }, escaping: {} }

const READERS = {
  json: [JSON.parse],
  yaml: ['1.1', '1.2'].map((version) => (text) => parseYaml(text, { version, logLevel: 'error' })),
  toml: [parseToml],
  dotenv: [parseDotenv],
}

function check({ template, expect: text, data, error, warning, name, ...options }, defaults) {
  const warnings = []
  const run = () => render(template, { ...defaults, ...options, onWarning: (found) => warnings.push(found) })
  if (error) return expect(run, name).toThrow(RenderError)
  const output = run()
  if (data === undefined) expect(output).toBe(text)
  else for (const read of READERS[options.format]) expect(read(output)).toEqual(data)
  if (warning) expect(warnings).not.toEqual([])
}

for (const [folder, defaults] of Object.entries(DEFAULTS)) {
  const location = new URL(`cases/${folder}/`, import.meta.url)
  for (const file of readdirSync(location)) {
    describe(`${folder}/${file}`, () => {
      for (const sample of JSON.parse(readFileSync(new URL(file, location), 'utf8'))) {
        test(sample.name, () => check(sample, defaults))
      }
    })
  }
}
