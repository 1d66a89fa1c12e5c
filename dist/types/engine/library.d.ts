import type { CompiledTemplate, RenderOptions } from './library-options.js';
/** Renders a template that is given as text. */
export declare function render(template: string, options?: RenderOptions): string;
/** Parses and checks a template once, for many renders. */
export declare function compile(template: string, options?: RenderOptions): CompiledTemplate;
/** Renders a template file, in the format that its name chooses. */
export declare function renderFile(path: string, options?: RenderOptions): string;
