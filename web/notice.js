// What the page itself has to say. It stays until it is closed.

const notice = /** @type {HTMLElement} */ (document.getElementById("notice"));
notice.querySelector("button")?.addEventListener("click", () => say(""));

/** @param {string} words Nothing closes it. */
export function say(words) {
    /** @type {Element} */ (notice.firstElementChild).textContent = words;
    notice.hidden = !words;
}
