/**
 * Rewrites a plugin's code so that it imports through {@linkcode Host}, with each line left in its
 * place. Safety does not rest on this: `evaluate.ts` disarms any `import()` that is left.
 */
import { type AnyNode, type Identifier, type Literal, parse } from "acorn";
import { analyze, type Scope, type ScopeManager } from "eslint-scope";

/** The name under which rewritten code finds its {@linkcode Host}. */
export const HOST = "$topmil";

/** What rewritten code calls in place of the syntax of modules. */
export interface Host {
  /** Stands for `import()`. */
  load(specifier: unknown): Promise<object>;
  /** Stands for `eval`, called where `this` and these variables are in sight. */
  evalIn(self: unknown, variables: object): (code: unknown) => unknown;
}

/** The host of a module. */
export interface ModuleHost extends Host {
  /** Stands for `import.meta`. */
  readonly meta: object;
  /** The exports of a module that this one imports. They fill in as that module runs. */
  needs(specifier: string): object;
  /** Declares the module's own exports, as getters, and the modules whose exports it passes on. */
  gives(exports: object, passedOn: readonly object[]): void;
}

/** A rewritten module. Its first step declares its imports and exports, and its second runs it. */
export type ModuleFunction = (host: ModuleHost) => AsyncGenerator<void, void>;

const DEFAULT = `${HOST}_default`;
const EXPORT_DEFAULT = /^export(?:\s|\/\*[^]*?\*\/|\/\/.*)+default/;

/** The text of a {@linkcode ModuleFunction}, and every specifier that is written as a plain string. */
export function rewriteModule(source: string): { code: string; specifiers: string[] } {
  const rewriter = new Rewriter(source, "module");
  const needs = rewriter.needed.map((specifier, i) =>
    `const ${HOST}${i} = ${HOST}.needs(${JSON.stringify(specifier)});`
  );
  const getters = [...rewriter.exported].map(([name, value]) =>
    `get ${JSON.stringify(name)}() { return ${rewriter.imported.get(value) ?? value}; }`
  );
  const gives = `${HOST}.gives({${getters}}, [${rewriter.passedOn}]);`;
  return {
    code: `(async function* (${HOST}) { "use strict"; ${needs.join("")} ${gives} yield; ` +
      `${rewriter.code()}\n})`,
    specifiers: [...rewriter.needed, ...rewriter.loaded],
  };
}

/** Code for `eval` or `Function`. */
export function rewriteScript(source: string): string {
  return /import|eval/.test(source) ? new Rewriter(source, "script").code() : source;
}

class Rewriter {
  /** The specifiers of the import and export statements, in order. */
  readonly needed: string[] = [];
  /** The specifiers of the calls of `import()`. */
  readonly loaded: string[] = [];
  /** For each imported variable, the expression that reads it. */
  readonly imported = new Map<string, string>();
  /** For each exported name, its variable or expression. */
  readonly exported = new Map<string, string>();
  /** The modules of `export *`. */
  readonly passedOn: string[] = [];
  readonly #source: string;
  readonly #scopes: ScopeManager;
  readonly #edits: [start: number, end: number, text: string][] = [];
  /** The identifiers that name an imported variable, and are not shadowed. */
  readonly #uses: Set<unknown>;

  constructor(source: string, sourceType: "module" | "script") {
    this.#source = source;
    const program = parse(source, { ecmaVersion: "latest", sourceType, ranges: true });
    this.#scopes = analyze(program as never, { ecmaVersion: 2025, sourceType, ignoreEval: true });
    const imports = program.body.filter(({ type }) => type === "ImportDeclaration");
    this.#uses = new Set(
      imports.flatMap((node) => this.#declared(node))
        .flatMap(({ references }) => references.map(({ identifier }) => identifier)),
    );
    const kept = program.body.flatMap((statement) => this.#statement(statement) ?? []);
    for (const node of kept) this.#visit(node, this.#scopes.acquire(program as never, true)!);
  }

  /** The source, with the edits made. */
  code(): string {
    let code = "", done = 0;
    for (const [start, end, text] of this.#edits.sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
      code += this.#source.slice(done, start) + text +
        this.#source.slice(start, end).replace(/[^\n]+/g, "");
      done = end;
    }
    return code + this.#source.slice(done);
  }

  /** Notes and removes what a statement imports or exports. Gives the part that is still to run. */
  #statement(node: AnyNode): AnyNode | undefined {
    if (node.type === "ExportDefaultDeclaration") {
      return this.#defaultExport(node, node.declaration);
    }
    if (node.type === "ExportNamedDeclaration" && node.declaration) {
      for (const { name, scope } of this.#declared(node.declaration)) {
        if (scope.type === "module") this.exported.set(name, name);
      }
      this.#edits.push([node.start, node.declaration.start, ";"]);
      return node.declaration;
    }
    if (node.type === "ImportDeclaration") {
      const from = this.#need(node.source);
      for (const part of node.specifiers) {
        const name = part.type === "ImportSpecifier" ? nameOf(part.imported) : "default";
        const isWhole = part.type === "ImportNamespaceSpecifier";
        this.imported.set(part.local.name, isWhole ? from : member(from, name));
      }
    } else if (node.type === "ExportNamedDeclaration") {
      const from = node.source && this.#need(node.source);
      for (const { local, exported } of node.specifiers) {
        this.exported.set(nameOf(exported), from ? member(from, nameOf(local)) : nameOf(local));
      }
    } else if (node.type === "ExportAllDeclaration") {
      const from = this.#need(node.source);
      if (node.exported) this.exported.set(nameOf(node.exported), from);
      else this.passedOn.push(from);
    } else return node;
    this.#edits.push([node.start, node.end, ";"]);
  }

