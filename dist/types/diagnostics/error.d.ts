import type { ErrorCode, WarningCode } from './codes/index.js';
import { type Place, type Span } from './source.js';
export interface ErrorDetails {
    readonly span?: Span | undefined;
    /** The file at fault, where there is no place inside it to point to. */
    readonly file?: string | undefined;
    /** What to do about it. Like the message, it starts in lower case and ends with no full stop. */
    readonly hint?: string | undefined;
    readonly cause?: unknown;
}
/** One step of the calls and partials that led to an error. */
export interface CallStep extends Place {
    readonly name: string;
}
/** Every fault that eps-render reports. A template's `catch` cannot catch one. */
export declare class RenderError extends Error {
    #private;
    readonly name = "RenderError";
    readonly code: ErrorCode;
    readonly file: string | undefined;
    readonly line: number | undefined;
    readonly column: number | undefined;
    readonly hint: string | undefined;
    /** The calls and partials that led here, innermost first. */
    chain: readonly CallStep[];
    /** The environments and items for which it happened. */
    targets: readonly string[];
    /** The other faults of the same run. */
    others: readonly RenderError[];
    constructor(code: ErrorCode, message: string, details?: ErrorDetails);
}
/** Something that works but is probably not what the author meant. */
export interface Warning {
    readonly code: WarningCode;
    readonly message: string;
    readonly file: string | undefined;
    readonly line: number | undefined;
    readonly column: number | undefined;
    readonly hint: string | undefined;
}
export declare function warning(code: WarningCode, message: string, { span, file, hint }?: ErrorDetails): Warning;
