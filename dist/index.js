exports.RenderError = require('./lib/index.js').RenderError
exports.compile = require('./lib/index.js').compile
exports.render = require('./lib/index.js').render
exports.renderFile = require('./lib/index.js').renderFile
exports.views = require('./lib/index.js').views
exports.run = require('./lib/index.js').run
