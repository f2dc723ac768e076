// A headless Chromium or a Firefox, and a plain file server on loopback for it.
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { extname, join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../..", import.meta.url));
const require = createRequire(join(root, "build/node/"));
export const { PNG } = require("pngjs");

const BACKENDS = {
    swiftshader: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
    system: ["--use-gl=angle", "--use-angle=gl-egl", "--ignore-gpu-blocklist", "--enable-gpu"],
};
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".png": "image/png" };

/** @param {...string} names @returns {string} The first that is on the path. */
const program = (...names) => execFileSync("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")], { encoding: "utf8" }).trim();

/** Firefox has WebGL only in a window, so it needs a display. @param {"swiftshader" | "system" | "firefox"} backend */
export function launch(backend) {
    if (backend === "firefox") {
        return require("puppeteer-core").launch({
            browser: "firefox", executablePath: process.env.FIREFOX ?? program("firefox-esr", "firefox"), headless: false,
            protocolTimeout: 900_000, timeout: 300_000, extraPrefsFirefox: { "webgl.force-enabled": true },
        });
    }
    return require("puppeteer-core").launch({
        executablePath: process.env.CHROMIUM ?? program("chromium"),
        protocolTimeout: 900_000,
        args: [...BACKENDS[backend], ...(process.getuid?.() === 0 ? ["--no-sandbox"] : []), "--disable-background-networking",
               "--disable-component-update", "--disable-sync", "--disable-quic", "--no-first-run", "--disable-gpu-watchdog"],
    });
}

/**
 * @param {Record<string, string>} folders By the path that each is served under.
 * @returns {Promise<{origin: string, close: () => void}>}
 */
export async function serve(folders) {
    const server = createServer(async (request, response) => {
        const path = new URL(request.url, "http://localhost").pathname.replace(/\/$/, "/index.html");
        const prefix = Object.keys(folders).find((each) => path.startsWith(each));
        const body = prefix && (await readFile(join(folders[prefix], path.slice(prefix.length))).catch(() => null));
        response.writeHead(body ? 200 : 404, { "Content-Type": TYPES[extname(path)] ?? "application/octet-stream" }).end(body ?? "");
    });
    await new Promise((listening) => server.listen(0, "127.0.0.1", listening));
    return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close() };
}
