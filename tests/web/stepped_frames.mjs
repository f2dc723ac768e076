// A page that draws freely takes every core of a software driver. So in the tests, from its first frame on, it draws
// only when asked, and each frame is 20 ms on its clock, which also makes every flight the same length.

/** Runs in the page, before its own scripts. It adds `drawFrames(count)` and `drawUntil(condition)`. */
export function stepFrames() {
    const nextFrame = requestAnimationFrame.bind(window);
    let now = 0;
    let waiting = null;
    const draw = () => new Promise((drawn) => nextFrame(() => {
        const callback = waiting;
        waiting = null;
        now += 20;
        drawn();
        callback?.(now);
    }));
    performance.now = () => now;
    window.requestAnimationFrame = (callback) => {
        waiting = callback;
        if (!window.billboardLab) draw();
    };
    const pause = () => new Promise((resume) => setTimeout(resume, 30));
    window.drawFrames = async (count) => {
        while (count-- > 0) await draw();
    };
    window.drawUntil = async (condition, patience) => {
        for (const deadline = Date.now() + patience; !(window.billboardLab && condition(billboardLab.report())); await pause()) {
            if (window.showFailure?.shown) throw new Error(document.getElementById("status").textContent);
            if (Date.now() > deadline) throw new Error(`it never happened: ${condition}`);
            if (window.billboardLab) await draw();
        }
    };
}
