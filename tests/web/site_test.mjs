// The site in real Chromium, beside the desktop program. BROWSER_GL=system runs it on the machine's own OpenGL,
// and BROWSER_GL=firefox in Firefox, which needs a display. ONLY=PATTERN runs the tests whose names match.
import { finish } from "./site.mjs";

for (const subject of ["start", "input", "work", "phone", "picture", "failure"]) await import(`./${subject}_tests.mjs`);
await finish();
