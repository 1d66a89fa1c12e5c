import type { TypeDefinition } from '../../type.js'
import { bitConverterType } from './bit-converter.js'
import { booleanType } from './boolean.js'
import { base64OptionsType, convertType } from './convert.js'
import { mathType } from './math.js'
import { numberTypes } from './number-types.js'
import { numberStylesType } from './parse.js'
import { midpointRoundingType } from './rounding.js'

export const numericTypes: TypeDefinition[] = [
  ...numberTypes,
  booleanType,
  mathType,
  convertType,
  bitConverterType,
  midpointRoundingType,
  numberStylesType,
  base64OptionsType,
]
