#pragma once

#include "lab/format/range.hpp"
#include "lab/world/lesson.hpp"

// The keys of [lesson]. schema.hpp has the rest of the scene format.
namespace lab {

template <class Visitor>
void fields(Visitor& v, Lesson& lesson) {
    v("text", lesson.text);
    v("try", lesson.control);
    v("task", lesson.task);
}

} // namespace lab
