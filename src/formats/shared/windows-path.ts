const ON_DRIVE = /^[A-Za-z]:\\(?![nrtf](?![a-z]{2})|u[\da-fA-F]{4})\w/
const RELATIVE_OR_SHARED = /^(?:\.\.?|\\\\[\w.$-]+)\\(?![nrtfu0])\w/

/** Whether text starts as a Windows path whose backslashes were not doubled, so that reading escapes would garble it. */
export function isUnescapedWindowsPath(text: string): boolean {
  return ON_DRIVE.test(text) || RELATIVE_OR_SHARED.test(text)
}
