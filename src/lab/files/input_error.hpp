#pragma once

#include "billboard/scene_file/input_error.hpp"

// The lab reads scenes with the same code as a game that loads its effects.
namespace lab {
using namespace billboard::scene_file; // NOLINT(google-build-using-namespace)
}
