/** Reads a plugin and the files that it imports, so that its worker needs no access to the disk. */
import { dirname, extname, isAbsolute, relative, resolve, toFileUrl } from "@std/path";
import { transform } from "sucrase";
import { InputError } from "../../logic/input_error.ts";
import { readText } from "../../problem/read_text.ts";
import { realPath, statOf } from "../../problem/file_system.ts";
import { pluginError } from "../loaded_plugin.ts";
import type { PluginModule } from "./protocol.ts";
import { rewriteModule } from "./rewrite.ts";

const SCRIPT = /\.m?[jt]s$/i;

/** The older spelling of `with`, in an import of JSON. */
const ASSERTION = /(?<=\.json["'][ \t]*)assert(?=\s*\{)/g;

/** Shown each file that a plugin imports, before it is read. It may throw to refuse. */
export type ImportCheck = (file: string, importer: string) => void;

/** The modules of a plugin, its own first. */
export function readModules(file: string, check?: ImportCheck): PluginModule[] {
  if (!SCRIPT.test(file)) {
    throw pluginError({ file }, "is no .ts or .js file", "start one with topmil plugins new NAME");
  }
  const paths = [file];
  const real = () => paths.with(0, realPath(file));
  const modules: PluginModule[] = [];
  for (const path of paths) {
    const { code, specifiers } = compile(path);
    const imports = new Map<string, number | string>();
    for (const specifier of specifiers) {
      const found = locate(specifier, path, realPath(dirname(file)), check);
      if ("refusal" in found) imports.set(specifier, found.refusal);
      else {
        if (!real().includes(found.path)) paths.push(found.path);
        imports.set(specifier, real().indexOf(found.path));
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
  check?: ImportCheck,
): { path: string } | { refusal: string } {
  if (!/^\.\.?\//.test(specifier)) return { refusal: "plugins import by relative path only" };
  const given = resolve(dirname(importer), specifier);
  const spellings = [given, given.replace(/js$/, "ts"), `${given}.ts`, `${given}.js`];
  const found = spellings.find((path) => statOf(path)?.isFile);
  check?.(found ?? given, importer);
  if (found === undefined) return { refusal: `there is no file ${given}` };
  const path = Deno.realPathSync(found);
  const inside = relative(folder, path);
  const isData = extname(path) === ".json" && !inside.startsWith("..") && !isAbsolute(inside);
  if (SCRIPT.test(path) || isData) return { path };
  return { refusal: "plugins import only .ts and .js files, and .json files in their own folder" };
}

/** A file as JavaScript with its lines in place, and the specifiers that it imports. */
function compile(file: string): { code: string; specifiers: string[] } {
  const text = readText(file);
  if (extname(file) === ".json") {
    return rewriteModule(`export default JSON.parse(${JSON.stringify(text)});`);
  }
  const source = text.replace(/^#!.*/, "").replace(ASSERTION, "with");
  try {
    return rewriteModule(
      /ts$/i.test(file)
        ? transform(source, { transforms: ["typescript"], disableESTransforms: true }).code
        : source,
    );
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
