import type { RunHost, RunOptions, RunResult } from './public.js';
/** Renders, writes and delivers, as the Action and the command line do. A fault rejects with a `RenderError`. */
export declare function run(options?: RunOptions, { env, log }?: RunHost): Promise<RunResult>;
