// Files in and out. Each pick or drop gets a folder of its own, so that it cannot mix with another or replace it.
import { say } from "./notice.js";

export const PICKED = "/picked";
const MOST_MEBIBYTES = 512;
/** Of several files, the first of these that there is gets opened; it names the others. */
const OPENED_FIRST = [/\.zip$/i, /\.toml$/i, /\.(gltf|glb|obj)$/i, /\.(json|xml|atlas|atlas\.txt)$/i, /\.png$/i, /./];
/** What lies beside a baked impostor's colours, and is opened only if nothing else is given. */
const COMPANIONS = /\.(impostor\.json|normals\.png|emission\.png)$/i;

/** @param {string} text A path, or a scene file. @returns {string[]} The folders of the picks that it names. */
export const picksNamedIn = (text) => [...new Set(text.match(/\/picked\/\d+(?=\/)/g))];

/** @param {string} folder @returns {number} When it was picked. */
export const timeOfPick = (folder) => Number(folder.slice(PICKED.length + 1, -3));

/** @param {any} FS @param {string} folder @returns {string[]} The paths of all the files under it. */
export function filesUnder(FS, folder) {
    if (!FS.analyzePath(folder).exists) return [];
    return FS.readdir(folder).filter((/** @type {string} */ name) => name !== "." && name !== "..").flatMap((/** @type {string} */ name) =>
        FS.isDir(FS.stat(`${folder}/${name}`).mode) ? filesUnder(FS, `${folder}/${name}`) : [`${folder}/${name}`]);
}

/** @param {any} FS @param {string} path @param {Uint8Array} bytes */
export function writeFile(FS, path, bytes) {
    FS.mkdirTree(path.slice(0, path.lastIndexOf("/")));
    FS.writeFile(path, bytes);
}

/** @param {any} FS @param {File[]} files @returns {Promise<string | void>} The path of the one to open. */
export async function receive(FS, files) {
    if (files.length === 0) return;
    if (files.reduce((sum, file) => sum + file.size, 0) > MOST_MEBIBYTES * 2 ** 20) {
        return say(`${files[0].name}: the files are over the limit of ${MOST_MEBIBYTES} MiB.`);
    }
    const contents = await Promise.all(files.map((file) => file.arrayBuffer().catch(() => null)));
    if (contents.includes(null)) return say(`${files[contents.indexOf(null)].name} could not be read. Drop files, not a folder.`);
    const folder = `${PICKED}/${Date.now()}${100 + Math.floor(900 * Math.random())}`;
    files.forEach((file, i) => writeFile(FS, `${folder}/${file.name}`, new Uint8Array(/** @type {ArrayBuffer} */ (contents[i]))));
    const names = files.map((file) => file.name).sort();
    const candidates = names.filter((name) => !COMPANIONS.test(name));
    return `${folder}/${OPENED_FIRST.flatMap((pattern) => candidates.filter((name) => pattern.test(name)))[0] ?? names[0]}`;
}

/** The file is then the browser's, so the program never has to ask about replacing it. @param {any} FS @param {string} path */
export function download(FS, path) {
    const href = URL.createObjectURL(new Blob([FS.readFile(path)], { type: "application/octet-stream" }));
    FS.unlink(path);
    Object.assign(document.createElement("a"), { href, download: path.split("/").pop() }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
