import { replaceEach } from '../../language/text/replace-each.js'
import type { Insert } from '../format.js'
import { writeJson } from '../json/write.js'
import { isMapOrList } from './inserted.js'
import { stringPart } from './scalars.js'

// Some readers end a comment at U+0085 or U+2028, and some refuse control characters even there.
const UNSAFE_IN_COMMENTS = /\r\n|[\x00-\x08\x0a-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g

/** An insert as text on one line. A collection is no error here, since lines get commented out with their tags. */
export function commentPart(insert: Insert): string {
  const { value, site } = insert
  if (isMapOrList(value)) return writeJson(value, { site })
  return replaceEach(stringPart(insert), UNSAFE_IN_COMMENTS, ' ')
}
