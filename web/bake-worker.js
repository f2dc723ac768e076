// Bakes models with a second copy of the program. bakes.js sends it one job at a time.
importScripts("billboard-lab.js");

const OUTPUT = "/bake";
/** @type {Promise<any> | null} */
let started = null;

/** @param {WebAssembly.Module} program @param {Record<string, Uint8Array>} files @returns {Promise<any>} */
async function start(program, files) {
    const lab = await new Promise((ready, failed) => {
        const instantiateWasm = (/** @type {any} */ imports, /** @type {Function} */ done) => {
            WebAssembly.instantiate(program, imports).then((instance) => done(instance, program), failed);
            return {};
        };
        createLab({ instantiateWasm, page: { bakeProgress: (/** @type {number} */ share) => postMessage({ share }) } }).then(ready, failed);
    });
    for (const [path, bytes] of Object.entries(files)) {
        lab.FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
        lab.FS.writeFile(path, bytes);
    }
    return lab;
}

onmessage = async ({ data: { program, files, job } }) => {
    try {
        started = started ?? start(program, files);
        const lab = await started;
        const error = lab.ccall("labBake", "string", ["string", "string", "number", "number", "number"],
                                [OUTPUT, job.model, job.views, job.viewSize, job.fromBelow]);
        if (error) return postMessage({ error });
        const bytes = lab.FS.readFile(OUTPUT);
        postMessage({ bytes }, [bytes.buffer]);
    } catch (error) {
        postMessage({ error: String(error) });
    }
};
