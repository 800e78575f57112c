const PREFIX = /^(?:@?prefix\s+[\w.-]*:|@?base)\s*<[^\s>]*>/i;
const TRIPLE = /^(?:<\w+:[^\s>]*>|_:\S+)\s*<\w+:[^\s>]*>\s*[<"_].*\.\s*(?:#.*)?$/;

/** Whether a path ends in the extension of an RDF file. */
export function hasRdfName(path: string): boolean {
  return /\.(?:nt|ntriples|nq|ttl|turtle|trig|n3|rdf|owl)$/i.test(path);
}

/** Whether a file is N-Triples or Turtle: by its extension, or by its first statement. */
export function isRdf(path: string, text: string): boolean {
  const first = /^[ \t]*([^\s#].*)/m.exec(text.slice(0, 10_000))?.[1] ?? "";
  return hasRdfName(path) || PREFIX.test(first) || TRIPLE.test(first);
}
