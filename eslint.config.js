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
]
const DOORS = ['cli', 'action']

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

export default tseslint.config(
  { ignores: ['dist', 'build', 'build-deferred', 'coverage'] },
  js.configs.recommended,
  // Escaping control characters is this project's job.
  { languageOptions: { globals: globals.node }, rules: { 'no-control-regex': 'off' } },
  {
    files: ['src/**/*.ts'],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { 'no-eval': 'error', 'no-new-func': 'error', '@typescript-eslint/no-non-null-assertion': 'error' },
  },
  layerRules,
)
