import yargs from "yargs";
import { InputError } from "../core/errors.js";
import { packageVersion } from "../core/package.js";
import type { Command, Flags } from "./command.js";
import { loadCommands } from "./commands.js";
import { COMMON_OPTIONS } from "./options.js";

export interface ParsedLine {
  readonly command: Command;
  /** Plain data, since it is sent to the command's thread. */
  readonly flags: Flags<typeof COMMON_OPTIONS> & Record<string, unknown>;
  readonly operands: readonly string[];
}

/** Undefined if the line asked for help or the version, which has then been printed. */
export async function parseLine(argv: readonly string[]): Promise<ParsedLine | undefined> {
  let parsed: ParsedLine | undefined;
  const parser = yargs([...argv])
    .scriptName("sreco-verify")
    .parserConfiguration({
      "parse-numbers": false,
      "parse-positional-numbers": false,
      "duplicate-arguments-array": false,
      "camel-case-expansion": false,
      "dot-notation": false,
    })
    .version(packageVersion())
    .options(COMMON_OPTIONS)
    .strictOptions()
    .exitProcess(false)
    .wrap(100)
    .fail((message) => {
      throw new InputError("usage", message);
    });
  for (const command of await loadCommands()) {
    parser.command(
      command.name,
      command.summary,
      (sub) => sub.usage(`$0 ${command.name} ${command.operands}`).options(command.options),
      ({ _: words, $0: _program, ...flags }) => {
        const operands = words.slice(1).map(String);
        const [least, most] = command.arity;
        if (operands.length < least || operands.length > most) {
          throw new InputError("usage", `usage: sreco-verify ${command.name} ${command.operands}`);
        }
        parsed = { command, operands, flags: flags as ParsedLine["flags"] };
      },
    );
  }
  const { help, version } = await parser.parseAsync();
  if (!parsed && !help && !version) throw new InputError("usage", "name a command; see --help");
  return parsed;
}
