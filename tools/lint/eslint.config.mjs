import js from "@eslint/js";
import globals from "globals";

// Patterns start at the top of the repository, where run.sh starts ESLint.
export default [
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "smart"],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { ignores: ["reports/page/"], languageOptions: { globals: globals.node } },
  // Browser tests hold functions that run in the page.
  {
    files: ["reports/page/*.js", "reports/tests/**/*.mjs"],
    languageOptions: { globals: globals.browser },
  },
];
