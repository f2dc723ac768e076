// No work is lost: picks, drafts, downloads and shader edits.
import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as pause } from "node:timers/promises";

import { PNG, root } from "./browser.mjs";
import { assertAgrees, boxOf, click, firefox, folder, frames, give, onPage, open, picture, pixelsThatDiffer, pressWith, reload, report, sceneFile,
         started, until, untilTitle } from "./site.mjs";

/** A pick of files with these names and contents. */
function pick(files) {
    const own = mkdtempSync(join(folder, "pick-"));
    return Object.entries(files).map(([name, bytes]) => (writeFileSync(join(own, name), bytes), join(own, name)));
}
const art = (name) => readFileSync(join(root, "assets", name));

/** The middle of the leftmost orange button that is right of the panel: Restore. */
async function orangeButton(page) {
    const { data, width } = await picture(page);
    const isOrange = (pixel) => [255, 190, 110].every((value, channel) => data[4 * pixel + channel] === value);
    for (let pixel = 0; pixel < data.length / 4; ++pixel) {
        if (pixel % width > 340 && Array.from({ length: 40 }, (_, i) => pixel + i).every(isOrange)) return [(pixel % width) + 20, pixel / width + 10];
    }
}

async function downloaded(page, name, act) {
    await (await page.createCDPSession()).send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
    await act();
    await frames(page);
    for (let tries = 0; tries < 600 && !existsSync(join(folder, name)); ++tries) await pause(100);
    return join(folder, name);
}

await onPage("each pick stands alone, and edits outlast a reload", "?scene=build-quad", async (page) => {
    await started(page);
    const messages = [];
    page.on("console", (line) => messages.push(line.text()));
    const refused = async (files, cause) => {
        await give(page, ...pick(files));
        for (let tries = 0; tries < 200 && !messages.some((message) => cause.test(message)); ++tries) await frames(page, 1);
        assert.match(messages.join("\n"), cause);
    };
    const running = (title) => `title = "${title}"\nsprite.s.image = "run_*.png"\nscatter = [{sprite = "s", count = 150, box = [6, 4, 2], size = [0.4, 0.4], frame = 2}]`;
    const [disc, card, star] = ["disc", "card", "star"].map((name) => art(`sprites/${name}.png`));
    await give(page, ...pick({ "a.toml": running("first"), "run_0.png": star, "run_1.png": star, "run_2.png": star, "run_3.png": star }));
    await untilTitle(page, "first");
    const second = pick({ "a.toml": running("second"), "run_0.png": disc, "run_1.png": card });
    await give(page, ...second);
    await untilTitle(page, "second");
    await page.keyboard.press("F2");
    await assertAgrees(page, second[0]);
    await page.keyboard.press("F2");
    await frames(page);

    const button = await boxOf(page, "#open");
    await click(page, button.left + 40, button.top - 3.5 * (button.height + 5)); // The number of billboards
    const edited = (await report(page)).billboards.total;
    assert.ok(edited > 150);
    await page.evaluate("history.back()");
    await untilTitle(page, "first");
    await page.evaluate("history.forward()");
    await until(page, `(r) => r.title === "second" && r.billboards.total === ${edited}`);
    if (!firefox) await downloaded(page, "my-scene.zip", () => pressWith(page, "Control", "s")).then(rmSync); // It may be cancelled, so the draft stays.
    await refused({ "run_0.png": disc.subarray(0, 60) }, /^run_0\.png: /m);
    await refused({ "a.toml": "" }, /^a\.toml: the file is empty/m);
    await page.mouse.move(630, 10);
    await frames(page);
    const before = await picture(page);

    await page.goto(page.url().replace(/\?.*/, "?scene=build-quad"));
    await started(page);
    await click(page, ...(await orangeButton(page)));
    await until(page, `(r) => r.title === "second" && r.billboards.total === ${edited}`);
    await frames(page);
    assert.equal(pixelsThatDiffer(before, await picture(page), { left: 340, bottom: 260 }), 0);
});

