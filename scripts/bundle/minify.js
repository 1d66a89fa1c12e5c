import { minifySync } from 'oxc-minify'

/** js-yaml builds its schemas on loading. We use only its parser, so they can go. */
const PURE_CALLS = ['defineScalarTag', 'defineSequenceTag', 'defineMappingTag', 'Schema', 'YAML11_SCHEMA.withTags']
const KEPT_NAMES = { class: true, function: false }

export function minified(name, source) {
  const { code, errors } = minifySync(name, source, {
    compress: { target: 'es2022', keepNames: KEPT_NAMES, treeshake: { manualPureFunctions: PURE_CALLS } },
    mangle: { keepNames: KEPT_NAMES },
    // V8 keeps a source of ASCII in one byte a character.
    codegen: { asciiOnly: true, legalComments: 'none' },
  })
  if (errors.length > 0) throw new Error(`cannot minify ${name}: ${errors[0].message}`)
  return code
}
