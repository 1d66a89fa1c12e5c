import { documentLayer, readDocument } from '../../bindings/files.js'
import type { Layer } from '../../bindings/layer.js'
import { Budget } from '../../diagnostics/budget.js'
import { RenderError } from '../../diagnostics/error.js'
import { spanAt } from '../../diagnostics/source.js'
import { fromHost } from '../../engine/host-values.js'
import { toData } from '../../language/values/data-conversion.js'

/** The `values` option. It is read only once the run's secrets are known, since an error shows a line of it. */
export type InlineValues = () => Layer

export function inlineValues(values: unknown): InlineValues {
  const source = { file: 'values', text: typeof values === 'string' ? values : '' }
  return () => {
    const document =
      typeof values === 'string'
        ? readDocument(source, 'yaml')
        : { data: toData(fromHost(values), new Budget()), locate: () => undefined }
    if (document.data === null || document.data instanceof Map) return documentLayer('values', source, document, [])
    throw new RenderError('bindings', 'values must be a map of names to values', {
      span: source.text === '' ? undefined : spanAt(source, source.text.search(/\S/)),
      hint: 'write entries as name: value; a values file goes in bindings, and name=text in set',
    })
  }
}
