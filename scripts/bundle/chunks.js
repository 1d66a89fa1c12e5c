// Reading code is most of what a small run costs, so the bundle reads each of these chunks only when it is first used.
// A module belongs to the first chunk that names it, or its folder, below src/. The rest stay with their importers.
// `main` is always read. It also holds what the entry imports, whose top-level code may not use another chunk's names.
const CHUNKS = {
  main: [
    'language/text/{bounded-cache,regex/tree}',
    'formats/shared/{comments,edited-text,entry-offsets,errors,lines,matching,pieces,inserted,costs,scalars,skeleton,syntax-fault,warnings}',
  ],
  help: ['cli/{help,watch}', 'bindings/explain', 'run/explain'],
  action: ['action/'],
  yaml: ['formats/yaml/'],
  'json-output': ['formats/json/{assemble,positions,place-partial}'],
  csv: ['formats/csv/'],
  dotenv: ['formats/dotenv/', 'formats/docker-env/'],
  hcl: ['formats/hcl/'],
  html: ['formats/html/'],
  ini: ['formats/ini/', 'formats/properties/'],
  markdown: ['formats/markdown/'],
  powershell: ['formats/powershell/'],
  shell: ['formats/shell/'],
  toml: ['formats/toml/'],
  xml: ['formats/xml/'],
  scanning: ['formats/shared/'],
  schema: ['bindings/schema/{document,conform,guard,schema}'],
  'config-file': ['run/options/config-file'],
  delivering: [
    'run/{release-delivery,release-job,release-notes}',
    'github/{context,event,failure,trailer}',
    'delivery/{artifact-names,commit-message}',
  ],
  syntaxes: ['language/syntax/{envsubst,expand,other-syntax,tokens}'],
  faults: [
    'run/{excerpt,advice}',
    'bindings/withholding',
    'diagnostics/{suggest,heap}',
    'language/syntax/mistakes',
    'language/subset/refusals',
    'language/interpreter/{explain,missing-token}',
    'language/builtins/alternatives',
  ],
  functions: [
    'language/interpreter/{binding,call-objects,parameter-values,pipeline,validation,constraints,faults,arguments,built-in-stage,commands,scope-commands}',
    'language/subset/{attributes,types}',
  ],
  'added-commands': ['engine/commands/', 'engine/{splice,fragment}'],
  commands: [
    'language/builtins/commands/{index,define,invocation,properties,eps,iteration,selection,sorting,introsort,ordering,streams}',
  ],
  'more-commands': ['language/builtins/commands/'],
  regex: ['language/text/regex/', 'language/text/{regex,wildcard}', 'language/builtins/types/regex/'],
  'number-formats': ['language/values/decimal', 'language/text/{composite-format,number-format,custom-number-format}'],
  time: ['language/builtins/types/time/'],
  numeric: ['language/builtins/types/numeric/', 'language/builtins/types/text/char'],
  web: ['language/builtins/types/web/'],
  members: [
    'language/builtins/{members,staged-index,type-registry,ps-type,type-name,type,added-members,indexing}',
    'language/builtins/types/{catalog,arguments,faults,enumerator,options,enums}',
    'language/builtins/types/collections/kinds',
    'language/builtins/types/text/{string,string-statics,characters,comparison,editing,letter-case}',
  ],
  collections: [
    'language/builtins/collection-methods',
    'language/builtins/types/collections/{array,list,dictionary,entry,sequence,ordering}',
    'language/builtins/types/{object,object-views,script-block,switch-parameter,reference,cell,opaque}',
  ],
  'more-types': ['language/builtins/types/'],
}

const PREFIXES = Object.entries(CHUNKS).flatMap(([chunk, paths]) =>
  paths
    .flatMap((path) => {
      const [folder, names] = path.split(/[{}]/)
      return names === undefined ? path : names.split(',').map((name) => folder + name)
    })
    .map((path) => ({ chunk, prefix: path.endsWith('/') ? path : `${path}.js` })),
)

export function chunkOf(path) {
  return PREFIXES.find(({ prefix }) => path.startsWith(prefix))?.chunk
}

/** Node has loaded the others before it starts a program. */
export function isDeferredBuiltIn(specifier) {
  return /^node:(?!(?:fs|path|buffer|vm)$)/.test(specifier)
}
