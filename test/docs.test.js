import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { describe, expect, test } from 'vitest'
import { render } from '../src/index.js'
import { DIST, PROJECT, runCommand, runNode } from './support/bundle.js'
import { folderWith, writeFiles } from './support/folder.js'

// The examples in the docs are fenced blocks that say what they are:
//   eps, then output       a template and its result
//   js run, then output    a program and what it prints
//   <language> file=<path> a file, for the commands further down the page
//   console                commands after "$ ", each followed by what it prints

const PAGES = ['README.md', ...readdirSync(join(PROJECT, 'docs')).map((name) => `docs/${name}`)]

const textOf = (page) => readFileSync(join(PROJECT, page), 'utf8')

function blocksOf(page) {
  const blocks = [...textOf(page).matchAll(/^(`{3,})(.*)\n([^]*?)^\1$/gm)].map(([, , info, body]) => ({ info, body }))
  return blocks.map((block, at) => ({
    ...block,
    output: blocks[at + 1]?.info === 'output' ? blocks[at + 1].body : undefined,
  }))
}

async function checkCommands(session, cwd) {
  for (const [, line, printed] of session.matchAll(/^\$ eps-render(.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    const args = [...line.matchAll(/'([^']*)'|\S+/g)].map(([word, quoted]) => quoted ?? word)
    const { stdout, stderr } = await runCommand(args, { cwd })
    expect((stderr + stdout).trimEnd(), line).toBe(printed.trimEnd())
  }
}

async function checkProgram(source, output, cwd) {
  const program = source.replace("'eps-render'", JSON.stringify(pathToFileURL(join(DIST, 'index.js'))))
  const { stdout, stderr } = await runNode(['--input-type=module'], { cwd, input: program })
  expect((stderr + stdout).trimEnd()).toBe(output.trimEnd())
}

const isExample = ({ info, output }) => info === 'console' || (['eps', 'js run'].includes(info) && output !== undefined)

describe.each(PAGES)('%s', (page) => {
  const blocks = blocksOf(page)

  test.runIf(blocks.some(isExample))('its examples give what it shows', async () => {
    const cwd = folderWith()
    for (const { info, body, output } of blocks) {
      const [, path] = / file=(\S+)/.exec(info) ?? []
      if (path) writeFiles(cwd, { [path]: body })
      else if (info === 'console') await checkCommands(body, cwd)
      else if (info === 'js run') await checkProgram(body, output, cwd)
      else if (info === 'eps' && output !== undefined) expect(render(body).trimEnd(), body).toBe(output.trimEnd())
    }
  })

  test('its links lead somewhere', () => {
    const prose = textOf(page).replace(/^(`{3,})[^]*?^\1$|`[^`\n]*`/gm, '')
    const links = [...prose.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(dirname(page), path) : page
      if (!existsSync(join(PROJECT, target))) return true
      const headings = anchor ? [...textOf(target).matchAll(/^#+ (.*)/gm)] : []
      return (
        anchor &&
        !headings.some(
          ([, heading]) =>
            heading
              .toLowerCase()
              .replace(/[^\w -]/g, '')
              .replaceAll(' ', '-') === anchor,
        )
      )
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })
})
