// Runs before the bundle is built, since this generated file is part of the source.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BUILT_IN_MODULE, builtInModule } from './generate/release-template.js'

writeFileSync(join(import.meta.dirname, '..', BUILT_IN_MODULE), builtInModule())
