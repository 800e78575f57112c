import { join } from "@std/path";
import { InputError } from "../logic/input_error.ts";

/** The folder whose plugins every run loads; `undefined` when the user has no home. */
export function pluginFolder(): string | undefined {
  const variable = (name: string) => {
    const granted = Deno.permissions.querySync({ name: "env", variable: name }).state === "granted";
    return granted && Deno.env.get(name) || undefined;
  };
  const home = variable("HOME");
  const usual = Deno.build.os === "windows" ? variable("APPDATA") : home && join(home, ".config");
  const config = variable("XDG_CONFIG_HOME") ?? usual;
  return config && join(config, "topmil", "plugins");
}

/** The modules in the user's plugin folder, sorted. A name starting with `_` or `.` is no plugin. */
export function installedPlugins(): string[] {
  const folder = pluginFolder();
  if (folder === undefined) return [];
  if (Deno.permissions.querySync({ name: "read", path: folder }).state !== "granted") return [];
  try {
    return [...Deno.readDirSync(folder)]
      .filter(({ name, isDirectory }) => !isDirectory && /^[^_.].*(?<!\.d)\.m?[jt]s$/.test(name))
      .map(({ name }) => join(folder, name))
      .sort();
  } catch (error) {
    // A folder that is missing, or is another user's, holds none of this user's plugins.
    const { NotFound, NotADirectory, PermissionDenied } = Deno.errors;
    if ([NotFound, NotADirectory, PermissionDenied].some((kind) => error instanceof kind)) {
      return [];
    }
    const mend = "mend it, or point XDG_CONFIG_HOME elsewhere";
    throw new InputError(`cannot list the plugin folder (${error})`, mend, { file: folder });
  }
}
