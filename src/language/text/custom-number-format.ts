import { roundDigits, type Digits } from '../values/float-text.js'

export interface SignedDigits extends Digits {
  readonly negative: boolean
  /** Whether the type has a negative zero. */
  readonly signedZero: boolean
}

/** What the placeholders of one section ask for. */
interface Layout {
  /** How many digit placeholders there are in all, and how many before the point. */
  places: number
  wholePlaces: number
  /** How many digits must show before and after the point. */
  leastWhole: number
  leastDecimals: number
  /** The power of ten by which `%`, `‰` and trailing commas scale the number. */
  shift: number
  grouped: boolean
  scientific: boolean
}

const TOKEN = /'[^']*'?|"[^"]*"?|\\[^]?|[eE][-+]?0+|[^]/g
const EXPONENT = /^[eE][-+]?0/

/** A number in a pattern such as `#,##0.00;(#,##0.00);nil`. */
export function formatCustom(number: SignedDigits, pattern: string): string {
  const sections = splitSections(pattern)
  const pick = (at: number): string[] => (sections[at]?.length ? sections[at] : (sections[0] ?? []))
  const isZero = number.digits === ''
  let section = pick(isZero ? 2 : number.negative ? 1 : 0)
  let layout = measure(section)
  let rounded = fit(number, layout)
  if (rounded.digits === '' && section !== pick(2)) {
    section = pick(2)
    layout = measure(section)
    rounded = { digits: '', point: 0 }
  }
  const text = fill(section, layout, rounded)
  const signed = number.negative && section === sections[0] && (rounded.digits !== '' || number.signedZero)
  return signed && (text !== '' || rounded.point !== 0) ? `-${text}` : text
}

export function groupThousands(whole: string): string {
  let grouped = whole.slice(0, whole.length % 3 || 3)
  for (let at = whole.length % 3 || 3; at < whole.length; at += 3) grouped += `,${whole.slice(at, at + 3)}`
  return grouped
}

function splitSections(pattern: string): string[][] {
  let section: string[] = []
  const sections = [section]
  for (const [token] of pattern.matchAll(TOKEN)) {
    if (token === ';') sections.push((section = []))
    else section.push(token)
  }
  return sections
}

function measure(section: readonly string[]): Layout {
  let places = 0
  let point: number | undefined
  let firstZero = Infinity
  let lastZero = 0
  let shift = 0
  const commas: number[] = []
  for (const token of section) {
    if (token === '#') places++
    else if (token === '0') [firstZero, lastZero] = [Math.min(firstZero, places), ++places]
    else if (token === '.') point ??= places
    else if (token === ',' && places > 0 && point === undefined) commas.push(places)
    else shift += token === '%' ? 2 : token === '‰' ? 3 : 0
  }
  const wholePlaces = point ?? places
  const scalingCommas = commas.filter((at) => at === wholePlaces).length
  return {
    places,
    wholePlaces,
    leastWhole: Math.max(0, wholePlaces - firstZero),
    leastDecimals: Math.max(0, lastZero - wholePlaces),
    shift: shift - 3 * scalingCommas,
    grouped: commas.length > scalingCommas,
    scientific: section.some((token) => EXPONENT.test(token)),
  }
}

function fit({ digits, point }: Digits, { places, wholePlaces, shift, scientific }: Layout): Digits {
  if (digits === '') return { digits, point }
  const kept = scientific ? places : point + shift + places - wholePlaces
  return roundDigits({ digits, point: point + shift }, kept, 'away')
}

function fill(section: readonly string[], layout: Layout, { digits, point }: Digits): string {
  const { wholePlaces, leastWhole, leastDecimals, grouped } = layout
  const shownPoint = layout.scientific ? wholePlaces : point
  /** The digit whose place is this far left of the point: 1 for the units and 0 for the tenths. */
  const digitAt = (place: number): string => {
    const at = shownPoint - place
    const digit = at < 0 ? (place <= leastWhole ? '0' : '') : (digits[at] ?? (place > -leastDecimals ? '0' : ''))
    return grouped && digit !== '' && place > 1 && place % 3 === 1 ? `${digit},` : digit
  }
  let text = ''
  let place = Math.max(shownPoint, wholePlaces)
  let pointIsDue = leastDecimals > 0 || (wholePlaces < layout.places && digits.length > Math.max(0, shownPoint))
  let exponentIsDue = true
  for (const token of section) {
    if (token === '#' || token === '0' || token === '.') while (place > wholePlaces) text += digitAt(place--)
    if (token === '#' || token === '0') text += digitAt(place--)
    else if (token === '.') {
      if (pointIsDue) text += '.'
      pointIsDue = false
    } else if (exponentIsDue && EXPONENT.test(token)) {
      text += exponentText(token, digits === '' ? 0 : point - wholePlaces)
      exponentIsDue = false
    } else text += literalText(token)
  }
  return text
}

function exponentText(token: string, exponent: number): string {
  const width = Math.min(10, token.length - token.indexOf('0'))
  const sign = exponent < 0 ? '-' : token[1] === '+' ? '+' : ''
  return token.charAt(0) + sign + String(Math.abs(exponent)).padStart(width, '0')
}

function literalText(token: string): string {
  const first = token.charAt(0)
  if (first === "'" || first === '"') return token.slice(1, token.length > 1 && token.endsWith(first) ? -1 : undefined)
  return first === '\\' ? token.slice(1) : first === ',' ? '' : token
}
