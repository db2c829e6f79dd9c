// wasmlogic/forms

export { MemoryDatastore, type MemoryDatastoreOptions } from "./memory-datastore.js";
export { Float } from "./python/values.js";
export { SchemaError } from "./schema-error.js";
export type * from "./types.js";
export { FormValidator } from "./validator.js";
