// For this package and examples/search. It is used from the root of the repository: see package.json.
import js from "@eslint/js";

export default [
  js.configs.recommended,
  {
    rules: {
      "eqeqeq": "error",
      "max-len": ["error", 120],
      "no-eval": "error",
      "no-undef": "off", // The type checker knows the globals.
      "no-var": "error",
      "prefer-const": "error",
      "semi": "error",
      "no-restricted-syntax": ["error", {
        selector: "MemberExpression[property.name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]",
        message: "Users' text must stay text.",
      }],
    },
  },
];
