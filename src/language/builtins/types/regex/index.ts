import type { TypeDefinition } from '../../type.js'
import { matchTypes } from './match.js'
import { evaluatorType, regexOptionsType, regexType } from './regex.js'

export const regexTypes: TypeDefinition[] = [regexType, regexOptionsType, evaluatorType, ...matchTypes]
