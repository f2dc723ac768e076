// What the program calls on the page. src/lab/platform/web/host.cpp declares these; page.js is Module.page.
mergeInto(LibraryManager.library, {
    // The copy lasts until the next one is made.
    $copyToHeap__deps: ["malloc", "free"],
    $copyToHeap: function (text) {
        var size = lengthBytesUTF8(text) + 1;
        _free(Module.copiedText || 0);
        Module.copiedText = _malloc(size);
        stringToUTF8(text, Module.copiedText, size);
        return Module.copiedText;
    },

    pageSize: function (out) {
        HEAPF64.set(Module["page"].size(), out >>> 3);
    },
    pageTakeGestures: function (out, areas, count) {
        HEAPF64.set(Module["page"].takeGestures(HEAPF32.slice(areas >>> 2, (areas >>> 2) + 4 * count)), out >>> 3);
    },
    pageTakeRequest__deps: ["$copyToHeap"],
    pageTakeRequest: function (what) {
        return copyToHeap(Module["page"].takeRequest(UTF8ToString(what)));
    },
    pageDownload: function (path) {
        Module["page"].download(UTF8ToString(path));
    },
    pagePublish: function (scene, technique, view, title) {
        Module["page"].publish({ scene: UTF8ToString(scene), technique: UTF8ToString(technique), view: UTF8ToString(view) }, UTF8ToString(title));
    },
    pagePlace: function (id, edges, inert) {
        Module["page"].place(UTF8ToString(id), HEAPF32.slice(edges >>> 2, (edges >>> 2) + 8), Boolean(inert));
    },
    pageShowCode: function (id, text, length, editable, wasReset, wrongLine, cause) {
        Module["page"].code.show({ id: id, text: UTF8ToString(text, length), editable: Boolean(editable), wasReset: Boolean(wasReset),
                                   wrongLine: wrongLine, cause: UTF8ToString(cause) });
    },
    pageTakeTypedCode__deps: ["$copyToHeap"],
    pageTakeTypedCode: function () {
        var text = Module["page"].code.takeTyped();
        return text === null ? 0 : copyToHeap(text);
    },
    pageShowLinking: function (share) {
        Module["page"].showLinking(share);
    },
    pageDropDraws__deps: ["$GL"],
    pageDropDraws: function (drops) {
        var gl = GL.currentContext.GLctx;
        ["useProgram", "drawArrays", "drawElements"].forEach(function (name) {
            if (drops) gl[name] = function () {};
            else delete gl[name];
        });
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

        GL.currentContext.GLctx.getExtension("KHR_parallel_shader_compile");
        var context = GL.currentContext.GLctx;
        if (context.getParameter(context.RENDERER) === "WebKit WebGL") context.getExtension("WEBGL_debug_renderer_info");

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
    pageWantBake: function (file, model, views, viewSize, fromBelow, inBackground) {
        Module["page"][inBackground ? "bakeInBackground" : "wantBake"]({ file: UTF8ToString(file), model: UTF8ToString(model), views: views, viewSize: viewSize, fromBelow: fromBelow });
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
    glfwGetClipboardString__deps: ["$copyToHeap"],
    glfwGetClipboardString: function (window) {
        return copyToHeap(Module["page"].clipboard());
    },

    // Its cursor is normal until the browser has locked the pointer, so Dear ImGui would take the request back.
    glfwSetInputMode: function (window, mode, value) {
        var CURSOR = 0x33001, DISABLED = 0x34003;
        if (mode === CURSOR) Module["page"].mouse.capture(value === DISABLED);
    },
    glfwGetInputMode: function (window, mode) {
        var CURSOR = 0x33001, NORMAL = 0x34001, DISABLED = 0x34003;
        return mode !== CURSOR ? 0 : Module["page"].mouse.captured ? DISABLED : NORMAL;
    },
});
