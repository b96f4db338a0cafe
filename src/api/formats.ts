export { type Imported, importInstance } from "../formats/import/import-instance.js";
export type { ImportOptions } from "../formats/import/kind.js";
