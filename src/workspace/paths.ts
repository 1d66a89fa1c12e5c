import { isAbsolute, relative, sep } from 'node:path'

export const ON_WINDOWS = sep === '\\'

/** Backslashes separate folders on every platform, so that one workflow serves all runners. */
export function withForwardSlashes(path: string): string {
  return path.replaceAll('\\', '/')
}

export function relativePath(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/')
}

/** Whether an absolute path is the folder or lies below it, by their text alone. */
export function isWithin(folder: string, path: string): boolean {
  const route = relative(folder, path)
  return route !== '..' && !route.startsWith(`..${sep}`) && !isAbsolute(route)
}

/** Also catches the other names under which Windows and macOS open `.git`. */
export function entersGit(path: string): boolean {
  const visible = path.replace(/[\u200c-\u200f\u202a-\u202e\u206a-\u206f\ufeff]/g, '')
  return visible.split(/[\\/]/).some((name) => /^(?:\.git|git~1)[. ]*(?::.*)?$/i.test(name))
}

/** Whether a relative path names something below its folder, without a detour and outside `.git`. */
export function staysBelow(path: string): boolean {
  const climbs = path.split(/[\\/]/).some((name) => name === '' || name === '.' || name === '..')
  return !climbs && !/^[a-z]:|[\0-\x1f]/i.test(path) && !entersGit(path)
}
