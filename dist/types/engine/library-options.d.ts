import type { Warning } from '../diagnostics/error.js';
export type OutputFormat = 'auto' | 'json' | 'yaml' | 'toml' | 'xml' | 'html' | 'markdown' | 'dotenv' | 'docker-env' | 'ini' | 'properties' | 'shell' | 'powershell' | 'hcl' | 'csv' | 'text';
export interface RenderOptions {
    /** The template's variables. They are copied, so a render never changes them. */
    readonly bindings?: object | undefined;
    /** What `$env:` reads. There is none unless it is given. */
    readonly env?: Readonly<Record<string, string | undefined>> | undefined;
    /** PowerShell source whose functions the template may call. */
    readonly helpers?: string | readonly string[] | undefined;
    /** JavaScript functions to call as commands. They get copies of plain data, piped input first. */
    readonly functions?: Readonly<Record<string, (...args: never[]) => unknown>> | undefined;
    /** What values are escaped for. The default is `text`, or the file's name where there is a file. */
    readonly format?: OutputFormat | undefined;
    readonly syntax?: 'eps' | 'expand' | 'tokens' | 'envsubst' | undefined;
    /** Other delimiters, separated by a space, as in `[[ ]]`. */
    readonly markers?: string | undefined;
    /** What an undefined name becomes as text. The default is `error`. */
    readonly missing?: 'error' | 'empty' | 'keep' | undefined;
    readonly throwForEmptyInsert?: boolean | undefined;
    /** The template sees its bindings and helpers only: no environment and no files. */
    readonly safe?: boolean | undefined;
    /** Fixes the clock: a date, ISO 8601 text or seconds since 1970. */
    readonly now?: Date | string | number | undefined;
    /** Seconds for one render. The default is 30. */
    readonly timeout?: number | undefined;
    /** The folder that the template may read. The default is none, or the file's own. */
    readonly root?: string | undefined;
    readonly onWarning?: ((warning: Warning) => void) | undefined;
}
export interface CompiledTemplate {
    /** These bindings take the place of those of the same name that `compile` was given. */
    render(bindings?: object): string;
}
export type ViewEngine = (path: string, locals: object, done: (error: unknown, page?: string) => void) => void;
