import { defineConfig } from "vitest/config";

const shared = {
  pool: "forks",
  maxWorkers: 2,
  testTimeout: 120_000,
  hookTimeout: 300_000,
  env: { TZ: "UTC" },
};

const project = (test) => ({ test: { ...shared, ...test } });

const nodeOnly = project({
  include: ["test/**/*.test.ts"],
  exclude: ["test/external/**"],
  // One engine and one worker pool serve all the files of a fork: a process for each file takes twice as long.
  isolate: false,
  setupFiles: "test/support/fresh-session.ts",
});

// test/external needs Spark, Python, a database or a browser, so it runs only when asked for.
const external = [
  project({ name: "external", include: ["test/external/**/*.test.ts"], exclude: ["test/external/connect/**"] }),
  // A project of its own, so that the server starts only when one of these files runs.
  project({
    name: "connect",
    include: ["test/external/connect/**/*.test.ts"],
    globalSetup: "test/external/connect/global-setup.ts",
  }),
];

export default defineConfig(
  process.env.FLINTLAB_EXTERNAL ? { test: { maxWorkers: shared.maxWorkers, projects: external } } : nodeOnly,
);
