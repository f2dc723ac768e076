// Bakes impostors in workers while the page goes on drawing. src/lab/commands/web/worker_bakes.cpp asks for them.
import { filesUnder } from "./files.js";

const MOST_WORKERS = 4;
/** All that a model may name lies in its pick, or in its unpacked archive. */
const MODELS_FOLDER = /^\/picked\/\d+|^.*?\.billboard-unpacked/;

/** @typedef {{file: string, model: string, views: number, viewSize: number, fromBelow: number}} Job */

export class Bakes {
    /** @param {any} lab @param {WebAssembly.Module} program @param {string} folder Where the program looks for them. */
    constructor(lab, program, folder) {
        Object.assign(this, { lab, program, folder });
        /** @type {Worker[]} */
        this.workers = [];
        /** @type {Job[]} */
        this.jobs = [];
        lab.FS.mkdir(folder);
        lab.ccall("labBakeInWorkers", null, ["number"], [1]);
    }

    /** @param {Job[]} jobs @returns {boolean} */
    isRunning(jobs) {
        return this.workers.length > 0 && JSON.stringify(jobs) === JSON.stringify(this.jobs);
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
        for (const path of filesUnder(this.lab.FS, this.folder)) this.lab.FS.unlink(path);
    }

    /**
     * If a worker fails, the program is told to bake for itself from now on, and so reports any real fault.
     * @param {Job[]} jobs @param {(share: number) => void} onProgress @returns {Promise<void>}
     */
    async run(jobs, onProgress) {
        this.jobs = jobs;
        const needed = [...new Set(jobs.flatMap((job) => job.model.match(MODELS_FOLDER) ?? []))].flatMap((folder) => filesUnder(this.lab.FS, folder));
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
