export const languageErrors = {
  syntax: 'A tag or the code in it does not parse. The place is where the parser gave up.',
  unsupported: 'The template uses PowerShell outside the supported subset. The hint names what to use instead.',
  'unknown-command': 'No function, helper or built-in command has this name.',
  missing: 'An undefined name or key became text. Fix the name, give a default with `??`, or set `missing: empty`.',
  'empty-insert': 'A tag inserted nothing while `throw-for-empty-insert` was on.',
  runtime: 'Code failed while it ran, or the template used `throw` or `Write-Error`.',
  limit: 'A size, depth or memory limit was passed. The message names it.',
  timeout: 'One render, or one check against the schema, took longer than `timeout`.',
} as const

export const languageWarnings = {
  'truthy-text':
    'A bound string or an environment variable spelled `false`, `no` or `off` was tested as a condition, where it counts as true.',
  'other-syntax': 'The template has nothing to fill in its own syntax but holds the tokens of another.',
  'unclosed-tag': 'With `missing: empty`, a tag that is never closed is copied as text, as EPS does.',
  template: 'The template called `Write-Warning`, or a command went on after a fault.',
} as const
