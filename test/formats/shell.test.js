import { spawnSync } from 'node:child_process'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { shell } from '../../src/formats/shell/index.js'
import { Encoded } from '../../src/language/values/marked.js'
import { refusal } from '../support/faults.js'
import { hardStringWith, runs } from '../support/hard-values.js'
import { filler } from '../support/pieces.js'

const sh = filler(shell)

test.each([
  ['A=§', 'v1.2', 'A=v1.2'],
  ['A=§ run §', '', "A='' run ''"],
  ['run §', undefined, 'run '],
  ['run §', "it's", "run 'it'\\''s'"],
  ['export §=1; §_B=2', 'A', 'export A=1; A_B=2'],
  ['a=(§); for x in §; do :; done', ['a', 'b c'], "a=(a 'b c'); for x in a 'b c'; do :; done"],
  ['case $a in §) :;; esac', ['a', '*'], "case $a in a|'*') :;; esac"],
  ['§/bin/run', '/opt/a b', "'/opt/a b'/bin/run"],
  ['echo $a§ "$a§"', 'b', 'echo $a\'b\' "$a""b"'],
  ['echo §>f', 2, "echo '2'>f"],
  ['echo $((1-§)) ${a:§} {1..§}', -3, "echo $((1- -3)) ${a: -3} {1..'-3'}"],
  ['eval "$(tool §)"', 'init', 'eval "$(tool init)"'],
  ['echo "${a:-§}"', '>(', 'echo "${a:-">""("}"'],
  ['a "`b §`"', '$("', 'a "`b \'\\$(\\"\'`"'],
  ['# §\r\n', 'a\nb', '# a b\r\n'],
  ['run §', new Encoded(shell.escape('a b'), 'shell', 'escaped'), "run 'a b'"],
])('%j with %j', (template, value, expected) => {
  expect(sh(template, value)).toBe(expected)
})

test.each([
  ['a\n§ b', 'reboot', 'position:2'],
  ['a=$("§")', 'reboot', 'position:1'],
  ['eval "a=§"', '$(b)', 'position:1'],
  ['sudo §', 'reboot', 'position:1'],
  ['bash -c "a §"', 'b; c', 'position:1'],
  ['trap "rm §" EXIT', 'b; c', 'position:1'],
  ['declare -i a=§', 'b[$(c)]', 'position:1'],
  ['export "§"', 'b[$(c)]=1', 'position:1'],
  ['export "APP_§=1"', 'b[$(c)]', 'position:1'],
  ['unset APP_§', 'b[$(c)]', 'position:1'],
  ['read -r "§"', 'b[$(c)]', 'position:1'],
  ['printf -v § %s a', 'b[$(c)]', 'position:1'],
  ['[ -v "§" ]', 'b[$(c)]', 'position:1'],
  ['declare -a a="§"', '($(b))', 'position:1'],
  ['sudo -u app sh -c "echo §"', 'a; b', 'position:1'],
  ['docker exec app bash -o pipefail -ec "echo §"', 'a; b', 'position:1'],
  ['echo $§', 'HOME', 'position:1'],
  ['echo "\\§"', 'a', 'position:1'],
  ['§=1', 'a b', 'position:1'],
  ['A=§', ['a'], 'position:1'],
  ['echo $(( "§" ))', 'a[$(b)]', 'position:1'],
  ['[[ "§" -gt 1 ]]', 'a[$(b)]', 'position:1'],
  ["a['§']=1", '$(b)', 'position:1'],
  ['let a=§', 'a[$(b)]', 'position:1'],
  ['cat <<§\n', 'E', 'position:1'],
  ['cat <<END\nE§\nEND', 'ND', 'unencodable:2'],
  ['cat <<-END\n\t§\nEND', 'a\n\tb', 'unencodable:2'],
  ['echo §', 'a\0', 'unencodable:1'],
  ['a\necho "§', 'a', 'invalid-output:2'],
  ['a\nif b §; then\nc\n', 'a', 'invalid-output:2'],
  ['a §\ndone', 'a', 'invalid-output:2'],
])('%j refuses %j', (template, value, expected) => {
  expect(refusal(() => sh(template, value))).toBe(expected)
})

