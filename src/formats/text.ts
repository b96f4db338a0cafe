import { readFileSync } from "node:fs";
import { fileError } from "../core/files.js";

/** The one place where input becomes text. `-` is standard input. */
export function readText(file: string): string {
  try {
    return new TextDecoder().decode(readFileSync(file === "-" ? 0 : file));
  } catch (error) {
    throw fileError(file, error);
  }
}
