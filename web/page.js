// The page round the program: loading, failures, the address, and files in and out.
// What comes from the address or a file's name is only ever set as text.
import { Bakes } from "./bakes.js";
import { watchTouches } from "./touch.js";

const MOST_MEBIBYTES = 512;
const DEFAULTS = { scene: "showcase", technique: "", view: "" };
const UPLOADS = "/files";
/** Of several files, the first of these that there is gets opened; it names the others. */
const OPENED_FIRST = [/\.toml$/i, /\.(gltf|glb|obj)$/i, /\.(json|xml|atlas|atlas\.txt)$/i, /\.png$/i, /./];
/** What lies beside a baked impostor's colours, and is opened only if nothing else is given. */
const COMPANIONS = /\.(impostor\.json|normals\.png|emission\.png)$/i;
/** In index.html, since it must work even if this file does not load. @type {any} */
const fail = window.showFailure;

/** @param {string} id @returns {any} */
const element = (id) => document.getElementById(id);
const canvas = element("canvas");
/** @type {any} The Emscripten module. */
let lab = null;
/** @type {Bakes} */
let bakes;
/** @type {import("./bakes.js").Job[]} */
const wantedBakes = [];
/** @type {Promise<void> | null} The bakes that the first scene waits for. */
let firstBakes = null;
let lastBakeRequest = "";
let lastError = "";
let published = "";
let fileToOpen = "";
let clipboard = "";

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
    const names = files.map((file) => file.name).sort();
    const candidates = names.filter((name) => !COMPANIONS.test(name));
    fileToOpen = `./${OPENED_FIRST.flatMap((pattern) => candidates.filter((name) => pattern.test(name)))[0] ?? names[0]}`;
}

/** The old scene goes on drawing meanwhile. @param {string} scene */
function startBakes(scene) {
    const jobs = wantedBakes.splice(0);
    const running = Boolean(window.billboardLab);
    // A second tap on Next must not start the same bake again.
    const request = JSON.stringify([scene, jobs]);
    if (request === lastBakeRequest && !element("baking").hidden) return;
    lastBakeRequest = request;
    bakes.stop();
    element("baking").hidden = !running || jobs.length === 0;
    if (jobs.length === 0) return bakes.forget();
    element("baking-name").textContent = `Baking the models in "${scene.split("/").pop()}"…`;
    const bar = element(running ? "baking-progress" : "progress");
    bar.value = 0;
    const baked = bakes.run(jobs, (share) => (bar.value = share));
    if (running) {
        baked.then(() => {
            element("baking").hidden = true;
            fileToOpen = scene;
        });
    } else {
        firstBakes = baked;
    }
}

/** A line that `billboard-lab check` has printed. @param {string} line */
function addCheckResult(line) {
    element("results").append(`${line}\n`);
    if (/^\d+ cases match/.test(line)) {
        element("verdict").textContent = line;
        element("copy").disabled = false;
    }
}

function runCheck() {
    element("results").textContent = `Browser: ${navigator.userAgent}\n`;
    element("copy").addEventListener("click", () => {
        getSelection()?.selectAllChildren(element("results"));
        page.copy(element("results").textContent);
    });
    if (lab.callMain(["check"]) || lastError) return fail(`The check could not run: ${lastError}`);
    element("check").hidden = false;
    element("cover").hidden = true;
}

/** What bridge.js calls. */
const page = {
    size: () => [Math.round(innerWidth * devicePixelRatio), Math.round(innerHeight * devicePixelRatio), devicePixelRatio],
    takeTouches: watchTouches(canvas),
    pickFiles: () => element("picker").click(),
    clipboard: () => clipboard,
    wantBake: (/** @type {import("./bakes.js").Job} */ job) => wantedBakes.push(job),
    startBakes,
    fail,

    /** @returns {string} */
    takeFile() {
        const name = fileToOpen;
        fileToOpen = "";
        return name;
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
        if (query === published || fail.shown) return;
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
    fail.afterwards = () => lab?.pauseMainLoop?.();
}

async function start() {
    if (!document.createElement("canvas").getContext("webgl2")) {
        return fail("This browser has no WebGL 2.", "Turn on hardware acceleration in its settings, or use a current Firefox, Chrome, Edge or Safari.");
    }
    listen();
    const query = new URLSearchParams(location.search);
    const program = await WebAssembly.compile(await fetchProgram());
    element("status").textContent = query.has("check") ? "Starting the check…" : "Growing the forest…";
    lab = await new Promise((ready, failed) => {
        const instantiateWasm = (/** @type {any} */ imports, /** @type {Function} */ done) => {
            WebAssembly.instantiate(program, imports).then((instance) => done(instance, program), failed);
            return {};
        };
        const printErr = (/** @type {string} */ line) => console.info((lastError = line));
        window.createLab({ canvas, page, instantiateWasm, print: addCheckResult, printErr }).then(ready, failed);
    });
    bakes = new Bakes(lab, program, UPLOADS);
    lab.FS.mkdir(UPLOADS);
    lab.FS.chdir(UPLOADS);
    await new Promise((painted) => setTimeout(painted, 20));
    if (query.has("check")) return runCheck();

    const given = (/** @type {"scene" | "technique" | "view"} */ key) => query.get(key) || DEFAULTS[key];
    const options = ["technique", "view"].filter(given).map((key) => `--${key}=${given(key)}`);
    // With a space before it, no name can be taken for an option or a command.
    const open = () => lab.callMain([...options, /^(-|(render|bench|bake|scenes|check)$)/.test(given("scene")) ? ` ${given("scene")}` : given("scene")]);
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
