import { InputError } from "./errors.js";

/** In a worker `process.exit` ends the thread without a word, so make it an error that says why. */
export function forbidExit(): void {
  process.exit = (code): never => {
    const problem = `a module called process.exit(${code ?? ""}); return or throw instead`;
    throw new InputError("user-code", problem);
  };
}
