import { defineEnum } from '../enums.js'
import { DAY_NAMES } from './calendar.js'
import { DATE_TIME_KINDS } from './values.js'

export const STYLES = {
  None: 0,
  AllowLeadingWhite: 1,
  AllowTrailingWhite: 2,
  AllowInnerWhite: 4,
  AllowWhiteSpaces: 7,
  NoCurrentDateDefault: 8,
  AdjustToUniversal: 16,
  AssumeLocal: 32,
  AssumeUniversal: 64,
  RoundtripKind: 128,
} as const

export const dayOfWeekType = defineEnum('System.DayOfWeek', DAY_NAMES)
export const dateTimeKindType = defineEnum('System.DateTimeKind', [...DATE_TIME_KINDS])
export const dateTimeStylesType = defineEnum('System.Globalization.DateTimeStyles', STYLES, { flags: true })
