import { mkdirSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, resolve } from "node:path";
import { FlintlabError } from "../../lib/runtime/errors.js";
import { packagePath } from "../../lib/runtime/package-files.js";

export const KERNEL_NAME = "flintlab";
export const KERNEL_DISPLAY_NAME = "TypeScript (flintlab)";

const LOGO =
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><rect width="64" height="64" rx="12" fill="#3178c6"/>` +
  `<path d="M32 8l6 18 18 6-18 6-6 18-6-18-18-6 18-6z" fill="#ffb84d"/></svg>\n`;

/** The folder in which Jupyter and VS Code look for the user's kernels. */
function jupyterDataFolder(): string {
  const { JUPYTER_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (JUPYTER_DATA_DIR) return resolve(JUPYTER_DATA_DIR);
  if (process.platform === "darwin") return join(homedir(), "Library", "Jupyter");
  if (process.platform === "win32") return APPDATA ? join(APPDATA, "jupyter") : join(homedir(), ".jupyter", "data");
  return join(XDG_DATA_HOME || join(homedir(), ".local", "share"), "jupyter");
}

/** Writes the kernelspec under a Jupyter data folder, and gives its own folder. */
export function installKernelspec(dataFolder: string = jupyterDataFolder()): string {
  const folder = join(dataFolder, "kernels", KERNEL_NAME);
  const spec = {
    argv: [process.execPath, packagePath("bin", "flintlab.js"), "kernel", "start", "{connection_file}"],
    display_name: KERNEL_DISPLAY_NAME,
    language: "typescript",
    // Windows has no signal for it.
    interrupt_mode: "message",
    metadata: { debugger: false },
  };
  try {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "kernel.json"), `${JSON.stringify(spec, undefined, 2)}\n`);
    writeFileSync(join(folder, "logo-svg.svg"), LOGO);
  } catch (error) {
    throw new FlintlabError(
      `The kernel cannot be registered in ${folder}: ${(error as Error).message}. Set JUPYTER_DATA_DIR to a folder that you can write to.`,
    );
  }
  return folder;
}
