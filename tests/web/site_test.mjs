// The site in real Chromium, beside the desktop program. BROWSER_GL=system runs it on the machine's own OpenGL,
// and BROWSER_GL=firefox in Firefox, which needs a display. ONLY=PATTERN runs the tests whose names match.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";
import { gzipSync } from "node:zlib";

import { launch, PNG, root, serve } from "./browser.mjs";

const site = process.env.BILLBOARD_SITE ?? join(root, "build/web");
const desktop = join(process.env.BILLBOARD_BUILD ?? join(root, "build/test"), "billboard-lab");
const folder = mkdtempSync(join(tmpdir(), "billboard-web-"));
const server = await serve({ "/some/sub-path/": site });
const browser = await launch(process.env.BROWSER_GL ?? "swiftshader");
const firefox = process.env.BROWSER_GL === "firefox";
const patience = { timeout: Number(process.env.PATIENCE_MS ?? 300_000), polling: 100 };

const report = (page) => page.evaluate(() => billboardLab.report());
/** Fails at once, with the page's message, if the lab stops. */
async function until(page, condition) {
    await page.waitForFunction(`showFailure.shown || (window.billboardLab && (${condition})(billboardLab.report()))`, patience);
    assert.equal(await page.evaluate(() => (showFailure.shown ? document.getElementById("status").textContent : "")), "");
}
const frames = async (page, count = 3) => until(page, `(r) => r.frames >= ${(await report(page)).frames + count}`);
const shownText = async (page) => (await page.waitForSelector("#advice:not([hidden])", patience), page.$eval("#cover", (cover) => cover.innerText));

/** Runs `body` on the page, and fails if the page logged a problem or asked another host for anything. */
function onPage(name, query, body, { before = () => {}, viewport = {}, expected = /^$/, chromiumOnly = false, served = server } = {}) {
    return test(name, { skip: (firefox && chromiumOnly) || !new RegExp(process.env.ONLY ?? "").test(name) }, async () => {
        const page = await browser.newPage();
        const problems = [];
        page.on("console", (line) => /error|warn/.test(line.type()) && !/GPU stall|Performance/.test(line.text()) && problems.push(line.text()));
        page.on("pageerror", (error) => problems.push(error.message));
        page.on("request", (request) => !request.url().replace("blob:", "").startsWith(served.origin) && problems.push(request.url()));
        try {
            await page.setViewport({ width: 640, height: 480, ...viewport });
            await page.evaluateOnNewDocument(before);
            await page.goto(`${served.origin}/some/sub-path/${query}`);
            await body(page);
            assert.deepEqual([...new Set(problems)].filter((problem) => !expected.test(problem)), []);
        } finally {
            await page.close();
        }
    });
}

async function give(page, ...files) {
    await (await page.$("#picker")).uploadFile(...files);
}

async function press(page, x, y) {
    await page.mouse.move(x, y);
    await frames(page, 2);
    await page.mouse.click(x, y);
    await frames(page);
}

async function assertAgrees(page, scene, options, share) {
    await frames(page);
    const ours = PNG.sync.read(Buffer.from(await page.screenshot()));
    execFileSync(desktop, ["render", scene, ...options, "--size", "640x480", "--output", join(folder, "desktop.png")]);
    const theirs = PNG.sync.read(readFileSync(join(folder, "desktop.png")));
    let different = 0;
    for (let i = 0; i < theirs.data.length; i += 4) {
        different += [0, 1, 2].some((channel) => Math.abs(ours.data[i + channel] - theirs.data[i + channel]) > 16) ? 1 : 0;
    }
    if (different > share * 640 * 480) {
        [ours, theirs].forEach((png, i) => writeFileSync(join(root, `build/web-${i ? "desktop" : "browser"}.png`), PNG.sync.write(png)));
    }
    assert.ok(new Set(theirs.data).size > 100 && different <= share * 640 * 480, `${options}: ${different} pixels differ; see build/web-*.png`);
}

function sceneFile(name, text) {
    writeFileSync(join(folder, name), `title = "${name}"\ncamera = {position = [3, 5, 13], target = [0, 2, 0], roll = 12}\n${text}`);
    return join(folder, name);
}

await test("the site is under 5 MB gzipped", () => {
    const files = readdirSync(site).map((name) => join(site, name)).filter((file) => statSync(file).isFile());
    assert.ok(files.reduce((sum, file) => sum + gzipSync(readFileSync(file)).length, 0) < 5e6);
});

await onPage("it flies, fires and switches, and the address follows", "", async (page) => {
    await until(page, (r) => r.frames > 0);
    const start = await report(page);
    await page.keyboard.press("1");
    await page.keyboard.press("w");
    await page.mouse.click(500, 300);
    await until(page, (r) => r.shots_fired > 0 && r.technique === "cpu-matrix");
    assert.ok((await report(page)).camera.position[2] < start.camera.position[2]);
    assert.ok(page.url().endsWith("?scene=showcase&technique=cpu-matrix&view=normal"), page.url());
    await page.setViewport({ width: 400, height: 300, deviceScaleFactor: 2 });
    await until(page, (r) => r.size[0] === 800 && r.size[1] === 600);
});

