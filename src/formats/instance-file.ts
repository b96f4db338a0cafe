import type { Instance } from "../core/instance.js";
import { buildInstance, type InstanceOptions } from "../functions/instance.js";
import { nameOf } from "./bytes.js";
import { readJson } from "./json.js";
import { readText, type TextOptions } from "./text.js";

/** Reads an instance file. Bad input is an InputError that names the file, the place and the fix. */
export function readInstance(file: string, options?: InstanceOptions & TextOptions): Instance {
  return readJson(readText(file, options), nameOf(file), (data) => buildInstance(data, options));
}
