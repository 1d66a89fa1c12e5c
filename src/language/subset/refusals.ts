import { RenderError } from '../../diagnostics/error.js'
import type { Span } from '../../diagnostics/source.js'
import { didYouMean } from '../../diagnostics/suggest.js'

const EARLIER_STEP = 'a template only computes text; do this in an earlier step and pass the result as a binding'
const HELPERS = 'put the functions in a .ps1 file and name it in the helpers option'
const IN_ORDER = 'a template runs in order; call the code directly, or use ForEach-Object'
const OUTPUT = 'what a template renders is its file; name that with the output option'

/** Each construct's name, and what to use instead. */
const CONSTRUCTS = {
  class: ['defining a class', 'use [pscustomobject]@{ ... } and functions'],
  enum: ['defining an enum', 'use a map, or [ValidateSet()] on a parameter'],
  workflow: ['a workflow block', 'use a function'],
  configuration: ['a DSC configuration', 'use a function'],
  data: ['a data section', 'assign the value to a variable, or keep it in a bindings file'],
  dynamicparam: ['dynamicparam', 'declare the parameters in param()'],
  module: ['loading a module or an assembly', HELPERS],
  job: ['a background job', IN_ORDER],
  'switch-file': ['switch -File', 'write switch (Get-Content path)'],
  generic: ['a generic method call', 'leave out the type arguments, and cast the result if its type matters'],
  redirection: ['redirection to a file', `${OUTPUT}, and drop other output with > $null`],
  script: ['running or dot-sourcing a script file', `${HELPERS}, or render a partial with Invoke-EpsTemplate`],
  using: ['the using: scope', 'name the variable without it'],
  environment: ['reading $env: in a safe template', 'pass the value as a binding'],
} as const

export function refusal(construct: keyof typeof CONSTRUCTS, span: Span): RenderError {
  const [name, hint] = CONSTRUCTS[construct]
  return new RenderError('unsupported', `${name} is not supported`, { span, hint })
}

/** Well-known commands that lie outside the subset, by what to use instead. */
const COMMANDS: readonly (readonly [names: string, hint: string])[] = [
  [
    'Get-Random Get-SecureRandom New-Guid New-TemporaryFile',
    'a render is repeatable; pass the value as a binding, or derive one with Get-Hash',
  ],
  [
    'Invoke-WebRequest iwr Invoke-RestMethod irm Test-Connection Test-NetConnection Resolve-DnsName Send-MailMessage ' +
      'Start-Process saps Get-Process Stop-Process Invoke-Item Get-Service Get-CimInstance Get-WmiObject ' +
      'Get-ComputerInfo Get-Host Get-TimeZone Get-Uptime Get-Clipboard Start-Sleep sleep Measure-Command',
    EARLIER_STEP,
  ],
  ['Add-Type', 'the types that templates have need no loading, so delete it; write compiled code as a function'],
  [
    'Get-ChildItem gci dir Get-Item gi Get-ItemProperty Resolve-Path Convert-Path Get-Location Set-Location cd pwd ' +
      'Push-Location Pop-Location',
    'read a file with Get-Content or Test-Path and a variable with $env:NAME; pass a list of files as a binding',
  ],
  [
    'Set-Content Add-Content Out-File Export-Csv Export-Clixml New-Item Remove-Item Copy-Item Move-Item Rename-Item Set-Item',
    OUTPUT,
  ],
  ['Import-Csv Import-Clixml Import-PowerShellDataFile Import-LocalizedData', 'name the file in the bindings option'],
  ['Import-Module ipmo Install-Module Get-Module New-Module Remove-Module Export-ModuleMember', HELPERS],
  ['Start-Job Start-ThreadJob Receive-Job Wait-Job New-PSSession Enter-PSSession', IN_ORDER],
  ['Read-Host Get-Credential', 'nobody can answer during a render; pass the value as a binding'],
  ['ConvertTo-SecureString ConvertFrom-SecureString Get-Secret', 'name it in the secrets option and read $secrets'],
  ['Format-Wide Format-Custom Out-GridView', "lay out the rows with -f, as in '{0,-20}{1}' -f $a, $b"],
  ['ConvertTo-Xml ConvertTo-Html Select-Xml', 'write the markup as template text'],
]

const PROGRAM =
  /^(?:git|gh|curl|wget|kubectl|helm|docker|az|aws|gcloud|terraform|node|npm|npx|dotnet|python3?|bash|sh|cmd|pwsh|powershell|openssl|jq|yq|sed|awk|grep|ls|rm|cp|mv|date|env|hostname|whoami|uname|base64)$|\.(?:exe|cmd|bat|sh)$|[\\/]/i

/** The refusal of a command that is known to lie outside the subset. */
export function refusalOfCommand(name: string, span: Span): RenderError | undefined {
  const key = name.toLowerCase()
  const hint = COMMANDS.find(([names]) => names.toLowerCase().split(' ').includes(key))?.[1]
  if (hint !== undefined) return new RenderError('unsupported', `${name} is not supported`, { span, hint })
  if (/\.psm?1$/.test(key)) return refusal('script', span)
  if (!PROGRAM.test(name)) return undefined
  return new RenderError('unsupported', `running a program (${name}) is not supported`, { span, hint: EARLIER_STEP })
}

/** The error for a name that no function or command has. */
export function unknownCommand(name: string, span: Span, commands: string[], variables: string[]): RenderError {
  const [first = name] = name.split(/[.[]/, 1)
  const isVariable = [...variables, 'true', 'false', 'null'].some((each) => each.toLowerCase() === first.toLowerCase())
  const hint = isVariable
    ? `a variable starts with a dollar sign: write $${name}`
    : (didYouMean(name, commands) ??
      'quote it if it is text, or define it as a function; a template cannot run programs')
  const unknown = new RenderError('unknown-command', `there is no function or command named ${name}`, { span, hint })
  return isVariable ? unknown : (refusalOfCommand(name, span) ?? unknown)
}
