// The code pane's text. The browser's own elements select, scroll, copy and undo as its user expects, and bring up a
// phone's keyboard. A clear text box lies over the coloured text.

/**
 * @typedef {object} CodeFile
 * @property {number} id Differs from one file to another.
 * @property {string} text
 * @property {boolean} editable
 * @property {boolean} wasReset
 * @property {number} wrongLine From 1; 0 if there is no error.
 * @property {string} cause
 */

/** Comes before each word's colour, in what the program gives. */
const MARK = "\x01";

export class CodePane {
    /** @param {HTMLElement} element @param {(text: string) => string} colorCode */
    constructor(element, colorCode) {
        this.element = element;
        this.colorCode = colorCode;
        this.lines = /** @type {HTMLElement} */ (element.querySelector("pre"));
        this.editor = /** @type {HTMLTextAreaElement} */ (element.querySelector("textarea"));
        /** @type {CodeFile} */
        this.file = { id: 0, text: "", editable: false, wasReset: false, wrongLine: 0, cause: "" };
        this.typed = false;
        this.editor.addEventListener("input", () => {
            this.file.text = this.editor.value;
            this.typed = true;
            this.paint();
        });
    }

    /** Whether Ctrl+Z is the program's, to take the reset back. @returns {boolean} */
    get wasReset() {
        return this.file.wasReset && !this.typed;
    }

    /** @returns {string | null} The whole text, if it has been typed in since the last call. */
    takeTyped() {
        const typed = this.typed;
        this.typed = false;
        return typed ? this.file.text : null;
    }

    /** @param {CodeFile} file */
    show(file) {
        const before = this.file;
        this.file = file;
        this.editor.hidden = !file.editable;
        if (file.id !== before.id || file.text !== before.text) this.editor.value = file.text;
        if (file.text !== before.text || file.wrongLine !== before.wrongLine || file.cause !== before.cause) this.paint();
        if (file.id !== before.id) {
            // A vertex shader opens at the lines that place the corner, since the pane is too short for all of it.
            const line = /** @type {HTMLElement | undefined} */ (this.lines.children[file.text.split("\n").findIndex((each) => each.includes("gl_Position"))]);
            this.element.scrollTo(0, line ? line.offsetTop + 4 * line.offsetHeight - this.element.clientHeight : 0);
        }
    }

    paint() {
        const colored = this.colorCode(this.file.text.replace(/[\0\x01]/g, " "));
        this.lines.replaceChildren(...colored.split("\n").map((text, index) => {
            const line = document.createElement("div");
            for (const word of text.split(MARK).slice(1)) {
                const span = line.appendChild(document.createElement("span"));
                span.style.color = `#${word.slice(0, 6)}`;
                span.textContent = word.slice(6);
            }
            if (!text) line.append(document.createElement("br")); // So that a copy has the blank line.
            if (index + 1 === this.file.wrongLine) line.dataset.cause = this.file.cause;
            return line;
        }));
    }

    /** @param {KeyboardEvent} event In the text box. */
    onKey(event) {
        if (event.key === "Escape") {
            document.querySelector("canvas")?.focus();
        } else if (event.key === "Tab" && !event.shiftKey) {
            event.preventDefault();
            document.execCommand("insertText", false, "    "); // The one way to change it that undo knows of.
        }
    }

    selectAll() {
        this.file.editable ? this.editor.select() : getSelection()?.selectAllChildren(this.lines);
    }
}
