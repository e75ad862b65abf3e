import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

// Each folder of src/ and the folders that it may import. docs/architecture.md gives the reasons.
const CORE = ["diagnostics", "lua", "photon", "parser", "resolver"];
const LAYERS = {
  diagnostics: [],
  lua: ["diagnostics"],
  photon: [],
  parser: ["diagnostics", "lua", "photon"],
  resolver: CORE,
  assets: [],
  checker: [...CORE, "assets"],
  emitter: CORE,
  preview: [...CORE, "assets"],
};
const FOLDERS = [...Object.keys(LAYERS), "workspace", "cli"];

const layering = Object.entries(LAYERS).map(([folder, allowed]) => {
  const barred = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    { regex: `^(\\.\\./)+(${barred.join("|")})/`, message: `${folder}/ may import only: ${allowed.join(", ")}` },
    { regex: "^node:", message: "Only workspace/ and cli/ touch files or the process." },
  ];
  return {
    files: [`src/${folder}/**`],
    rules: {
      "no-restricted-imports": ["error", { patterns }],
      "no-restricted-globals": ["error", "process", "Buffer"],
    },
  };
});

export default tseslint.config(
  { ignores: ["dist/", "out/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Lua strings are bytes, so patterns name control characters on purpose.
    rules: { eqeqeq: "error", "no-control-regex": "off" },
  },
  { files: ["bin/*.js"], languageOptions: { sourceType: "commonjs" } },
  {
    files: ["src/**/*.ts"],
    extends: [tseslint.configs.strict, tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  ...layering,
);
