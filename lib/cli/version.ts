import manifest from "../../deno.json" with { type: "json" };

/** The version of topmil. */
export const VERSION: string = manifest.version;
