// WebKitGTK's MiniBrowser, over WebDriver. It needs a display.
import { spawn } from "node:child_process";
import { createServer } from "node:net";
import { setTimeout as pause } from "node:timers/promises";

/**
 * @typedef {object} Driver
 * @property {(url: string) => Promise<unknown>} open
 * @property {(expression: string) => Promise<any>} evaluate
 * @property {(key: string) => Promise<unknown>} press
 * @property {(x: number, y: number) => Promise<unknown>} click
 * @property {(x: number, y: number, deltaY: number) => Promise<unknown>} wheel
 * @property {(selector: string, keys: string) => Promise<unknown>} type Into a file input, the keys are a path.
 * @property {(what: "back" | "refresh") => Promise<unknown>} go
 * @property {() => Promise<Buffer>} screenshot
 * @property {() => Promise<unknown>} close
 */

/** @type {Record<string, string>} WebDriver's codes. */
const KEYS = { F2: "\uE032", Tab: "\uE004", ArrowRight: "\uE014" };

/** @returns {Promise<number>} */
function freePort() {
    return new Promise((found) => {
        const probe = createServer().listen(0, "127.0.0.1", () => {
            const { port } = probe.address();
            probe.close(() => found(port));
        });
    });
}

/** @returns {Promise<Driver>} */
export async function launchWebKit() {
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
        press: (key) => act("key", ["keyDown", "keyUp"].map((type) => ({ type, value: KEYS[key] ?? key }))),
        click: (x, y) => act("pointer", [{ type: "pointerMove", x, y }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }]),
        wheel: (x, y, deltaY) => act("wheel", [{ type: "scroll", x, y, deltaX: 0, deltaY }]),
        type: async (value, text) => send("POST", `/element/${Object.values(await send("POST", "/element", { using: "css selector", value }))[0]}/value`, { text }),
        go: (what) => send("POST", `/${what}`, {}),
        screenshot: async () => Buffer.from(await send("GET", "/screenshot"), "base64"),
        close: () => send("DELETE", "").finally(() => server.kill()),
    };
}
