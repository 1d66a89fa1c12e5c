import fc from 'fast-check'
import { parse as parseToml } from 'smol-toml'
import { expect, test } from 'vitest'
import { render } from '../../src/index.js'

const now = new Date('2024-03-05T14:07:09.250Z')
const run = (code, options = {}) => render(`<%= ${code} %>`, { now, ...options })

test.each([
  ['Get-Date -Format o', '2024-03-05T14:07:09.2500000+00:00'],
  ['Get-Date -AsUTC -Hour 1 -Format o', '2024-03-05T01:07:09.2500000Z'],
  ["[datetime]::UtcNow.ToString('o')", '2024-03-05T14:07:09.2500000Z'],
  ['[datetime]::Today', '03/05/2024 00:00:00'],
  ['[DateTimeOffset]::Now.ToUnixTimeMilliseconds()', String(now.getTime())],
  ["[datetime]'9:30 pm'", '03/05/2024 21:30:00'],
  ["[datetime]'Dec 24'", '12/24/2024 00:00:00'],
  ["[datetime]::ParseExact('0930', 'HHmm', $null)", '03/05/2024 09:30:00'],
  ['(New-TimeSpan 2024-03-01).Days', '4'],
  ["(Get-Date) -gt '14:00'", 'True'],
])('%s reads the fixed clock', (code, text) => {
  expect(run(code)).toBe(text)
})

test('a date is a date in TOML and a string in JSON', () => {
  const toml = render('at = <%= [datetime]::UtcNow %>', { now, format: 'toml' })
  expect(parseToml(toml).at.getTime()).toBe(now.getTime())
  expect(run('[datetime]::UtcNow', { format: 'json' })).toBe('"2024-03-05T14:07:09.25Z"')
})

test("the calendar agrees with JavaScript's in every year", () => {
  const dates = fc.date({ min: new Date('0001-01-01T00:00Z'), max: new Date('9999-12-31T00:00Z'), noInvalidDate: true })
  const code = "$d = [DateTimeOffset]$iso; $d.ToUnixTimeMilliseconds(); $d.ToString('r')"
  const agrees = (date) => {
    expect(run(code, { bindings: { iso: date.toISOString() } })).toBe(`${date.getTime()} ${date.toUTCString()}`)
  }
  fc.assert(fc.property(dates, agrees), { seed: 7, numRuns: 300 })
})

test('any text or format gives a result or an error that a template can catch', () => {
  const text = fc.string({ unit: fc.constantFrom(..."0129:-/.+ TZ%\\'dfFhKMyz", 'Jan', 'pm', '2020') })
  const attempts = [
    '[datetime]$a',
    '[timespan]$a',
    '[datetime]::MaxValue.ToString($a)',
    '[timespan]::MinValue.ToString($a)',
    '[DateTimeOffset]::ParseExact($a, $b, $null)',
    '[timespan]::ParseExact($a, $b, $null)',
  ]
  const code = `${attempts.map((attempt) => `try { $null = ${attempt} } catch {}`).join('; ')}; 'done'`
  const ends = (a, b) => void expect(run(code, { bindings: { a, b } })).toBe('done')
  fc.assert(fc.property(text, text, ends), { seed: 7, numRuns: 200 })
})
