import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { PROJECT } from '../support/bundle.js'
import { filesIn } from '../support/folder.js'

const EXAMPLES = Object.entries(filesIn(join(PROJECT, 'examples')))

export const CASES = ['language', 'escaping'].flatMap((kind) => {
  const folder = join(PROJECT, 'test/cases', kind)
  return readdirSync(folder).flatMap((file) => JSON.parse(readFileSync(join(folder, file), 'utf8')))
})

export function examples(name) {
  return EXAMPLES.filter(([path]) => name.test(path)).map(([, text]) => text)
}

/** The quoted strings of the cases whose code matches: their patterns, format strings or dates. */
export function stringsIn(code) {
  const templates = CASES.map(({ template }) => template).filter((template) => code.test(template))
  return [...new Set(templates.flatMap((template) => Array.from(template.matchAll(/'([^']+)'/g), ([, text]) => text)))]
}

/** The constructs of each format, with § where a value goes. */
export const CONSTRUCTS = {
  json: ['{"a": §, "§": [1.5e3, "x\\u0041§\\n", null,], /* § */ "b": {} // §\n}'],
  yaml: [
    "%YAML 1.2\n---\na: &x !!map\n  ? §\n  : [§, {b: §}, \"c\\x41§\", '§''']\nb:\n  <<: *x\n  §\n...\n",
    '- |+2\n   §\n\n- >-\n  a §\n   b\n- - §: § # §\n- !Ref §\n- a\n  §\n- [\n§,\n]\n',
  ],
  toml: [
    'a.§ = [§, {b = §}, 1_0, 0x1F, inf, 1979-05-27T07:32:00Z] # §\n[t."§"]\n[[u]]\nb = \'§\'\n',
    'a = """\n§\\\n  \\u0041"""\nb = \'\'\'§\'\'\'\n',
  ],
  xml: ['<?xml version="1.0"?><!DOCTYPE a [<!ENTITY e "v">]><a b="§" c=\'§\'>§&e;&#65;<![CDATA[§]]><!-- § --><b/></a>'],
  html: [
    '<!doctype html><a href="§?q=§" title=§ onclick="f(§)" style="color:§" srcset="§ 2x">§&amp;</a><!-- § -->',
    '<script>a = `${§}§` + "§" / /§[/]/ /* § */ // §\n</script><style>a{b:url(§) "§"}</style><textarea>§</textarea>',
  ],
  markdown: [
    '---\na: §\n---\n# § #\n> - *§* __§__ `§` [§](§ "§") ![a][§] <§> <b c="§">\n\n[a]: §\n',
    '1. §\n\n       §\n```§\n§\n```\n| § | b |\n|---|:-:|\n| `§` | \\§ |\n\n§\n===\n<div>\n§\n</div>\n<!-- § -->',
  ],
  dotenv: ['export A=§ # §\nB="§\\n${A:-§}\n"\nC=\'§\'\nD=`§`\n§=$A\n§\n'],
  'docker-env': ['A=§\n# §\n§=b\nC\n§\n'],
  ini: ['; §\ntop=§\n[a.§]\nb = "§" ; §\nc[] = \'§\'\nd: §\n  more\n[e "§"]\n§\n'],
  properties: ['# §\n! a\na.§ = §\\\n  \\u0041§\nb\\ c:§\nd §\n§\n'],
  shell: [
    'a=§ b=(§ "§") c=\'§\' d=$\'§\' # §\necho "${a:-§} $(f §) `g §`" $((§ + 1)) <(h §) >§\n[[ § =~ § ]] && eval §\n',
    "cat <<A <<-'B'\n§ $(§)\nA\n\t§\n\tB\ncase § in (a|§) f() { §; } ;; esac\nfor ((i=§;;)); do :; done\n",
  ],
  powershell: [
    '$a = @{ § = §; b = "§ $(§) ${c}`§"; c = \'§\' } # §\nf -x § <# § #> | % { [int]§ }\n@"\n§\n"@\n@\'\n§\n\'@\n',
  ],
  hcl: ['a "§" {\n  b = [§, { § = "§ ${f(§)} %{ if § }$${§}" }] # §\n  /* § */ c = <<-E\n  §\n  E\n}\n'],
  csv: ['sep=;\na;§\n"§""";§\r\n§\n', 'Title\n\na,b\tc\n1,"x\n§"\n,\n="007",§\n'],
}
