// What the site's tests share: one browser, the desktop program to compare with, and ways to use a page.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import test from "node:test";

import { launch, PNG, root, serve } from "./browser.mjs";
import { stepFrames } from "./stepped_frames.mjs";

export const site = process.env.BILLBOARD_SITE ?? join(root, "build/web");
export const folder = mkdtempSync(join(tmpdir(), "billboard-web-"));
export const firefox = process.env.BROWSER_GL === "firefox";
export const patience = { timeout: Number(process.env.PATIENCE_MS ?? 180_000), polling: 100 };
const desktop = join(process.env.BILLBOARD_BUILD ?? join(root, "build/test"), "billboard-lab");
const server = await serve({ "/some/sub-path/": site });
export const browser = await launch(process.env.BROWSER_GL ?? "swiftshader");

export const report = (page) => page.evaluate(() => billboardLab.report());
/** Draws until the report meets the condition. Fails at once, with the page's message, if the lab stops. */
export const until = (page, condition) => page.evaluate(`drawUntil(${condition}, ${patience.timeout})`);
export const untilTitle = (page, title) => until(page, `(r) => r.title === ${JSON.stringify(title)}`);
export const frames = (page, count = 3) => page.evaluate(`drawFrames(${count})`);
export const started = (page) => until(page, (r) => r.frames > 2);
export const reload = async (page) => (await page.reload(), started(page));
export const boxOf = (page, selector) => page.$eval(selector, (element) => element.getBoundingClientRect().toJSON());
export const give = async (page, ...files) => (await page.$("#picker")).uploadFile(...files);
export const picture = async (page) => PNG.sync.read(Buffer.from(await page.screenshot()));

/** Runs `body` on the page, and fails if the page logged a problem or asked another host for anything. */
export function onPage(name, query, body, { before = () => {}, viewport = {}, expected = /^$/, chromiumOnly = false, served = server } = {}) {
    return test(name, { skip: (firefox && chromiumOnly) || !new RegExp(process.env.ONLY ?? "").test(name) }, async () => {
        const page = await browser.newPage();
        const problems = [];
        page.on("console", (line) => /error|warn/.test(line.type()) && !/GPU stall|Performance/.test(line.text()) && problems.push(line.text()));
        page.on("pageerror", (error) => problems.push(error.message));
        page.on("request", (request) => !request.url().replace("blob:", "").startsWith(served.origin) && problems.push(request.url()));
        try {
            await page.setViewport({ width: 640, height: 480, ...viewport });
            await page.evaluateOnNewDocument(stepFrames);
            await page.evaluateOnNewDocument(before);
            await page.goto(`${served.origin}/some/sub-path/${query}`);
            await body(page);
            assert.deepEqual([...new Set(problems)].filter((problem) => !expected.test(problem)), []);
        } catch (error) {
            await page.screenshot({ path: join(root, "build/web-failure.png") }).catch(() => {});
            throw error;
        } finally {
            await page.evaluate(() => void indexedDB.deleteDatabase("billboard-lab")).catch(() => {});
            await page.close();
        }
    });
}

export async function click(page, x, y) {
    await page.mouse.move(x, y);
    await frames(page, 1);
    await page.mouse.click(x, y);
    await frames(page);
}

export async function pressWith(page, modifier, key) {
    await page.keyboard.down(modifier);
    await page.keyboard.press(key);
    await page.keyboard.up(modifier);
}

/** How many pixels of two pictures differ, within a box or all over. */
export function pixelsThatDiffer(a, b, { left = 0, top = 0, right = a.width, bottom = a.height } = {}) {
    let different = 0;
    for (let y = top; y < bottom; ++y) {
        for (let i = 4 * (y * a.width + left); i < 4 * (y * a.width + right); i += 4) {
            different += [0, 1, 2].some((channel) => Math.abs(a.data[i + channel] - b.data[i + channel]) > 16) ? 1 : 0;
        }
    }
    return different;
}

export function renderOnDesktop(scene, { width, height }, ...options) {
    execFileSync(desktop, ["render", scene, ...options, "--size", `${width}x${height}`, "--output", join(folder, "desktop.png")]);
    return PNG.sync.read(readFileSync(join(folder, "desktop.png")));
}

/** The page, with its panel hidden, shows what the desktop program draws of the scene. */
export async function assertAgrees(page, scene, ...options) {
    await frames(page, 2);
    const ours = await picture(page);
    const theirs = renderOnDesktop(scene, ours, ...options);
    const different = pixelsThatDiffer(ours, theirs);
    const agrees = different <= 0.004 * ours.width * ours.height;
    if (!agrees) [ours, theirs].forEach((png, i) => writeFileSync(join(root, `build/web-${i ? "desktop" : "browser"}.png`), PNG.sync.write(png)));
    assert.ok(new Set(theirs.data).size > 100 && agrees, `${scene} ${options}: ${different} pixels differ; see build/web-*.png`);
}

/** Its title is its name. */
export function sceneFile(name, text, camera = "position = [3, 5, 13], target = [0, 2, 0], roll = 12") {
    writeFileSync(join(folder, name), `title = "${name}"\ncamera = {${camera}}\n${text}`);
    return join(folder, name);
}

export async function open(page, scene, ...others) {
    await give(page, scene, ...others);
    await untilTitle(page, scene.split("/").pop());
    await frames(page, 2);
}

export async function finish() {
    await browser.close();
    server.close();
    rmSync(folder, { recursive: true });
}
