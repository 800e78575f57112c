/**
 * Uses a fresh copy of the project as a person with Deno and no Node would, with a local stand-in
 * for JSR. Usage: `try_deno.ts [CHECKOUT [TEST...]]`. With a checkout of denoland/std, the stand-in
 * serves the real packages, and all the tests run unless some are named.
 */
import { dirname, join, resolve } from "@std/path";
import { cpSync } from "node:fs";
import { serveStd } from "./local_jsr.ts";
import { fail, ROOT } from "./project.ts";

const LEFT_BEHIND = /^(?:node_modules|dist|\.git)$/;

/** Runs that need each part that no import leads to, with a line of what each must print. */
const RUNS = [
  ["learn example:grandparent", "grandparent(A,B) :- parent(A,C), parent(C,B)."],
  ["learn example:plugin", "day_trip(A,B) :- train(A,C), train(C,B)."],
  ["curve example:grandparent --repeats 2 --ratios 0.5 --jobs 2 --json", '"accuracy"'],
];

/** The tests that depend most on where the packages come from. */
const FEW_TESTS = ["tests/problem/yaml_test.ts", "tests/cli/arguments_test.ts"];

const [given, ...named] = Deno.args;
const checkout = given && resolve(Deno.env.get("INIT_CWD") ?? ".", given);
const tests = named.length > 0 || checkout ? named : FEW_TESTS;
const folder = Deno.realPathSync(Deno.makeTempDirSync({ prefix: "topmil-deno-" }));
const [clone, bin] = [join(folder, "topmil"), join(folder, "bin")];
const server = serveStd(checkout);

/** The programs of this machine, but for Node's, and this Deno. */
function linkPrograms(): void {
  const programs = new Map([["deno", Deno.execPath()]]);
  for (const path of ["/usr/local/bin", "/usr/bin", "/bin"]) {
    for (const { name } of Deno.readDirSync(path)) {
      if (!/^(?:deno|node|nodejs|npm|npx)$/.test(name)) programs.set(name, join(path, name));
    }
  }
  Deno.mkdirSync(bin);
  for (const [name, path] of programs) Deno.symlinkSync(path, join(bin, name));
}

async function expect(line: string, text = "", cwd = clone): Promise<void> {
  console.error(`$ ${line.replaceAll(folder, "")}`);
  const env = {
    PATH: bin,
    NO_COLOR: "1",
    JSR_URL: `http://127.0.0.1:${server.addr.port}`,
    DENO_DIR: join(folder, "cache"),
    DENO_INSTALL_ROOT: folder,
    DENO_TLS_CA_STORE: Deno.env.get("DENO_TLS_CA_STORE") ?? "mozilla,system",
  };
  const ran = await new Deno.Command("/bin/sh", { args: ["-c", line], cwd, env }).output();
  const [out, err] = [ran.stdout, ran.stderr].map((bytes) => new TextDecoder().decode(bytes));
  if (ran.success && out.includes(text)) return;
  const report = `${out}${err}`.replace(/^Download .*\n/gm, "");
  throw new Error(`${line} ${ran.success ? `did not print ${text}` : "failed"}\n${report}`);
}

async function expectWorking(program: string): Promise<void> {
  for (const [words, text] of RUNS) await expect(`${program} ${words}`, text, folder);
}

let failure: unknown;
try {
  linkPrograms();
  const filter = (path: string) =>
    dirname(path) !== resolve(ROOT) || !LEFT_BEHIND.test(path.slice(ROOT.length));
  cpSync(ROOT, clone, { recursive: true, filter });
  for (const [words, text] of RUNS) await expect(`deno run -A main.ts ${words}`, text);
  await expect(`deno task start ${RUNS[1][0]}`, RUNS[1][1]);
  await expect(`deno task test ${tests.join(" ")}`);
  await expect("deno publish --dry-run");
  await expect("deno install -g -A -c deno.json -n topmil main.ts");
  await expectWorking("topmil");
  await expect("deno task compile");
  await expectWorking(join(clone, "dist", "topmil"));
  await expect("deno compile -A -o ../plain main.ts");
  // An executable must need nothing from where it was built.
  for (const path of [clone, join(folder, "cache")]) Deno.removeSync(path, { recursive: true });
  await expectWorking(join(folder, "plain"));
} catch (error) {
  failure = error;
}
await server.shutdown();
Deno.removeSync(folder, { recursive: true });
if (failure !== undefined) fail(failure instanceof Error ? failure.message : String(failure));
