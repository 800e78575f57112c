import process from "node:process";
import { InputError } from "../logic/input_error.ts";

const MEGABYTE = 2 ** 20;

/** The share of a hard limit at which a run stops, leaving room to check and print its result. */
const SAFE_SHARE = 0.75;

/** The share of a hard limit that no large allocation may pass. */
const LAST_SHARE = 0.9;

/** Under `TOPMIL_MEMORY_MB`, a run uses one thread for each so many bytes. */
const BYTES_PER_THREAD = 1000 * MEGABYTE;

/** The part of V8's heap limit that lasting objects cannot use. */
const YOUNG_SPACE = 96 * MEGABYTE;

/** With less than this left in the machine, a run that holds more than this stops. */
const SYSTEM_RESERVE = 512 * MEGABYTE;

/** The bytes that `TOPMIL_MEMORY_MB` allows a run. */
export function memoryAllowance(): number {
  const text = Deno.env.get("TOPMIL_MEMORY_MB") ?? "";
  if (text === "") return Infinity;
  if (Number(text) > 0) return Number(text) * MEGABYTE;
  throw new InputError(
    `TOPMIL_MEMORY_MB cannot be ${JSON.stringify(text)}`,
    "give a number of megabytes, such as 4000",
  );
}

/** The container's limit. Asking for it reads several files, so that is done once. */
let containerLimit: number | undefined;

function hardLimit(allowance: number): number {
  return Math.min(allowance, containerLimit ??= process.constrainedMemory() || Infinity);
}

/** Whether the process can take so many more bytes at once, and still print its result. */
export function fits(bytes: number, allowance: number): boolean {
  return Deno.memoryUsage().rss + bytes < LAST_SHARE * hardLimit(allowance);
}

/** How many threads the allowance is enough for. Each keeps its own terms, calls and indexes. */
export function affordableThreads(): number {
  return Math.max(1, Math.floor(memoryAllowance() / BYTES_PER_THREAD));
}

/** Whether the process is near its allowance, V8's heap limit, its container's or the machine's. */
export function isMemoryLow(allowance: number): boolean {
  const heap = process.getBuiltinModule("node:v8").getHeapStatistics();
  const { rss } = Deno.memoryUsage();
  if (heap.used_heap_size > SAFE_SHARE * (heap.heap_size_limit - YOUNG_SPACE)) return true;
  if (rss > SAFE_SHARE * hardLimit(allowance)) return true;
  return rss > SYSTEM_RESERVE &&
    Deno.permissions.querySync({ name: "sys", kind: "systemMemoryInfo" }).state === "granted" &&
    spareMemory(Deno.build.os, Deno.systemMemoryInfo()) < SYSTEM_RESERVE;
}

/**
 * The bytes that the machine can still give. On Windows, Deno puts them under `free` and reports 0
 * as `available`. macOS keeps little available, and compresses or swaps to find more.
 */
export function spareMemory(
  os: typeof Deno.build.os,
  { available, free }: Pick<Deno.SystemMemoryInfo, "available" | "free">,
): number {
  return os === "darwin" ? Infinity : Math.max(available, free);
}
