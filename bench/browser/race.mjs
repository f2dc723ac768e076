// Races the browser build against three.js on both of Chromium's ways to WebGL, and prints the table.
import { join } from "node:path";

import { launch, PNG, root, serve } from "../../tests/web/browser.mjs";

const ROUNDS = 7;
const CONTENDERS = { cloud: ["lab", "points", "quads"], forest: ["lab", "quads"] };

/** The mean difference of 8-pixel blocks, as a share of the first picture's mean. @param {string[]} pictures @returns {number} */
function difference(pictures) {
    const [ours, theirs] = pictures.map((picture) => {
        const { data, width } = PNG.sync.read(Buffer.from(picture, "base64"));
        const blocks = new Float64Array(data.length / 256);
        for (let i = 0; i < data.length / 4; ++i) blocks[(Math.floor(i / width) >> 3) * (width >> 3) + ((i % width) >> 3)] += data[4 * i] + data[4 * i + 1] + data[4 * i + 2];
        return blocks;
    });
    return ours.reduce((sum, block, i) => sum + Math.abs(block - theirs[i]), 0) / ours.reduce((sum, block) => sum + block);
}

const server = await serve({ "/site/": join(root, "build/web"), "/three/": join(root, "build/node/node_modules/three/build"),
                             "/workloads/": join(root, "bench/workloads"), "/": join(root, "bench/browser") });
console.log(`\n| In Chromium, ms | Lab | three.js | Its way | Ratio | Picture difference |\n${"| --- ".repeat(6)}|`);
for (const backend of ["swiftshader", "system"]) {
    const browser = await launch(backend);
    for (const [workload, ways] of Object.entries(CONTENDERS)) {
        const runs = ways.map(() => []);
        for (let turn = 0; turn < ROUNDS * ways.length; ++turn) {
            const page = await browser.newPage();
            await page.goto(server.origin);
            runs[turn % ways.length].push(await page.evaluate((name, way) => (way === "lab" ? runLab(name) : runThree(name, way)), workload, ways[turn % ways.length]));
            await page.close();
        }
        const [ours, ...theirs] = runs.map((each) => each.sort((a, b) => a.ms - b.ms)[ROUNDS >> 1]);
        theirs.forEach((peer, i) => console.log(`| ${workload}, ${backend} | ${ours.ms.toFixed(0)} | ${peer.ms.toFixed(0)} | ${ways[i + 1]} | ` +
            `${(peer.ms / ours.ms).toFixed(2)}x | ${(100 * difference([ours.picture, peer.picture])).toFixed(1)}% |`));
    }
    await browser.close();
}
server.close();
