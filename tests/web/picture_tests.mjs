// The site's pictures, against the desktop's and the reference renderer's.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

import { root } from "./browser.mjs";
import { assertAgrees, folder, frames, give, onPage, open, patience, picture, pixelsThatDiffer, renderOnDesktop, sceneFile, started, until, untilTitle } from "./site.mjs";

await onPage("each technique, and an impostor, agree with the desktop", "?scene=build-quad", async (page) => {
    const kinds = sceneFile("kinds.toml", `world = {background = "#304050", ground = "#507050", fog = {density = 0.02}}
        sprite.tree = {image = "builtin:conifers", frames = [4, 1], blend = "cutout"}
        sprite.smoke = {image = "builtin:smoke", frames = [2, 2], soft = 1}
        sprite.laser = {image = "builtin:laser", blend = "additive", min_pixels = 3}
        sprite.dot = {image = "builtin:disc"}
        scatter = [{sprite = "tree", kind = "cylindrical", count = 25, box = [24, 0, 16], size = [2, 4], anchor = [0.5, 0], frame_variation = 4},
                   {sprite = "smoke", count = 20, box = [12, 5, 8], size = [3, 3], spin_variation = 180, seed = 2},
                   {sprite = "dot", count = 3000, position = [0, 20, -70], box = [160, 30, 9], size = [0.9, 0.9], color = "#ffd060", seed = 4},
                   {sprite = "laser", kind = "axial", count = 12, box = [12, 9, 8], size = [0.3, 5], axis_variation = 4, color = "#ff4030", seed = 3}]`);
    await started(page);
    await page.keyboard.press("F2");
    await open(page, kinds);
    for (const [key, technique] of ["cpu-matrix", "view-cheat", "vertex-shader"].entries()) {
        await page.keyboard.press(`${key + 1}`);
        await assertAgrees(page, kinds, "--technique", technique);
    }
    // The scene waits for the one impostor. The other is rough until a worker has baked it.
    const impostor = sceneFile("impostor.toml", `world = {background = "#90b0d0", ground = "#80a070", sun = {}}
        sprite.m = {model = "maple.glb", views = 4}
        sprite.card = {image = "builtin:card", blend = "cutout", handover = "far", handover_elevation = -80, card_size = [1, 1]}
        sprite.far = {model = "builtin:fir", views = 4}
        billboard = [{sprite = "m", casts_shadow = true}, {sprite = "card", position = [5, 0, 0], size = [0.6, 0.6]}]`);
    writeFileSync(join(folder, "maple.glb"), readFileSync(join(root, "assets/models/maple.glb")));
    await page.evaluate(() => {
        window.workersEnded = 0;
        window.Worker = class extends Worker { terminate() { ++workersEnded, super.terminate(); } };
    });
    await open(page, impostor, join(folder, "maple.glb"));
    await page.waitForFunction(() => workersEnded === 2, patience);
    await assertAgrees(page, impostor);
});

await onPage("every reader agrees with the desktop's", "?scene=build-quad", async (page) => {
    const art = mkdtempSync(join(folder, "art-"));
    execFileSync("/usr/bin/python3", ["-B", "-c", "import sys, pathlib, exports, model_exports, sheet_exports\n" +
        "for module in (exports, model_exports, sheet_exports): module.write_samples(pathlib.Path(sys.argv[1]))", art], { cwd: join(root, "tests/app") });
    const edgebreaker = "/usr/share/assimp/models/glTF2/draco";
    if (existsSync(edgebreaker)) cpSync(edgebreaker, art, { recursive: true });
    const sprites = [...["draco.glb", "meshopt.glb", "skin.glb", "square.obj", "2CylinderEngine.gltf"].map((name) => ["model", name]),
                     ...["moving.gif", "moving.webp", "animated.png", "starling.xml", "spine.atlas"].map((name) => ["image", name])]
        .filter(([, name]) => existsSync(join(art, name)));
    const scene = join(art, "all.toml");
    writeFileSync(scene, `title = "all"\ncamera = {position = [0, 0, 9], target = [0, 0, 0]}\nworld = {sky = true}\n` + sprites.map(([key, name], i) =>
        `[sprite.s${i}]\n${key} = "${name}"\n${key === "model" ? "views = 2\n" : ""}[[billboard]]\nsprite = "s${i}"\nposition = [${2.4 * (i % 5) - 5}, ${i < 5 ? 1 : -2}, 0]\n` +
        `size = [${Array(2).fill(name.includes("Engine") ? 0.004 : name === "skin.glb" ? 0.6 : 2)}]`).join("\n"));
    await started(page);
    await page.keyboard.press("F2");
    await give(page, ...readdirSync(art).map((name) => join(art, name)));
    await untilTitle(page, "all");
    await assertAgrees(page, scene);

    // An older font has its kerning only in a kern table. Renaming a table hides it.
    const kerned = sceneFile("kerned.toml", `world.sky = true\ntext = [{text = "AVAVATAWAY", font = "old.ttf", position = [0, 2, 0], size = 2}]`);
    const font = readFileSync("/usr/share/fonts/truetype/dejavu/DejaVuSerif.ttf");
    const hide = (table) => (font.write(`${table.slice(0, 3)}${table[3] === "S" ? "T" : "o"}`, font.indexOf(table)), writeFileSync(join(folder, "old.ttf"), font));
    hide("GPOS");
    await open(page, kerned, join(folder, "old.ttf"));
    await assertAgrees(page, kerned);
    hide("kern");
    const ours = await picture(page);
    assert.ok(pixelsThatDiffer(ours, renderOnDesktop(kerned, ours)) > 0.01 * ours.width * ours.height, "the kern table makes no difference");
});

await onPage("the check finds that this browser draws as the reference does", "?check", async (page) => {
    await page.waitForSelector("#copy:not([disabled]), #advice:not([hidden])", patience);
    assert.match(await page.$eval("#results", (results) => results.textContent), /Driver: [^]*\n[1-9]\d+ cases match the reference renderer, 0 differ/);
    const results = await page.$eval("#results", (element) => element.textContent);
    assert.match(results, /the canvas's depth +\| ok/);
    assert.doesNotMatch(results, /WebKit WebGL|Driver: unknown/);
}, { before: () => (window.requestAnimationFrame = (callback) => setTimeout(callback)) });

await onPage("each view and kind of scene draws with no GL error", "?scene=order&view=overdraw", async (page) => {
    await started(page);
    for (const query of ["what", "fill", "ribbons", "stereo", "quads", "particles", "health-bar", "grass", "code&view=compare", "order&view=wireframe"].map((each) => `?scene=${each}`)) {
        await page.evaluate(`history.pushState(null, "", "${query}"), dispatchEvent(new PopStateEvent("popstate"))`);
        const wanted = new URLSearchParams(query);
        await until(page, `(r) => history.state?.scene === ${JSON.stringify(wanted.get("scene"))} && ${JSON.stringify(wanted.get("view"))} === (${wanted.has("view")} ? r.view : null)`);
        await frames(page, 1);
        await until(page, (r) => r.billboards.total + r.draw_calls > 0);
        assert.equal(await page.evaluate(() => history.state.scene), wanted.get("scene"));
        assert.equal(await page.evaluate(() => canvas.getContext("webgl2").getError()), 0, query);
    }
}, { viewport: { width: 320, height: 240 } });
