import { format, resolveConfig } from 'prettier'
import { actionFile, configSchema, optionsPage } from './generate/options.js'
import { commandsPage, errorsPage, typesPage } from './generate/references.js'
import { BUILT_IN_MODULE, builtInModule } from './generate/release-template.js'

const GENERATORS = {
  'action.yml': actionFile,
  'eps-render.schema.json': configSchema,
  'docs/options.md': optionsPage,
  'docs/commands.md': commandsPage,
  'docs/types.md': typesPage,
  'docs/errors.md': errorsPage,
  [BUILT_IN_MODULE]: builtInModule,
}

/** The text of each generated file, by its path. `load` imports a module of the source. */
export async function generatedFiles(load) {
  const style = await resolveConfig(import.meta.filename)
  const files = {}
  for (const [filepath, generate] of Object.entries(GENERATORS)) {
    files[filepath] = await format(await generate(load), { ...style, filepath })
  }
  return files
}
