import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: {
    alias: { "sreco-verify": fileURLToPath(new URL("src/index.ts", import.meta.url)) },
  },
  test: {
    include: ["test/**/*.test.ts"],
    // These need Chromium, and have a configuration of their own.
    exclude: ["test/browser/**"],
    maxWorkers: "100%",
    // A guard against hangs only: no test asserts a running time.
    testTimeout: 300_000,
    hookTimeout: 300_000,
  },
});
