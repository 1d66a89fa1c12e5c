export { RenderError, compile, render, renderFile, views, run } from './index.js'
