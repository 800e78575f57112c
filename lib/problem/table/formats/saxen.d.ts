/** The part of saxen that is used here. It comes with no types. */

type Decode = (text: string) => string;

interface Handlers {
  openTag(name: string, attributes: () => Record<string, string>, decode: Decode): unknown;
  closeTag(name: string): unknown;
  text(text: string, decode: Decode): unknown;
  cdata(text: string): unknown;
  error(error: Error): unknown;
}

/** A streaming XML parser. */
export class Parser {
  on<Name extends keyof Handlers>(name: Name, handler: Handlers[Name]): void;
  parse(xml: string): void;
}
