#!/usr/bin/env node
require('./lib/index.js').runCommand(`${__dirname}/../package.json`)
