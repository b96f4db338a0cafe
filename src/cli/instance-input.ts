import type { Context } from "../core/context.js";
import { InputError } from "../core/errors.js";
import type { Instance } from "../core/instance.js";
import { readInstance } from "../formats/instance-file.js";
import type { Flags } from "./command.js";
import type { INSTANCE_OPTIONS } from "./instance-options.js";

export type InstanceFlags = Partial<Flags<typeof INSTANCE_OPTIONS>>;

/** Builds the instance that a command line names, and lends it to `use`. */
export async function withInstance<T>(
  file: string | undefined,
  { rule, threshold, tolerance }: InstanceFlags,
  { budget }: Context,
  use: (instance: Instance) => Promise<T>,
): Promise<T> {
  if (file === undefined) throw new InputError("usage", "name an instance file");
  return use(readInstance(file, { rule, threshold, tolerance, budget }));
}
