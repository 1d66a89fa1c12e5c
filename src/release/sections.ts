interface Section {
  readonly title: string
  /** The Conventional Commits types that go here. */
  readonly types: readonly string[]
  /** The labels that stand for its first type. */
  readonly labels: readonly string[]
}

export const BREAKING = 'Breaking changes'
export const OTHER = 'Other'

const SECTIONS: readonly Section[] = [
  { title: 'Security', types: ['security'], labels: ['vulnerability'] },
  { title: 'Features', types: ['feat', 'feature'], labels: ['enhancement', 'new feature', 'feature request'] },
  { title: 'Bug fixes', types: ['fix', 'bugfix', 'hotfix'], labels: ['bug', 'bug fix', 'regression'] },
  { title: 'Performance', types: ['perf'], labels: ['performance'] },
  { title: 'Reverts', types: ['revert'], labels: [] },
  { title: 'Documentation', types: ['docs', 'doc'], labels: ['documentation'] },
  { title: 'Dependencies', types: ['deps'], labels: ['dependencies', 'dependency'] },
  {
    title: 'Maintenance',
    types: ['chore', 'refactor', 'style', 'test', 'tests', 'build', 'ci'],
    labels: ['maintenance'],
  },
]

export const SECTION_TITLES = [BREAKING, ...SECTIONS.map(({ title }) => title), OTHER]
const TITLES_BY_TYPE = new Map(SECTIONS.flatMap(({ title, types }) => types.map((type) => [type, title] as const)))

export function isKnownType(type: string | undefined): type is string {
  return type !== undefined && TITLES_BY_TYPE.has(type)
}

/** Update bots write `chore(deps)` and `build(deps-dev)`. */
export function sectionOf(type: string | undefined, scope: string | undefined): string {
  const isUpdate = (type === 'chore' || type === 'build') && /^deps(?:-dev)?$/.test(scope ?? '')
  return TITLES_BY_TYPE.get(isUpdate ? 'deps' : (type ?? '')) ?? OTHER
}

/** The type whose section comes first. */
export function leadingType(types: readonly (string | undefined)[]): string | undefined {
  return [...TITLES_BY_TYPE.keys()].find((type) => types.includes(type))
}

export function typeOfLabels(labels: readonly string[]): string | undefined {
  if (labels.length === 0) return undefined
  const words = labels.map(wordsOf)
  return SECTIONS.find((section) => [...section.types, ...section.labels].some((name) => words.includes(name)))
    ?.types[0]
}

export function hasBreakingLabel(labels: readonly string[]): boolean {
  return labels.some((label) => /^breaking(?: changes?)?$/.test(wordsOf(label)) || /^semver\W*major$/i.test(label))
}

/** `Type: Bug`, `kind/bug` and `🐛 bug` are all `bug`. */
function wordsOf(label: string): string {
  const words = label.toLowerCase().match(/[a-z]+/g) ?? []
  return words.join(' ').replace(/^(?:type|kind|category) /, '')
}
