import { documentSchema } from "./schema.ts";

/** The JSON Schema of problem files, for editors. */
export async function problemSchema(): Promise<object> {
  const { toJsonSchema } = await import("@valibot/to-json-schema");
  return { title: "topmil problem", ...toJsonSchema(documentSchema()) };
}
