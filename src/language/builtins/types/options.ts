import { defineEnum } from './enums.js'

export const stringComparisonType = defineEnum('System.StringComparison', [
  'CurrentCulture',
  'CurrentCultureIgnoreCase',
  'InvariantCulture',
  'InvariantCultureIgnoreCase',
  'Ordinal',
  'OrdinalIgnoreCase',
])

export const splitOptionsType = defineEnum('System.StringSplitOptions', ['None', 'RemoveEmptyEntries', 'TrimEntries'], {
  flags: true,
})

export const normalizationFormType = defineEnum('System.Text.NormalizationForm', {
  FormC: 1,
  FormD: 2,
  FormKC: 5,
  FormKD: 6,
})

export const whereModeType = defineEnum('System.Management.Automation.WhereOperatorSelectionMode', [
  'Default',
  'First',
  'Last',
  'SkipUntil',
  'Until',
  'Split',
])

export const memberTypesType = defineEnum(
  'System.Management.Automation.PSMemberTypes',
  {
    AliasProperty: 1,
    Property: 4,
    NoteProperty: 8,
    ScriptProperty: 16,
    Properties: 31,
    Method: 64,
    ScriptMethod: 256,
    Methods: 448,
    All: 8191,
  },
  { flags: true },
)

/** For the arguments of `Write-Host`, which helpers written for a terminal are full of. */
const consoleColorType = defineEnum('System.ConsoleColor', [
  ...['Black', 'DarkBlue', 'DarkGreen', 'DarkCyan', 'DarkRed', 'DarkMagenta', 'DarkYellow', 'Gray'],
  ...['DarkGray', 'Blue', 'Green', 'Cyan', 'Red', 'Magenta', 'Yellow', 'White'],
])

export const optionTypes = [
  consoleColorType,
  stringComparisonType,
  splitOptionsType,
  normalizationFormType,
  whereModeType,
  memberTypesType,
]
