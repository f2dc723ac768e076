#pragma once

#include "billboard/scene_file/key.hpp"
#include "lab/scene/lesson.hpp"

// The keys of [lesson]. schema.hpp has the rest of the scene format.
namespace lab {

template <class Visitor>
void fields(Visitor& v, Lesson& lesson) {
    v("text", lesson.text);
    v("try", lesson.control);
    v("task", lesson.task);
    v("also_try", lesson.secondControl);
    v("chapter", lesson.chapter);
    v("aspect", lesson.aspect, {0.1, 10.0});
    v("build", lesson.build);
    v("edit", lesson.edit);
    v("subject", lesson.subject, {0.0, 1e6});
    v("formula", lesson.formula);
    v("source", lesson.source);
    v("example", lesson.example);
    v("way", lesson.way);
    v("amount", lesson.amount, zeroToOne);
    v("timed", lesson.timed);
    v.check(!lesson.build || !lesson.example, {"example", "build"},
            "a lesson has a build step or an example, not both");
}

} // namespace lab
