// Firefox and WebKit behind one small interface. Both need a display.
import { execFileSync, spawn } from "node:child_process";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

import { root } from "../web/browser.mjs";

/**
 * @typedef {object} Driver
 * @property {(url: string) => Promise<unknown>} open
 * @property {(expression: string) => Promise<any>} evaluate
 * @property {(key: string) => Promise<unknown>} press
 * @property {(x: number, y: number) => Promise<unknown>} click
 * @property {() => Promise<Buffer>} screenshot
 * @property {() => Promise<unknown>} close
 */

/** @returns {Promise<Driver>} */
export async function firefox() {
    const browser = await createRequire(join(root, "build/node/"))("puppeteer-core").launch({
        browser: "firefox",
        executablePath: process.env.FIREFOX ?? execFileSync("sh", ["-c", "command -v firefox-esr"], { encoding: "utf8" }).trim(),
        headless: false, // Headless, it has no WebGL.
        timeout: 300_000,
        protocolTimeout: 900_000,
        defaultViewport: { width: 640, height: 480 },
        // With no name look-ups, it reaches only the test's own server.
        extraPrefsFirefox: { "webgl.force-enabled": true, "network.dns.disabled": true },
    });
    const page = await browser.newPage();
    return {
        open: (url) => page.goto(url, { timeout: 300_000 }),
        evaluate: (expression) => page.evaluate(expression),
        press: (key) => page.keyboard.press(key),
        click: (x, y) => page.mouse.click(x, y),
        screenshot: async () => Buffer.from(await page.screenshot()),
        close: () => browser.close(),
    };
}

/** @returns {Promise<number>} */
function freePort() {
    return new Promise((found) => {
        const probe = createServer().listen(0, "127.0.0.1", () => {
            const { port } = probe.address();
            probe.close(() => found(port));
        });
    });
}

/** WebKitGTK's MiniBrowser, over WebDriver. @returns {Promise<Driver>} */
export async function webkit() {
    const port = await freePort();
    const server = spawn("WebKitWebDriver", ["--host=127.0.0.1", `--port=${port}`], { stdio: "inherit" });
    process.on("exit", () => server.kill());
    const call = async (method, path, body) => {
        const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) });
        const { value } = await response.json();
        if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
        return value;
    };
    for (let tries = 0; tries < 300 && !(await call("GET", "/status").catch(() => null)); ++tries) await pause(100);
    const { sessionId } = await call("POST", "/session", { capabilities: { alwaysMatch: { timeouts: { script: 900_000 } } } });
    const send = (method, path, body) => call(method, `/session/${sessionId}${path}`, body);
    const act = (type, actions) => send("POST", "/actions", { actions: [{ type, id: type, actions }] });
    return {
        open: (url) => send("POST", "/url", { url }),
        evaluate: (expression) => send("POST", "/execute/sync", { script: `return ${expression}`, args: [] }),
        press: (key) => act("key", ["keyDown", "keyUp"].map((type) => ({ type, value: key === "F2" ? "\uE032" : key }))),
        click: (x, y) => act("pointer", [{ type: "pointerMove", x, y }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }]),
        screenshot: async () => Buffer.from(await send("GET", "/screenshot"), "base64"),
        close: () => send("DELETE", "").finally(() => server.kill()),
    };
}
