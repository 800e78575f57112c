/**
 * Reads a plugin and all that it imports. A compiled executable cannot import TypeScript, and
 * modules made from text cannot import each other in a cycle, so each file becomes a function.
 * The worker then needs no access to the disk at all.
 */
import { dirname, extname, isAbsolute, relative, resolve, toFileUrl } from "@std/path";
import { transform } from "sucrase";
import { InputError } from "../logic/input_error.ts";
import { readText } from "../problem/read_text.ts";
import { statOf } from "../problem/file_system.ts";
import { pluginError } from "./loaded_plugin.ts";
import type { Module } from "./protocol.ts";

const SCRIPT = /\.m?[jt]s$/;

/** The modules of a plugin, its own first. */
export function readModules(file: string): Module[] {
  if (!SCRIPT.test(file)) {
    throw pluginError({ file }, "is no .ts or .js file", "start one with topmil plugins new NAME");
  }
  const paths = [file];
  const modules: Module[] = [];
  for (const path of paths) {
    const code = compile(path);
    const imports = new Map<string, number | string>();
    // Text that only looks like an import does no harm: a refusal is raised by `require` itself.
    for (const [, specifier] of code.matchAll(/\brequire\(\s*['"]([^'"\n]+)['"]/g)) {
      const found = locate(specifier, path, dirname(file));
      if ("refusal" in found) imports.set(specifier, found.refusal);
      else {
        if (!paths.includes(found.path)) paths.push(found.path);
        imports.set(specifier, paths.indexOf(found.path));
      }
    }
    modules.push({ code, url: toFileUrl(path).href, imports });
  }
  return modules;
}

function locate(
  specifier: string,
  importer: string,
  folder: string,
): { path: string } | { refusal: string } {
  if (!/^\.\.?\//.test(specifier)) return { refusal: "plugins import by relative path only" };
  const given = resolve(dirname(importer), specifier);
  const spellings = [given, given.replace(/js$/, "ts"), `${given}.ts`, `${given}.js`];
  const found = spellings.find((path) => statOf(path)?.isFile);
  if (found === undefined) return { refusal: `there is no file ${given}` };
  const path = Deno.realPathSync(found);
  const inside = relative(folder, path);
  const isData = extname(path) === ".json" && !inside.startsWith("..") && !isAbsolute(inside);
  if (SCRIPT.test(path) || isData) return { path };
  return { refusal: "plugins import only .ts and .js files, and .json files in their own folder" };
}

function compile(file: string): string {
  const text = readText(file);
  if (extname(file) === ".json") return `exports.default = JSON.parse(${JSON.stringify(text)});`;
  try {
    const transforms = file.endsWith("ts")
      ? ["typescript", "imports"] as const
      : ["imports"] as const;
    const { code } = transform(text.replace(/^#!.*/, ""), {
      transforms: [...transforms],
      disableESTransforms: true,
    });
    return code.replace(/(?<![\w$.'"`])import\.meta\b/g, "importMeta");
  } catch (error) {
    const { message, loc } = error as Error & { loc?: { line: number; column: number } };
    const fault = `this plugin has a syntax error: ${message.replace(/ \(\d+:\d+\)$/, "")}`;
    throw new InputError(fault, "mend the code here", {
      file,
      line: loc?.line,
      column: loc?.column,
    });
  }
}
