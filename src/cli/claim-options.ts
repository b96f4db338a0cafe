import type { Options } from "yargs";
import { textOption } from "./options.js";

/** The flags of every command that runs claims. */
export const CLAIM_OPTIONS = {
  log: textOption("Write a proof log for each claim to this folder"),
} as const satisfies Record<string, Options>;
