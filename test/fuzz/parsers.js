import { readDocument } from '../../src/bindings/files.js'
import { describeKeyPath, parseKeyPath } from '../../src/bindings/key-path.js'
import { FORMATS } from '../../src/formats/index.js'
import { compile, render } from '../../src/index.js'
import { readConfigFile } from '../../src/run/options/config-file.js'
import { readPruneList, writePruneList } from '../../src/run/prune-list.js'
import { CASES, CONSTRUCTS, examples, stringsIn } from './samples.js'

const BINDINGS = { a: 'text', b: { c: [1, { d: null }] }, name: 'x', n: 1.5 }
const VALUES = ['a', '', ' two\nlines\n', '\'"`$\\<&#%*,;=:]}', 1, -0.5, true, null, [], ['a', [1]], { a: { b: 'c' } }]
const TAG = /<%.*?%>/gs

/** A changed loop may never end, which is the template's fault and not the parser's. */
const BRIEFLY = { timeout: 0.2, now: '2024-02-29T12:00:00Z' }

function template(options, samples) {
  const parse = (text, choose) =>
    render(text, { ...BRIEFLY, bindings: BINDINGS, missing: choose(['empty', 'empty', 'error']), ...options })
  return { samples, parse }
}

function templatesOf(format) {
  const cases = CASES.filter((sample) => sample.format === format).map((sample) => sample.template.replace(TAG, '§'))
  const files = examples({ test: (path) => isOf(format, path.replace(/\.eps$/, '')) })
  return [...CONSTRUCTS[format], ...CONSTRUCTS[format], ...cases, ...files.map((text) => text.replace(TAG, '§'))]
}

function isOf(format, path) {
  return FORMATS[format].names?.test(path) ?? false
}

function output(format) {
  const samples = templatesOf(format)
  const lines = CONSTRUCTS[format].flatMap((text) => text.split('\n'))
  const parse = (text, choose) => {
    // Most places take only a plain value, and a refusal at the first would hide the rest.
    const tag = () =>
      choose([0, 1, 2]) ? '<%= $v[0] %>' : choose([`<%= $v[${choose([...VALUES.keys()])}] %>`, ...rare])
    const rare = choose([0, 1, 2]) ? [] : ['<%= Invoke-EpsTemplate -Template $part %>', '<%== $part %>', '<%= %>']
    const part = choose(samples).replaceAll('§', '<%= $v[0] %>')
    return render(text.replaceAll('§', tag), { format, bindings: { v: VALUES, part }, timeout: 1000 })
  }
  return { samples: [...samples, ...lines], tokens: ['§', '§', '§'], parse }
}

function values(format) {
  const parse = (text) => {
    const { data, locate } = readDocument({ file: 'values', text }, format)
    return data instanceof Map ? locate([...data.keys()].slice(-1)) : locate([0])
  }
  return { samples: templatesOf(format).map((text) => fillWithNames(text)), parse }
}

function fillWithNames(text, count = 0) {
  return text.replace(/^ *§$/gm, '').replaceAll('§', () => `k${count++}`)
}

/** A parser that code reaches, with the text as `$s`. */
function reached(casesWith, expressions, extra = []) {
  const programs = expressions.map((code) => compile(`<%= ${code} %>`, BRIEFLY))
  return { samples: [...stringsIn(casesWith), ...extra], parse: (s, choose) => choose(programs).render({ s }) }
}

const EPS = CASES.filter(({ syntax, markers }) => !syntax && !markers).map((sample) => sample.template)
const WITH_MARKERS = EPS.map((text) => text.replaceAll('<%', '[[').replaceAll('%>', ']]'))
const TOKENS = ['{a} {b.c[1].d} {n,8:N2} {{a}} {name,-3}', '{ "a": "{a}" }']

