// The closed table of built-in commands. Each is made with define.ts, and reads its arguments through invocation.ts.
import type { Command } from '../command.js'
import { StagedIndex } from '../staged-index.js'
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

const COMMANDS = new StagedIndex<Command>(
  [
    () => [each, getOrElse, forEachObject, teeObject, whereObject, selectObject, getUnique, groupObject, sortObject],
    () => [writeError, writeOutput, writeWarning, ...ignoredCommands],
    () => [convertFromJson, convertToJson, testJson, measureObject, joinString, selectString, joinPath, splitPath],
    () => [addMemberCommand, getMemberCommand, newObject, compareObject, getDate, newTimeSpan],
    () => [formatList, formatTable, outString, convertFromCsv, convertToCsv, convertFromStringData],
    () => [clearVariable, getVariable, newVariable, removeVariable, setVariable],
    () => [getCommand, getCulture, invokeCommand, invokeExpression],
  ],
  ({ name, aliases = [] }) => [name, ...aliases],
)

/** Finds a command by its name or an alias. */
export function findCommand(lowerCaseName: string): Command | undefined {
  return COMMANDS.find(lowerCaseName)
}

export function allCommands(): readonly Command[] {
  return COMMANDS.all()
}
