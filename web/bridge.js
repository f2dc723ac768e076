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
