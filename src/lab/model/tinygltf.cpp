// The library's own code, in a file by itself.
#ifndef __clang_analyzer__
#include <fstream>
#include <nlohmann/json.hpp>
#define TINYGLTF_IMPLEMENTATION
#include "lab/model/gltf_file.hpp"
#endif
