#include "billboard/c/structs.hpp"

using namespace billboard;
using namespace billboard::c;

bb_status bb_init_gl_desc(bb_gl_desc* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_quad_desc(bb_quad_desc* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_sprite_options(bb_sprite_options* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_cell(bb_cell* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_image(bb_image* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_sprite_info(bb_sprite_info* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_texture(bb_texture* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_billboard(bb_billboard* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_text_style(bb_text_style* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_emitter_desc(bb_emitter_desc* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_ribbon(bb_ribbon* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_trail_desc(bb_trail_desc* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_camera(bb_camera* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_sun(bb_sun* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_wind(bb_wind* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_draw_options(bb_draw_options* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_view_desc(bb_view_desc* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_stats(bb_stats* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_pick(bb_pick* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_target(bb_target* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_pass_desc(bb_pass_desc* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_shading_hook(bb_shading_hook* value, size_t size) {
    return initialise(__func__, value, size);
}
bb_status bb_init_quads(bb_quads* value, size_t size) {
    return initialise(__func__, value, size);
}
