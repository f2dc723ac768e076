// One finger looks, two move, and a tap fires. A touch that starts on the panel is a mouse.

const TAP_PIXELS = 10;
const TAP_MILLISECONDS = 400;

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {(panelAreas: Float32Array) => number[]} Takes what has gathered: look x and y, pinch, taps, and the last tap's place from 0 to 1.
 */
export function watchTouches(canvas) {
    /** @type {Float32Array} Left, top, right and bottom of each, in the canvas's pixels. */
    let areas = new Float32Array(0);
    let gathered = [0, 0, 0, 0, 0, 0];
    /** @type {{x: number, y: number, spread: number, fingers: number} | null} */
    let last = null;
    let gesture = { onPanel: false, travelled: 0, began: 0 };

    /** @param {Touch} touch @returns {boolean} */
    function overPanel(touch) {
        const [x, y] = [touch.clientX, touch.clientY].map((inPage) => (inPage * canvas.width) / innerWidth);
        return areas.some((left, i) => i % 4 === 0 && x >= left && y >= areas[i + 1] && x < areas[i + 2] && y < areas[i + 3]);
    }

    /** @param {TouchEvent} event */
    function asMouse(event) {
        const { clientX, clientY } = event.changedTouches[0];
        const types = { touchstart: ["mousemove", "mousedown"], touchmove: ["mousemove"] }[event.type] ?? ["mouseup"];
        types.forEach((type) => canvas.dispatchEvent(new MouseEvent(type, { clientX, clientY, button: 0, bubbles: true })));
    }

    /** @param {TouchEvent} event */
    function onTouch(event) {
        if (!(event.target instanceof Element) || !event.target.matches("canvas, .over-panel")) return;
        // A swipe from one of the page's buttons scrolls the panel too, but a tap must still click that button.
        if (event.target === canvas) {
            if (event.cancelable) event.preventDefault();
            canvas.focus();
        }
        event.stopPropagation(); // Emscripten's GLFW would make a click of it.
        const [first, second = first] = event.touches;
        if (!last && first) gesture = { onPanel: overPanel(first), travelled: 0, began: event.timeStamp };
        const now = first ? { x: first.clientX, y: first.clientY, fingers: event.touches.length,
                              spread: Math.hypot(first.clientX - second.clientX, first.clientY - second.clientY) } : null;
        if (gesture.onPanel) {
            asMouse(event);
        } else if (now && now.fingers > 1) {
            gathered[2] += last?.fingers === now.fingers ? now.spread - last.spread : 0;
            gesture.travelled = Infinity;
        } else if (now && last?.fingers === 1) { // The finger holds the world, so the camera turns the other way.
            gathered[0] += last.x - now.x;
            gathered[1] += last.y - now.y;
            gesture.travelled += Math.hypot(now.x - last.x, now.y - last.y);
        } else if (!now && event.type === "touchend" && gesture.travelled < TAP_PIXELS) {
            gathered[3] += event.timeStamp - gesture.began < TAP_MILLISECONDS ? 1 : 0;
            gathered[4] = event.changedTouches[0].clientX / innerWidth;
            gathered[5] = event.changedTouches[0].clientY / innerHeight;
        }
        last = now;
    }

    for (const type of ["touchstart", "touchmove", "touchend", "touchcancel"]) {
        addEventListener(type, onTouch, { capture: true, passive: false });
    }
    return (panelAreas) => {
        areas = panelAreas;
        const taken = gathered;
        gathered = [0, 0, 0, 0, 0, 0];
        return taken;
    };
}