test.each([
  'f() { echo }; }\n',
  'a=$(case b in c) d;; esac)',
  '((a) | b)',
  "exit\n'binary(",
  '[[ a =~ ^(b c|#)$ ]]',
  'ls !(a|b) <(c)',
])('%j passes', (template) => {
  expect(sh(template)).toBe(template)
})

test.each([
  ['unset APP_§', 'HOST', 'unset APP_HOST'],
  ['read -rp § a', 'Go on? [y/N]', "read -rp 'Go on? [y/N]' a"],
  ['read -r a <<< §', 'b[1]', "read -r a <<< 'b[1]'"],
  ['printf -v a %s §', 'b[1]', "printf -v a %s 'b[1]'"],
  ['export "A=§"', 'b[1]', 'export "A=b[1]"'],
  ['declare -a a=(§)', ['(b)'], "declare -a a=('(b)')"],
  ['sh run.sh -x && grep -c § a', 'b c', "sh run.sh -x && grep -c 'b c' a"],
])('%j reads %j only once', (template, value, expected) => {
  expect(sh(template, value)).toBe(expected)
})

// Each prints the value with a dot after it.
const TEMPLATES = [
  ...[
    'p §.',
    'p "§."',
    "p '§.'",
    "p $'§.'",
    'a=§; p "$a."',
    'a=(§ b); p "${a[0]}."',
    'p $e§.',
    'p "$e§."',
    'p ${u:-§}.',
    'p "${u:-§}."',
  ],
  ...[
    'p "$(p §.)"',
    'p "$(p "§.")"',
    'p "`p §.`"',
    'a=`p "§."`; p "$a"',
    'a=§; case $a in §) p "$a.";; esac',
    '[[ §. == §. ]] && p §.',
  ],
  ...[
    '[[ §. =~ ^§\\.$ ]] && p §.',
    'a=§§; p "${a#§}."',
    '# §\np §.',
    'd <<END\n§.\nEND',
    "d <<'END'\n§.\nEND",
    'd <<-END\n\t$e§.\n\tEND',
  ],
  ...[
    'd <<END\n${u:-§}.\nEND',
    'd <<END\n$(p §.)\nEND',
    'd <<< §.',
    'd <<END\n`p "§."`\nEND',
    'p "`p \\"§.\\"`"',
    'for a in §; do p "$a."; done',
    'a=x; p "${a/x/§}."',
  ],
]

test.skipIf(process.platform !== 'linux')('bash reads back every value, and runs none', () => {
  const value = hardStringWith([
    ...'\'"`$\\(){}[]*?~#;&|<>! \t\n\ra1=,-',
    '$(echo RAN)',
    '`echo RAN`',
    '${e}',
    '\nEND\n',
    'END',
    '\\\n',
    '..',
  ])
  const cases = fc
    .sample(
      fc.tuple(
        fc.constantFrom(...TEMPLATES),
        value.map((text) => text.replace(/[\0\x01\x7f]/g, '')),
      ),
      runs(2500),
    )
    .filter(([template, text]) => !template.includes('END') || refusal(() => sh(template, text)) === 'none')
  const prelude = 'e=; p() { printf %s "$@"; }; d() { IFS= read -rd "" a; p "${a%?}"; }\n'
  const input = prelude + cases.map(([template, text]) => `${sh(template, text)}\nprintf '\\0'\n`).join('')
  const { stdout, stderr } = spawnSync('bash', { input, encoding: 'utf8', maxBuffer: Infinity })
  const results = stdout.split('\0')
  expect(
    cases
      .map((entry, index) => [...entry, results[index]])
      .filter(([, text, got]) => got !== `${text}.`)
      .slice(0, 5),
  ).toEqual([])
  expect(stderr).toBe('')
})
