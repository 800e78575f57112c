/** The part of `@std/yaml` that topmil uses, over `js-yaml`. */
// @ts-types="@types/js-yaml"
import { CORE_SCHEMA, dump, load, YAMLException } from "js-yaml";

export class YamlSyntaxError extends SyntaxError {
  readonly line: number;
  readonly column: number;
  readonly offset: number;

  constructor(message: string, position: { line: number; column: number; offset: number }) {
    super(`${message} at line ${position.line}, column ${position.column}`);
    this.name = "YamlSyntaxError";
    this.line = position.line;
    this.column = position.column;
    this.offset = position.offset;
  }
}

export function parse(content: string, options: { schema?: "core" } = {}): unknown {
  try {
    return load(content, options.schema === "core" ? { schema: CORE_SCHEMA } : {}) ?? null;
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    const { line = 0, column = 0, position = 0 } = error.mark ?? {};
    throw new YamlSyntaxError(error.reason, {
      line: line + 1,
      column: column + 1,
      offset: position,
    });
  }
}

export function stringify(
  data: unknown,
  options: { lineWidth?: number; flowLevel?: number; skipInvalid?: boolean } = {},
): string {
  return dump(data, options);
}
