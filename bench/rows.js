// The lines of the table. `holds` is undefined where there is no target.

export function milliseconds(time) {
  return `${time.toFixed(time < 20 ? 2 : 0)} ms`
}

export function ratioRow(measure, time, peer, peerTime, most) {
  const ratio = time / peerTime
  return {
    measure,
    ours: milliseconds(time),
    peer: `${peer}: ${milliseconds(peerTime)}`,
    result: `${ratio.toFixed(2)}×`,
    ...(most && { target: `at most ${most}×`, holds: ratio <= most }),
  }
}

export function limitRow(measure, amount, unit, limit) {
  return { measure, ours: `${amount.toFixed(0)} ${unit}`, target: `under ${limit} ${unit}`, holds: amount < limit }
}
