const LONGEST_ADDRESS = 65

/** Reads an IPv4 address as `inet_aton` does: parts may be octal or hexadecimal, and the last fills what is left. */
export function parseIPv4(text: string): number[] | undefined {
  const parts = text.split('.', 5).map((part) => {
    if (/^0[0-7]+$/.test(part)) return parseInt(part, 8)
    return /^(?:0|[1-9]\d*|0x[\da-f]+)$/i.test(part) ? Number(part) : NaN
  })
  const last = parts.pop() ?? NaN
  const width = 4 - parts.length
  if (width < 1 || !(last < 256 ** width) || !parts.every((part) => part < 256)) return undefined
  return [...parts, ...Array.from({ length: width }, (_, at) => (last >>> (8 * (width - 1 - at))) & 0xff)]
}

export function parseIPv6(text: string): number[] | undefined {
  if (text.length > LONGEST_ADDRESS) return undefined
  const halves = text.split('::').map((half) => (half === '' ? [] : half.split(':')))
  const [head = [], tail = []] = halves.map((groups, half) =>
    groups.flatMap((group, at) => {
      const isLast = half === halves.length - 1 && at === groups.length - 1
      if (isLast && /^\d+\.\d+\.\d+\.\d+$/.test(group)) return parseIPv4(group) ?? [NaN]
      return /^[\da-f]{1,4}$/i.test(group) ? [parseInt(group, 16) >> 8, parseInt(group, 16) & 0xff] : [NaN]
    }),
  )
  const gap = 16 - head.length - tail.length
  if (halves.length > 2 || (halves.length === 2 ? gap <= 0 : gap !== 0)) return undefined
  const bytes = [...head, ...new Array<number>(gap).fill(0), ...tail]
  return bytes.some(Number.isNaN) ? undefined : bytes
}

export function addressText(bytes: readonly number[]): string {
  if (bytes.length === 4) return bytes.join('.')
  const groups = Array.from({ length: 8 }, (_, at) =>
    Buffer.from(bytes)
      .readUInt16BE(at * 2)
      .toString(16),
  )
  const embedsIPv4 =
    /^0:0:0:0:(?:0:0|0:ffff|ffff:0):(?!0:)/.test(groups.join(':')) || (groups[4] === '0' && groups[5] === '5efe')
  const spelled = (embedsIPv4 ? [...groups.slice(0, 6), bytes.slice(12).join('.')] : groups).join(':')
  const [longestZeros] = [...spelled.matchAll(/(?:^|:)(0(?::0)+)(?::|$)/g)].sort(
    (a, b) => (b[1]?.length ?? 0) - (a[1]?.length ?? 0),
  )
  return longestZeros
    ? `${spelled.slice(0, longestZeros.index)}::${spelled.slice(longestZeros.index + longestZeros[0].length)}`
    : spelled
}

export function isLoopback(bytes: readonly number[]): boolean {
  return bytes.length === 4 ? bytes[0] === 127 : /^::(?:1|ffff:127\.0\.0\.1)$/.test(addressText(bytes))
}
