/** Lets esbuild find `@std` wherever the import map of the running script puts it. */
import { fromFileUrl } from "@std/path";
import type { Plugin } from "esbuild";
import { ROOT } from "./project.ts";

/** What `deno info --json` says of a module and all that it imports. */
interface Graph {
  readonly redirects: Record<string, string>;
  readonly modules: {
    readonly specifier: string;
    readonly local?: string;
    readonly error?: string;
    readonly dependencies?: { readonly specifier: string; readonly code?: { specifier: string } }[];
  }[];
}

/** Has Deno fetch a JSR package into its cache, and adds the package's modules to `graph`. */
function fetchInto(graph: Graph, specifier: string): void {
  const { success, stdout } = new Deno.Command(Deno.execPath(), {
    args: ["info", "--json", "--no-config", specifier],
    stderr: "inherit",
  }).outputSync();
  if (!success) throw new Error(`could not fetch ${specifier}; without JSR, use npm run`);
  const { redirects, modules }: Graph = JSON.parse(new TextDecoder().decode(stdout));
  Object.assign(graph.redirects, redirects);
  graph.modules.push(...modules);
}

/** Resolves `@std` to files (the npm-only adapters) or to Deno's cache of JSR. */
export function stdPlugin(): Plugin {
  const graph: Graph = { redirects: {}, modules: [] };
  const find = (url: string) => graph.modules.find(({ specifier }) => specifier === url);
  const remote = (url: string) => ({
    path: graph.redirects[url] ?? url,
    namespace: "jsr",
    sideEffects: false,
  });
  return {
    name: "std",
    setup(builder): void {
      builder.onResolve({ filter: /^@std\//, namespace: "file" }, ({ path }) => {
        const url = import.meta.resolve(path);
        if (url.startsWith("file:")) return { path: fromFileUrl(url), sideEffects: false };
        if (!(url in graph.redirects) && find(url) === undefined) fetchInto(graph, url);
        return remote(url);
      });
      builder.onResolve({ filter: /./, namespace: "jsr" }, ({ path, importer, kind }) => {
        if (path.startsWith("node:")) return { path, external: true };
        const [, name] = /^npm:(.+)@/.exec(path) ?? [];
        if (name !== undefined) return builder.resolve(name, { kind, resolveDir: ROOT });
        const code = find(importer)?.dependencies?.find(({ specifier }) => specifier === path)
          ?.code;
        return code && remote(code.specifier);
      });
      builder.onLoad({ filter: /./, namespace: "jsr" }, ({ path }) => {
        const { local, error } = find(path) ?? {};
        if (local === undefined) throw new Error(error ?? `${path} is not in Deno's cache`);
        // Deno's cache ends each file with a comment of its own, which JSON does not allow.
        const contents = Deno.readTextFileSync(local).replace(/\n\/\/ denoCacheMetadata=.*$/, "");
        return { contents, loader: path.endsWith(".json") ? "json" : "ts" };
      });
    },
  };
}
