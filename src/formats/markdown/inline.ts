import { replaceEach } from '../../language/text/replace-each.js'
import { encodeHtml } from '../html/document.js'
import { unencodableError } from '../shared/errors.js'
import type { HoledTemplate } from '../shared/holed-template.js'
import { HOLE, type Hole, type HoledText } from '../shared/holes.js'
import type { Range } from '../shared/lines.js'
import { matchAt } from '../shared/matching.js'
import { encodeUrl, percentEncode, refuseScriptUrl } from '../shared/urls.js'
import { codeSpanCloser, unusedMark } from './code.js'
import { emphasisRepairs } from './emphasis.js'
import { DEFINITION, destinationPart, TARGET, titlePart } from './links.js'
import { prose, startsBlock, type ProsePlace } from './prose.js'
import { inlineHtmlEnd, insideMarkdown } from './raw-html.js'
import { bareUrlPart } from './text.js'

const MARK = /\\[!-/:-@[-`{-~\0]|`+|!?\[|[\]<\0]|(?<![a-z\d\0])https?:\/\//gi
const ANGLED = /<([^\s<>]*)>/y
const SCHEME = /^[a-z][a-z\d+.-]{1,31}:/i
const EMAIL = /^[\w.!#$%&'*+/=?^{}~-]+@[a-z\d](?:[a-z\d-]*[a-z\d])?(?:\.[a-z\d](?:[a-z\d-]*[a-z\d])?)*$/i
const BARE_URL = /[^\s<>[\]`*|\\]*/y
/** Readers take one space off each end of such a code span. */
const PADDED = /^ .* $/s
const HOLE_IN_WORD = /[^\s<>\0]*\0/y

/** A paragraph, a heading or a cell. Its text has the marks of quotes and lists blanked out. */
export interface Inline {
  readonly text: HoledText
  /** Where it starts in the template. */
  readonly offset: number
  readonly place: ProsePlace
}

interface Bracket {
  readonly start: number
  readonly isImage: boolean
  /** How many steps were planned when it opened. */
  readonly steps: number
}

/** Whether text is a link's shows only at its closing bracket, so holes are encoded once all are located. */
interface Step {
  inside?: 'link' | 'image'
  readonly run: (inside: Step['inside']) => void
}

export function encodeInline(template: HoledTemplate, inline: Inline): void {
  if (inline.text.holes.length > 0) new InlineScanner(template, inline).run()
}

class InlineScanner {
  private at = 0
  private wary = false
  private lastLinkEnd = 0
  private readonly source: HoledText
  private readonly steps: Step[] = []
  private readonly brackets: Bracket[] = []
  private readonly absent = new Set<string>()

  constructor(
    private readonly template: HoledTemplate,
    private readonly inline: Inline,
  ) {
    this.source = inline.text
  }

  run(): void {
    const { text } = this.source
    if (this.inline.place.startsLine) while (this.definition());
    for (let mark; (mark = matchAt(MARK, text, this.at));) {
      this.template.context.budget.step()
      const { 0: found, index } = mark
      this.at = index + found.length
      if (found.endsWith(HOLE)) this.prose(this.at - 1, this.at, found !== HOLE)
      else if (found.startsWith('`')) this.codeSpan(found)
      else if (found === '[' || found === '![') {
        this.brackets.push({ start: index, isImage: found !== '[', steps: this.steps.length })
      } else if (found === ']') this.closeBracket()
      else if (found === '<') this.angleBracket(index)
      else if (found.endsWith('//') && this.brackets.length === 0) this.bareUrl(index)
    }
    for (const step of this.steps) step.run(step.inside)
  }

  private plan(run: Step['run']): void {
    this.steps.push({ run })
  }

  private prose(start: number, end: number, afterBackslash = false): void {
    const { source, wary } = this
    this.plan((inside) => {
      source.encode(start, end, prose({ inside, wary, afterBackslash, ...this.inline.place }))
      source.eachHole(start, end, (hole, offset) => {
        for (const edit of emphasisRepairs(source, offset, hole.output ?? '')) {
          this.rewrite(edit.start, edit.end, edit.text, hole)
        }
      })
    })
  }

  /** Plans a position that has no way to keep a value at the start of a line from starting a block. */
  private literal(start: number, end: number, encode: () => void): void {
    this.plan(() => {
      encode()
      this.source.encode(start, end, ({ output = '', site }, before, after) => {
        const line = output + after.slice(0, after.search(/[\r\n]|$/))
        if (!/[\r\n][ \t]*$/.test(before) || !(startsBlock(line) || /^\s*(?:[*_<]|```|~~~|$)/.test(line))) return output
        const message = 'at the start of this line the value would begin a new block'
        throw unencodableError(site, message, 'join the line with the one above')
      })
    })
  }

  private definition(): boolean {
    const match = matchAt(DEFINITION, this.source.text, this.at)
    const [, label, destination, title] = match?.indices ?? []
    if (!match || !label) return false
    this.at += match[0].length
    this.prose(label[0], label[1])
    this.target(destination, title, false)
    return true
  }

  private closeBracket(): void {
    const bracket = this.brackets.pop()
    const match =
      bracket && (bracket.isImage || bracket.start >= this.lastLinkEnd) && matchAt(TARGET, this.source.text, this.at)
    if (!bracket || !match) {
      this.wary ||= bracket !== undefined && this.source.text[this.at] === '('
      return
    }
    for (const step of this.steps.slice(bracket.steps)) {
      if (step.inside !== 'image') step.inside = bracket.isImage ? 'image' : 'link'
    }
    this.at += match[0].length
    if (!bracket.isImage) this.lastLinkEnd = this.at
    this.target(match.indices?.[1], match.indices?.[2], bracket.isImage)
  }

  private target(
    destination: [number, number] | undefined,
    title: [number, number] | undefined,
    isImage: boolean,
  ): void {
    const { source } = this
    if (destination) {
      const [start, end] = destination
      const margin = source.text[start] === '<' ? 1 : 0
      this.literal(start, end, () => {
        encodeUrl(source.nested(start + margin, end - margin), isImage)
        source.encode(start, end, destinationPart(end === start + 1))
      })
    }
    if (title) this.literal(title[0], title[1], () => source.encode(title[0], title[1], titlePart))
  }

  private bareUrl(start: number): void {
    const end = (this.at += matchAt(BARE_URL, this.source.text, this.at)?.[0].length ?? 0)
    this.plan(() => {
      encodeUrl(this.source.nested(start, end))
      this.source.encode(start, end, (hole) => bareUrlPart(hole.output ?? '').replace(/^;/, percentEncode))
    })
  }

  private angleBracket(start: number): void {
    const { source } = this
    if (this.autolink(start)) return
    const end = inlineHtmlEnd(source.text, start, this.absent)
    if (end > start) {
      this.at = end
      return this.literal(start, end, () =>
        encodeHtml(source.nested(start, end), this.template.context, insideMarkdown),
      )
    }
    const [hole] = matchAt(HOLE_IN_WORD, source.text, this.at) ? source.holesIn(start, HOLE_IN_WORD.lastIndex) : []
    if (hole) this.rewrite(start, start + 1, '\\<', hole)
    else this.wary ||= /[a-z/!?]/i.test(source.text.charAt(this.at))
  }

  private autolink(start: number): boolean {
    const match = matchAt(ANGLED, this.source.text, start)
    if (!match) return false
    const end = start + match[0].length
    const inner = this.source.nested(start + 1, end - 1)
    const address = inner.filled(0, inner.text.length, (hole) => hole.text)
    const isUrl = SCHEME.test(address)
    if (!isUrl && !EMAIL.test(address)) return false
    this.at = end
    this.plan(() => {
      if (SCHEME.test(inner.text)) encodeUrl(inner)
      else for (const hole of inner.holes) refuseScriptUrl(address, hole.site)
      for (const hole of inner.holes) {
        hole.output = replaceEach(hole.output ?? hole.text, /[\0- <>`|\x7f]/g, percentEncode)
      }
    })
    return true
  }

  private codeSpan(mark: string): void {
    const { source, at: from } = this
    const to = codeSpanCloser(source.text, from, mark, this.absent)
    if (to === -1) {
      this.wary = true
      return
    }
    this.at = to + mark.length
    const [first] = source.holesIn(from, to)
    if (!first) return
    this.literal(from, to, () => {
      source.encode(from, to, ({ text }) => {
        const line = text.replace(/\r\n?|\n/g, ' ')
        return this.inline.place.inTable ? line.replaceAll('|', '\\|') : line
      })
      this.fitBackticks({ start: from, end: to }, mark, first)
    })
  }

  /** Pads a code span, or changes its backticks, where its filled text would else not be read as it is. */
  private fitBackticks({ start, end }: Range, mark: string, first: Hole): void {
    const { source } = this
    const code = source.filled(start, end)
    const isPadded = PADDED.test(source.text.slice(start, end))
    const needsPadding = /^`|`$/.test(code) || (PADDED.test(code) && code.trim() !== '')
    const padding = needsPadding && !isPadded ? ' ' : ''
    const holdsMark = code.split(/[^`]+/).includes(mark)
    if (code === '') first.output = ' '
    if (!holdsMark && padding === '') return
    const fence = holdsMark ? unusedMark(this.wary ? `${source.text} ${code}` : code) : mark
    if (fence.length > 2 && code.includes('\n')) {
      const message = 'a code span of several lines cannot hold these backticks'
      throw unencodableError(first.site, message, 'put it on one line')
    }
    this.rewrite(start - mark.length, start, fence + padding, first)
    this.rewrite(end, end + mark.length, padding + fence, first)
  }

  private rewrite(start: number, end: number, text: string, { site }: Hole): void {
    this.template.rewrite(this.inline.offset + start, this.inline.offset + end, text, site)
  }
}
