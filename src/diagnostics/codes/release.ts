export const releaseErrors = {
  history: 'The history of the release could not be read in full.',
} as const

export const releaseWarnings = {} as const
