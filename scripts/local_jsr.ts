/** A stand-in for JSR on this machine, which serves the `@std` packages that topmil imports. */
import { join } from "@std/path";
import { createHash } from "node:crypto";
import { existsSync } from "node:fs";
import manifest from "../deno.json" with { type: "json" };
import { filesIn } from "../lib/cli/files_in.ts";
import { ROOT } from "./project.ts";

/** One version of a package: its exports, and the text of each file by its path from `/`. */
interface Package {
  readonly version: string;
  readonly exports: Record<string, string>;
  readonly files: ReadonlyMap<string, string>;
}

const IMPORTS: Readonly<Record<string, string>> = manifest.imports;

/** Gives bare imports their registry, as publishing does. */
function qualified(text: string, specifierOf: (name: string) => string | undefined): string {
  return text.replace(
    /(?<=(?:\bfrom |\bimport |@ts-types=)")[^."][^"]*(?=")/g,
    (name) => specifierOf(name) ?? name,
  );
}

/** A package as it is in a checkout of denoland/std. */
function realPackage(checkout: string, name: string): Package | undefined {
  const folder = join(checkout, name);
  if (!existsSync(join(folder, "deno.json"))) return undefined;
  const { version, exports } = JSON.parse(Deno.readTextFileSync(join(folder, "deno.json")));
  const read = (path: string) =>
    qualified(Deno.readTextFileSync(join(folder, path)), (to) => to.replace(/^@std\//, "jsr:$&"));
  const paths = filesIn(folder).filter((path) => /(?<!_test)\.(?:ts|json)$/.test(path));
  return { version, exports, files: new Map(paths.map((path) => [`/${path}`, read(path)])) };
}

/** The npm-only adapter for a package, under the version that `deno.json` asks for. */
function adapterPackage(name: string): Package | undefined {
  const version = IMPORTS[`@std/${name}`]?.split("@").at(-1);
  if (version === undefined) return undefined;
  const text = Deno.readTextFileSync(join(ROOT, "scripts", "npm_only", `${name}.ts`));
  const files = new Map([["/mod.ts", qualified(text, (to) => IMPORTS[to])]]);
  return { version, exports: { ".": "./mod.ts" }, files };
}

function answer({ version, exports, files }: Package, path: string): Response | undefined {
  if (path === "meta.json") return Response.json({ versions: { [version]: {} } });
  if (path === `${version}_meta.json`) {
    const entries = Array.from(files, ([file, text]) => [file, {
      size: new TextEncoder().encode(text).length,
      checksum: `sha256-${createHash("sha256").update(text).digest("hex")}`,
    }]);
    return Response.json({ exports, manifest: Object.fromEntries(entries) });
  }
  const text = files.get(path.slice(version.length));
  const type = path.endsWith(".json") ? "application/json" : "text/typescript";
  return text === undefined ? undefined : new Response(text, { headers: { "content-type": type } });
}

/** Serves the packages of a denoland/std checkout, or without one the adapters. See `JSR_URL`. */
export function serveStd(checkout?: string): Deno.HttpServer<Deno.NetAddr> {
  const packages = new Map<string, Package | undefined>();
  return Deno.serve({ hostname: "127.0.0.1", port: 0, onListen(): void {} }, ({ url }) => {
    const [, name, path] = /^\/@std\/([\w-]+)\/(.+)/.exec(new URL(url).pathname) ?? [];
    if (name !== undefined && !packages.has(name)) {
      packages.set(name, checkout ? realPackage(checkout, name) : adapterPackage(name));
    }
    const found = packages.get(name);
    return (found && answer(found, path)) ?? new Response("not found", { status: 404 });
  });
}
