/**
 * Bundles the source into flat JavaScript files that need no `node_modules` and no import map. They
 * are chunks, so that a run loads only the code that it uses. The executable reads all that it
 * carries at each start, so size costs time, and `.wasm` files are compressed.
 */
import { basename, dirname, fromFileUrl, join, toFileUrl } from "@std/path";
import { build, type BuildOptions, type Plugin, stop } from "esbuild";
import { cpSync } from "node:fs";
import { createRequire } from "node:module";
import { brotliCompressSync, constants } from "node:zlib";
import { lazyEntries, USUAL_IMPORTS } from "./lazy_entries.ts";
import { withNodeModules } from "./npm_packages.ts";
import { filesUnder, ROOT } from "./project.ts";
import { stdPlugin } from "./std_plugin.ts";

/** The file that every run of the command line imports. */
const CORE = "lib/cli/run.ts";

/** A file or folder named beside the source, and a file in an npm package. */
const LOCAL_ASSET = /new URL\(\s*"(\.{1,2}\/[^"]+)",\s*import\.meta\.url,?\s*\)/g;
const PACKAGE_ASSET = /import\.meta\.resolve\(\s*"([^"]+)",?\s*\)/g;

const HIGHS_SHIM = join(ROOT, "scripts", "packed_highs.ts");

const PACKED_HIGHS: Plugin = {
  name: "packed-highs",
  setup: (builder) =>
    builder.onResolve(
      { filter: /^highs$/ },
      ({ importer }) => importer === HIGHS_SHIM ? undefined : { path: HIGHS_SHIM },
    ),
};

function compress(path: string): Uint8Array {
  const params = { [constants.BROTLI_PARAM_QUALITY]: 9 };
  return brotliCompressSync(Deno.readFileSync(path), { params });
}

/**
 * Points each use of a worker or an asset at the bundle's own folder, and fills `assets` with the
 * source of each by its name there. Workers are entry points, so they need no copy. It also ends each
 * file with its `footer`.
 */
function assetPlugin(
  assets: Map<string, string>,
  packages: string,
  footer: (path: string) => string,
): Plugin {
  const require = createRequire(join(packages, "deno.json"));
  function relocate(source: URL): string {
    const path = fromFileUrl(source);
    const name = basename(path).replace(/_worker\.ts$/, "_worker.js").replace(/\.wasm$/, ".br");
    if ((assets.get(name) ?? path) !== path) {
      throw new Error(`${path} and ${assets.get(name)} would share one name in the bundle`);
    }
    assets.set(name, path);
    return `new URL("./${name}${source.href.endsWith("/") ? "/" : ""}", import.meta.url)`;
  }
  return {
    name: "assets",
    setup: (builder) =>
      builder.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path }) => {
        if (!path.startsWith(ROOT) || path.startsWith(join(ROOT, "node_modules"))) return;
        const contents = Deno.readTextFileSync(path)
          .replace(LOCAL_ASSET, (_, name) => relocate(new URL(name, toFileUrl(path))))
          .replace(
            PACKAGE_ASSET,
            (_, name) => `${relocate(toFileUrl(require.resolve(name)))}.href`,
          );
        return { contents: contents + footer(path), loader: "ts", resolveDir: dirname(path) };
      }),
  };
}

/**
 * Bundles `entries`, paths from the project's root, and every `*_worker.ts` into `folder`. Gives
 * the workers and assets there, which no import leads to.
 */
export function bundle(
  entries: string[],
  folder: string,
  more: BuildOptions = {},
): Promise<string[]> {
  return withNodeModules((packages) => bundleWith(packages, entries, folder, more));
}

async function bundleWith(
  packages: string,
  entries: string[],
  folder: string,
  more: BuildOptions,
): Promise<string[]> {
  const workers = filesUnder("lib").filter((path) => path.endsWith("_worker.ts"));
  const assets = new Map<string, string>();
  const pass = (footer: (path: string) => string, options: BuildOptions) =>
    build({
      absWorkingDir: ROOT,
      entryPoints: [...entries, ...workers],
      nodePaths: [join(packages, "node_modules")],
      entryNames: "[name]",
      outdir: folder,
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      mainFields: ["module", "main"],
      target: "esnext",
      // Every byte is read at each start, and inlined constants speed up the solver.
      minify: true,
      // So does setting no field twice.
      tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
      plugins: [assetPlugin(assets, packages, footer), stdPlugin(), PACKED_HIGHS],
      ...options,
    });
  try {
    const isExecutable = entries.every((entry) => entry === "main.ts");
    const importing = (files: readonly string[]) =>
      files.map((file) => `import ${JSON.stringify(join(ROOT, file))};`).join("");
    const usual = (path: string) =>
      isExecutable && path === join(ROOT, CORE) ? importing(USUAL_IMPORTS) : "";
    const { metafile } = await pass(usual, { ...more, metafile: true, write: false });
    const lazy = isExecutable ? lazyEntries(metafile!, CORE) : new Set();
    await pass((path) => lazy.has(path) ? importing([CORE]) : usual(path), more);
  } finally {
    await stop();
  }
  for (const [name, source] of assets) {
    if (source.endsWith(".wasm")) Deno.writeFileSync(join(folder, name), compress(source));
    else if (!name.endsWith("_worker.js")) cpSync(source, join(folder, name), { recursive: true });
  }
  return [...assets.keys()].map((name) => join(folder, name));
}
