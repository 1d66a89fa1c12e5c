export { Interpreter } from './interpreter/interpreter.js'
export { compileScript, compileTemplate, type Program } from './interpreter/program.js'
