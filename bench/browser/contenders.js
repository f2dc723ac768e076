// The lab and three.js on one workload. Each frame turns the camera 2 degrees, and ends when a pixel is read back.
import * as THREE from "/three/three.module.js";

const [WIDTH, HEIGHT, WARM_UP, FRAMES] = [1280, 720, 3, 15];
/** As in bench/workloads. The pictures are compared, so a difference here would show. */
const WORKLOADS = {
    cloud: { image: "disc.png", eye: [0, 32, 160], box: [100, 100, 100], size: [0.25, 0.25] },
    forest: { image: "tree.png", eye: [0, 14, 60], box: [1400, 0, 1400], size: [4, 8] },
};
const COUNT = 100_000;
/** @typedef {{ms: number, picture: string}} Result */

/** The twin of Random in src/lab/simulation/random.hpp. @param {number[]} box @returns {Float32Array} */
function scatter(box) {
    const wrap = (/** @type {bigint} */ z) => BigInt.asUintN(64, z);
    const mix = (/** @type {bigint} */ z) => {
        z = wrap((z ^ (z >> 30n)) * 0xbf58476d1ce4e5b9n);
        z = wrap((z ^ (z >> 27n)) * 0x94d049bb133111ebn);
        return z ^ (z >> 31n);
    };
    return Float32Array.from({ length: 3 * COUNT }, (_, i) => {
        const state = mix(wrap(mix(1n) + BigInt(Math.floor(i / 3)))) + BigInt(1 + (i % 3)) * 0x9e3779b97f4a7c15n;
        return (Number(mix(wrap(state)) >> 11n) / 2 ** 53 - 0.5) * box[i % 3];
    });
}

/** One indexed mesh of all the quads, which a small shader turns. @returns {THREE.Mesh} */
function mergedQuads(/** @type {Float32Array} */ centres, /** @type {number[]} */ size, /** @type {THREE.Texture} */ map, /** @type {boolean} */ trees) {
    const geometry = new THREE.BufferGeometry();
    geometry.setAttribute("position", new THREE.BufferAttribute(Float32Array.from({ length: 12 * COUNT }, (_, i) => centres[3 * Math.floor(i / 12) + (i % 3)]), 3));
    geometry.setIndex(new THREE.BufferAttribute(Uint32Array.from({ length: 6 * COUNT }, (_, i) => 4 * Math.floor(i / 6) + [0, 1, 2, 2, 1, 3][i % 6]), 1));
    return new THREE.Mesh(geometry, new THREE.ShaderMaterial({
        uniforms: { map: { value: map } }, transparent: !trees, depthWrite: trees,
        vertexShader: `varying vec2 point; void main() {
            point = vec2(gl_VertexID & 1, gl_VertexID >> 1 & 1);
            vec2 offset = (point - 0.5) * vec2(${size});
            gl_Position = projectionMatrix * (modelViewMatrix * vec4(position + vec3(0, ${trees ? "offset.y" : 0}, 0), 1) + vec4(offset.x, ${trees ? 0 : "offset.y"}, 0, 0)); }`,
        fragmentShader: `uniform sampler2D map; varying vec2 point; void main() { gl_FragColor = texture2D(map, point); ${trees ? "if (gl_FragColor.a < 0.5) discard; gl_FragColor /= gl_FragColor.a;" : ""} }`,
    }));
}

/** Nothing is sorted, which is three.js's fastest way and looks the same with one colour. @returns {Promise<Result>} */
window.runThree = async (/** @type {"cloud" | "forest"} */ name, /** @type {"points" | "quads"} */ way) => {
    const { image, eye, box, size } = WORKLOADS[name];
    const renderer = new THREE.WebGLRenderer({ canvas, antialias: false });
    renderer.outputColorSpace = THREE.LinearSRGBColorSpace;
    renderer.setSize(WIDTH, HEIGHT);
    const map = Object.assign(await new THREE.TextureLoader().loadAsync(`/workloads/${image}`),
                              { minFilter: THREE.LinearMipmapNearestFilter, premultiplyAlpha: name === "forest" });
    const centres = scatter(box);
    const object = way === "quads" ? mergedQuads(centres, size, map, name === "forest")
        : new THREE.Points(new THREE.BufferGeometry().setAttribute("position", new THREE.BufferAttribute(centres, 3)),
                           new THREE.PointsMaterial({ map, size: size[0] / Math.tan(Math.PI / 6), transparent: true, depthWrite: false }));
    const camera = new THREE.PerspectiveCamera(60, WIDTH / HEIGHT, 0.1, 1000);
    const gl = renderer.getContext();
    const times = Array.from({ length: WARM_UP + FRAMES }, (_, frame) => {
        const start = performance.now();
        camera.position.set(...eye).applyAxisAngle(camera.up, (frame * Math.PI) / 90);
        camera.lookAt(0, 0, 0);
        renderer.render(object, camera);
        gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
        return performance.now() - start;
    });
    return { ms: times.slice(WARM_UP).sort((a, b) => a - b)[FRAMES >> 1], picture: canvas.toDataURL().split(",")[1] };
};

/** The program's own `bench` command. @returns {Promise<Result>} */
window.runLab = async (/** @type {"cloud" | "forest"} */ name) => {
    const lab = await createLab({ canvas, print: () => {} });
    for (const file of [`${name}.toml`, WORKLOADS[name].image]) {
        lab.FS.writeFile(file, new Uint8Array(await (await fetch(`/workloads/${file}`)).arrayBuffer()));
    }
    lab.callMain(["bench", `${name}.toml`, "--frames", `${FRAMES}`, "--report", "report.json", "--output", "last.png"]);
    return { ms: JSON.parse(lab.FS.readFile("report.json", { encoding: "utf8" })).frame_ms.median,
             picture: btoa(Array.from(lab.FS.readFile("last.png"), (byte) => String.fromCharCode(byte)).join("")) };
};
