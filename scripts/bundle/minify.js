import { minifySync } from 'oxc-minify'

/** The tags, schemas and patterns that js-yaml builds on loading. Marked as pure, those that its parser does not need go. */
const YAML_TABLE =
  /^var (\w+Tag|\w+_SCHEMA|(?:DEFAULT|YAML|NB|NS_PLAIN|BLOCK_SCALAR)_\w+) = (.*|.*\n(?:[\t}].*\n)*?[\]})]+);$/gm
const KEPT_NAMES = { class: true, function: false }

export function minified(name, source) {
  const marked = source.includes('defineScalarTag')
    ? source.replace(YAML_TABLE, 'var $1 = /* @__PURE__ */ (function () { return $2 })();')
    : source
  const { code, errors } = minifySync(name, marked, {
    compress: { target: 'es2022', keepNames: KEPT_NAMES },
    mangle: { keepNames: KEPT_NAMES },
    // V8 keeps a source of ASCII in one byte a character.
    codegen: { asciiOnly: true, legalComments: 'none' },
  })
  if (errors.length > 0) throw new Error(`cannot minify ${name}: ${errors[0].message}`)
  return code
}
