// A phone, upright and sideways, with real touch events.
import assert from "node:assert/strict";

import { boxOf, frames, onPage, open, picture, report, sceneFile, started, until, untilTitle } from "./site.mjs";

const phone = (width, height, deviceScaleFactor = 1) => ({ width, height, deviceScaleFactor, isMobile: true, hasTouch: true });

await onPage("on a phone, the lessons, the code and the picture answer to a finger", "?scene=build-quad", async (page) => {
    await started(page);
    assert.deepEqual((await report(page)).size, await page.evaluate(() => [screen.width, screen.height]));
    const session = await page.createCDPSession();
    /** Each step is where the fingers are. */
    const gesture = async (...steps) => {
        const send = (type, points) => session.send("Input.dispatchTouchEvent", { type, touchPoints: points.map(([x, y], id) => ({ x, y, id })), timestamp: 1e9 });
        for (const [i, points] of steps.entries()) await send(i ? "touchMove" : "touchStart", points), await frames(page, 1);
        await send("touchEnd", []);
        await frames(page, 2);
        return report(page);
    };
    const tap = (x, y) => gesture([[x, y]]);

    // Lesson 2's task is to roll the eye, and the slider is in view.
    await tap(345, 350); // Next
    await untilTitle(page, "The camera's right and up");
    const level = await picture(page);
    await gesture([[115, 512]], [[135, 512]], [[150, 512]]);
    assert.ok(!level.data.subarray(0, 4 * 390 * 300).equals((await picture(page)).data.subarray(0, 4 * 390 * 300)));

    await tap(195, 350); // The list, which opens over the picture.
    assert.equal((await gesture([[195, 250]], [[195, 200]], [[195, 150]])).title, "The camera's right and up");
    await tap(195, 120);
    await untilTitle(page, "Change the code");

    await tap(250, 512); // Show code
    for (const [width, height] of [[390, 664], [664, 390]]) {
        await page.setViewport(phone(width, height));
        await frames(page, 2);
        const pane = await boxOf(page, "#code");
        assert.ok(pane.height > 14 * 17 && pane.bottom <= height, `${pane.height} pixels of code`);
        const from = await page.$eval("#code", (code) => code.scrollTop);
        await gesture(...[30, 60, 90, 120].map((down) => [[200, pane.top + down]]));
        await until(page, `() => document.getElementById("code").scrollTop < ${from - 50}`);
        assert.ok(await page.$eval("#code textarea", (box) => box.selectionStart === box.selectionEnd));
        await page.$eval("#code", (code) => code.scrollTo(0, 1e4));
    }
    await page.tap("#copy-code");
    await page.waitForSelector(`#copy-code[data-says="Copied"]`);

    await open(page, sceneFile("free.toml", `sprite.d.image = "builtin:disc"\nscatter = [{sprite = "d", count = 3}]`, "position = [0, 2, 20], target = [0, 2, 0]"));
    for (const [width, height] of [[390, 664], [664, 390]]) {
        await page.setViewport(phone(width, height));
        await frames(page, 2);
        assert.ok((await boxOf(page, "#open")).height > 28);
    }
    const [chooser] = await Promise.all([page.waitForFileChooser(), page.tap("#open")]);
    await chooser.cancel();
    const dragged = await gesture([[400, 200]], [[450, 200]], [[500, 200]]);
    assert.ok(Math.abs(dragged.camera.yaw - 15) < 0.1 && dragged.shots_fired === 0);
    const pinched = await gesture(...[10, 50, 90].map((apart) => [[490 - apart, 200], [490 + apart, 200]]));
    assert.ok(pinched.camera.position[2] < dragged.camera.position[2] - 4 && pinched.shots_fired === 0);
    assert.equal((await tap(500, 200)).shots_fired, 1);

    // A screen of three pixels to one is drawn at two, and a finger still finds the panel.
    await page.setViewport(phone(664, 390, 3));
    await frames(page, 2);
    assert.deepEqual((await tap(300, 100)).size, [1328, 780]);
    assert.equal((await report(page)).shots_fired, 1);
}, { viewport: phone(390, 664), chromiumOnly: true });
