import { OPTION_NAMES, OPTIONS, spellingOf, type OptionName } from '../run/options/table.js'
import { getInput } from './runner.js'

export const INPUT_NAMES = OPTION_NAMES.filter((name) => OPTIONS[name].scope !== 'job')

/** The runner cannot tell an empty input from none, so action.yml gives filters this default, meaning "not given". */
export const FILTER_DEFAULT = '*'

export function readInputs(): Partial<Record<OptionName, string>> {
  const inputs: Partial<Record<OptionName, string>> = {}
  for (const name of INPUT_NAMES) {
    const value = getInput(spellingOf(name))
    if (OPTIONS[name].kind !== 'filter' || value?.trim() !== FILTER_DEFAULT) inputs[name] = value
  }
  return inputs
}
