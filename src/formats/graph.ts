import { readDimacs } from "./graphs/dimacs.js";
import { type Graph, type TidyOptions, tidy } from "./graphs/tidy.js";
import { Source } from "./source.js";
import type { TextOptions } from "./text.js";

export type { Graph };

export interface GraphOptions extends TidyOptions, Pick<TextOptions, "encoding" | "budget"> {}

/** Reads a graph file. Bad input is an InputError that names the file, the place and the fix. */
export function readGraph(file: string, options: GraphOptions = {}): Graph {
  const source = Source.read(file, options);
  return tidy(source, readDimacs(source), options);
}