await onPage("one download brings back a scene with its picture, model and font, here and on the desktop", "?scene=build-quad", async (page) => {
    await started(page);
    const text = `sprite.s.image = "mine.png"\nsprite.m = {model = "mine.glb", views = 3, view_size = 48}\nworld.sky = true
        billboard = [{sprite = "s", position = [-3, 2, 0], size = [4, 4]}, {sprite = "m", size = [0.5, 0.5]}]
        text = [{text = "Mine", font = "mine.ttf", position = [3, 2, 0], size = 1.5}]`;
    const scene = sceneFile("mine.toml", text);
    const others = pick({ "mine.png": art("sprites/campfire.png"), "mine.glb": art("models/maple.glb"),
                          "mine.ttf": readFileSync("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf") });
    const chooser = page.waitForFileChooser();
    await open(page, sceneFile("plain.toml", `sprite.d.image = "builtin:disc"\nbillboard = [{sprite = "d"}]`));
    await page.click("#open");
    await (await chooser).accept([scene, ...others]);
    await untilTitle(page, "mine.toml");
    await page.keyboard.press("F2");
    await frames(page);
    const before = await picture(page);
    const screenshot = await downloaded(page, "billboard-lab-001.png", () => page.keyboard.press("F12"));
    assert.equal(pixelsThatDiffer(before, PNG.sync.read(readFileSync(screenshot))), 0);
    const saved = await downloaded(page, "my-scene.zip", () => pressWith(page, "Control", "s"));

    await page.goto(page.url().replace(/\?.*/, "?scene=build-quad"));
    await started(page);
    await page.keyboard.press("F2");
    await give(page, saved);
    await untilTitle(page, "mine.toml");
    await assertAgrees(page, saved);
    assert.equal(pixelsThatDiffer(before, await picture(page)), 0);
}, { viewport: { width: 560, height: 460 }, chromiumOnly: true });

await onPage("a shader edit shows at once, is copied, and stays until Reset", "?scene=code", async (page) => {
    await started(page);
    const text = () => page.$eval("#code textarea", (box) => box.value);
    const [original, before] = [await text(), await picture(page)];
    const changed = async () => (await frames(page, 2), pixelsThatDiffer(before, await picture(page), { left: 340, bottom: 200 }) > 500);
    const typeOverAll = async (typed) => (await pressWith(page, "Control", "a"), page.keyboard.type(typed));
    const pane = await boxOf(page, "#code");
    await page.mouse.click(pane.right - 60, pane.top + 30);
    await typeOverAll("\nwasd 123");
    assert.ok(!(await changed()), "a broken shader must leave the picture, and typing must not fly");
    assert.equal(await page.$eval("#code [data-cause]", (line) => line.textContent), "wasd 123");
    const edit = "out vec2 uv; out vec4 tint; void main() { gl_Position = vec4(0); }";
    await typeOverAll(edit);
    await page.keyboard.press("Escape");
    assert.ok(await changed());

    await reload(page);
    assert.equal(await text(), edit);
    assert.ok(await changed());
    await page.click("#copy-code");
    await page.waitForSelector(`#copy-code[data-says="Copied"]`);
    const copy = await boxOf(page, "#copy-code");
    await click(page, copy.right + 25, copy.top + 10); // Reset
    assert.deepEqual([await text(), await changed()], [original, false]);
    await page.mouse.click(pane.right - 60, pane.top + 30);
    await pressWith(page, "Control", "z");
    assert.deepEqual([await changed(), await text()], [true, edit]);
    await typeOverAll("// ");
    await pressWith(page, "Control", "v");
    assert.equal(await text(), `// ${edit}`);
}, { viewport: { width: 720, height: 480 } });

await onPage("where nothing can be kept, it says so, and asks before the page is left", "?scene=code", async (page) => {
    await started(page);
    await page.type("#code textarea", " ");
    await until(page, () => !document.getElementById("notice").hidden);
    assert.match(await page.$eval("#notice", (notice) => notice.innerText), /will be lost unless you save/);
    const asked = new Promise((done) => page.once("dialog", (dialog) => dialog.dismiss().then(() => done(dialog.type()))));
    await page.evaluate(() => void setTimeout(() => location.reload()));
    assert.equal(await asked, "beforeunload");
}, { before: () => (IDBFactory.prototype.open = () => { throw new DOMException("denied", "SecurityError"); }), chromiumOnly: true });
