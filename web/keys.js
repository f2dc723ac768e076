// Shares the keys out between the program, the browser and the page's own elements. Emscripten's GLFW takes them all.

const CONTROL = 17;
/** Those that the program always hears. */
const ALWAYS = /^(Shift|Control|Alt|F\d+)$/;
/** With Ctrl or Cmd, these edit; any other is the browser's shortcut. */
const EDITS = /^([acsvxyz]|Backspace|Delete|Home|End|[^\0-~])$/i;
const SCROLLS = /^(Arrow|Page|Home|End| )/;

/** @param {string} type @param {number} keyCode */
const tellProgram = (type, keyCode) => dispatchEvent(new KeyboardEvent(type, { keyCode }));

/**
 * Call before the program starts, so that this hears each key first.
 * @param {import("./code.js").CodePane} code
 */
export function shareKeys(code) {
    /** @param {KeyboardEvent} event @returns {boolean} */
    function isProgramsKey(event) {
        const shortcut = event.ctrlKey || event.metaKey;
        if (document.querySelector("#cover:not([hidden])")) return false;
        if (ALWAYS.test(event.key)) return true;
        if (event.target === code.editor) return shortcut && (event.key === "s" || (event.key === "z" && code.wasReset));
        if (event.target === code.element && ((shortcut && event.key !== "s") || SCROLLS.test(event.key))) return false;
        if (event.type === "keypress") return true;
        return !event.altKey && (!shortcut || EDITS.test(event.key) || (event.ctrlKey && event.key.startsWith("Arrow")));
    }

    /** @param {KeyboardEvent} event */
    function onKey(event) {
        if (!event.isTrusted) return;
        if (event.key === "Meta") { // Cmd does here what Ctrl does.
            event.stopImmediatePropagation();
            tellProgram(event.type, CONTROL);
        } else if (event.type === "keyup") {
            return;
        } else if (!isProgramsKey(event)) {
            event.stopImmediatePropagation();
            if (event.type === "keydown" && event.target === code.editor) code.onKey(event);
        } else if (event.type === "keydown") {
            if (/^F[12]$/.test(event.key) || ((event.ctrlKey || event.metaKey) && /^[asyz]$/i.test(event.key))) event.preventDefault();
            if (event.metaKey && !ALWAYS.test(event.key)) setTimeout(tellProgram, 0, "keyup", event.keyCode); // macOS sends none.
        }
    }

    for (const type of /** @type {const} */ (["keydown", "keypress", "keyup"])) addEventListener(type, onKey, true);
}
