import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { Budget } from '../../src/diagnostics/budget.js'
import { compareText } from '../../src/language/values/compare.js'
import { fromData, toData } from '../../src/language/values/data-conversion.js'
import { SpelledDate, SpelledNumber, UntypedText } from '../../src/language/values/data.js'
import { floatText } from '../../src/language/values/float-text.js'
import { PsList } from '../../src/language/values/list.js'
import { PsMap } from '../../src/language/values/map.js'
import { EnvironmentText, Missing, plain } from '../../src/language/values/marked.js'
import { parseNumber } from '../../src/language/values/number-literal.js'
import { withRollback } from '../../src/language/values/rollback.js'
import { requireText, toText } from '../../src/language/values/text.js'
import { PsDouble } from '../../src/language/values/value.js'

const SEEDED = { seed: 7, numRuns: 1000 }
const snapshot = (value) => toData(value, new Budget())

describe('text', () => {
  test('a double keeps fifteen digits', () => {
    const doubles = fc.double({ min: 1e-300, max: 1e300, noNaN: true })
    const property = fc.property(doubles, (value) => {
      expect(Math.abs(Number(floatText(value, 15)) / value - 1)).toBeLessThan(6e-15)
      expect(floatText(value, 15).replace(/^[0.]+|\.|E.*/g, '').length).toBeLessThanOrEqual(15)
    })
    fc.assert(property, SEEDED)
  })

  test('a missing item is an error only where text is required', () => {
    const list = new PsList(['a', new Missing('$nope', 'nope', undefined, () => [])])
    expect(toText(list)).toBe('a ')
    expect(() => requireText(list)).toThrow('$nope is not defined')
  })

  test('the shortcut for ASCII orders text as the collator does', () => {
    const text = fc.string({
      unit: fc.oneof(fc.constantFrom(...'aAbB \t\n'), fc.string({ minLength: 1, maxLength: 1 })),
      maxLength: 4,
    })
    const exact = new Intl.Collator('en')
    const caseless = new Intl.Collator('en', { sensitivity: 'accent' })
    const property = fc.property(text, text, (left, right) => {
      expect(compareText(left, right, true)).toBe(exact.compare(left, right))
      expect(compareText(left, right, false)).toBe(caseless.compare(left, right))
    })
    fc.assert(property, SEEDED)
  })
})

describe('data', () => {
  test.each([
    [new SpelledNumber('1.10', 1.1), '1.10', new PsDouble(1.1)],
    [new SpelledNumber('1.0', 1), '1.0', new PsDouble(1)],
    [new SpelledNumber('0x1F', 31n), '0x1F', 31],
    [new SpelledNumber('9007199254740993', 9007199254740993n), '9007199254740993', 9007199254740993n],
    [new SpelledDate('2024-01-02'), '2024-01-02', '2024-01-02'],
    [new UntypedText('TRUE'), 'TRUE', true],
    [new UntypedText('3'), '3', 3],
    [0.00001, '0.00001', new PsDouble(0.00001)],
    [0.30000000000000004, '0.30000000000000004', new PsDouble(0.30000000000000004)],
  ])('%o keeps its spelling and comes back as it was', (data, text, computed) => {
    const value = fromData(data)
    expect(toText(value)).toBe(text)
    expect(plain(value)).toEqual(computed)
    expect(snapshot(value)).toBe(data)
  })

  test('computed values become the data that formats write', () => {
    expect(snapshot(parseNumber('1.50d'))).toEqual(new SpelledNumber('1.50', 1.5))
    expect(snapshot(2n ** 62n)).toEqual(new SpelledNumber('4611686018427387904', 2n ** 62n))
    expect(snapshot(parseNumber('7uy'))).toBe(7)
    expect(snapshot(new EnvironmentText('3'))).toEqual(new UntypedText('3'))
  })

  test('a list that holds itself is refused', () => {
    const list = new PsList()
    list.edit().push(list, list)
    expect(() => snapshot(list)).toThrow('200 levels')
  })

  test('keys that would be written alike are refused', () => {
    expect(() => snapshot(new PsMap('hashtable', [1, '1'], ['a', 'b']))).toThrow("both written as '1'")
  })
})

describe('lists that share storage', () => {
  test('act as copies, whatever is done to them', () => {
    const steps = fc.array(fc.tuple(fc.constantFrom('grow', 'grow', 'read', 'edit'), fc.nat(3)), { maxLength: 30 })
    const property = fc.property(steps, (actions) => {
      const pairs = [[new PsList([0]), [0]]]
      actions.forEach(([action, back], item) => {
        const [list, model] = pairs.at(-1 - (back % pairs.length))
        if (action === 'grow') pairs.push([list.concat([item], new Budget()), [...model, item]])
        else if (action === 'edit') list.edit()[0] = model[0] = item
        else expect(list.items).toEqual(model)
      })
      for (const [list, model] of pairs) expect([list.length, list.items]).toEqual([model.length, model])
    })
    fc.assert(property, SEEDED)
  })

  test('never change items that a loop is reading', () => {
    const list = new PsList([1]).concat([2], new Budget())
    const { items } = list
    list.concat([3], new Budget())
    expect(items).toEqual([1, 2])
  })

  test('leave a borrowed list as it was', () => {
    const borrowed = new PsList([1]).concat([2], new Budget())
    withRollback(() => {
      borrowed.concat([3], new Budget()).edit()[0] = 'changed'
      borrowed.edit().pop()
    })
    expect(borrowed.items).toEqual([1, 2])
  })
})

test.each([false, true])('a map finds its keys as they come and go (case-sensitive: %s)', (caseSensitive) => {
  const names = [...'abcdefghijklmnopqrstAB']
  const steps = fc.array(fc.tuple(fc.boolean(), fc.constantFrom(...names)), { maxLength: 80, size: 'max' })
  const property = fc.property(steps, (actions) => {
    const keys = names.slice(0, 16)
    const map = new PsMap('hashtable', [...keys], [...keys], caseSensitive)
    const position = (key) =>
      keys.includes(key) || caseSensitive
        ? keys.indexOf(key)
        : keys.findIndex((each) => each.toLowerCase() === key.toLowerCase())
    for (const [adds, key] of actions) {
      if (adds && !keys.includes(key)) map.insert(keys.push(key) - 1, key, key)
      else if (map.delete(key)) keys.splice(position(key), 1)
      expect(names.map((name) => map.indexOf(name))).toEqual(names.map(position))
    }
    expect(map.values).toEqual(keys)
  })
  fc.assert(property, { ...SEEDED, numRuns: 100 })
})
