// The page round the program: it loads it, starts it, and answers its calls, which come through bridge.js.
// What comes from the address or a file's name is only ever set as text.
import { Address, addressed } from "./address.js";
import { Bakes } from "./bakes.js";
import { addCheckResult, runCheck } from "./check.js";
import { CodePane } from "./code.js";
import { copyOnClick, place } from "./elements.js";
import { download, receive } from "./files.js";
import { shareKeys } from "./keys.js";
import { Mouse } from "./mouse.js";
import { Storage } from "./storage.js";
import { watchTouches } from "./touch.js";

/** A denser screen gains little that can be seen, and at 3 it has over twice the pixels to fill. */
const MOST_PIXEL_RATIO = 2;
const CONTEXT = { alpha: false, antialias: false, depth: false, powerPreference: "high-performance" };
/** The part of the progress bar that each step of the start fills. */
const STEPS = { download: [0, 0.4], scene: [0.4, 0.6], shaders: [0.6, 1] };
/** In index.html, since it must work even if this file does not load. @type {any} */
const fail = window.showFailure;

/** @param {string} id @returns {any} */
const element = (id) => document.getElementById(id);
const canvas = element("canvas");
/** @type {any} The Emscripten module. */
let lab = null;
/** @type {Bakes} What a scene waits for. */
let bakes;
/** @type {Bakes} */
let backgroundBakes;
/** @type {Storage} */
let storage;
/** @type {import("./bakes.js").Job[]} */
const wantedBakes = [];
/** @type {Promise<void> | null} The bakes that the first scene waits for. */
let firstBakes = null;
/** @type {Partial<import("./address.js").Shown>} What the program is to show next. */
const requested = {};
let lastError = "";
let clipboard = "";

const mouse = new Mouse(canvas);
const takeTouches = watchTouches(canvas);
const code = new CodePane(element("code"), (text) => {
    const bytes = new TextEncoder().encode(text);
    return lab.ccall("labColorCode", "string", ["array", "number"], [bytes, bytes.length]);
});
const address = new Address(async (request) => {
    if (request.scene) await storage?.restorePickOf(request.scene);
    Object.assign(requested, request);
});

/** @param {keyof STEPS} step @param {number} share @param {string} words */
function showProgress(step, share, words) {
    if (fail.shown) return;
    const [from, to] = STEPS[step];
    element("progress").value = from + share * (to - from);
    element("status").textContent = words;
}

/** @returns {Promise<ArrayBuffer>} */
async function fetchProgram() {
    const response = await fetch("billboard-lab.wasm");
    if (!response.ok || !response.body) throw new Error(`billboard-lab.wasm could not be fetched (${response.status})`);
    // A compressed response gives a length that the bytes will overrun, by about as much again.
    const length = Number(response.headers.get("Content-Length")) * (response.headers.has("Content-Encoding") ? 2 : 1);
    const chunks = [];
    const reader = response.body.getReader();
    for (let received = 0, part; !(part = await reader.read()).done; ) {
        chunks.push(part.value);
        received += part.value.length;
        showProgress("download", length ? Math.min(received / length, 1) : 0, `Loading… ${(received / 1e6).toFixed(1)} MB`);
    }
    return new Blob(chunks).arrayBuffer();
}

/** The old scene goes on drawing meanwhile. @param {string} scene */
function startBakes(scene) {
    const jobs = wantedBakes.splice(0);
    const running = Boolean(window.billboardLab);
    if (bakes.isRunning(jobs)) return; // A second tap on Next must not start the same bake again.
    bakes.stop();
    element("baking").hidden = !running || jobs.length === 0;
    if (jobs.length === 0) return bakes.forget();
    const words = `Baking the models in "${scene.split("/").pop()}"…`;
    if (!running) {
        firstBakes = bakes.run(jobs, (share) => showProgress("scene", share, words));
        return;
    }
    element("baking-name").textContent = words;
    element("baking-progress").value = 0;
    bakes.run(jobs, (share) => (element("baking-progress").value = share)).then(() => {
        element("baking").hidden = true;
        requested.scene = scene;
    });
}

/** @param {File[]} files */
async function openFiles(files) {
    const path = lab && (await receive(lab.FS, files));
    if (path) requested.scene = path;
}

