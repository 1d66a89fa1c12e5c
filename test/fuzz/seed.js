/** FUZZ_SEED=<number> makes the run long. */
const { FUZZ_SEED } = process.env

export const IS_LONG = FUZZ_SEED !== undefined
export const SEED = Number(FUZZ_SEED ?? 1)
