import { buildInstance } from "../../../src/functions/instance.js";

export const build = (elements, data, options?) =>
  buildInstance({ elements, function: data }, options).f;
