// The page round the program: loading, failures, the address, and files in and out.
// What comes from the address or a file's name is only ever set as text.
import { watchTouches } from "./touch.js";

const MOST_MEBIBYTES = 512;
const DEFAULTS = { scene: "showcase", technique: "", view: "" };
const UPLOADS = "/files";
/** Of several files, the first of these that there is gets opened; it names the others. */
const OPENED_FIRST = [/\.toml$/i, /\.(gltf|glb)$/i, /(?<!\.impostor)\.json$/i, /(?<!\.normals)\.png$/i, /./];

/** @param {string} id @returns {any} */
const element = (id) => document.getElementById(id);
const canvas = element("canvas");
/** @type {any} The Emscripten module. */
let lab = null;
let failed = false;
let lastError = "";
let published = "";
let fileToOpen = "";
let clipboard = "";

/** @param {string} what @param {string} advice @param {string} link */
function fail(what, advice = "Reloading the page starts the lab afresh.", link = location.href) {
    if (failed) return;
    failed = true;
    lab?.pauseMainLoop();
    element("status").textContent = what;
    element("advice").textContent = advice;
    Object.assign(element("again"), { href: link, textContent: link === location.href ? "Reload" : "Open the showcase" });
    for (const id of ["cover", "advice", "again"]) element(id).hidden = false;
    element("progress").hidden = true;
}

/** @returns {Promise<ArrayBuffer>} */
async function fetchProgram() {
    const response = await fetch("billboard-lab.wasm");
    if (!response.ok || !response.body) throw new Error(`billboard-lab.wasm could not be fetched (${response.status})`);
    // A compressed response gives a length that the bytes will overrun.
    const length = response.headers.has("Content-Encoding") ? 0 : Number(response.headers.get("Content-Length"));
    const chunks = [];
    const reader = response.body.getReader();
    for (let received = 0, part; !(part = await reader.read()).done; ) {
        chunks.push(part.value);
        received += part.value.length;
        if (length) element("progress").value = received / length;
        element("status").textContent = `Loading… ${(received / 1e6).toFixed(1)} MB`;
    }
    return new Blob(chunks).arrayBuffer();
}

/** @param {File[]} files */
async function receive(files) {
    if (!lab || files.length === 0) return;
    if (files.reduce((sum, file) => sum + file.size, 0) > MOST_MEBIBYTES * 2 ** 20) {
        return alert(`${files[0].name}: the files are over the limit of ${MOST_MEBIBYTES} MiB.`);
    }
    const contents = await Promise.all(files.map((file) => file.arrayBuffer())).catch(() => null);
    if (!contents) return alert(`${files[0].name} could not be read. Drop files, not a folder.`);
    files.forEach((file, i) => lab.FS.writeFile(`${UPLOADS}/${file.name}`, new Uint8Array(contents[i])));
    fileToOpen = OPENED_FIRST.flatMap((pattern) => files.filter((file) => pattern.test(file.name)))[0].name;
}

/** What bridge.js calls. */
const page = {
    size: () => [Math.round(innerWidth * devicePixelRatio), Math.round(innerHeight * devicePixelRatio), devicePixelRatio],
    takeTouches: watchTouches(canvas),
    pickFiles: () => element("picker").click(),
    clipboard: () => clipboard,
    fail,

    /** @returns {string} */
    takeFile() {
        const name = fileToOpen;
        fileToOpen = "";
        return name && `./${name}`;
    },
    /** @param {string} text */
    copy(text) {
        clipboard = text;
        navigator.clipboard?.writeText(text).catch(() => {});
    },
    /** @param {string} path */
    download(path) {
        const href = URL.createObjectURL(new Blob([lab.FS.readFile(path)]));
        Object.assign(document.createElement("a"), { href, download: path.split("/").pop() }).click();
        setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },
    /** Called after each frame. @param {string} scene @param {string} technique @param {string} view */
    publish(scene, technique, view) {
        const query = new URLSearchParams(scene ? { scene, technique, view } : { technique, view }).toString();
        if (query === published || failed) return;
        published = query;
        history.replaceState(null, "", `?${query}`);
        element("cover").hidden = true;
        window.billboardLab ??= { report: () => JSON.parse(lab.ccall("labReport", "string")) };
    },
};

function listen() {
    canvas.addEventListener("contextmenu", (/** @type {Event} */ event) => event.preventDefault());
    canvas.addEventListener("webglcontextlost", () =>
        fail("The browser took the graphics context away.", "This happens when the graphics card is reset or short of memory. Close other tabs, then reload."));
    element("picker").addEventListener("change", (/** @type {any} */ event) => receive([...event.target.files]).then(() => (event.target.value = "")));
    addEventListener("dragover", (event) => event.preventDefault());
    addEventListener("drop", (event) => {
        event.preventDefault();
        event.stopPropagation(); // Emscripten's GLFW would delete the files before they are read.
        receive([...(event.dataTransfer?.files ?? [])]);
    }, true);
    addEventListener("paste", (event) => (clipboard = event.clipboardData?.getData("text") ?? clipboard));
    addEventListener("keydown", (event) => ["F1", "F2"].includes(event.key) && event.preventDefault());
    addEventListener("error", (event) => fail(`The lab stopped: ${event.message}`));
}

async function start() {
    if (!document.createElement("canvas").getContext("webgl2")) {
        return fail("This browser has no WebGL 2.", "Turn on hardware acceleration in its settings, or use a current Firefox, Chrome, Edge or Safari.");
    }
    listen();
    const wasmBinary = await fetchProgram();
    element("status").textContent = "Growing the forest…";
    lab = await window.createLab({ canvas, page, wasmBinary, printErr: (/** @type {string} */ line) => console.info((lastError = line)) });
    lab.FS.mkdir(UPLOADS);
    lab.FS.chdir(UPLOADS);
    await new Promise((painted) => setTimeout(painted, 20));

    const query = new URLSearchParams(location.search);
    const given = (/** @type {"scene" | "technique" | "view"} */ key) => query.get(key) || DEFAULTS[key];
    const options = ["technique", "view"].filter(given).map((key) => `--${key}=${given(key)}`);
    // With a space before it, no name can be taken for an option or a command.
    lab.callMain([...options, /^(-|render$|bench$|bake$|scenes$)/.test(given("scene")) ? ` ${given("scene")}` : given("scene")]);
    if (JSON.parse(lab.ccall("labReport", "string")) === null) {
        fail(lastError, "The address may name something that the lab does not have.", location.pathname);
    }
}

start().catch((error) => fail(`The lab could not start: ${error.message ?? error}`, "It needs a browser from 2022 or later, and must be opened from a web server."));
