import { readFileSync } from 'node:fs'

export const BUILT_IN_MODULE = 'src/release/built-in-template.ts'
const TEMPLATE = 'templates/release-notes.md.eps'

/** The built-in template as a module, so that the bundle reads no file of its own. */
export function builtInModule() {
  const text = readFileSync(new URL(`../../${TEMPLATE}`, import.meta.url), 'utf8')
  const literal = text.replace(/[\\`]|\$\{/g, '\\$&')
  return `// Generated from ${TEMPLATE} by npm run bundle.\nexport const BUILT_IN_TEMPLATE = \`${literal}\`\n`
}
