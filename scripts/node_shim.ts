/** What the library's bundle for Node adds: a `Deno`, and standard methods that Node 20 lacks. */
import "core-js/es/iterator/index.js";
import "core-js/es/map/group-by.js";
import "core-js/es/object/group-by.js";
import "core-js/es/promise/with-resolvers.js";
import "core-js/es/set/index.js";

export { Deno } from "@deno/shim-deno";
