export const runErrors = {
  usage: 'An option is unknown, malformed or in conflict with another. The exit code is 2.',
  file: 'A file could not be found, read or written.',
  encoding: "A file's bytes do not fit its encoding, or a value does not fit its template's.",
  path: 'A path leads outside its folder, into `.git` or through a link.',
  bindings: 'A values file, a `set` entry, a placeholder or `for-each` does not fit the bound values.',
  schema: 'The merged values break the schema, or the schema itself is not valid.',
  secret: 'A declared secret is empty, or a file that holds one would be delivered without `allow-secrets`.',
  conflict: 'Two results have one path, or a result would overwrite a template or a values file.',
  'prune-list': 'An `.eps-render-files` list is damaged or comes from a newer version.',
  internal: 'A fault in eps-render itself. Please report it.',
} as const

export const runWarnings = {
  encoding: 'A values file is not UTF-8 and was read as Windows-1252.',
  withheld: 'The step output `result` was left out, since it holds a secret or is too large.',
} as const
