export const deliveryErrors = {
  github: 'GitHub refused a request or could not be reached.',
} as const

export const deliveryWarnings = {} as const
