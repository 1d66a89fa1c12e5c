/** The trailer that names the source commit. Release notes know eps-render's own commits by it. */
export const SOURCE_TRAILER = 'Rendered-From'
