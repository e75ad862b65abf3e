import { builtinModules } from "node:module";
import js from "@eslint/js";
import globals from "globals";
import tseslint from "typescript-eslint";

// Each folder of src/ and the folders that it may import, with all that those may. docs/architecture.md gives the reasons.
const LAYERS = {
  base: [],
  diagnostics: ["base"],
  geometry: [],
  photon: ["base"],
  assets: ["base", "geometry"],
  syntax: ["diagnostics"],
  lua: ["syntax", "geometry"],
  loader: ["lua", "photon"],
  resolver: ["loader"],
  checker: ["resolver", "assets"],
  emitter: ["resolver"],
  playback: ["photon", "geometry", "diagnostics"],
  scene: ["resolver", "assets", "playback"],
  page: ["playback"],
  files: ["assets", "diagnostics"],
  project: ["files", "checker"],
  edits: ["project", "emitter", "scene"],
  operations: ["edits"],
  ide: ["edits"],
  host: ["files"],
  cli: ["operations", "host", "lsp"],
  lsp: ["operations", "ide", "host"],
};
const KNOW_NODE = ["host", "cli", "lsp"];

// Photon 2's keys start with a capital. Above resolver/, code reads them through the resolver's typed views.
const KNOW_KEYS = ["lua", "loader", "resolver"];
const KEY_LOOKUPS = [
  "CallExpression[callee.property.name=/^(lookup|field|get)$/]",
  "CallExpression[callee.name=/^(firstOf|propertyOf|stateField|stateValue)$/]",
].map((call) => ({
  selector: `${call} > Literal[value=/^[A-Z]/]`,
  message: "Look Photon 2's keys up by name in resolver/ only. Use a typed view from there, or add one.",
}));

const reachOf = (folder) => [folder, ...LAYERS[folder].flatMap(reachOf)];

const layering = Object.keys(LAYERS).map((folder) => {
  const allowed = new Set(reachOf(folder));
  const barred = Object.keys(LAYERS).filter((other) => !allowed.has(other));
  // A folder may have subfolders with the names of layers, so the pattern climbs exactly to src/.
  return [0, 1, 2].map((depth) => {
    const layers = {
      regex: `^(\\.\\./){${depth + 1}}(${[...barred, "index\\.js"].join("|")})(/|$)`,
      message: `${folder}/ may import only: ${[...allowed].join(", ")}.`,
    };
    const node = {
      regex: `^(node:|(${builtinModules.join("|")}|fast-glob|chokidar)$)`,
      message: `Only ${KNOW_NODE.join(", ")} know of Node.`,
    };
    const patterns = KNOW_NODE.includes(folder) ? [layers] : [layers, node];
    const dynamicImport = ({ regex, message }) => ({
      selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\x2f")}/]`,
      message,
    });
    return {
      files: [`src/${folder}/${"*/".repeat(depth)}*.{ts,tsx}`],
      rules: {
        "no-restricted-imports": ["error", { patterns }],
        "no-restricted-syntax": [
          "error",
          ...patterns.map(dynamicImport),
          ...(KNOW_KEYS.includes(folder) ? [] : KEY_LOOKUPS),
        ],
        ...(!KNOW_NODE.includes(folder) && { "no-restricted-globals": ["error", "process", "Buffer"] }),
      },
    };
  });
});

export default tseslint.config(
  // The extension needs packages of its own, so it has a configuration of its own.
  { ignores: ["dist/", "out/", "editors/"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.node },
    // Lua strings are bytes, so patterns name control characters on purpose.
    rules: { eqeqeq: "error", "no-control-regex": "off" },
  },
  { files: ["bin/*.js"], languageOptions: { sourceType: "commonjs" } },
  {
    files: ["src/**/*.{ts,tsx}"],
    extends: [tseslint.configs.strict, tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  ...layering.flat(),
);
