import type { Warning } from '../diagnostics/error.js';
import type { RenderOptions } from '../engine/library-options.js';
/** Several entries, or one text with an entry a line. */
type List = string | readonly string[];
interface Options {
    templates: List;
    templateText: string;
    output: string;
    inPlace: boolean;
    /** Permission bits such as `0o640`, or their octal text. */
    fileMode: number | string;
    environments: List;
    forEach: string;
    onlyEnvironments: List;
    onlyItems: List;
    prune: boolean;
    /** Paths of values files. */
    bindings: List;
    /** An object, or YAML or JSON text. */
    values: object | string;
    envPrefix: string;
    set: List;
    setString: List;
    setJson: List;
    setFile: List;
    secrets: List;
    schema: string;
    explain: List;
    format: RenderOptions['format'];
    syntax: RenderOptions['syntax'];
    markers: string;
    /** Paths of .ps1 files. */
    helpers: List;
    missing: RenderOptions['missing'];
    throwForEmptyInsert: boolean;
    safe: boolean;
    encoding: string;
    now: RenderOptions['now'];
    timeout: number;
    commit: boolean;
    commitMessage: string;
    branch: string;
    repository: string;
    token: string;
    pullRequest: boolean;
    pullRequestBranch: string;
    pullRequestTitle: string;
    pullRequestBody: string;
    pullRequestLabels: List;
    artifact: string;
    artifactRetentionDays: number;
    allowSecrets: List;
    releaseTag: string;
    releaseSince: string;
    releasePaths: List;
    releaseTemplate: string;
    changelog: string;
    release: 'publish' | 'draft';
    dryRun: boolean;
    check: boolean;
    workingDirectory: string;
    config: string;
}
/** The options of the Action and the command line, in camelCase. */
export type RunOptions = {
    readonly [Name in keyof Options]?: Options[Name] | undefined;
};
/** What a run gets from the program around it. */
export interface RunHost {
    /** The environment variables. There are none unless they are given. */
    readonly env?: Readonly<Record<string, string | undefined>> | undefined;
    /** Messages arrive cleared of secrets. */
    readonly log?: {
        info?(message: string): void;
        warn?(warning: Warning): void;
    } | undefined;
}
export interface FileChange {
    readonly path: string;
    readonly kind: 'added' | 'modified' | 'deleted';
    /** A unified diff, or a note where no line differs, with `dryRun` and `check`. There is none for a deleted or binary file or one with a secret. */
    readonly diff: string | undefined;
    readonly holdsSecret: boolean;
}
/** The step outputs, in camelCase. Paths are relative, with forward slashes. */
export interface RunResult {
    /** The rendered text, when there is no `output` and the text holds no secret. */
    readonly result: string | undefined;
    readonly files: readonly string[];
    readonly changedFiles: readonly string[];
    /** With `check`, whether a difference was found. */
    readonly changed: boolean;
    readonly changes: readonly FileChange[];
    readonly commitSha: string | undefined;
    readonly pullRequestNumber: number | undefined;
    readonly pullRequestUrl: string | undefined;
    readonly artifactId: number | undefined;
    readonly artifactUrl: string | undefined;
    readonly releaseUrl: string | undefined;
    readonly version: string | undefined;
    readonly nextVersion: string | undefined;
}
export {};