/** What bridge.js calls. */
const page = {
    code,
    mouse,
    clipboard: () => clipboard,
    download: (/** @type {string} */ path) => download(lab.FS, path),
    showLinking: (/** @type {number} */ share) => showProgress("shaders", share, "Compiling the shaders…"),
    wantBake: (/** @type {import("./bakes.js").Job} */ job) => wantedBakes.push(job),
    startBakes,
    fail,

    /** @returns {number[]} The canvas's width and height, and its pixels for each of the page's. */
    size() {
        const ratio = Math.min(devicePixelRatio, MOST_PIXEL_RATIO);
        return [Math.round(innerWidth * ratio), Math.round(innerHeight * ratio), ratio];
    },
    /** @param {Float32Array} panelAreas @returns {number[]} As watchTouches gives, and then the wheel's x and y. */
    takeGestures(panelAreas) {
        const [lookX, lookY, pinch, ...taps] = takeTouches(panelAreas);
        const wheel = mouse.take();
        return [lookX, lookY, pinch + wheel.pinch, ...taps, wheel.left, wheel.up];
    },
    /** @param {"scene" | "technique" | "view"} what @returns {string} */
    takeRequest(what) {
        const value = requested[what] ?? "";
        delete requested[what];
        return value;
    },
    /** @param {import("./bakes.js").Job} job */
    bakeInBackground(job) {
        if (backgroundBakes.isRunning([job])) return;
        backgroundBakes.stop();
        backgroundBakes.forget();
        backgroundBakes.run([job], () => {});
    },
    /** From one of the panel's own text fields. @param {string} text */
    copy(text) {
        clipboard = text;
        navigator.clipboard?.writeText(text).catch(() => {});
    },
    /** @param {string} id @param {Float32Array} edges Its box and then its hole, in the canvas's pixels. @param {boolean} inert */
    place(id, edges, inert) {
        const inPage = [...edges].map((edge) => (edge * innerWidth) / canvas.width);
        place(element(id), inPage.slice(0, 4), inPage.slice(4), inert);
    },
    /** Called after each frame. @param {import("./address.js").Shown} shown @param {string} title */
    publish(shown, title) {
        if (fail.shown) return;
        // If it cannot be kept, the user is told once a draft needs it.
        if (shown.scene !== address.shown?.scene) storage.keepPicksNamedIn(shown.scene).catch(() => {});
        address.follow(shown, title);
        storage.keepChanges();
        element("cover").hidden = true;
        window.billboardLab ??= { report: () => JSON.parse(lab.ccall("labReport", "string")) };
    },
};

function listen() {
    shareKeys(code);
    canvas.addEventListener("webglcontextlost", () =>
        fail("The browser took the graphics context away.", "This happens when the graphics card is reset or short of memory. Close other tabs, then reload."));
    element("open").addEventListener("click", () => element("picker").click());
    copyOnClick(element("copy-code"), () => code.file.text, () => code.selectAll());
    // The keys go on flying after a click on one of these.
    for (const button of document.querySelectorAll(".over-panel, #notice")) button.addEventListener("mousedown", (event) => event.preventDefault());
    element("picker").addEventListener("change", (/** @type {any} */ event) => openFiles([...event.target.files]).then(() => (event.target.value = "")));
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
        if (!event.dataTransfer?.files.length && event.target === code.editor) return;
        event.preventDefault();
        event.stopPropagation(); // Emscripten's GLFW would delete the files before they are read.
        openFiles([...(event.dataTransfer?.files ?? [])]);
    }, true);
    addEventListener("paste", (event) => (clipboard = event.clipboardData?.getData("text") ?? clipboard));
    fail.afterwards = () => (mouse.capture(false), lab?.pauseMainLoop?.());
}

async function start() {
    // The program is given this same context when it asks for one.
    const checks = new URLSearchParams(location.search).has("check");
    // One of the check's cases draws to the canvas. Firefox can copy a canvas's depth only if it has a stencil too.
    const stencil = checks && navigator.userAgent.includes("Firefox");
    if (!canvas.getContext("webgl2", { ...CONTEXT, depth: checks, stencil })) {
        return fail("This browser has no WebGL 2.", "Turn on hardware acceleration in its settings, or use a current Firefox, Chrome, Edge or Safari.");
    }
    listen();
    const program = await WebAssembly.compile(await fetchProgram());
    showProgress("scene", 0, checks ? "Starting the check…" : "Opening the scene…");
    lab = await new Promise((ready, failed) => {
        const instantiateWasm = (/** @type {any} */ imports, /** @type {Function} */ done) => {
            WebAssembly.instantiate(program, imports).then((instance) => done(instance, program), failed);
            return {};
        };
        const printErr = (/** @type {string} */ line) => console.info((lastError = line));
        window.createLab({ canvas, page, instantiateWasm, print: addCheckResult, printErr }).then(ready, failed);
    });
    bakes = new Bakes(lab, program, "/bakes");
    backgroundBakes = new Bakes(lab, program, "/background-bakes");
    lab.FS.mkdir("/downloads");
    lab.FS.chdir("/downloads");
    const given = addressed();
    storage = new Storage(lab.FS);
    await Promise.all([storage.restore(given.scene), new Promise((painted) => setTimeout(painted, 20))]);
    if (checks) return runCheck(() => !(lab.callMain(["check"]) || lastError) || fail(`The check could not run: ${lastError}`));

    const options = /** @type {const} */ (["technique", "view"]).filter((key) => given[key]).map((key) => `--${key}=${given[key]}`);
    const wasPicked = given.scene === history.state?.scene && given.scene.startsWith("/");
    const scene = wasPicked && !lab.FS.analyzePath(given.scene).exists ? "showcase" : given.scene;
    // With a space before it, no name can be taken for an option or a command.
    const open = () => lab.callMain([...options, /^(-|(render|bench|bake|scenes|check)$)/.test(scene) ? ` ${scene}` : scene]);
    open();
    if (firstBakes) {
        await firstBakes;
        open();
    }
    if (JSON.parse(lab.ccall("labReport", "string")) === null) {
        fail(lastError, "The address may name something that the lab does not have.", location.pathname);
    }
}

start().catch((error) => fail(`The lab could not start: ${error.message ?? error}`, window.NEEDS));
