export const releaseErrors = {
  history: 'The history of the release could not be read in full.',
  release: 'There is no tag on GitHub to make the release for.',
} as const

export const releaseWarnings = {
  'release-range': 'The range of the release notes is probably not the one that was meant.',
} as const
