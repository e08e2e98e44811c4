import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import vue from 'eslint-plugin-vue';
import globals from 'globals';
import typescript from 'typescript-eslint';
import { layersRule } from './scripts/lint/layers.js';

// No rule here needs type information, which keeps lint quick; `npm run types` checks the types.
export default defineConfig(
  { ignores: ['out/', 'dist/', 'coverage/'] },
  js.configs.recommended,
  typescript.configs.recommended,
  vue.configs['flat/recommended-error'],
  {
    rules: {
      // Prettier decides the layout.
      ...vue.configs['no-layout-rules'].rules,
      eqeqeq: ['error', 'always', { null: 'ignore' }],
      'no-eval': 'error',
      'no-new-func': 'error',
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_', ignoreRestSiblings: true }],
      // An optional prop is typed as such, and undefined is a fine default.
      'vue/require-default-prop': 'off',
    },
  },
  {
    files: ['**/*.vue'],
    languageOptions: { parserOptions: { parser: typescript.parser } },
    rules: { ...typescript.configs.eslintRecommended.rules, 'no-useless-assignment': 'off' },
  },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['src-*/**/*.{ts,vue}'],
    plugins: { headrace: { rules: { layers: layersRule } } },
    rules: { 'headrace/layers': 'error' },
  },
  {
    files: ['src-main/**/*.ts'],
    // These never run in Electron.
    ignores: ['src-main/hosts/{browser,cli}/**', 'src-main/report/chromium-pdf.ts'],
    rules: {
      'no-restricted-imports': [
        'error',
        {
          name: 'node:timers/promises',
          message: "Electron wakes Node's event loop only for the global timers, so these can stall. Use those.",
        },
      ],
    },
  },
  {
    files: ['src-renderer/**/*.{ts,vue}'],
    rules: {
      'no-restricted-globals': ['error', { name: 'prompt', message: 'prompt() throws in Electron.' }],
      'no-restricted-properties': [
        'error',
        {
          object: 'navigator',
          property: 'clipboard',
          message: 'The desktop app denies its permission. Use the copy and paste events.',
        },
      ],
    },
  },
);
