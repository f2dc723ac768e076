// The page's own elements, which lie over the drawn panel. Safari opens files and copies only inside the user's own
// click, and the program hears of a click only in its next frame.

const COPIED_MILLISECONDS = 1500;

/**
 * @param {HTMLElement} element
 * @param {number[]} box Left, top, right and bottom, in the page's pixels. It is hidden if that is empty.
 * @param {number[]} hole What the program has drawn over it, such as a menu.
 * @param {boolean} inert A menu is open, and the next click is the program's.
 */
export function place(element, [left, top, right, bottom], hole, inert) {
    const [x0, y0, x1, y1] = hole.map((edge, i) => `${edge - (i % 2 ? top : left)}px`);
    const clip = `clip-path: polygon(evenodd, 0 0, 100% 0, 100% 100%, 0 100%, 0 0, ${x0} ${y0}, ${x1} ${y0}, ${x1} ${y1}, ${x0} ${y1}, ${x0} ${y0});`;
    const style = `left: ${left}px; top: ${top}px; width: ${right - left}px; height: ${bottom - top}px;` +
        (hole[2] > hole[0] ? clip : "") + (inert ? "pointer-events: none;" : "");
    const hidden = right <= left || bottom <= top;
    if (element.hidden !== hidden) element.hidden = hidden;
    if (element.getAttribute("style") !== style) element.setAttribute("style", style);
}

/**
 * Makes the button copy, and say so. A page that is not served securely has no clipboard, and selects the text instead.
 * @param {HTMLElement} button @param {() => string} text @param {() => void} select
 */
export function copyOnClick(button, text, select) {
    button.addEventListener("click", async () => {
        try {
            await navigator.clipboard.writeText(text());
            button.dataset.says = "Copied";
        } catch {
            select();
            button.dataset.says = document.execCommand("copy") ? "Copied" : "Selected";
        }
        setTimeout(() => delete button.dataset.says, COPIED_MILLISECONDS);
    });
}
