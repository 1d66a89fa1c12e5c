import type { Command } from '../command.js'
import { getCommand, getCulture, invokeCommand, invokeExpression } from './code.js'
import { compareObject } from './comparison.js'
import { convertFromCsv, convertToCsv } from './csv.js'
import { getDate, newTimeSpan } from './dates.js'
import { each, getOrElse } from './eps.js'
import { formatList, formatTable, outString } from './formatting.js'
import { forEachObject, teeObject, whereObject } from './iteration.js'
import { convertFromJson, convertToJson, testJson } from './json.js'
import { measureObject } from './measurement.js'
import { addMemberCommand, getMemberCommand, newObject } from './objects.js'
import { joinPath, splitPath } from './paths.js'
import { selectObject } from './selection.js'
import { getUnique, groupObject, sortObject } from './sorting.js'
import { ignoredCommands, writeError, writeOutput, writeWarning } from './streams.js'
import { convertFromStringData } from './string-data.js'
import { joinString, selectString } from './strings.js'
import { clearVariable, getVariable, newVariable, removeVariable, setVariable } from './variables.js'

const COMMANDS: readonly Command[] = [
  each,
  getOrElse,
  forEachObject,
  teeObject,
  whereObject,
  selectObject,
  getUnique,
  groupObject,
  sortObject,
  measureObject,
  compareObject,
  joinString,
  selectString,
  formatList,
  formatTable,
  outString,
  convertFromJson,
  convertToJson,
  testJson,
  convertFromCsv,
  convertToCsv,
  convertFromStringData,
  getDate,
  newTimeSpan,
  addMemberCommand,
  getMemberCommand,
  newObject,
  clearVariable,
  getVariable,
  newVariable,
  removeVariable,
  setVariable,
  joinPath,
  splitPath,
  getCommand,
  getCulture,
  invokeCommand,
  invokeExpression,
  writeError,
  writeOutput,
  writeWarning,
  ...ignoredCommands,
]

let byName: Map<string, Command> | undefined

/** Finds a command by its name or an alias. */
export function findCommand(lowerCaseName: string): Command | undefined {
  byName ??= new Map(
    COMMANDS.flatMap((command) =>
      [command.name, ...(command.aliases ?? [])].map((name) => [name.toLowerCase(), command]),
    ),
  )
  return byName.get(lowerCaseName)
}

export function allCommands(): readonly Command[] {
  return COMMANDS
}
