import type { RenderOptions, ViewEngine } from './library-options.js';
/** An Express view engine: `app.engine('eps', views())`. A view whose name chooses no format is HTML. */
export declare function views(viewOptions?: RenderOptions): ViewEngine;
