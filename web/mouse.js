// The wheel, the trackpad and pointer lock, which Emscripten's GLFW does not give as a desktop's does.
import { say } from "./notice.js";

/** How far a notch of the wheel scrolls, by WheelEvent.deltaMode: pixels, lines and pages. */
const NOTCH = [100, 3, 1];

export class Mouse {
    /** @param {HTMLCanvasElement} canvas */
    constructor(canvas) {
        this.canvas = canvas;
        /** Whether the program has captured the mouse, and the browser has not taken it back. */
        this.captured = false;
        this.waitsForClick = false;
        this.gathered = { left: 0, up: 0, pinch: 0 };
        addEventListener("wheel", (event) => this.onWheel(event), { capture: true, passive: false });
        addEventListener("mousedown", (event) => this.onPress(event), true);
        canvas.addEventListener("contextmenu", (event) => event.preventDefault());
        // A drag then goes on, and ends, outside the window and over the page's own elements.
        canvas.addEventListener("pointerdown", (event) => document.pointerLockElement || canvas.setPointerCapture(event.pointerId));
        document.addEventListener("pointerlockchange", () => this.onLockChange());
        document.addEventListener("pointerlockerror", () => this.onRefusal());
    }

    /** @param {boolean} wanted */
    capture(wanted) {
        if (wanted === this.captured) return;
        this.captured = wanted && Boolean(document.exitPointerLock); // An iPhone has no pointer lock.
        this.stopWaiting();
        if (this.captured) this.lock();
        else if (document.pointerLockElement) document.exitPointerLock();
    }

    /** @returns {{left: number, up: number, pinch: number}} Notches of the wheel, and pixels of a trackpad's pinch. */
    take() {
        const taken = this.gathered;
        this.gathered = { left: 0, up: 0, pinch: 0 };
        return taken;
    }

    lock() {
        // A refusal comes as an event too.
        Promise.resolve(this.canvas.requestPointerLock()).catch(() => {});
    }

    stopWaiting() {
        if (this.waitsForClick) say("");
        this.waitsForClick = false;
    }

    onLockChange() {
        this.stopWaiting();
        if (!document.pointerLockElement) this.captured = false;
        else if (!this.captured) document.exitPointerLock();
    }

    /** Firefox does not count Tab as a gesture, and Chromium refuses just after Esc. A click serves both. */
    onRefusal() {
        if (!this.captured) return;
        this.waitsForClick = true;
        say("Click the picture to capture the mouse, or press Esc.");
    }

    /** @param {MouseEvent} event */
    onPress(event) {
        if (!this.waitsForClick || event.target !== this.canvas) return;
        event.stopPropagation();
        this.lock();
    }

    /** @param {WheelEvent} event */
    onWheel(event) {
        if (!(event.target instanceof Element) || !event.target.matches("canvas, .over-panel")) return;
        event.preventDefault();
        event.stopPropagation();
        const notch = NOTCH[event.deltaMode]; // Firefox gives lines only to those who ask for the mode first.
        if (event.ctrlKey) { // Which is how a trackpad's pinch comes.
            this.gathered.pinch -= (event.deltaY / notch) * NOTCH[0];
        } else {
            this.gathered.left -= event.deltaX / notch;
            this.gathered.up -= event.deltaY / notch;
        }
    }
}
