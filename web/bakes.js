// Bakes impostors in workers while the page goes on drawing. src/lab/commands/web/worker_bakes.cpp asks for them.

const FOLDER = "/bakes";
const MOST_WORKERS = 4;

/** @typedef {{file: string, model: string, views: number, viewSize: number, fromBelow: number}} Job */

/** @param {any} FS @param {string} folder @returns {string[]} */
const pathsIn = (FS, folder) => FS.readdir(folder).map((/** @type {string} */ name) => `${folder}/${name}`).filter((/** @type {string} */ path) => FS.isFile(FS.stat(path).mode));

export class Bakes {
    /** @param {any} lab @param {WebAssembly.Module} program @param {string} uploads The folder of the user's files. */
    constructor(lab, program, uploads) {
        Object.assign(this, { lab, program, uploads });
        /** @type {Worker[]} */
        this.workers = [];
        lab.FS.mkdir(FOLDER);
        lab.ccall("labBakeInWorkers", null, ["number"], [1]);
    }

    /** Abandons the bakes under way. Their promise never settles. */
    stop() {
        for (const worker of this.workers.splice(0)) {
            worker.onmessage = worker.onerror = null;
            worker.terminate();
        }
    }

    /** Frees the bakes that have been delivered. */
    forget() {
        for (const path of pathsIn(this.lab.FS, FOLDER)) this.lab.FS.unlink(path);
    }

    /**
     * If a worker fails, the program is told to bake for itself from now on, and so reports any real fault.
     * @param {Job[]} jobs @param {(share: number) => void} onProgress @returns {Promise<void>}
     */
    async run(jobs, onProgress) {
        const needed = jobs.every((job) => job.model.startsWith("builtin:")) ? [] : pathsIn(this.lab.FS, this.uploads);
        const files = Object.fromEntries(needed.map((path) => [path, this.lab.FS.readFile(path)]));
        const shares = jobs.map(() => 0);
        let next = 0;
        const work = () => new Promise((finished, failed) => {
            const worker = new Worker("bake-worker.js");
            this.workers.push(worker);
            let index = next++;
            worker.onerror = (event) => (event.preventDefault(), failed(event.message));
            worker.onmessage = ({ data: { share, bytes, error } }) => {
                if (error) return failed(error);
                shares[index] = bytes ? 1 : share;
                onProgress(shares.reduce((sum, each) => sum + each) / jobs.length);
                if (!bytes) return;
                this.lab.FS.writeFile(jobs[index].file, bytes);
                index = next++;
                index < jobs.length ? worker.postMessage({ job: jobs[index] }) : finished(undefined);
            };
            worker.postMessage({ program: this.program, files, job: jobs[index] });
        });
        try {
            await Promise.all(Array.from({ length: Math.min(jobs.length, navigator.hardwareConcurrency || 1, MOST_WORKERS) }, work));
        } catch (cause) {
            console.info(`Baking on the page itself, since a worker failed: ${cause}`);
            this.lab.ccall("labBakeInWorkers", null, ["number"], [0]);
        }
        this.stop();
    }
}
