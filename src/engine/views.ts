import { resolve } from 'node:path'
import { isWithin } from '../workspace/paths.js'
import { checkOptions } from './check-options.js'
import type { CompiledTemplate, RenderOptions, ViewEngine } from './library-options.js'
import { compileFile } from './library.js'

/** What Express adds to the locals of a view. */
interface ExpressLocals {
  readonly settings?: { readonly views?: string | readonly string[] }
  readonly cache?: boolean
  readonly _locals?: unknown
}

/** An Express view engine: `app.engine('eps', views())`. A view whose name chooses no format is HTML. */
export function views(viewOptions: RenderOptions = {}): ViewEngine {
  const options = checkOptions(viewOptions)
  const cached = new Map<string, CompiledTemplate>()

  const renderView = (path: string, given: ExpressLocals): string => {
    const folders = [given.settings?.views ?? []].flat().map((folder) => resolve(folder))
    const root = options.root ?? folders.find((folder) => isWithin(folder, path))
    const view = (given.cache ? cached.get(path) : undefined) ?? compileFile(path, { ...options, root }, 'html')
    if (given.cache) cached.set(path, view)
    const locals = { ...given, settings: undefined, cache: undefined, _locals: undefined }
    const hasModel = [locals, options.bindings ?? {}].flatMap(Object.keys).some((name) => /^model$/i.test(name))
    return view.render(hasModel ? locals : { ...locals, Model: locals })
  }

  return (path, locals, done) => {
    let page: string
    try {
      page = renderView(path, locals)
    } catch (error) {
      return done(error)
    }
    done(null, page)
  }
}
