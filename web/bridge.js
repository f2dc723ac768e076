// What the program calls on the page. src/lab/platform/web/host.cpp declares these; page.js is Module.page.
mergeInto(LibraryManager.library, {
    pageSize: function (out) {
        HEAPF64.set(Module["page"].size(), out >>> 3);
    },
    pageTakeTouches: function (out, areas, count) {
        HEAPF64.set(Module["page"].takeTouches(HEAPF32.slice(areas >>> 2, (areas >>> 2) + 4 * count)), out >>> 3);
    },
    pageTakeFile: function (out, room) {
        return stringToUTF8(Module["page"].takeFile(), out, room);
    },
    pageDownload: function (path) {
        Module["page"].download(UTF8ToString(path));
    },
    pagePickFiles: function () {
        Module["page"].pickFiles();
    },
    pagePublish: function (scene, technique, view) {
        Module["page"].publish(UTF8ToString(scene), UTF8ToString(technique), UTF8ToString(view));
    },
    pageFail: function (message) {
        Module["page"].fail(UTF8ToString(message));
    },
    pageHasTouchScreen: function () {
        return matchMedia("(pointer: coarse)").matches ? 1 : 0;
    },
    pagePrepareCanvas__deps: ["$Browser", "$GL"],
    pagePrepareCanvas: function () {
        // Flat varyings come from a triangle's last vertex in OpenGL, which Direct3D and Metal emulate at a cost.
        // Ours are the same at all three.
        var provoking = GL.currentContext.GLctx.getExtension("WEBGL_provoking_vertex");
        if (provoking) provoking["provokingVertexWEBGL"](provoking["FIRST_VERTEX_CONVENTION_WEBGL"]);

        // Emscripten's GLFW takes a window of the screen's own size for a request to go full screen.
        Browser.requestFullscreen = function () {
            Browser.setCanvasSize(screen.width, screen.height);
        };

        // Emscripten 3.1.51 to 3.1.71 give the cursor in CSS pixels, and the program wants the canvas's own.
        if (Browser.calculateMouseCoords) {
            Browser.calculateMouseCoords = function (pageX, pageY) {
                var canvas = Module["canvas"];
                var box = canvas.getBoundingClientRect();
                return { x: (pageX - scrollX - box.left) * canvas.width / box.width, y: (pageY - scrollY - box.top) * canvas.height / box.height };
            };
        }
    },

    // For src/lab/commands/web/worker_bakes.cpp. In a worker, Module.page is bake-worker.js.
    pageWantBake: function (file, model, views, viewSize, fromBelow) {
        Module["page"].wantBake({ file: UTF8ToString(file), model: UTF8ToString(model), views: views, viewSize: viewSize, fromBelow: fromBelow });
    },
    pageStartBakes: function (scene) {
        Module["page"].startBakes(UTF8ToString(scene));
    },
    pageBakeProgress: function (share) {
        Module["page"].bakeProgress(share);
    },

    // Emscripten's GLFW has no clipboard.
    glfwSetClipboardString: function (window, text) {
        Module["page"].copy(UTF8ToString(text));
    },
    glfwGetClipboardString__deps: ["malloc", "free"],
    glfwGetClipboardString: function (window) {
        var text = Module["page"].clipboard();
        var size = lengthBytesUTF8(text) + 1;
        _free(Module.clipboardText || 0);
        Module.clipboardText = _malloc(size);
        stringToUTF8(text, Module.clipboardText, size);
        return Module.clipboardText;
    },
});
