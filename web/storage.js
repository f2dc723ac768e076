// Keeps drafts, edited shaders and the picked files that they need in IndexedDB, so that they outlast the page.
// Only what this page changes is written, so two tabs do not undo each other's work.
import { filesUnder, PICKED, picksNamedIn, timeOfPick, writeFile } from "./files.js";
import { say } from "./notice.js";

/** The program's host::keptFolder. */
const KEPT = "/kept";
const STORE = "files";
/** For this long a pick that no draft needs is kept for a reload, for Back, or for another tab. */
const PICK_MILLISECONDS = 24 * 60 * 60 * 1000;

/** @template T @param {IDBRequest<T>} request @returns {Promise<T>} */
const resultOf = (request) => new Promise((done, failed) => Object.assign(request, { onsuccess: () => done(request.result), onerror: () => failed(request.error) }));

/** @param {string} folder @returns {IDBKeyRange} */
const keysUnder = (folder) => IDBKeyRange.bound(`${folder}/`, `${folder}0`, false, true);

export class Storage {
    /** @param {any} FS */
    constructor(FS) {
        this.FS = FS;
        /** @type {IDBDatabase | null} Null if the browser gives none. */
        this.database = null;
        /** @type {Map<string, string>} How each kept file was when it was last looked at. */
        this.stamps = new Map();
        /** @type {Map<string, string>} The stamps of those that are not yet safe. */
        this.unsafe = new Map();
        addEventListener("beforeunload", (event) => this.unsafe.size > 0 && (event.preventDefault(), (event.returnValue = "unsaved")));
    }

    /** Call before the program starts. @param {string} scene The one that it will open. */
    async restore(scene) {
        try {
            const opening = indexedDB.open("billboard-lab");
            opening.onupgradeneeded = () => opening.result.createObjectStore(STORE, { keyPath: "path" });
            this.database = await resultOf(opening);
            await this.load(KEPT);
            this.stamps = this.readStamps();
            const needed = picksNamedIn([scene, ...[...this.stamps.keys()].map((path) => this.textOf(path))].join("\n"));
            await Promise.all(needed.map((folder) => this.load(folder)));
            const store = this.store("readwrite");
            for (const folder of picksNamedIn((await resultOf(store.getAllKeys(keysUnder(PICKED)))).join("\n"))) {
                if (!needed.includes(folder) && Date.now() - timeOfPick(folder) > PICK_MILLISECONDS) store.delete(keysUnder(folder));
            }
        } catch (error) {
            console.info(`Nothing was restored: ${error}`); // The user is told when there is something to lose.
        }
    }

    /** Brings back a pick from before a reload, if it is still kept. @param {string} path */
    async restorePickOf(path) {
        const missing = picksNamedIn(path).filter((folder) => !this.FS.analyzePath(folder).exists);
        await Promise.allSettled(missing.map((folder) => this.load(folder)));
    }

    /** @param {string} text A path, or a draft. @returns {Promise<unknown>} */
    keepPicksNamedIn(text) {
        return Promise.all(picksNamedIn(text).map(async (folder) => {
            if ((await resultOf(this.store("readonly").count(keysUnder(folder)))) === 0) await this.write(filesUnder(this.FS, folder));
        }));
    }

    /** Call after each frame. */
    keepChanges() {
        const before = this.stamps;
        this.stamps = this.readStamps();
        for (const path of new Set([...before.keys(), ...this.stamps.keys()])) {
            const stamp = this.stamps.get(path);
            if (stamp === before.get(path)) continue;
            stamp ? this.unsafe.set(path, stamp) : this.unsafe.delete(path);
            Promise.all([this.write([path]), stamp && this.keepPicksNamedIn(this.textOf(path))]).then(
                () => this.unsafe.get(path) === stamp && this.unsafe.delete(path),
                (error) => stamp && say(`Your changes will be lost unless you save them, since this browser will not keep them: ${error?.message || error?.name}`));
        }
    }

    /** @param {IDBTransactionMode} mode @returns {IDBObjectStore} */
    store(mode) {
        if (!this.database) throw new Error("its storage is turned off");
        return this.database.transaction(STORE, mode).objectStore(STORE);
    }

    /** @param {string} folder */
    async load(folder) {
        for (const { path, bytes, time } of await resultOf(this.store("readonly").getAll(keysUnder(folder)))) {
            writeFile(this.FS, path, bytes);
            this.FS.utime(path, time, time);
        }
    }

    /** All or none. A file that is gone is deleted. @param {string[]} paths */
    async write(paths) {
        const store = this.store("readwrite");
        for (const path of paths) {
            this.FS.analyzePath(path).exists ? store.put({ path, bytes: this.FS.readFile(path), time: Date.now() }) : store.delete(path);
        }
        const { transaction } = store;
        await new Promise((done, failed) => Object.assign(transaction, { oncomplete: done, onabort: () => failed(transaction.error) }).commit());
    }

    /** The program replaces a file with a new one, which has another number. @returns {Map<string, string>} */
    readStamps() {
        return new Map(filesUnder(this.FS, KEPT).map((path) => [path, String(this.FS.stat(path).ino)]));
    }

    /** @param {string} path @returns {string} */
    textOf(path) {
        return new TextDecoder().decode(this.FS.readFile(path));
    }
}
