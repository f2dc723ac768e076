// Loading, and baking in workers.
import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";

import { frames, give, onPage, open, patience, report, sceneFile, site, started, until } from "./site.mjs";

await test("the site is under 5 MB gzipped", () => {
    const files = readdirSync(site).map((name) => join(site, name)).filter((file) => statSync(file).isFile());
    assert.ok(files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) < 5e6);
});

await test("no script has a regex lookbehind, which Safari before 16.4 cannot parse", () => {
    for (const name of readdirSync(site).filter((each) => /\.(js|html)$/.test(each))) {
        assert.doesNotMatch(readFileSync(join(site, name), "utf8"), /\(\?<[=!]/, name);
    }
});

/** Plays a driver that links in parallel, and takes until `linked` is set. Whatever would wait for it is noted. */
function slowDriver() {
    const gl = WebGL2RenderingContext.prototype;
    const wrap = (name, call) => ((real) => (gl[name] = function (...given) { return call(() => real.apply(this, given), ...given); }))(gl[name]);
    window.driver = { links: 0, linked: false, waits: [], workers: 0 };
    wrap("getSupportedExtensions", (real) => [...real(), "KHR_parallel_shader_compile"]);
    wrap("linkProgram", (real) => (++driver.links, real()));
    const waits = (name) => driver.linked || driver.waits.push(name);
    wrap("getProgramParameter", (real, program, name) => (name === 0x91B1 ? driver.linked : (waits("getProgramParameter"), real())));
    for (const name of ["getShaderParameter", "getUniformLocation", "useProgram", "drawElements"]) wrap(name, (real) => (waits(name), real()));
    window.Worker = class { constructor() { ++driver.workers; } postMessage() {} terminate() {} };
}

await onPage("the showcase starts behind a progress bar, waits for no bake, and flies, fires and switches", "", async (page) => {
    await page.waitForFunction(() => /Compiling/.test(document.getElementById("status").textContent), patience);
    assert.ok(await page.$eval("#progress", (bar) => bar.checkVisibility() && bar.value > 0.5 && bar.value < 1));
    const { links, waits, workers } = await page.evaluate(() => driver);
    assert.deepEqual({ waits, workers }, { waits: [], workers: 0 });
    await page.evaluate(() => (driver.linked = true));
    await until(page, (r) => r.frames > 0);
    // Only the panel's own program was left to link.
    assert.equal(await page.evaluate(() => driver.links), links + 1);
    assert.ok(links <= 13, `${links} programs`);
    assert.equal(await page.evaluate(() => canvas.getContext("webgl2").getContextAttributes().powerPreference), "high-performance");

    const start = await report(page);
    assert.ok(start.billboards.drawn > 1000);
    await page.keyboard.press("w");
    await page.mouse.click(160, 40);
    await until(page, (r) => r.shots_fired > 0);
    assert.ok((await report(page)).camera.position[2] < start.camera.position[2]);
    assert.equal(await page.evaluate(() => driver.workers), 1);
    await page.keyboard.press("1");
    await until(page, (r) => r.technique === "cpu-matrix");
    assert.ok(page.url().endsWith("?scene=showcase&technique=cpu-matrix&view=normal"), page.url());
}, { viewport: { width: 320, height: 240 }, before: slowDriver });

await onPage("it goes on drawing while it bakes, the next scene abandons the bake, and it needs no worker", "?scene=build-quad", async (page) => {
    await started(page);
    const slow = sceneFile("slow.toml", `sprite.m = {model = "builtin:oak", views = 32, view_size = 128}\nbillboard = [{sprite = "m"}]`);
    await give(page, slow);
    await until(page, () => document.getElementById("baking-progress").value > 0 && !document.getElementById("baking").hidden);
    await page.evaluate(() => (window.Worker = function () { throw new Error((window.restarted = "no workers")); }));
    await give(page, slow);
    await frames(page, 5);
    assert.ok(!(await page.evaluate(() => window.restarted)));
    assert.notEqual((await report(page)).title, "slow.toml");
    await open(page, sceneFile("next.toml", `sprite.d.image = "builtin:disc"\nbillboard = [{sprite = "d"}]`));
    assert.ok(await page.$eval("#baking", (baking) => baking.hidden));
    await open(page, sceneFile("own.toml", `sprite.m = {model = "builtin:campfire", views = 2}\nbillboard = [{sprite = "m"}]`));
    assert.ok(await page.evaluate(() => window.restarted));
}, { viewport: { width: 320, height: 240 } });
