const ALTERNATIVES: readonly (readonly [RegExp, string])[] = [
  [/^io\.(?:file|directory|stream)/, 'read files with Get-Content, Test-Path and Get-FileHash'],
  [
    /^io\.path::(?:getfullpath|gettemp|getrandom|exists)/,
    'its result depends on the machine; pass the path as a binding',
  ],
  [
    /^(?:random$|guid::(?:newguid|createversion7)$|.*randomnumber)/,
    'a render is repeatable; pass the value as a binding, or derive one with Get-Hash',
  ],
  [/^(?:environment::|net\.dns$)/, 'a template cannot see the machine; read $env:NAME, or pass the value as a binding'],
  [
    /^(?:net\.(?:http|webclient|webrequest|sockets)|diagnostics\.process)/,
    'a template only computes text; do this in an earlier step and pass the result as a binding',
  ],
  [/^xml(?:$|\.)/, 'write XML as template text, and keep data in a bindings file'],
  [/^(?:text\.json|newtonsoft)\./, 'use ConvertTo-Json and ConvertFrom-Json'],
  [/^linq\./, 'use Where-Object, ForEach-Object, Sort-Object, Group-Object and Measure-Object'],
  [/^(?:securestring|pscredential)$/, 'name it in the secrets option and read it from $secrets'],
]

/** What to use in place of a type, or a `Type::Member`, that lies outside the subset. */
export function alternativeTo(name: string): string | undefined {
  const key = name.toLowerCase().replace(/^system\./, '')
  return ALTERNATIVES.find(([pattern]) => pattern.test(key))?.[1]
}
