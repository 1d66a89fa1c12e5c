import { deliveryErrors, deliveryWarnings } from './delivery.js'
import { formatErrors, formatWarnings } from './formats.js'
import { languageErrors, languageWarnings } from './language.js'
import { releaseErrors, releaseWarnings } from './release.js'
import { runErrors, runWarnings } from './run.js'

/** Every code with its meaning. Codes are public and never change; the page of errors is generated from these. */
export const ERROR_CODES = { ...languageErrors, ...formatErrors, ...runErrors, ...deliveryErrors, ...releaseErrors }
export const WARNING_CODES = {
  ...languageWarnings,
  ...formatWarnings,
  ...runWarnings,
  ...deliveryWarnings,
  ...releaseWarnings,
}

export type ErrorCode = keyof typeof ERROR_CODES
export type WarningCode = keyof typeof WARNING_CODES
