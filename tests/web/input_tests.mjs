// The wheel, pointer lock, keys and history.
import assert from "node:assert/strict";

import { boxOf, click, firefox, frames, onPage, open, pressWith, reload, report, sceneFile, started, until, untilTitle } from "./site.mjs";

const TREES = `sprite.d.image = "builtin:disc"\nscatter = [{sprite = "d", kind = "cylindrical", count = 20, box = [20, 0, 20], size = [2, 4]}]`;
const LEVEL = "position = [0, 2, 20], target = [0, 2, 0]";
const near = (value, expected) => assert.ok(Math.abs(value / expected - 1) < 0.03, `${value}, not ${expected}`);

await onPage("the wheel, the trackpad and Tab do what they do on a desktop", "?scene=build-quad", async (page) => {
    await started(page);
    await open(page, sceneFile("free.toml", TREES, LEVEL));
    const flight = async (act = () => page.keyboard.press("w")) => {
        const from = (await report(page)).camera.position[2];
        await act();
        await frames(page, 2);
        return from - (await report(page)).camera.position[2];
    };
    const turn = async (...deltas) => {
        for (const deltaY of deltas) await page.mouse.wheel({ deltaY });
        await frames(page, 2);
    };
    await page.mouse.move(500, 400);
    const usual = await flight();
    await turn(-100); // A notch away from the user is a quarter faster.
    near(await flight(), 1.25 * usual);
    await turn(...Array(5).fill(20)); // A trackpad's small steps add up.
    near(await flight(), usual);
    await page.$eval("canvas", (canvas) => canvas.dispatchEvent(new WheelEvent("wheel", { deltaY: 3, deltaMode: WheelEvent.DOM_DELTA_LINE })));
    near(await flight(), usual / 1.25);
    // The browser's shortcuts are its own.
    await pressWith(page, "Alt", "1");
    assert.equal(await flight(() => pressWith(page, "Alt", "w")), 0);
    assert.equal((await report(page)).technique, "vertex-shader");

    const button = await boxOf(page, "#open");
    await click(page, 100, button.bottom + 15); // More
    await turn(100);
    near(button.top - (await boxOf(page, "#open")).top, 75); // Five lines.

    await page.mouse.move(500, 200);
    await page.keyboard.press("Tab");
    await until(page, () => document.pointerLockElement || !document.getElementById("notice").hidden);
    if (await page.evaluate(() => !document.pointerLockElement)) {
        assert.ok(firefox, "only Firefox needs a click");
        await page.mouse.click(500, 200);
        await until(page, () => document.pointerLockElement);
    }
    await frames(page);
    const yaw = async (x) => (await page.mouse.move(x, 200), await frames(page, 2), (await report(page)).camera.yaw);
    const before = await yaw(501);
    assert.ok((await yaw(560)) < before - 5);
    // As Esc does, which the page is not told of. The next Tab must capture, and not free.
    await page.evaluate(() => document.exitPointerLock());
    await until(page, () => !document.pointerLockElement);
    await frames(page);
    assert.equal(await yaw(520), await yaw(580));
    await page.mouse.click(580, 200);
    for (const locked of [true, false]) {
        await page.keyboard.press("Tab");
        await until(page, `() => Boolean(document.pointerLockElement) === ${locked}`);
    }
});

await onPage("Back goes to the lesson before, and a reload leaves Show the difference", "?scene=build-quad", async (page) => {
    await started(page);
    const titles = ["A quad that does not turn", "The camera's right and up", "Facing the eye"];
    for (const title of titles.slice(1)) {
        await page.keyboard.press("ArrowRight");
        await untilTitle(page, title);
    }
    await open(page, sceneFile("trees.toml", TREES, LEVEL));
    await page.keyboard.press("2");
    await frames(page);
    const travel = async (steps, title) => (await page.evaluate(`history.go(${steps})`), untilTitle(page, title));
    await travel(-1, titles[2]);
    await travel(-1, titles[1]);
    assert.match(await page.evaluate(() => `${document.title} ${location.search}`), /^The camera's right and up.*scene=build-right-up/);
    await travel(2, "trees.toml");
    await until(page, (r) => r.technique === "view-cheat");

    const button = await boxOf(page, "#open");
    await click(page, button.right - 40, button.top - 2.5 * (button.height + 5)); // Show the difference
    await until(page, (r) => r.view === "compare");
    await reload(page);
    const { title, view, technique, camera } = await report(page);
    assert.deepEqual([title, view, technique, camera.position], ["trees.toml", "normal", "view-cheat", [0, 2, 20]]);
    await travel(-3, titles[0]);
});
