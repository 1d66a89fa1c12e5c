/** Whether text starts as a Windows path whose backslashes were not doubled, so that reading escapes would garble it. */
export function isUnescapedWindowsPath(text: string): boolean {
  return /^(?:[A-Za-z]:|\.\.?|\\\\[\w.$-]+)\\(?!u[\da-fA-F]{4})\w/.test(text)
}
