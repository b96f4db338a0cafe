import { randomBytes } from "node:crypto";
import { mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError, messageOf } from "./errors.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "there is no such file; check the path",
  EISDIR: "this is a folder; name a file",
  ENOTDIR: "a part of this path is not a folder",
  EEXIST: "a part of this path is not a folder",
  EACCES: "permission is denied",
  EPERM: "permission is denied",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
};

/** An error from the file system as a message for the user. */
export function fileError(file: string, error: unknown): InputError {
  const code = (error as NodeJS.ErrnoException).code ?? "";
  return new InputError("file", CAUSES[code] ?? messageOf(error), { file });
}

/** Writes a file whole or not at all, creating its folder. A device or a pipe is written directly. */
export function writeFileAtomically(file: string, content: string): void {
  let draft: string | undefined;
  try {
    const existing = statSync(file, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) {
      writeFileSync(file, content);
      return;
    }
    const destination = existing ? realpathSync(file) : file;
    mkdirSync(dirname(destination), { recursive: true });
    const suffix = randomBytes(4).toString("hex");
    draft = join(dirname(destination), `.${basename(destination)}.${suffix}.tmp`);
    writeFileSync(draft, content, { mode: existing?.mode });
    renameSync(draft, destination);
  } catch (error) {
    if (draft) rmSync(draft, { force: true });
    throw fileError(file, error);
  }
}
