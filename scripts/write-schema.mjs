// Writes instance.schema.json from the validator. Run it after a build, whenever a family changes.
import { writeFileSync } from "node:fs";
import { formatJson } from "../dist/src/core/json.js";
import { instanceJsonSchema } from "../dist/src/formats/json-schema.js";

writeFileSync(
  new URL("../instance.schema.json", import.meta.url),
  formatJson(instanceJsonSchema()),
);
