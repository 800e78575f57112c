/** Gives each resource the shortest of its spellings that no other resource has. */
export class ResourceNames {
  readonly #nameOf = new Map<string, string>();
  /** Whether each spelling so far names a resource. One that several shared names none. */
  readonly #isName = new Map<string, boolean>();

  /** The name that {@linkcode ResourceNames.add} gave a resource. */
  of(resource: string): string {
    return this.#nameOf.get(resource)!;
  }

  /** Whether some resource has this name. */
  has(name: string): boolean {
    return this.#isName.get(name) === true;
  }

  /**
   * Names the resources of one file, and gives those that did not get their shortest spelling. A
   * resource keeps the name that an earlier file gave it. New resources that share a spelling all
   * give it up, so their order does not matter. With no spelling left, it is named in <>.
   */
  add(resources: Iterable<string>, spellings: (resource: string) => readonly string[]): string[] {
    const lengthened: string[] = [];
    let waiting = [...resources].filter((resource) => !this.#nameOf.has(resource));
    for (let round = 0; waiting.length > 0; round++) {
      const claims = Map.groupBy(
        waiting,
        (resource) => spellings(resource)[round] ?? `<${resource}>`,
      );
      waiting = [];
      for (const [name, claimants] of claims) {
        const isFree = claimants.length === 1 && !this.#isName.has(name);
        if (!this.#isName.has(name)) this.#isName.set(name, false);
        for (const resource of claimants) {
          if (!isFree && round < spellings(resource).length) waiting.push(resource);
          else {
            this.#nameOf.set(resource, name);
            this.#isName.set(name, true);
            if (round > 0) lengthened.push(resource);
          }
        }
      }
    }
    return lengthened;
  }
}

/** An IRI's last part, as `Ann`, then its last two, as `people/Ann`, then all of it. */
export function iriSpellings(iri: string): string[] {
  const trimmed = iri.replace(/[/#]+$/, "");
  const parts = /[/#]/.test(trimmed) ? /([^/#]*[/#])?([^/#]+)$/ : /([^:]*:)?([^:]+)$/;
  const [both = iri, , last = iri] = parts.exec(trimmed) ?? [];
  return [decoded(last), decoded(both), iri];
}

function decoded(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}
