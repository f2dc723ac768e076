# The C API is compiled once, for a shared library that holds all the others, and a static one that links them.
file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_library(billboard_c_objects OBJECT ${sources})
billboard_configure(billboard_c_objects)
target_compile_definitions(billboard_c_objects PRIVATE BB_BUILDING BILLBOARD_VERSION="${PROJECT_VERSION}")
billboard_cold(-O1 billboard_c_objects)
set(needed billboard_effects billboard_text)
target_link_libraries(billboard_c_objects PRIVATE ${needed} billboard_internals)

add_library(billboard_c SHARED $<TARGET_OBJECTS:billboard_c_objects>)
add_library(billboard_c_static STATIC $<TARGET_OBJECTS:billboard_c_objects>)
foreach(target billboard_c billboard_c_static)
    target_link_libraries(${target} PRIVATE ${needed})
    target_include_directories(${target} INTERFACE
        $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
    set_target_properties(${target} PROPERTIES OUTPUT_NAME billboard LINKER_LANGUAGE CXX)
endforeach()
set_target_properties(billboard_c PROPERTIES VERSION ${PROJECT_VERSION} SOVERSION 1)

# A project that is only C does not link C++'s runtime by itself.
set(runtime ${CMAKE_CXX_IMPLICIT_LINK_LIBRARIES})
list(REMOVE_ITEM runtime ${CMAKE_C_IMPLICIT_LINK_LIBRARIES} "")
list(REMOVE_DUPLICATES runtime)
target_link_libraries(billboard_c_static INTERFACE ${runtime})
set_property(TARGET billboard_c_static PROPERTY CXX_RUNTIME ${runtime})

if(WIN32) # The DLL's import library has the plain name.
    set_target_properties(billboard_c_static PROPERTIES OUTPUT_NAME billboard_static)
    target_link_options(billboard_c PRIVATE $<$<BOOL:${MINGW}>:-static>)
elseif(APPLE)
    target_link_options(billboard_c PRIVATE LINKER:-exported_symbol,_bb_*)
else()
    target_link_options(billboard_c PRIVATE LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
endif()
if(PROJECT_IS_TOP_LEVEL)
    set_target_properties(billboard_c PROPERTIES LIBRARY_OUTPUT_DIRECTORY $<1:${PROJECT_BINARY_DIR}>)
endif()
