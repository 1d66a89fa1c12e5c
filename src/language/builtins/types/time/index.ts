import type { TypeDefinition } from '../../type.js'
import { dateOnlyType, timeOnlyType } from './date-only.js'
import { dateTimeOffsetType } from './date-time-offset.js'
import { dateTimeType, isoWeekType } from './date-time.js'
import { dateTimeKindType, dateTimeStylesType, dayOfWeekType } from './enums.js'
import { timeSpanType } from './time-span.js'

export { dateFromMilliseconds } from './values.js'

export const timeTypes: TypeDefinition[] = [
  dateTimeType,
  dateTimeOffsetType,
  timeSpanType,
  dateOnlyType,
  timeOnlyType,
  isoWeekType,
  dayOfWeekType,
  dateTimeKindType,
  dateTimeStylesType,
]
