import { RenderError } from '../diagnostics/error.js'

const CAUSES = new Map([
  ['ENOENT', 'it does not exist'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder'],
  ['ENOTDIR', 'a file stands where a folder is needed'],
  ['EEXIST', 'a file stands where a folder is needed'],
  ['ENOSPC', 'the disk is full'],
  ['EDQUOT', 'the disk quota is used up'],
  ['EFBIG', 'it is larger than this process may write'],
  ['EROFS', 'the disk is read-only'],
  ['ELOOP', 'its links form a loop'],
  ['ENAMETOOLONG', 'its name is too long'],
  ['EBUSY', 'another program has it open'],
  ['ERR_INVALID_ARG_VALUE', 'its name is not valid'],
])

/** Runs a file system call, and says a failure in plain words. */
export function onDisk<T>(action: 'read' | 'write' | 'delete', file: string, call: () => T): T {
  try {
    return call()
  } catch (error) {
    if (error instanceof RenderError) throw error
    const code = String((error as { code?: unknown }).code)
    throw new RenderError('file', `cannot ${action} ${file}: ${CAUSES.get(code) ?? code}`, { cause: error })
  }
}
