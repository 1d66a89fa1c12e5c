import { positionError } from '../shared/errors.js'
import type { HoledText } from '../shared/holes.js'
import { stringPart } from '../shared/scalars.js'
import { HARMLESS, integer } from './words.js'

const ONLY_VALUES = /^[\0"']+$/
const DECLARES = /^(?:export|declare|local|readonly|typeset)$/
const WRAPPER = /^(?:builtin|command|exec|nohup|sudo)$/
const SHELL = /(?:^|\/)(?:ba|da|k|z)?sh$/

/** Follows the words of one command, to find those that the shell runs or reads a second time, whatever their quotes. */
export class CommandWords {
  /** As written, and past any wrapper such as `sudo`. */
  name: string | undefined
  private previous = ''
  private isExec = false
  private declaresIntegers = false

  constructor(private readonly script: HoledText) {}

  get takesAssignments(): boolean {
    return this.name === undefined || DECLARES.test(this.name)
  }

  /** Judges a word whose holes are already quoted. */
  add(start: number, end: number): void {
    const { script, name, previous } = this
    const word = script.text.slice(start, end)
    const isCode = name === 'eval' || previous === 'trap' || (/^-[a-z]*c$/.test(previous) && SHELL.test(name ?? ''))
    const isCommand = name === undefined || (isCode && (name !== 'eval' || previous === name))
    if (isCommand && ONLY_VALUES.test(word)) {
      script.refuse(start, end, 'as a command, which would run it', 'put it in a variable, and run that')
    }
    if (isCode) this.require(start, end, HARMLESS, 'in code that the shell reads twice, unless it is a plain word')
    if (name === 'let') script.encode(start, end, integer)
    if (name !== undefined && DECLARES.test(name)) {
      this.declaresIntegers ||= /^-[a-z]*i/i.test(word)
      if (/^["']?\0/.test(word))
        this.require(start, start + 2, /^[\w-]*(?:=|$)/, "as a variable's name unless it is one")
    }
    if (name === undefined && !WRAPPER.test(word)) this.name = word
    this.isExec ||= name === undefined && word === 'exec'
    this.previous = word
  }

  addAssignedValue(start: number, end: number): void {
    if (this.declaresIntegers) this.script.encode(start, end, integer)
  }

  /** Whether the shell reads no further. */
  get endsScript(): boolean {
    return this.name === 'exit' || (this.isExec && this.name !== undefined)
  }

  private require(start: number, end: number, shape: RegExp, where: string): void {
    for (const hole of this.script.holesIn(start, end)) {
      const { value, site } = hole
      const texts = Array.isArray(value) ? value.map((item) => stringPart({ site, value: item })) : [hole.text]
      if (!texts.every((text) => shape.test(text)))
        throw positionError(site, where, 'put it in a variable, and use that')
    }
  }
}
