export const runErrors = {
  usage: 'An option is unknown, malformed or in conflict with another. The exit code is 2.',
  file: 'A file could not be found, read or written.',
  path: 'A path leads outside its folder, into `.git` or through a link.',
} as const

export const runWarnings = {} as const
