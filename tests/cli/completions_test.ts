import { assertEquals } from "@std/assert";
import { inFolder, spawn, topmil } from "../support/cli.ts";

/** For each shell, a script that prints the completions of the line in `$LINE`. */
const DRIVERS = {
  bash: `source ./script; COMP_LINE=$LINE; COMP_POINT=\${#LINE}; COMP_WORDBREAKS=" "; _topmil
    printf '%s\\n' "\${COMPREPLY[@]}"`,
  fish: `source ./script; complete -C "$LINE" | cut -f1`,
};

const CASES = [
  ["topmil le", ["learn"]],
  ["topmil --v", ["--version"]],
  ["topmil learn --red", ["--reduction"]],
  ["topmil learn p.yaml --check re", ["repair", "report"]],
  ["topmil learn example:grandparen", ["example:grandparent"]],
  ["topmil learn fam", ["family.yaml"]],
  ["topmil learn p.yaml --output fam", ["family.yaml"]],
  ["topmil metarules ext", ["extract"]],
  ["topmil completions z", ["zsh"]],
] as const;

const isInstalled = (shell) => spawn(shell, { args: ["-c", ""] }).then(() => true, () => false);

for (const [shell, driver] of Object.entries(DRIVERS)) {
  Deno.test(`${shell} completes commands, flags, values and files`, {
    ignore: !await isInstalled(shell),
  }, async () => {
    const script = (await topmil(["completions", shell])).stdout;
    await inFolder({ script, "family.yaml": "" }, async (cwd) => {
      for (const [LINE, expected] of CASES) {
        const { stdout } = await spawn(shell, { args: ["-c", driver], cwd, env: { LINE } });
        assertEquals(stdout.trim().split("\n").slice(0, expected.length), [...expected], LINE);
      }
    });
  });
}

Deno.test("zsh loads its completions", { ignore: !await isInstalled("zsh") }, async () => {
  const script = (await topmil(["completions", "zsh"])).stdout;
  const driver = "autoload compinit; compinit -u -D; source ./script; echo $_comps[topmil]";
  const ran = await inFolder({ script }, (cwd) => spawn("zsh", { args: ["-fc", driver], cwd }));
  assertEquals(ran, { code: 0, stdout: "_topmil\n", stderr: "" });
});