/** Every parser, by name: its samples, and a call that gives it a text. `choose` picks from a list. */
export const PARSERS = new Map([
  ['eps templates', { ...template({}, [...EPS, ...examples(/\.eps$/)]), weight: 10 }],
  ['eps templates with markers', template({ markers: '[[ ]]' }, WITH_MARKERS)],
  ['expand templates', template({ syntax: 'expand' }, ['$a ${name} $($b.c[0] + "$(1)") `$ `u{41} $env:A $a:b "'])],
  ['expand templates with markers', template({ syntax: 'expand', markers: '[[ ]]' }, ['$a [[ $n * 2 ]] [[ $b.c[0]]]'])],
  ['token templates', template({ syntax: 'tokens' }, TOKENS)],
  ['token templates with markers', template({ syntax: 'tokens', markers: '#{ }#' }, ['#{a}# {a} #{ b.c[0],4:D2 }#'])],
  ['envsubst templates', template({ syntax: 'envsubst' }, ['$a ${name} ${x:-${a}b} ${x-y} ${a:+z} $1 $(a) $$ \\$a'])],
  ...Object.keys(CONSTRUCTS).map((format) => [`${format} output`, output(format)]),
  ...Object.keys(CONSTRUCTS).flatMap((format) =>
    FORMATS[format].load().read ? [[`${format} values`, values(format)]] : [],
  ),
  [
    'regular expressions',
    reached(/-c?match|-c?replace|\[regex\]/i, [
      "'ab 12\nAé' -replace $s, '$1${n}'",
      "[regex]::Matches('aab', $s, 'RightToLeft').Groups.Captures.Index",
      "[regex]::Split('a b', $s, 'IgnorePatternWhitespace, ExplicitCapture')",
      "'ab' -replace '(?<n>a)', $s",
      '[regex]::Unescape($s)',
      "'ab' -like $s",
    ]),
  ],
  [
    'format strings',
    reached(/ -f |ToString\('/, [
      "$s -f 1234.5, -7, 'a', (Get-Date)",
      '$s -f @{ a = 1 }',
      '(-1234.5).ToString($s), (0.05d).ToString($s), (255).ToString($s), (1e300).ToString($s)',
      '(Get-Date).ToString($s), [datetimeoffset]::Now.ToString($s)',
      '[timespan]::FromHours(-36.5).ToString($s)',
      'Get-Date -UFormat $s',
    ]),
  ],
  [
    'dates',
    reached(/\[datetime|\[timespan|Get-Date/i, [
      '[datetime]$s',
      '[datetimeoffset]$s',
      '[timespan]$s',
      "[datetime]::ParseExact($s, 'yyyy-MM-ddTHH:mm:ssK', $null)",
      "[datetime]::ParseExact('2024-02-29 12:00', $s, $null)",
    ]),
  ],
  [
    'casts from text',
    reached(/\[(?:uri|version|semver|guid|ipaddress|int|double|decimal|type)\]/i, [
      ...['uri', 'UriBuilder', 'version', 'semver', 'guid', 'ipaddress', 'long', 'double', 'decimal', 'type'].map(
        (type) => `[${type}]$s`,
      ),
      "[uri]::new([uri]'https://example.com/a/b', $s) | Select-Object * | Out-String",
    ]),
  ],
  [
    'ConvertFrom commands',
    reached(
      /ConvertFrom-/,
      ['Json', 'Csv', 'StringData', 'Base64'].map((noun) => `$s | ConvertFrom-${noun}`),
    ),
  ],
  [
    'key paths',
    { samples: ['a.b[0].c', 'a\\.b\\c[12][3]'], parse: (text) => describeKeyPath(parseKeyPath(text) ?? []) },
  ],
  [
    'config files',
    {
      samples: [
        ...examples(/eps-render\.yml$/),
        'set-json: {a: [1]}\nfile-mode: 0644\njobs:\n  a: {values: {b: 1}, timeout: 5}\n',
      ],
      parse: (text) => readConfigFile('eps-render.yml', { readText: (file) => ({ source: { file, text } }) }),
    },
  ],
  [
    'prune lists',
    {
      samples: [
        String(
          writePruneList([
            { path: 'a/b.yaml', job: '{path}', environment: 'dev' },
            { path: 'c', item: 'd' },
          ]),
        ),
      ],
      parse: (text) => readPruneList(Buffer.from(text), '.eps-render-files'),
    },
  ],
])
