# Links the program for a browser, and adds the target `site`, which gathers the page in BILLBOARD_SITE_DIR.
set(BILLBOARD_SITE_DIR ${PROJECT_BINARY_DIR}/site CACHE PATH "Where the static site goes")
set(web ${PROJECT_SOURCE_DIR}/web)

target_sources(billboard-lab PRIVATE ${PROJECT_SOURCE_DIR}/src/lab/commands/web/code_colors.cpp
               ${PROJECT_SOURCE_DIR}/src/lab/commands/web/worker_bakes.cpp)
# These do little in a frame, so they are compiled for size.
set_property(TARGET lab_format lab_ui lab_commands lab_platform billboard_sheets billboard-lab APPEND PROPERTY
             COMPILE_OPTIONS $<$<CONFIG:Release>:-Os>)

target_link_options(billboard-lab PRIVATE -sUSE_GLFW=3 -sMIN_WEBGL_VERSION=2 -sMAX_WEBGL_VERSION=2
    -sALLOW_MEMORY_GROWTH=1 -sMODULARIZE=1 -sEXPORT_NAME=createLab -sINVOKE_RUN=0 -sENVIRONMENT=web,worker
    -sEXPORTED_RUNTIME_METHODS=FS,callMain,ccall "SHELL:--js-library \"${web}/bridge.js\"")
# Above this level the link runs Binaryen over the whole program, which takes longer than any compile.
target_link_options(billboard-lab PRIVATE $<$<CONFIG:Release>:-O1>)
if(EMSCRIPTEN_VERSION VERSION_GREATER_EQUAL 3.1.51) # Later releases leave these out unless asked.
    target_link_options(billboard-lab PRIVATE -sSTACK_SIZE=4MB -sGL_ENABLE_GET_PROC_ADDRESS=1)
endif()
set_property(TARGET billboard-lab APPEND PROPERTY LINK_DEPENDS ${web}/bridge.js)

file(GLOB licences ${billboard_fonts_dir}/*.txt ${PROJECT_BINARY_DIR}/fribidi-licence.txt)
file(GLOB page CONFIGURE_DEPENDS ${web}/*)
list(REMOVE_ITEM page ${web}/bridge.js)
add_custom_target(site VERBATIM
    COMMAND ${CMAKE_COMMAND} -E rm -rf ${BILLBOARD_SITE_DIR}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${BILLBOARD_SITE_DIR}/licences
    COMMAND ${CMAKE_COMMAND} -E copy ${page} $<TARGET_FILE:billboard-lab>
            $<TARGET_FILE_DIR:billboard-lab>/billboard-lab.wasm ${PROJECT_SOURCE_DIR}/assets/sprites/icon.png
            ${BILLBOARD_SITE_DIR}
    COMMAND ${CMAKE_COMMAND} -E copy ${PROJECT_SOURCE_DIR}/LICENSE ${licences} ${BILLBOARD_SITE_DIR}/licences)
add_dependencies(site billboard-lab)
