import type { Command } from '../builtins/command.js'
import type { PsType } from '../builtins/type-registry.js'

/** How a parameter takes its value in one parameter set. */
export interface Usage {
  /** Undefined for every set. */
  readonly set?: string | undefined
  readonly position?: number | undefined
  readonly mandatory?: boolean | undefined
  readonly remaining?: boolean | undefined
  readonly byValue?: boolean
  readonly byPropertyName?: boolean
}

export interface Formal {
  readonly name: string
  /** Its name and aliases, as they are spelled. */
  readonly names: readonly string[]
  readonly isSwitch: boolean
  readonly type?: PsType | undefined
  readonly usages: readonly Usage[]
}

export const EVERY_SET = '__AllParameterSets'

/** The parameters of a function or a built-in command, indexed for binding. */
export class Signature<Declared extends Formal = Formal> {
  readonly byName = new Map<string, Formal>()
  readonly sets: readonly string[]
  /** The positions in use, in order. */
  readonly positions: readonly number[]

  constructor(
    readonly declared: readonly Declared[],
    /** It takes the common parameters, and refuses arguments that no parameter takes. */
    readonly isAdvanced: boolean,
    readonly defaultSet?: string,
    /** It also takes -WhatIf and -Confirm. */
    shouldProcess = false,
  ) {
    const added = [...(isAdvanced ? COMMON_PARAMETERS : []), ...(shouldProcess ? RISK_PARAMETERS : [])]
    for (const formal of [...added, ...declared]) {
      for (const name of formal.names) this.byName.set(name.toLowerCase(), formal)
    }
    const usages = declared.flatMap((formal) => formal.usages)
    const sets = new Set([defaultSet, ...usages.map((usage) => usage.set)].filter((set) => set !== undefined))
    this.sets = sets.size > 0 ? [...sets] : [EVERY_SET]
    this.positions = [...new Set(usages.flatMap((usage) => usage.position ?? []))].sort((a, b) => a - b)
  }
}

function common(isSwitch: boolean, spellings: string): Formal[] {
  return spellings.split(' ').map((spelling) => {
    const [name = '', ...aliases] = spelling.split('/')
    return { name, names: [name, ...aliases], isSwitch, usages: [{}] }
  })
}

const COMMON_PARAMETERS = [
  ...common(true, 'Verbose/vb Debug/db'),
  ...common(false, 'ErrorAction/ea WarningAction/wa InformationAction/infa ProgressAction/proga OutBuffer/ob'),
  ...common(false, 'ErrorVariable/ev WarningVariable/wv InformationVariable/iv OutVariable/ov PipelineVariable/pv'),
]

const RISK_PARAMETERS = common(true, 'WhatIf/wi Confirm/cf')

const signatures = new WeakMap<Command, Signature>()

export function signatureOf(command: Command): Signature {
  let signature = signatures.get(command)
  if (!signature) {
    const declared = command.parameters.map(({ name, aliases = [], switch: isSwitch = false, ...usage }) => {
      return { name, names: [name, ...aliases], isSwitch, usages: [usage] }
    })
    signatures.set(command, (signature = new Signature(declared, true)))
  }
  return signature
}
