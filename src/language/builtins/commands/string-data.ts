import { unescapeRegex } from '../../text/regex.js'
import { PsMap } from '../../values/map.js'
import { describeValue, requireText } from '../../values/text.js'
import { defineCommand } from './define.js'

export const convertFromStringData = defineCommand({
  name: 'ConvertFrom-StringData',
  summary: 'Reads lines of name = value into a hashtable. A backslash starts an escape.',
  input: 'StringData',
  parameters: [
    { name: 'StringData', position: 0 },
    { name: 'Delimiter', position: 1 },
  ],
  start(call) {
    call.requireInput('StringData')
    const delimiter = call.character('Delimiter') ?? '='
    return {
      process(item) {
        const table = new PsMap('hashtable')
        for (const [found] of requireText(item).matchAll(/[^\n]+/g)) {
          call.runtime.budget.step()
          const line = found.trim()
          if (line === '' || line.startsWith('#')) continue
          const split = line.indexOf(delimiter)
          if (split < 1) throw call.fault(`${describeValue(line)} is not of the form name ${delimiter} value`)
          const name = line.slice(0, split).trim()
          if (table.has(name)) throw call.fault(`${describeValue(name)} is defined twice`)
          table.set(name, unescapeRegex(line.slice(split + 1).trim()))
        }
        call.emit(table)
      },
    }
  },
})
