import { join } from "@std/path";
import { bundle } from "../../scripts/bundle.ts";
import RUNTIME_FLAGS from "../../scripts/runtime_flags.json" with { type: "json" };
import { BINARY, inFolder } from "./cli.ts";

/** Runs `action` with an environment whose PATH has a `topmil`: the binary, or a fresh bundle. */
export function withTopmilOnPath<T>(action: (env: Record<string, string>) => Promise<T>) {
  return inFolder({}, async (folder) => {
    const path = join(folder, "topmil");
    if (BINARY !== undefined) Deno.symlinkSync(BINARY, path);
    else {
      await bundle(["main.ts"], join(folder, "bundle"));
      const main = join(folder, "bundle", "main.js");
      const words = [Deno.execPath(), "run", ...RUNTIME_FLAGS, main];
      const script = `#!/bin/sh\nexec ${words.map((word) => `'${word}'`).join(" ")} "$@"\n`;
      Deno.writeTextFileSync(path, script, { mode: 0o755 });
    }
    return await action({
      PATH: `${folder}:${Deno.env.get("PATH")}`,
      XDG_CONFIG_HOME: join(folder, "config"),
    });
  });
}
