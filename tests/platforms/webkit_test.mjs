// A short run of the site in WebKit, which is Safari's engine.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { setTimeout as pause } from "node:timers/promises";

import { PNG, root, serve } from "../web/browser.mjs";
import { launchWebKit } from "./webkit.mjs";

const desktop = join(process.env.BILLBOARD_BUILD ?? join(root, "build/test"), "billboard-lab");
const server = await serve({ "/": process.env.BILLBOARD_SITE ?? join(root, "build/web") });
const browser = await launchWebKit();

/** Waits for an expression to be true, and fails at once if the page gives up. */
async function until(expression) {
    for (const deadline = Date.now() + Number(process.env.PATIENCE_MS ?? 600_000); Date.now() < deadline; await pause(200)) {
        const value = await browser.evaluate(expression);
        if (value) return value;
        assert.equal(await browser.evaluate(`document.querySelector("#advice:not([hidden])")?.parentNode.innerText ?? ""`), "");
    }
    assert.fail(`timed out waiting for ${expression}`);
}

const report = () => browser.evaluate("billboardLab.report()");
const untilReport = (condition) => until(`window.billboardLab && (${condition})(billboardLab.report())`);
const frames = async (count) => untilReport(`(r) => r.frames >= ${(await report()).frames + count}`);

async function open(query) {
    await browser.open(`${server.origin}/${query}`);
    await untilReport((r) => r.frames > 0);
}

await test("the showcase draws, fires and switches technique", async () => {
    await open("");
    assert.ok((await report()).billboards.drawn > 1000);
    await browser.press("1");
    await browser.click(560, 200);
    await untilReport((r) => r.shots_fired > 0 && r.technique === "cpu-matrix");
});

async function clickOn(selector) {
    const box = await browser.evaluate(`document.querySelector("${selector}").getBoundingClientRect().toJSON()`);
    await browser.click(Math.round(box.x + box.width / 2), Math.round(box.y + box.height / 2));
}

await test("Back goes to the lesson before", async () => {
    await open("?scene=build-quad");
    await browser.press("ArrowRight");
    await until(`location.search.includes("build-right-up")`);
    await browser.go("back");
    await untilReport((r) => r.title === "A quad that does not turn");
});

await test("a file is picked, the wheel scrolls the panel, and Tab captures the mouse", async () => {
    await open("?scene=build-quad");
    const scene = join(root, "build/webkit-scene.toml");
    writeFileSync(scene, `title = "picked"\nsprite.d.image = "builtin:disc"\nscatter = [{sprite = "d", count = 3}]`);
    await browser.type("#picker", scene);
    await untilReport((r) => r.title === "picked");
    await frames(3);

    // WebKit opens the picker only inside the user's own click.
    await browser.evaluate(`picker.addEventListener("click", (event) => (event.preventDefault(), window.inGesture = navigator.userActivation.isActive))`);
    await clickOn("#open");
    await until("window.inGesture");

    const button = () => browser.evaluate(`document.getElementById("open").getBoundingClientRect().toJSON()`);
    const before = await button();
    for (const row of [0, 7]) { // More, and then Picture, which overflows the panel.
        await browser.click(100, Math.round(before.bottom + 15 + row * (before.height + 5)));
        await frames(3);
    }
    await browser.wheel(100, 100, 100);
    await frames(10);
    const scrolled = before.top - (await button()).top;
    assert.ok(scrolled > 20 && scrolled < 120, `${scrolled} pixels`);

    await browser.press("Tab");
    if ((await until(`document.pointerLockElement ? "locked" : !document.getElementById("notice").hidden`)) !== "locked") await browser.click(600, 300);
    await until("document.pointerLockElement !== null");
    await browser.press("Tab");
    await until("document.pointerLockElement === null");
});

await test("a shader edit is copied, and outlasts a reload", async () => {
    await open("?scene=code");
    await until(`!document.getElementById("code").hidden`);
    await browser.type("#code textarea", "// mine");
    await frames(10);
    await clickOn("#copy-code");
    assert.equal(await until(`document.getElementById("copy-code").dataset.says`), "Copied");
    await browser.go("refresh");
    await untilReport((r) => r.frames > 3);
    assert.match(await browser.evaluate(`document.querySelector("#code textarea").value`), /\/\/ mine/);
});

await test("a still scene agrees with the desktop", async () => {
    const scene = "halos";
    await open(`?scene=${scene}`);
    await browser.press("F2");
    await frames(6);
    const files = ["browser", "desktop"].map((side) => join(root, `build/webkit-${side}.png`));
    writeFileSync(files[0], await browser.screenshot());
    const ours = PNG.sync.read(readFileSync(files[0]));
    execFileSync(desktop, ["render", scene, "--size", `${ours.width}x${ours.height}`, "--output", files[1]]);
    const theirs = PNG.sync.read(readFileSync(files[1]));
    let different = 0;
    for (let i = 0; i < theirs.data.length; i += 4) {
        different += [0, 1, 2].some((channel) => Math.abs(ours.data[i + channel] - theirs.data[i + channel]) > 16) ? 1 : 0;
    }
    assert.ok(new Set(theirs.data).size > 100 && different < 0.01 * ours.width * ours.height, `${different} pixels differ: ${files}`);
});

await test("the check finds that it draws as the reference does", async () => {
    await browser.open(`${server.origin}/?check`);
    await until(`document.querySelector("#copy:not([disabled])") !== null`);
    assert.match(await browser.evaluate(`document.querySelector("#results").textContent`), /\n[1-9]\d+ cases match the reference renderer, 0 differ/);
});

await browser.close();
server.close();