  /** A function stays a declaration, so that a cycle of imports can call it early. */
  #defaultExport({ start, end }: AnyNode, value: AnyNode): AnyNode {
    const after = start + EXPORT_DEFAULT.exec(this.#source.slice(start, end))![0].length;
    const isFunction = value.type === "FunctionDeclaration";
    const name = isFunction || value.type === "ClassDeclaration" ? value.id?.name : undefined;
    this.exported.set("default", name ?? DEFAULT);
    if (name !== undefined || isFunction) this.#edits.push([start, after, ";"]);
    else this.#edits.push([start, after, `const ${DEFAULT} =`], [end, end, ";"]);
    if (name === undefined && isFunction) {
      const parameters = this.#source.indexOf("(", value.start);
      this.#edits.push([parameters, parameters, ` ${DEFAULT}`]);
    }
    return value;
  }

  #visit(node: AnyNode, scope: Scope): void {
    scope = this.#scopes.acquire(node as never, true) ?? scope;
    const replace = ({ start, end }: AnyNode, text: string) => this.#edits.push([start, end, text]);
    if (node.type === "Identifier" && this.#uses.has(node)) {
      replace(node, this.imported.get(node.name)!);
    } else if (node.type === "Property" && node.shorthand && this.#uses.has(node.value)) {
      const name = nameOf(node.value as Identifier);
      return void replace(node, `${name}: ${this.imported.get(name)}`);
    } else if (node.type === "MetaProperty" && node.meta.name === "import") {
      replace(node, `${HOST}.meta`);
    } else if (node.type === "ImportExpression") {
      this.#edits.push([node.start, node.start + "import".length, `${HOST}.load`]);
      const written = this.#source.slice(node.source.start, node.source.end);
      if (/^(['"`])[^'"`]*\1$/.test(written)) this.loaded.push(written.slice(1, -1));
    } else if (node.type === "CallExpression" && nameOf(node.callee as Identifier) === "eval") {
      replace(node.callee, `${HOST}.evalIn(this, {${this.#accessors(scope)}})`);
    }
    for (const child of Object.values(node).flat()) if (child?.type) this.#visit(child, scope);
  }

  /** A getter and a setter for each variable that is in sight. */
  #accessors(innermost: Scope): string[] {
    const values = new Map<string, string>();
    for (let scope: Scope | null = innermost; scope !== null; scope = scope.upper) {
      for (const { name, defs: [definition] } of scope.variables) {
        if (definition === undefined || values.has(name)) continue;
        values.set(name, definition.type === "ImportBinding" ? this.imported.get(name)! : name);
      }
    }
    return [...values].map(([name, value]) =>
      `get ${name}() { return ${value}; }, set ${name}(${HOST}_new) { ${value} = ${HOST}_new; }`
    );
  }

  #declared(node: AnyNode): Scope["variables"] {
    return this.#scopes.getDeclaredVariables(node as never);
  }

  /** The variable that holds a module's exports. */
  #need(specifier: Literal): string {
    return `${HOST}${this.needed.push(nameOf(specifier)) - 1}`;
  }
}

function nameOf(node: Identifier | Literal): string {
  return node.type === "Identifier" ? node.name : String(node.value);
}

function member(object: string, name: string): string {
  return `${object}[${JSON.stringify(name)}]`;
}
