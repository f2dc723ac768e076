// What a browser lacks or breaks ends in a picture or a message, never a blank page.
import assert from "node:assert/strict";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { serve } from "./browser.mjs";
import { folder, give, onPage, patience, sceneFile, site, started, until } from "./site.mjs";

const shownText = async (page) => (await page.waitForSelector("#advice:not([hidden])", patience), page.$eval("#cover", (cover) => cover.innerText));

await onPage("without float targets it still draws, and after a lost context it says what to do", "?scene=order&view=overdraw", async (page) => {
    await started(page);
    await give(page, sceneFile("weighted.toml", `render = {transparency = "weighted", samples = 4}\nsprite.d.image = "builtin:disc"\nbillboard = [{sprite = "d"}]`));
    await until(page, (r) => r.title === "weighted.toml" && r.draw_calls === 1);
    await page.evaluate(() => canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
    assert.match(await shownText(page), /took the graphics context away[^]*reload/);
}, { viewport: { width: 320, height: 240 }, expected: /CONTEXT_LOST|context was lost/, before: () => {
    const { getSupportedExtensions } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getSupportedExtensions = function () { return getSupportedExtensions.call(this).filter((name) => !/float/.test(name)); };
} });

await onPage("without WebGL 2 it says what to do", "", async (page) => assert.match(await shownText(page), /no WebGL 2[^]*hardware acceleration/),
    { before: () => (HTMLCanvasElement.prototype.getContext = () => null) });

await onPage("the address stays text", `?scene=${encodeURIComponent("<img src=x onerror=alert(1)>")}`, async (page) => {
    assert.match(await shownText(page), /<img src=x onerror=alert\(1\)>: no such file/);
    assert.equal(await page.$$eval("img", (images) => images.length), 1);
});

for (const [file, content] of [["page.js", "this does not parse"], ["bakes.js", null], ["billboard-lab.wasm", "not a program"]]) {
    const broken = mkdtempSync(join(folder, "site-"));
    cpSync(site, broken, { recursive: true });
    content ? writeFileSync(join(broken, file), content) : rmSync(join(broken, file));
    const served = await serve({ "/some/sub-path/": broken });
    await onPage(`a broken ${file} ends in a message`, "", async (page) => assert.match(await shownText(page), /could not start/), { served, expected: /./ });
    served.close();
}
