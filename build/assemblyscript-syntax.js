// Lets ESLint and Prettier read AssemblyScript. Their TypeScript parser refuses a decorator on a function,
// so it is shown a comment of the same length, which Prettier then prints from the original text.

import { parsers as prettierParsers } from "prettier/plugins/typescript";

const hideDecorators = (text) => text.replace(/^@inline$/gm, "//nline");

export const eslintProcessor = {
  preprocess: (text) => [hideDecorators(text)],
  postprocess: (messages) => messages.flat(),
};

const { typescript } = prettierParsers;

export const parsers = {
  assemblyscript: {
    ...typescript,
    parse: (text, options) => typescript.parse(hideDecorators(text), options),
  },
};
