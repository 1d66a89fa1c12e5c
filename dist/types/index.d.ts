export { RenderError, type Warning } from './diagnostics/error.js';
export type { CompiledTemplate, OutputFormat, RenderOptions } from './engine/library-options.js';
export { compile, render, renderFile } from './engine/library.js';
export { views } from './engine/views.js';
export { run } from './run/run.js';
export type { FileChange, RunHost, RunOptions, RunResult } from './run/public.js';