await onPage("each technique, and an impostor, agree with the desktop", "?scene=halos", async (page) => {
    const kinds = sceneFile("kinds.toml", `world = {background = "#304050", ground = "#507050", fog = {density = 0.02}}
        sprite.tree = {image = "builtin:conifers", frames = [4, 1], blend = "cutout"}
        sprite.smoke = {image = "builtin:smoke", frames = [2, 2], soft = 1}
        sprite.laser = {image = "builtin:laser", blend = "additive", min_pixels = 3}
        sprite.dot = {image = "builtin:disc"}
        scatter = [{sprite = "tree", kind = "cylindrical", count = 25, box = [24, 0, 16], size = [2, 4], anchor = [0.5, 0], frame_variation = 4},
                   {sprite = "smoke", count = 20, box = [12, 5, 8], size = [3, 3], spin_variation = 180, seed = 2},
                   {sprite = "dot", count = 3000, position = [0, 20, -70], box = [160, 30, 9], size = [0.9, 0.9], color = "#ffd060", seed = 4},
                   {sprite = "laser", kind = "axial", count = 12, box = [12, 9, 8], size = [0.3, 5], axis_variation = 4, color = "#ff4030", seed = 3}]`);
    await until(page, (r) => r.frames > 0);
    await page.keyboard.press("F2");
    await give(page, kinds);
    await until(page, (r) => r.title === "kinds.toml");
    for (const [key, technique] of ["cpu-matrix", "view-cheat", "vertex-shader"].entries()) {
        await page.keyboard.press(`${key + 1}`);
        await assertAgrees(page, kinds, ["--technique", technique], 0.004);
    }
    const impostor = sceneFile("impostor.toml", `world = {background = "#90b0d0", ground = "#80a070", sun = {}}
        sprite.m = {model = "maple.glb", views = 8}\nbillboard = [{sprite = "m", casts_shadow = true}]`);
    writeFileSync(join(folder, "maple.glb"), readFileSync(join(root, "assets/models/maple.glb")));
    await give(page, join(folder, "maple.glb"), impostor);
    await until(page, (r) => r.title === "impostor.toml");
    await assertAgrees(page, impostor, [], 0.004);
});

await onPage("it goes on drawing while it bakes a model, and the next scene abandons the bake", "?scene=what", async (page) => {
    await until(page, (r) => r.frames > 0);
    const slow = sceneFile("slow.toml", `sprite.m = {model = "builtin:oak", views = 32, view_size = 256}\nbillboard = [{sprite = "m"}]`);
    await give(page, slow);
    await page.waitForSelector("#baking:not([hidden])", patience);
    await frames(page, 5);
    await page.waitForFunction(() => document.getElementById("baking-progress").value > 0, patience);
    await page.evaluate(() => (window.Worker = function () { window.restarted = true; }));
    await give(page, slow);
    await frames(page, 5);
    assert.ok(!(await page.evaluate(() => window.restarted)));
    assert.notEqual((await report(page)).title, "slow.toml");
    await give(page, sceneFile("next.toml", `sprite.d.image = "builtin:disc"\nbillboard = [{sprite = "d"}]`));
    await until(page, (r) => r.title === "next.toml");
    assert.ok(await page.$eval("#baking", (baking) => baking.hidden));
}, { viewport: { width: 320, height: 240 } });

await onPage("without workers it bakes for itself", "?scene=what", async (page) => {
    await until(page, (r) => r.frames > 0);
    await give(page, sceneFile("own.toml", `sprite.m = {model = "builtin:campfire", views = 2}\nbillboard = [{sprite = "m"}]`));
    await until(page, (r) => r.title === "own.toml");
}, { viewport: { width: 320, height: 240 }, before: () => delete window.Worker });

await onPage("every reader agrees with the desktop's", "?scene=what", async (page) => {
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
        `[sprite.s${i}]\n${key} = "${name}"\nviews = 2\n[[billboard]]\nsprite = "s${i}"\nposition = [${2.4 * (i % 5) - 5}, ${i < 5 ? 1 : -2}, 0]\n` +
        `size = [${Array(2).fill(name.includes("Engine") ? 0.004 : name === "skin.glb" ? 0.6 : 2)}]`).join("\n"));
    await until(page, (r) => r.frames > 0);
    await page.keyboard.press("F2");
    await give(page, ...readdirSync(art).map((name) => join(art, name)));
    await until(page, (r) => r.title === "all");
    await assertAgrees(page, scene, [], 0.004);
});

await onPage("the check finds that this browser draws as the reference does", "?check", async (page) => {
    await page.waitForSelector("#copy:not([disabled]), #advice:not([hidden])", patience);
    assert.match(await page.$eval("#results", (results) => results.textContent), /Driver: [^]*\n[1-9]\d+ cases match the reference renderer, 0 differ/);
});

