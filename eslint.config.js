import js from '@eslint/js'
import globals from 'globals'
import tseslint from 'typescript-eslint'

// A layer may import only the layers before it.
const LAYERS = [
  'diagnostics',
  'language',
  'formats',
  'workspace',
  'engine',
  'bindings',
  'github',
  'release',
  'delivery',
  'run',
  'cli',
  'action',
  'launcher',
]
const DOORS = ['cli', 'action', 'launcher']

const layerRules = LAYERS.map((layer, index) => ({
  files: [`src/${layer}/**`],
  rules: {
    'no-restricted-imports': [
      'error',
      {
        patterns: LAYERS.slice(index + 1).map((later) => ({
          regex: `^(\\.\\./)+${later}/`,
          message: `${layer}/ may not import ${later}/, which comes after it.`,
        })),
      },
    ],
    ...(DOORS.includes(layer) ? {} : { 'no-restricted-globals': ['error', 'process', 'console'] }),
  },
}))

// The bundle puts our top-level names in one scope with code of its own, which may need the global.
const GLOBAL_NAME = `/^(${Object.keys({ ...globals.builtin, ...globals.node }).join('|')})$/`
const TOP_LEVEL = ':matches(Program, Program > ExportNamedDeclaration)'
const noHiddenGlobals = ['FunctionDeclaration', 'ClassDeclaration', 'VariableDeclaration > VariableDeclarator'].map(
  (declaration) => ({
    selector: `${TOP_LEVEL} > ${declaration}[id.name=${GLOBAL_NAME}]`,
    message: 'This top-level name hides a global in the bundle.',
  }),
)
// Other chunks take a copy of each export when they load.
const noMutableExports = {
  selector: 'ExportNamedDeclaration > VariableDeclaration[kind="let"]',
  message: 'Export a function that reads it.',
}

export default tseslint.config(
  { ignores: ['dist', 'build', 'build-deferred', 'coverage'] },
  js.configs.recommended,
  // Escaping control characters is this project's job.
  { languageOptions: { globals: globals.node }, rules: { 'no-control-regex': 'off', curly: ['error', 'multi-line'] } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      'no-restricted-syntax': ['error', ...noHiddenGlobals, noMutableExports],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-non-null-assertion': 'error',
    },
  },
  layerRules,
)
