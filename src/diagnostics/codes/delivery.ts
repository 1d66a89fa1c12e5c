export const deliveryErrors = {
  github: 'GitHub refused a request or could not be reached.',
  permission: 'The token is missing, is not valid, or may not do what the run needs.',
  'rate-limit': 'A rate limit of GitHub lasts longer than a run waits.',
  branch: 'The branch is gone, lies in a fork, keeps moving, or holds work that eps-render may not replace.',
  'protected-branch': 'A rule of the repository forbids the commit.',
  artifact: 'An artifact could not be named or uploaded.',
} as const

export const deliveryWarnings = {} as const
