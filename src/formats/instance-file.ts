import type { Instance } from "../core/instance.js";
import { buildInstance, type InstanceOptions } from "../functions/instance.js";
import { readJson } from "./json.js";
import { readText } from "./text.js";

/** Reads an instance file. Bad input is an InputError that names the file, the place and the fix. */
export function readInstance(file: string, options?: InstanceOptions): Instance {
  return readJson(readText(file), file, (data) => buildInstance(data, options));
}
