// A run that never finishes has failed.
process.exitCode = 1
require('./lib/index.js').runAction()
