import js from "@eslint/js";
import globals from "globals";

const IN_THE_BROWSER = ["**/src/main/resources/**/*.js"];
const AS_TEXT = "Ticket and crew names come from outside. Render them as text.";

export default [
  { ignores: ["**/target/", "out/", "firstlook-data/"] },
  js.configs.recommended,
  {
    rules: {
      eqeqeq: ["error", "always", { null: "ignore" }],
      "no-eval": "error",
      "no-var": "error",
      "prefer-const": "error",
    },
  },
  { ignores: IN_THE_BROWSER, languageOptions: { globals: globals.node } },
  { files: IN_THE_BROWSER, languageOptions: { globals: globals.browser } },
  {
    files: ["approval-service/src/main/resources/console/**/*.js"],
    rules: {
      "no-restricted-properties": [
        "error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML"].map((property) => ({ property, message: AS_TEXT })),
      ],
    },
  },
];
