import { positionError } from '../shared/errors.js'
import type { HoledText } from '../shared/holes.js'
import { stringPart } from '../shared/scalars.js'
import { HARMLESS, integer } from './words.js'

const ONLY_VALUES = /^[\0"']+$/
const DECLARES = /^(?:export|declare|local|readonly|typeset)$/
const WRAPPER = /^(?:builtin|command|exec|nohup|sudo)$/
const SHELL = /(?:^|\/)(?:ba|da|k|z)?sh$/
const TAKES_NAME_AFTER_V = /^(?:printf|test|\[)$/
const READ_OPTION_WITH_TEXT = /^-[a-z]*[dip]$/

/** Follows the words of one command, to find those that the shell runs or reads a second time, whatever their quotes. */
export class CommandWords {
  /** As written, and past any wrapper such as `sudo`. */
  name: string | undefined
  private previous = ''
  private isExec = false
  private declaresIntegers = false
  private declaresArrays = false
  /** Whether the words so far end in a shell and its options, as in `docker exec app sh -e`. */
  private startsShell = false

  constructor(private readonly script: HoledText) {}

  get takesAssignments(): boolean {
    return this.name === undefined || DECLARES.test(this.name)
  }

  /** Whether the shell reads no further. */
  get endsScript(): boolean {
    return this.name === 'exit' || (this.isExec && this.name !== undefined)
  }

  /** Judges a word whose holes are already quoted. */
  add(start: number, end: number): void {
    const { script, name } = this
    const word = script.text.slice(start, end)
    this.checkCode(word, start, end)
    if (name === 'let') script.encode(start, end, integer)
    else if (name !== undefined && DECLARES.test(name)) this.addDeclared(word, start)
    else if (this.takesName()) this.checkName(start, end)
    if (name === undefined && !WRAPPER.test(word)) this.name = word
    this.isExec ||= name === undefined && word === 'exec'
    this.startsShell =
      SHELL.test(word) || (this.startsShell && (word.startsWith('-') || /^-[a-z]*o$/.test(this.previous)))
    this.previous = word
  }

  addAssignedValue(start: number, end: number): void {
    if (this.declaresIntegers) this.script.encode(start, end, integer)
    // `declare -a` reads text between parentheses as an array's items, even if it is quoted.
    if (this.declaresArrays && this.script.text[start] !== '(') {
      this.require(start, end, /^[^$`()]*$/, 'as the text of an array, which the shell reads twice, unless it is plain')
    }
  }

  private checkCode(word: string, start: number, end: number): void {
    const { name, previous } = this
    const isForShell = /^-[a-z]*c$/.test(previous) && (this.startsShell || SHELL.test(name ?? ''))
    const isCode = name === 'eval' || previous === 'trap' || isForShell
    const isCommand = name === undefined || (isCode && (name !== 'eval' || previous === name))
    if (isCommand && ONLY_VALUES.test(word)) {
      this.script.refuse(start, end, 'as a command, which would run it', 'put it in a variable, and run that')
    }
    if (isCode) this.require(start, end, HARMLESS, 'in code that the shell reads twice, unless it is a plain word')
  }

  private addDeclared(word: string, start: number): void {
    this.declaresIntegers ||= /^-[a-z]*i/i.test(word)
    this.declaresArrays ||= /^-[a-z]*a/i.test(word)
    const end = start + word.search(/=|$/)
    this.require(start, end, /^[\w-]*(?:=|$)/, "as a variable's name unless it is one")
  }

  private takesName(): boolean {
    const { name = '', previous } = this
    if (name === 'read') return !READ_OPTION_WITH_TEXT.test(previous)
    return name === 'unset' || (previous === '-v' && TAKES_NAME_AFTER_V.test(name))
  }

  /** Bash runs a command that it finds in the subscript of a name. */
  private checkName(start: number, end: number): void {
    this.require(start, end, /^[\w.-]*$/, "as a variable's name unless it is one")
  }

  private require(start: number, end: number, shape: RegExp, where: string): void {
    for (const hole of this.script.holesIn(start, end)) {
      const { value, site } = hole
      const texts = Array.isArray(value) ? value.map((item) => stringPart({ site, value: item })) : [hole.text]
      if (!texts.every((text) => shape.test(text))) {
        throw positionError(site, where, 'put it in a variable, and use that')
      }
    }
  }
}
