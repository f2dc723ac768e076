// `?check`: runs `billboard-lab check`, and shows what it prints.
import { copyOnClick } from "./elements.js";

/** @param {string} id @returns {any} */
const element = (id) => document.getElementById(id);

/** @param {string} line */
export function addCheckResult(line) {
    element("results").append(`${line}\n`);
    if (/^\d+ cases match/.test(line)) {
        element("verdict").textContent = line;
        element("copy").disabled = false;
    }
}

/** @param {() => boolean} start Returns whether the program has begun the check. */
export function runCheck(start) {
    element("results").textContent = `Browser: ${navigator.userAgent}\n`;
    copyOnClick(element("copy"), () => element("results").textContent, () => getSelection()?.selectAllChildren(element("results")));
    if (!start()) return;
    element("check").hidden = false;
    element("cover").hidden = true;
}
