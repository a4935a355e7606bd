import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

/**
 * Each side's layers, lowest first. A folder imports only from the layers before its own, and from all of core.
 * Folders in one layer never import each other.
 */
const LAYERS = {
  core: [['basics'], ['markers'], ['cues', 'transcript'], ['note'], ['workspace', 'protocol', 'syntax']],
  extension: [
    ['host'],
    ['notes'],
    ['playback'],
    ['markers', 'recording', 'editing', 'library', 'tours', 'transcripts', 'firstUse'],
    ['api.ts'],
    ['chatTool.ts'],
    ['main.ts'],
  ],
  ui: [
    ['audio', 'controls'],
    ['player', 'recorder', 'speech'],
    ['panel', 'tab'],
  ],
};

/** Lets `files` import packages and the relative paths that `allowed` matches. */
function importsOnly(files, allowed, side) {
  const patterns = [
    {
      regex: `^(?!(${allowed.join('|')})[\\w.?-]+$)\\.`,
      message: 'This goes against the table of layers in eslint.config.mjs.',
    },
    {
      regex: side === 'extension' ? '^node:' : side === 'cli' ? '^vscode$' : '^(node:|vscode$)',
      message: `src/${side} runs without it.`,
    },
  ];
  return { files: [files], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

const layerRules = Object.entries(LAYERS).flatMap(([side, layers]) =>
  layers.flatMap((layer, index) =>
    layer.map((name) => {
      const isFile = name.endsWith('.ts');
      const top = isFile ? '\\./' : '\\.\\./';
      const outside = isFile ? '\\.\\./' : '\\.\\./\\.\\./';
      const lower = layers.slice(0, index).flat();
      const allowed = [
        ...(isFile ? [] : ['\\./']),
        ...lower.map((each) => (each.endsWith('.ts') ? `${top}(?=${each.slice(0, -3)}$)` : `${top}${each}/`)),
        ...(isFile ? ['\\.\\./\\.\\./(?=api$)'] : []),
        ...(side === 'core' ? [] : [`${outside}core/\\w+/`]),
        ...(side === 'ui' ? [`${outside}\\.\\./media/styles/`] : []),
      ];
      return importsOnly(`src/${side}/${name}${isFile ? '' : '/*'}`, allowed, side);
    }),
  ),
);

const NO_HIDDEN_IMPORTS = {
  selector: 'ImportExpression[source.value=/^\\./], TSImportType',
  message: 'Use an import statement, which the table of layers can check.',
};

export default defineConfig(
  { ignores: ['dist', 'out', '.vscode-test', '.vscode-test-web', 'test/fixtures', 'api.d.ts'] },
  js.configs.recommended,
  { rules: { eqeqeq: 'error', 'prefer-const': 'error' } },
  { files: ['**/*.{js,mjs}'], languageOptions: { globals: globals.node } },
  // Tests also hold functions that are sent to a page, a worker or the extension host.
  {
    files: ['test/**', 'scripts/screenshots.mjs'],
    languageOptions: { globals: { ...globals.mocha, ...globals.browser, ...globals.worker } },
  },
  {
    files: ['src/**/*.{ts,tsx}'],
    extends: [typescript.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true, tsconfigRootDir: import.meta.dirname } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/consistent-type-imports': 'error',
      '@typescript-eslint/switch-exhaustiveness-check': ['error', { considerDefaultExhaustiveForUnions: true }],
    },
  },
  // A folder that is missing from the table may import nothing of the project's.
  importsOnly('src/**/*.{ts,tsx}', ['$'], 'core'),
  layerRules,
  importsOnly('src/cli/*', ['\\./', '\\.\\./core/\\w+/'], 'cli'),
  { files: ['src/**/*.{ts,tsx}'], rules: { 'no-restricted-syntax': ['error', NO_HIDDEN_IMPORTS] } },
  {
    files: ['src/extension/**/*.ts'],
    ignores: ['src/extension/host/files.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        NO_HIDDEN_IMPORTS,
        {
          selector: "MemberExpression[property.name='fs'], ObjectPattern > Property[key.name='fs']",
          message: 'Only host/files.ts touches workspace.fs.',
        },
      ],
    },
  },
);
