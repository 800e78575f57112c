/**
 * Runs test files on a copy of the engine whose size thresholds are tiny, so that the small inputs
 * which brute force can check take the paths that otherwise only large ones do.
 */
import { dirname, join, relative, toFileUrl } from "@std/path";
import { build, stop } from "esbuild";
import { ROOT } from "../../scripts/project.ts";

/** A text with other values for some of its constants. Each must be there. */
function withSizes(path, text, sizes) {
  for (const [name, size] of Object.entries(sizes)) {
    const definition = new RegExp(`(?<=^(?:export )?const (?:.*, )?${name} = )[^,;]+`, "m");
    if (!definition.test(text)) throw new Error(`${path} has no constant ${name}`);
    text = text.replace(definition, String(size));
  }
  return text;
}

/** Registers the tests of `files` whose names match, with `sizes[file][CONSTANT]` set in the source. */
export async function testWithSizes(sizes, files, names) {
  const plugin = {
    name: "sizes",
    setup: (builder) =>
      builder.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const name = relative(ROOT, path).replaceAll("\\", "/");
        const contents = withSizes(name, Deno.readTextFileSync(path), sizes[name] ?? {})
          .replaceAll("import.meta.url", JSON.stringify(toFileUrl(path).href));
        return { contents, loader: "ts", resolveDir: dirname(path) };
      }),
  };
  // A threshold whose file has moved would otherwise go untested in silence.
  for (const name of Object.keys(sizes)) Deno.statSync(join(ROOT, name));
  const { outputFiles: [{ text }] } = await build({
    stdin: { contents: files.map((file) => `import "./${file}";`).join(""), resolveDir: ROOT },
    ...{ bundle: true, write: false, format: "esm", packages: "external", plugins: [plugin] },
    define: { "Deno.test": "globalThis.shrunkTest" },
  }).finally(stop);
  const unused = new Set(names);
  globalThis.shrunkTest = (name, ...rest) => {
    const wanted = names.find((part) => name.includes(part));
    if (wanted !== undefined) Deno.test(`with tiny thresholds, ${name}`, ...rest);
    unused.delete(wanted);
  };
  // Packages are found only from inside the project.
  const dir = join(ROOT, "dist");
  Deno.mkdirSync(dir, { recursive: true });
  const copy = Deno.makeTempFileSync({ dir, suffix: ".js" });
  try {
    Deno.writeTextFileSync(copy, text);
    await import(toFileUrl(copy).href);
  } finally {
    Deno.removeSync(copy);
  }
  if (unused.size > 0) throw new Error(`no test is named ${[...unused].join(" or ")}`);
}
