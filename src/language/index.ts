// The subset of PowerShell that templates are written in. A source goes through three steps, and knows no output format:
// syntax/ parses it into a tree, subset/ refuses what we do not run, and interpreter/ compiles the tree and runs it.
// values/ holds what code computes with, operators/ and builtins/ what it can do with that, and text/ .NET's regular
// expressions and format strings. Built-ins reach the interpreter only through runtime.ts, and results leave by output.ts.
export { Interpreter } from './interpreter/interpreter.js'
export { compileScript, compileTemplate, type Program } from './interpreter/program.js'
