import { expect, test } from 'vitest'
import { render } from '../../src/index.js'

const bindings = { text: 'a,"b"', rows: [{ a: 1, b: 'x\ny' }], map: { db: { port: 1 } } }

test.each([
  ['csv', '<%= $rows | ConvertTo-Csv %>\n', '"a","b"\n"1","x\ny"\n'],
  ['csv', "<%= $rows | ConvertTo-Csv -Delimiter ';' %>\r\n", '"a";"b"\r\n"1";"x\ny"\r\n'],
  ['csv', '1,<%= Escape-Csv $text %>', '1,"a,""b"""'],
  ['toml', 'v = "<%= Escape-Toml $text %>"', 'v = "a,\\"b\\""'],
  ['toml', '<%= $map | ConvertTo-Toml %>\n', '[db]\nport = 1\n'],
  ['toml', "<%= ConvertFrom-Toml 'a = 1' %>", 'a = 1'],
  ['dotenv', 'V=<%= $map | ConvertTo-Json -Compress %>', 'V=\'{"db":{"port":1}}\''],
  ['text', '<%= Escape-Csv $text %> <%= Escape-Toml $text %>', '"a,""b""" a,\\"b\\"'],
])('in %s, %j is encoded once', (format, template, expected) => {
  expect(render(template, { format, bindings })).toBe(expected)
})
