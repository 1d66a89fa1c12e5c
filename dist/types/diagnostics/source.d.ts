/** A text that messages can point into: a template, a helper file or a values file. */
export interface Source {
    /** The path shown to the user; undefined for text given inline. */
    readonly file: string | undefined;
    readonly text: string;
}
/** A stretch of a source, in UTF-16 offsets, end-exclusive. */
export interface Span {
    readonly source: Source;
    readonly start: number;
    readonly end: number;
}
/** A place as a person counts it: lines and columns start at 1. */
export interface Place {
    readonly file: string | undefined;
    readonly line: number;
    readonly column: number;
}
export declare function spanAt(source: Source, start: number, end?: number): Span;
export declare function placeOf({ source, start }: Span): Place;
export declare function describePlace({ file, line, column }: Place): string;
