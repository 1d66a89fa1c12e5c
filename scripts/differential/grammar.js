import { readdirSync, readFileSync } from 'node:fs'

const DEEPEST = 5

/**
 * Reads grammar/*.txt. A rule is a name at the start of a line, followed by indented alternatives, in which «name» stands
 * for a rule. `3× ` gives an alternative more weight, and ` ¦ ` parts several on one line. A rule's first line must
 * not lead back to the rule, as it is the only one used below a certain depth.
 */
function readRules() {
  const folder = new URL('grammar/', import.meta.url)
  const rules = new Map()
  let lines
  for (const file of readdirSync(folder).sort()) {
    for (const line of readFileSync(new URL(file, folder), 'utf8').split(/\r?\n/)) {
      if (line.startsWith(' ')) lines.push(readAlternatives(line.trim()))
      else if (/^[\w$]/.test(line)) rules.set(line, (lines = []))
    }
  }
  return new Map([...rules].map(([name, found]) => [name, { shallow: found[0], all: found.flat() }]))
}

function readAlternatives(line) {
  return line.split(' ¦ ').flatMap((text) => {
    const [, weight = 1, alternative] = /^(?:(\d+)× )?(.*)$/.exec(text)
    return Array(Number(weight)).fill(alternative.replaceAll('⏎', '\n'))
  })
}

/** Picks from lists by a linear congruential sequence, so that a seed gives the same programs everywhere. */
function picker(seed) {
  let state = BigInt(seed)
  return (choices) => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)
    return choices[Number(state >> 33n) % choices.length]
  }
}

/** Gives `count` distinct programs, each with the rule that it came from as its topic. */
export function generatePrograms(seed, count) {
  const rules = readRules()
  const pick = picker(seed)
  const expand = (name, depth) => {
    if (!rules.has(name)) throw new Error(`the grammar has no rule named ${name}`)
    const { shallow, all } = rules.get(name)
    return pick(depth < DEEPEST ? all : shallow).replace(/«(.+?)»/g, (_, inner) => expand(inner, depth + 1))
  }
  // A rule named like a variable gives that variable its value, in the programs that use it.
  const declare = (code) =>
    [...new Set(code.match(/\$\w+/g))].filter((name) => rules.has(name)).map((name) => `${name} = ${expand(name, 3)}; `)

  const programs = new Map()
  while (programs.size < count) {
    const topic = pick(rules.get('topic').all)
    const body = expand(topic, pick([1, 2, 3]))
    const code = declare(body).join('') + body
    programs.set(code, { topic, code })
  }
  return [...programs.values()]
}
