import { replaceEach } from '../../text/replace-each.js'
import { PsChar } from '../../values/char.js'
import { PsList } from '../../values/list.js'

import type { Value } from '../../values/value.js'
import { method, type Method, type Property, type TypeDefinition } from '../type.js'
import { restArguments, textArgument } from './arguments.js'
import { NULL_STRING } from './opaque.js'
import { charactersOf, trimEnd } from './text/characters.js'
import { joinTexts } from './text/editing.js'

function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1)
}

function withoutExtension(path: string): string {
  const dot = path.lastIndexOf('.')
  return dot > path.lastIndexOf('/') ? path.slice(0, dot) : path
}

function extension(path: string): string {
  return path.endsWith('.') ? '' : path.slice(withoutExtension(path).length)
}

function directoryName(path: string): string | null {
  if (path === '' || path === '/') return null
  const directory = replaceEach(trimEnd(path.slice(0, path.lastIndexOf('/') + 1), '/'), /\/{2,}/g, '/')
  return directory === '' && path.startsWith('/') ? '/' : directory
}

function changeExtension(path: string, wanted: Value = null): string {
  if (path === '' || wanted === NULL_STRING) return withoutExtension(path)
  return `${withoutExtension(path)}.${textArgument(wanted).replace(/^\./, '')}`
}

/** `Combine` starts afresh at an absolute path, and `Join` does not. */
function joiner(restartsAtRoot: boolean): Method<undefined> {
  return method([1, Infinity], (_, args, { budget }) => {
    const given = restArguments(args)
      .map((part) => textArgument(part))
      .filter(Boolean)
    const parts = restartsAtRoot
      ? given.slice(
          Math.max(
            0,
            given.findLastIndex((part) => part.startsWith('/')),
          ),
        )
      : given
    const isJoined = (part: string, at: number) => at === 0 || part.startsWith('/') || parts[at - 1]?.endsWith('/')
    return joinTexts(
      parts.map((part, at) => (isJoined(part, at) ? part : `/${part}`)),
      '',
      budget,
    )
  })
}

function ofPath(use: (path: string) => Value): Method<undefined> {
  return method(1, (_, [path]) => use(textArgument(path)))
}

function character(text: string): Property<undefined> {
  return { get: () => new PsChar(text.charCodeAt(0)) }
}

function characters(text: string): Method<undefined> {
  return method(0, (_, __, { budget }) => new PsList(charactersOf(text, budget), 'array', 'System.Char'))
}

/** The members that only compute text, as they work on Linux. */
export const pathType: TypeDefinition = {
  name: 'System.IO.Path',
  statics: {
    DirectorySeparatorChar: character('/'),
    AltDirectorySeparatorChar: character('/'),
    VolumeSeparatorChar: character('/'),
    PathSeparator: character(':'),
    Combine: joiner(true),
    Join: joiner(false),
    GetFileName: ofPath(fileName),
    GetFileNameWithoutExtension: ofPath((path) => withoutExtension(fileName(path))),
    GetExtension: ofPath(extension),
    HasExtension: ofPath((path) => extension(path) !== ''),
    ChangeExtension: method(2, (_, [path, wanted]) => changeExtension(textArgument(path), wanted)),
    GetDirectoryName: ofPath(directoryName),
    GetPathRoot: ofPath((path) => (path.startsWith('/') ? '/' : path === '' ? null : '')),
    IsPathRooted: ofPath((path) => path.startsWith('/')),
    IsPathFullyQualified: ofPath((path) => path.startsWith('/')),
    EndsInDirectorySeparator: ofPath((path) => path.endsWith('/')),
    TrimEndingDirectorySeparator: ofPath((path) => (path.length > 1 && path.endsWith('/') ? path.slice(0, -1) : path)),
    GetInvalidFileNameChars: characters('\0/'),
    GetInvalidPathChars: characters('\0'),
  },
}