for (const query of ["scene=what", "scene=fill", "scene=ribbons", "scene=stereo", "scene=code&view=compare", "scene=order&view=overdraw", "scene=order&view=wireframe"]) {
    await onPage(`${query} draws with no GL error`, `?${query}`, async (page) => {
        await until(page, (r) => r.frames > 1 && r.billboards.total + r.draw_calls > 0);
        assert.ok(page.url().includes(query.split("&")[0]));
        assert.equal(await page.evaluate(() => canvas.getContext("webgl2").getError()), 0);
    });
}

await onPage("the shader is edited live, and a screenshot downloads", "?scene=code", async (page) => {
    await until(page, (r) => r.frames > 1);
    const sky = async () => Buffer.from(await page.screenshot({ clip: { x: 400, y: 0, width: 600, height: 250 } }));
    const before = await sky();
    await press(page, 900, 480);
    const typeOverAll = async (text) => {
        await page.keyboard.down("Control");
        await page.keyboard.press("a");
        await page.keyboard.up("Control");
        await page.keyboard.type(text);
        await frames(page, 6);
    };
    await typeOverAll("broken");
    assert.ok(before.equals(await sky()), "a broken shader must leave the picture");
    await typeOverAll("out vec2 uv; out vec4 tint; void main() { gl_Position = vec4(0); }");
    assert.ok(!before.equals(await sky()));

    await (await page.createCDPSession()).send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
    await page.keyboard.press("F12");
    while (!existsSync(join(folder, "billboard-lab-001.png"))) await frames(page);
    assert.equal(PNG.sync.read(readFileSync(join(folder, "billboard-lab-001.png"))).width, 1024);
}, { viewport: { width: 1024, height: 600 }, chromiumOnly: true });

await onPage("a drag looks, a pinch moves and a tap fires", "?scene=markers", async (page) => {
    await until(page, (r) => r.frames > 1);
    // In a lesson the panel takes part of the screen, and a drag may orbit the subject.
    await page.keyboard.press("F2");
    writeFileSync(join(folder, "free.toml"), `title = "free"\ncamera = {position = [0, 2, 20], target = [0, 2, 0]}\nsprite.d.image = "builtin:disc"\nbillboard = [{sprite = "d"}]`);
    await give(page, join(folder, "free.toml"));
    await until(page, (r) => r.title === "free");
    const session = await page.createCDPSession();
    const gesture = async (...steps) => {
        const send = (type, xs) => session.send("Input.dispatchTouchEvent", { type, touchPoints: xs.map((x, id) => ({ x, y: 200, id })), timestamp: 1e9 });
        for (const [i, xs] of steps.entries()) await send(i ? "touchMove" : "touchStart", xs);
        await send("touchEnd", []);
        await frames(page);
        return report(page);
    };
    const dragged = await gesture([400], [450], [500]);
    assert.ok(Math.abs(dragged.camera.yaw - 15) < 0.1 && dragged.shots_fired === 0);
    const pinched = await gesture([480, 500], [440, 540], [400, 580]);
    assert.ok(pinched.camera.position[2] < dragged.camera.position[2] - 4 && pinched.shots_fired === 0);
    assert.equal((await gesture([500])).shots_fired, 1);
}, { viewport: { hasTouch: true }, chromiumOnly: true });

await onPage("it starts in a window that fills the screen", "?scene=what", async (page) => {
    await until(page, (r) => r.frames > 1 && r.size[0] === screen.width && r.size[1] === screen.height);
}, { viewport: { width: 390, height: 760, isMobile: true, hasTouch: true }, chromiumOnly: true });

await onPage("without float targets it still draws", "?scene=order&view=overdraw", async (page) => {
    await until(page, (r) => r.frames > 1);
    await give(page, sceneFile("weighted.toml", `render = {transparency = "weighted", samples = 4}\nsprite.d.image = "builtin:disc"\nbillboard = [{sprite = "d"}]`));
    await until(page, (r) => r.title === "weighted.toml" && r.draw_calls === 1);
}, { before: () => {
    const { getSupportedExtensions } = WebGL2RenderingContext.prototype;
    WebGL2RenderingContext.prototype.getSupportedExtensions = function () { return getSupportedExtensions.call(this).filter((name) => !/float/.test(name)); };
} });

await onPage("without WebGL 2 it says what to do", "", async (page) => assert.match(await shownText(page), /no WebGL 2[^]*hardware acceleration/),
    { before: () => (HTMLCanvasElement.prototype.getContext = () => null) });

await onPage("after a lost context it says what to do", "?scene=halos", async (page) => {
    await until(page, (r) => r.frames > 0);
    await page.evaluate(() => canvas.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
    assert.match(await shownText(page), /took the graphics context away[^]*reload/);
}, { expected: /./ });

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

await test("no script has a regex lookbehind, which Safari before 16.4 cannot parse", () => {
    for (const name of readdirSync(site).filter((each) => /\.(js|html)$/.test(each))) {
        assert.doesNotMatch(readFileSync(join(site, name), "utf8"), /\(\?<[=!]/, name);
    }
});

await browser.close();
server.close();
rmSync(folder, { recursive: true });
