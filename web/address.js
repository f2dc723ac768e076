// The address and the browser's history. Each scene that is opened is an entry, so Back goes to the one before.

/**
 * @typedef {object} Shown
 * @property {string} scene A built-in scene's name, or the path of a file that was picked.
 * @property {string} technique
 * @property {string} view
 */

/** @returns {Shown} What the present entry names. A picked file is in its state, and not in the address. */
export function addressed() {
    const query = new URLSearchParams(location.search);
    return {
        scene: query.get("scene") || history.state?.scene || "showcase",
        technique: query.get("technique") ?? "",
        view: query.get("view") ?? "",
    };
}

export class Address {
    /** @param {(request: Partial<Shown>) => void} request Asks the program to show something. */
    constructor(request) {
        this.request = request;
        /** @type {Shown | null} */
        this.shown = null;
        addEventListener("popstate", () => request({ scene: addressed().scene }));
    }

    /** @param {Shown} shown @param {string} title */
    follow(shown, title) {
        const { scene, technique, view } = shown;
        const before = this.shown;
        if (scene === before?.scene && technique === before.technique && view === before.view) return;
        this.shown = shown;
        const opened = before !== null && scene !== before.scene;
        const entry = addressed();
        const cameBack = opened && scene === entry.scene;
        if (cameBack) this.request({ technique: entry.technique, view: entry.view });
        const query = new URLSearchParams(Object.entries(scene.startsWith("/") ? { technique, view } : shown).filter(([, value]) => value));
        try {
            history[opened && !cameBack ? "pushState" : "replaceState"]({ scene }, "", `?${query}`);
        } catch (error) {
            console.info(`The address was not updated: ${error}`); // Safari refuses more than 100 changes in 10 seconds.
        }
        document.title = title && scene !== "showcase" ? `${title} - Billboard Lab` : "Billboard Lab";
    }
}
