export const formatErrors = {
  position: 'A value stands where it would become structure. Use `<%== %>` if it is meant as template text.',
  unencodable: 'The format has no way to write this value in this place.',
  'invalid-output': 'The rendered text is not a valid document of its format. The place is the template line at fault.',
  'invalid-data': 'A values file or inline data does not parse, or could be read in more than one way.',
} as const

export const formatWarnings = {
  quoted: 'Quoting kept a value a string where a number, a boolean, a list or indentation was probably meant.',
  portability: 'The common readers of this format disagree on the only spelling that can hold the value.',
} as const
