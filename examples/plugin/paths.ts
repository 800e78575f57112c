// A plugin that gives chains of any length, and keeps only those that use one relation throughout.

interface Candidate {
  body: { name: string }[];
}

function chainOf(length: number): string {
  const steps = Array.from({ length }, (_, i) => `Q${i + 1}(x${i},x${i + 1})`);
  return `P(x0,x${length}) :- ${steps.join(", ")}`;
}

export default {
  version: 1,
  name: "paths",
  description: "Chains of one relation, up to a given length",
  compute({ length = 3 }: { length?: number }): string[] {
    return Array.from({ length }, (_, i) => chainOf(i + 1));
  },
  admits({ body }: Candidate): boolean {
    return body.every(({ name }) => name === body[0].name);
  },
};
