/* The C API of Billboard Lab's library. It is C99, and this header is its manual.
 * Link it with `pkg-config --cflags --libs billboard`, or CMake's billboard::c or billboard::c_static.
 *
 * The steps, with every check of a status left out:
 *
 *     bb_gl_desc gl = bb_default_gl_desc();              // 1. A renderer, once your context is current.
 *     gl.get_proc_address = glfwGetProcAddress;
 *     bb_create_gl_renderer(&gl, &renderer);
 *     bb_billboard tree = bb_default_billboard();        // 2. A sprite, and billboards that show it.
 *     bb_load_sprite(renderer, "tree.png", NULL, NULL, &tree.sprite, NULL);
 *     bb_create_set(&trees);
 *     bb_set_add(trees, &tree, NULL);
 *     bb_create_view(&view);                             // 3. A view, which you keep.
 *
 *     bb_camera camera = bb_default_camera();            // 4. In each frame, after your solid geometry.
 *     bb_look_at(&camera, eye, target);
 *     bb_perspective(&camera, 60, aspect, 0.1f, 1000);
 *     bb_view_desc desc = bb_default_view_desc();
 *     desc.camera = &camera, desc.sets = &trees, desc.set_count = 1;
 *     bb_prepare(renderer, view, &desc, NULL);
 *     bb_submit(renderer, view, NULL, NULL);
 *
 * With no OpenGL, use bb_create_quad_renderer and bb_build_quads in place of the first and the last.
 *
 * Rules for all of it:
 * - A call returns BB_OK, or else a status whose message bb_last_error gives. A null pointer, a handle that
 *   is zero or has been destroyed, and a value out of range are all such failures.
 * - Start each struct, outputs too, from its bb_default_ function, since zero is often not the default. That
 *   sets `struct_size`, which lets later releases add members without breaking your program.
 * - A pointer that is marked "optional" may be null, which means the defaults, or that you want no output.
 *   An array may be null if its count is 0. A stride is the bytes from one element to the next; where you
 *   give one, 0 means that they are packed.
 * - Whatever you pass is copied, and need only last for the call. Text and file names are UTF-8.
 * - The world is right-handed. Angles are in degrees and times in seconds. Matrices are column-major, as in
 *   OpenGL: the translation is in elements 12 to 14. Pixels count from the bottom left, and texels from the
 *   top left. Colours are sRGB, with straight alpha.
 * - Use a renderer, and all that you give to it, from one thread at a time. A callback must not call the API.
 * - After a failure, a handle that the call was to make is zero, and nothing else that you own has changed.
 * - Objects may be destroyed in any order, but a GL renderer before its context: before glfwTerminate, say.
 * - A prepared view reads its sets as they are now, and all else as it was. Prepare it again after a change.
 */
#ifndef BB_BILLBOARD_H
#define BB_BILLBOARD_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#if defined(BB_BUILDING) && defined(_WIN32)
#define BB_API __declspec(dllexport)
#else
#define BB_API
#endif

#ifdef __cplusplus
extern "C" {
#endif

/* ---- Status, handles and defaults */

typedef int32_t bb_status;
enum {
    BB_OK = 0,
    BB_INVALID_ARGUMENT,
    BB_UNREADABLE_FILE,
    BB_UNSUPPORTED_FORMAT,
    BB_CORRUPT_IMAGE,
    BB_LIMIT_EXCEEDED,
    BB_SHADER_FAILED,
    BB_UNSUPPORTED_GL,
    BB_OUT_OF_GPU_MEMORY,
    BB_OUT_OF_MEMORY,
    BB_INTERNAL_ERROR
};

/* Such as "1.3.0". */
BB_API const char* bb_version(void);
/* The message of this thread's last failure, fit to show. It is never null, and lasts until the next failure.
 */
BB_API const char* bb_last_error(void);

/* An id of 0 is no object. */
// clang-format off
typedef struct bb_renderer { uint64_t id; } bb_renderer;
typedef struct bb_set { uint64_t id; } bb_set;
typedef struct bb_view { uint64_t id; } bb_view;
typedef struct bb_font { uint64_t id; } bb_font;
typedef struct bb_emitter { uint64_t id; } bb_emitter;
typedef struct bb_trail { uint64_t id; } bb_trail;
typedef struct bb_effects { uint64_t id; } bb_effects;
typedef struct bb_sprite { uint64_t id; } bb_sprite;             /* For the renderer that made it. Messages give id & 0xFFFF. */
typedef struct bb_billboard_id { uint64_t id; } bb_billboard_id; /* Within its set. */
typedef struct bb_effect_id { uint64_t id; } bb_effect_id;       /* One playing of an effect. */

typedef struct bb_color { uint8_t r, g, b, a; } bb_color;
// clang-format on

/* After each struct bb_NAME, this declares two functions:
 *
 *     bb_NAME bb_default_NAME(void);                          // For C and C++. It is inline.
 *     bb_status bb_init_NAME(bb_NAME* value, size_t size);    // For other languages. Give it your sizeof.
 *
 * A binding may leave out a struct's last members, if its size stays a multiple of the struct's alignment.
 * They then keep their defaults. */
#define BB_DEFAULTS(name)                                                                                    \
    BB_API bb_status bb_init_##name(bb_##name* value, size_t size);                                          \
    static inline bb_##name bb_default_##name(void) {                                                        \
        bb_##name value;                                                                                     \
        bb_init_##name(&value, sizeof value);                                                                \
        return value;                                                                                        \
    }

/* ---- Renderers. One holds the sprites, and draws views. */

typedef void (*bb_gl_function)(void);
/* Is told of what is drawn otherwise than you asked. The message lasts for the call. */
typedef void (*bb_warning_handler)(const char* message, void* user);

/* For OpenGL 3.3, OpenGL ES 3.0 or WebGL 2. The context must be current for every call that takes the
 * renderer, bb_destroy_renderer too. Each call leaves the GL state as it found it. */
typedef struct bb_gl_desc {
    size_t struct_size;
    bb_gl_function (*get_proc_address)(const char* name); /* Such as glfwGetProcAddress. */
    bb_warning_handler on_warning;                        /* Optional. */
    void* user;
} bb_gl_desc;
BB_DEFAULTS(gl_desc)

/* For any other way of drawing, or only for picking: see bb_build_quads. It needs no GL context. */
typedef struct bb_quad_desc {
    size_t struct_size;
    int32_t atlas_side; /* 2048. Of each page of the atlas, from 64 to 16,384. */
    bool premultiplied; /* Whether texels and vertex colours are multiplied by their alpha. */
    bool depth_buffer; /* True: cutouts come first, and must write depth. False: all comes from back to front.
                        */
    bb_warning_handler on_warning; /* Optional. */
    void* user;
} bb_quad_desc;
BB_DEFAULTS(quad_desc)

BB_API bb_status bb_create_gl_renderer(const bb_gl_desc* desc, bb_renderer* renderer);
BB_API bb_status bb_create_quad_renderer(const bb_quad_desc* desc /* optional */, bb_renderer* renderer);
BB_API bb_status bb_destroy_renderer(bb_renderer renderer);

/* ---- Sprites. One is an image, and the options for drawing it. Many billboards can share it. */

typedef int32_t bb_blend;
enum {
    BB_BLEND_ALPHA,    /* For smoke and glass. */
    BB_BLEND_ADDITIVE, /* For fire and lasers. */
    BB_BLEND_CUTOUT,   /* For trees and characters: opaque where alpha reaches alpha_cut. It writes depth. */
    BB_BLEND_MULTIPLY  /* For stains: what is behind is multiplied by mix(1, colour, alpha). */
};

typedef int32_t bb_filter;
enum { BB_FILTER_NEAREST, BB_FILTER_BILINEAR, BB_FILTER_TRILINEAR, BB_FILTER_PIXEL /* For pixel art. */ };

typedef int32_t bb_alpha; /* What an image's alpha means. */
enum { BB_ALPHA_STRAIGHT, BB_ALPHA_PREMULTIPLIED, BB_ALPHA_BRIGHTNESS /* Art drawn on black. */ };

/* Here and below, a comment starts with the default unless that is 0, false or null. A member that follows a
 * has_ flag counts only if that is true. */
typedef struct bb_sprite_options {
    size_t struct_size;
    bb_blend blend;
    float alpha_cut; /* 0.5. */
    bb_alpha alpha;
    float brightness; /* 1. Multiplies the colour. */
    bool has_filter;
    bb_filter filter; /* In place of bb_draw_options.filter. */

    int32_t frames[2];  /* 1, 1. A sprite sheet's columns and rows. Frames count by rows from the top left. */
    int32_t margin[2];  /* Texels round the sheet's edge. */
    int32_t spacing[2]; /* Texels between its frames. */
    int32_t first_frame; /* Where this sprite's run of frames starts; with `directions`, within a row. */
    int32_t frame_count; /* The run's length, or 0 for all the rest. */
    int32_t directions;  /* 1. The rows are views from the front, and on counter-clockwise seen from above. */
    bool loop;           /* True. If false, the last frame holds. */
    bool blend_frames;   /* True. Cross-fades each frame into the next. */
    bool own_shapes;     /* Frames are sized in proportion to the first, and use their cells' pivots. */

    bool snap;          /* A pixel-sized, unspun, spherical billboard lands on whole pixels. */
    bool on_top;        /* Drawn last, and hidden by nothing. */
    bool upright_depth; /* Tests depth as an upright card, so that a leaning one does not cut into a wall. */
    float depth_bias;   /* Tests depth as if this much nearer to the eye. */
    float soft;         /* Soft particles: fades over this distance in front of the depth buffer. */
    float min_pixels;   /* Widens a thinner billboard to this many pixels, and fades it to match. */
    float lean;         /* A cylindrical billboard tilts toward a viewer above it, by up to this angle. */
    float sway;      /* 0 to 1. In a wind of strength 1, its top moves by up to this share of its height. */
    float roundness; /* 0 to 1. The side toward the sun is lighter, and the other is darker. */
    bool has_near_fade, has_far_fade, has_pixel_range;
    float near_fade[2];   /* Invisible nearer than the first distance, and whole beyond the second. */
    float far_fade[2];    /* Whole nearer than the first, and culled beyond the second. */
    float pixel_range[2]; /* The least and the greatest height on screen. */

    float handover_elevation;    /* 20. The impostor shows when the eye is this far above the card's top. */
    float handover_card_size[2]; /* 1, 1. The card's size when it matches the model at its own size. */
    bb_sprite handover;          /* An impostor that takes this card's place from above. */
    bb_sprite end_on;            /* A glow that shows when an axial billboard is seen along its axis. */
} bb_sprite_options;
BB_DEFAULTS(sprite_options)

/* Where a packer put one frame. */
typedef struct bb_cell {
    size_t struct_size;
    int32_t origin[2];
    int32_t size[2];      /* Of the texels that were kept, seen upright. */
    int32_t offset[2];    /* Where those lie in the whole frame. */
    int32_t full_size[2]; /* Of the whole frame, or 0 if it is not trimmed. */
    bool rotated;         /* Stored a quarter turn clockwise. */
    bool has_pivot;
    float pivot[2]; /* As bb_billboard.anchor. See own_shapes. */
    float seconds;  /* How long it is meant to show. */
} bb_cell;
BB_DEFAULTS(cell)

typedef struct bb_image {
    size_t struct_size;
    int32_t width, height; /* Up to 16,384 a side, and 64 million texels. */
    const void* pixels;    /* Four bytes each, in the order R, G, B, A. The top row is first. */
    size_t row_stride;
    const char* name;     /* Optional. What messages call it. */
    const bb_cell* cells; /* If there are any, they are the frames, in place of the options' grid. */
    size_t cell_count, cell_stride;
} bb_image;
BB_DEFAULTS(image)

/* What a file held. It takes no account of the options' grid of `frames`. */
typedef struct bb_sprite_info {
    size_t struct_size;
    int32_t frame_size[2]; /* In texels, of the file's first frame. A plain image is one frame. */
    int32_t frame_count;
    float frame_rate; /* The mean of the file's own, or 0 if it gives none. */
} bb_sprite_info;
BB_DEFAULTS(sprite_info)

/* In each of these, `options` and `info` are optional. */
BB_API bb_status bb_add_sprite(bb_renderer renderer, const bb_image* image, const bb_sprite_options* options,
                               bb_sprite* sprite);
/* Reads PNG, JPEG, TGA or BMP; an animated GIF, WebP or PNG; a TexturePacker, Aseprite, Starling, libGDX or
 * Spine atlas; a baked impostor; or numbered frames, as "run_*.png". The optional `animation` picks one of an
 * atlas's by its name. */
BB_API bb_status bb_load_sprite(bb_renderer renderer, const char* file, const char* animation,
                                const bb_sprite_options* options, bb_sprite* sprite, bb_sprite_info* info);
/* The same for the bytes of an image or an animated one. */
BB_API bb_status bb_decode_sprite(bb_renderer renderer, const void* bytes, size_t byte_count,
                                  const bb_sprite_options* options, bb_sprite* sprite, bb_sprite_info* info);
/* Billboards that use the sprite show the new art. On a failure, the old art stays. Null options are the
 * defaults, and not the old ones. */
BB_API bb_status bb_replace_sprite(bb_renderer renderer, bb_sprite sprite, const bb_image* image,
                                   const bb_sprite_options* options);
/* Overwrites part of its image, as for video. */
BB_API bb_status bb_update_sprite(bb_renderer renderer, bb_sprite sprite, int32_t left, int32_t top,
                                  const bb_image* part);
/* A view fails, and names the billboard, if one that still uses it is in sight. */
BB_API bb_status bb_remove_sprite(bb_renderer renderer, bb_sprite sprite);

/* A GL_TEXTURE_2D of your own, which must outlast its sprite. For a GL renderer only. */
typedef struct bb_texture {
    size_t struct_size;
    uint32_t name;
    int32_t size[2];
    bool top_row_first; /* As an image file has it. What OpenGL has drawn starts at the bottom. */
    bool linear_light;  /* Reading it gives linear light, as with an sRGB or a floating-point format. */
} bb_texture;
BB_DEFAULTS(texture)

BB_API bb_status bb_add_texture(bb_renderer renderer, const bb_texture* texture,
                                const bb_sprite_options* options /* optional */, bb_sprite* sprite);
/* Call it after each change to the texture. */
BB_API bb_status bb_update_texture(bb_renderer renderer, bb_sprite sprite);

/* ---- Billboards, and the sets that keep them from frame to frame. */

typedef int32_t bb_kind; /* How a billboard may turn. */
enum {
    BB_KIND_SPHERICAL,   /* Freely, as a particle does. */
    BB_KIND_CYLINDRICAL, /* About the world's up, as a tree does. */
    BB_KIND_AXIAL,       /* About its axis, as a laser does. */
    BB_KIND_FIXED        /* Not at all, as a decal. Its axis is its front. */
};

typedef int32_t bb_size_unit;
enum { BB_SIZE_WORLD, BB_SIZE_PIXELS };

/* Every number must be finite, and under 1e15. */
typedef struct bb_billboard {
    size_t struct_size;
    bb_sprite sprite; /* Required. */
    double position[3];
    float size[2];   /* 1, 1. The whole width and height. A negative side mirrors the image. */
    float anchor[2]; /* 0.5, 0.5. The point of the image that is at `position`; 0.5, 0 is a tree's foot. */
    bb_kind kind;
    bb_size_unit size_unit;
    bb_color color; /* White. Multiplies the image. */
    float spin;     /* Counter-clockwise. */
    float axis[3];  /* 0, 1, 0. Of any length but zero. */
    float heading;  /* Counter-clockwise about the world's up, for `directions` and impostors. 0 faces +Z. */
    float frame;    /* It wraps round, and a fraction blends into the next frame. */
    float frame_rate;  /* Frames a second, on bb_draw_options.time. */
    double start_time; /* If not 0, frame_rate counts from this time. */
    float offset[2];   /* Moves it on screen by this many pixels, right and up. */
    float crop[4];     /* 0, 0, 1, 1. Shows only this part, where it was: left, bottom, right and top. */
    float dissolve;    /* This share of its pixels is left out, so that a cutout can fade. */
    int8_t order;      /* Among blended billboards a higher one is drawn later, whatever their depths. */
    bool casts_shadow;
    bool lit;       /* Takes the sun's colour. */
    bool declutter; /* Hides while it overlaps another that declutters and has a higher priority. */
    float priority;
    int32_t declutter_group; /* Those with the same number above 0 show or hide together. */
    uint32_t user_data;      /* Yours. It comes back in a pick, and goes to the shading hook. */
} bb_billboard;
BB_DEFAULTS(billboard)

/* A set costs nothing until a billboard changes or comes into view. It holds up to 16,777,215. */
BB_API bb_status bb_create_set(bb_set* set);
BB_API bb_status bb_destroy_set(bb_set set);
BB_API bb_status bb_set_add(bb_set set, const bb_billboard* billboard, bb_billboard_id* id /* optional */);
BB_API bb_status bb_set_update(bb_set set, bb_billboard_id id, const bb_billboard* billboard);
BB_API bb_status bb_set_get(bb_set set, bb_billboard_id id, bb_billboard* billboard);
BB_API bb_status bb_set_remove(bb_set set, bb_billboard_id id);
BB_API bb_status bb_set_clear(bb_set set);
BB_API bb_status bb_set_count(bb_set set, size_t* count);

/* ---- Text. A label is a sprite. A GL renderer keeps it sharp at any size, and a quad renderer up to about
 * 50 pixels. */

typedef int32_t bb_text_align;
enum { BB_ALIGN_CENTER, BB_ALIGN_LEFT, BB_ALIGN_RIGHT };

typedef struct bb_text_style {
    size_t struct_size;
    float outline;          /* Its thickness as a share of the em, from 0 to 1. */
    bb_color outline_color; /* Black. The billboard's colour is the letters'. */
    bb_text_align align;    /* How lines of different widths line up. */
} bb_text_style;
BB_DEFAULTS(text_style)

/* TrueType, OpenType, WOFF or WOFF2. `index` is the face within a collection, and otherwise 0. */
BB_API bb_status bb_load_font(const char* file, int32_t index, bb_font* font);
BB_API bb_status bb_decode_font(const void* bytes, size_t byte_count, int32_t index, bb_font* font);
/* Its labels live on. */
BB_API bb_status bb_destroy_font(bb_font font);
/* Gives the label's size in ems. For text 16 pixels high, make a billboard 16 times that size, in
 * BB_SIZE_PIXELS. `style` and `options` are optional. */
BB_API bb_status bb_add_label(bb_renderer renderer, bb_font font, const char* text,
                              const bb_text_style* style, const bb_sprite_options* options, bb_sprite* sprite,
                              float size[2]);
BB_API bb_status bb_replace_label(bb_renderer renderer, bb_sprite sprite, bb_font font, const char* text,
                                  const bb_text_style* style, const bb_sprite_options* options,
                                  float size[2]);

/* ---- Particles. One is a function of its birth and the clock, which is bb_draw_options.time. That may
 * pause, jump or run backward. Make a frame's moves and starts before you prepare it. */

typedef struct bb_emitter_desc {
    size_t struct_size;
    const bb_billboard* billboard; /* Required. A particle at its birth, at the emitter's position. */
    const char* name;              /* Optional. What messages call it. */
    int64_t count;                 /* Required. How many live at once, up to 16,000,000. */
    float lifetime;                /* 2. */
    float lifetime_variation;      /* Lives are shorter by up to this share. */
    bool burst;                    /* All are born at once, at `start` or else at 0, and not in a stream. */
    bool sorted;                   /* True. If false, they are sorted as one thing, which is much cheaper. */
    bool has_start, has_stop, has_seed, has_color2, has_end_color;
    double start; /* With none, it has always been emitting. With INFINITY, it waits for bb_emitter_start. */
    double stop;
    int64_t seed; /* With none, each emitter has its own. */

    double box[3];        /* The sides of a box round the position, in which each is born. */
    double clearing;      /* None is born within this radius of the box's Y axis. */
    bool round;           /* They fill the ellipse within the box's X and Z. */
    bool mirror;          /* Half of them are mirrored. */
    float size_variation; /* A share of the size, either way. */
    float spin_variation, heading_variation;
    float axis_variation;    /* The longest vector that is added to the unit axis. */
    int32_t frame_variation; /* 1. Each starts at one of this many frames. */
    bb_color color2;         /* Each has a colour between the billboard's and this. */

    float velocity[3];
    float spread; /* Adds a random velocity of up to this speed. */
    float acceleration[3];
    float drag;      /* Velocity decays by exp(-drag * age). */
    float wander;    /* Each drifts to and fro by about this distance. */
    float spin_rate; /* Each spins at up to this many degrees a second, either way. */
    float stretch;   /* Turns each along its velocity, and lengthens it by its travel in this time. */
    float growth;    /* 1. The size at death, as a multiple of the size at birth. */
    float fade[2];   /* 0.1, 0.3. The shares of its life that it spends fading in and out. */
    bb_color end_color;
    float speed;            /* 1. Along `points`. */
    const bb_color* colors; /* None, or 2 to 8 from birth to death, which multiply the particle's own. */
    size_t color_count;
    const float* sizes; /* The same for multiples of its size, in place of `growth`. */
    size_t size_count;
    const double*
        points; /* None, or the x, y and z of each point of a closed path that the emitter follows. */
    size_t point_count, point_stride;
} bb_emitter_desc;
BB_DEFAULTS(emitter_desc)

BB_API bb_status bb_create_emitter(const bb_emitter_desc* desc, bb_emitter* emitter);
BB_API bb_status bb_destroy_emitter(bb_emitter emitter);
/* It goes there in a straight line from its last move, and leaves its particles behind. */
BB_API bb_status bb_emitter_move(bb_emitter emitter, const double position[3], double time);
/* Starts the births, or fires one more burst while earlier ones play on. It first jumps to `position`. */
BB_API bb_status bb_emitter_start(bb_emitter emitter, const double position[3] /* optional */, double time);
/* Those that are alive live on. */
BB_API bb_status bb_emitter_stop(bb_emitter emitter, double time);
BB_API bb_status bb_emitter_has_ended(bb_emitter emitter, double time, bool* ended);

/* The effects of a .toml or .zip scene that the lab saved. An effect is the emitters that share a name. This
 * adds their sprites to the renderer, where they stay. Any number may play at once. Case does not matter in a
 * name. */
BB_API bb_status bb_load_effects(bb_renderer renderer, const char* file, bb_effects* effects);
BB_API bb_status bb_destroy_effects(bb_effects effects);
BB_API bb_status bb_effects_play(bb_effects effects, const char* name, const double position[3], double time,
                                 bb_effect_id* id /* optional */);
/* As an emitter's. Once an effect has ended, moving or stopping it does nothing. */
BB_API bb_status bb_effects_move(bb_effects effects, bb_effect_id id, const double position[3], double time);
BB_API bb_status bb_effects_stop(bb_effects effects, bb_effect_id id, double time);
BB_API bb_status bb_effects_has_ended(bb_effects effects, bb_effect_id id, double time, bool* ended);

/* ---- Ribbons and trails */

/* One strip through many points, turned toward the eye about its own path. The image's top is at the last. */
typedef struct bb_ribbon {
    size_t struct_size;
    bb_sprite sprite;     /* Required. */
    const double* points; /* The x, y and z of each. */
    size_t point_count, point_stride;
    const float* widths;    /* Optional: one for each point, in place of `width`. */
    const bb_color* colors; /* Optional: the same for `color`. */
    float width;            /* 1. */
    bb_color color;         /* White. */
    float tile;             /* If above 0, the image repeats every this many units. */
    float scroll;           /* With `tile`, it moves toward the last point at this many units a second. */
    bool has_normal;
    float normal[3]; /* The strip faces this way, as a road does, and does not turn. */
    uint32_t user_data;
} bb_ribbon;
BB_DEFAULTS(ribbon)

/* The ribbon behind a moving thing. By default it tapers and fades to nothing. */
typedef struct bb_trail_desc {
    size_t struct_size;
    bb_sprite sprite;   /* Required. Its top is at the head. */
    float life;         /* 1. For how long each part lasts. */
    float width;        /* 1. */
    bb_color color;     /* White. */
    const float* sizes; /* None, or multiples of the width from the head to the end of its life. */
    size_t size_count;
    const bb_color* colors; /* The same for colours, which multiply `color`. */
    size_t color_count;
} bb_trail_desc;
BB_DEFAULTS(trail_desc)

BB_API bb_status bb_create_trail(const bb_trail_desc* desc, bb_trail* trail);
BB_API bb_status bb_destroy_trail(bb_trail trail);
/* Where its head is. Call it in each frame. */
BB_API bb_status bb_trail_move(bb_trail trail, const double head[3], double time);
/* Breaks it off, as for a head that jumps. */
BB_API bb_status bb_trail_clear(bb_trail trail);
BB_API bb_status bb_trail_has_ended(bb_trail trail, double time, bool* ended);

/* ---- Cameras, and the options of a view */

typedef int32_t bb_clip_depth;
enum {
    BB_CLIP_NEGATIVE_ONE_TO_ONE /* As OpenGL. */,
    BB_CLIP_ZERO_TO_ONE /* As Direct3D, Metal and Vulkan. */
};

/* The view looks along -Z. Copy in your own matrices, or use the two functions below. */
typedef struct bb_camera {
    size_t struct_size;
    double view_from_world[16]; /* The identity. A rotation and a translation, and perhaps a mirror. */
    float clip_from_view[16];   /* The identity. Any perspective or orthographic projection. */
    float world_up[3];          /* 0, 1, 0. */
    bb_clip_depth clip_depth;   /* The range that clip_from_view gives. */
    bool reversed_depth;        /* The near plane has the greatest depth. */
} bb_camera;
BB_DEFAULTS(camera)

/* Sets view_from_world, upright by world_up. */
BB_API bb_status bb_look_at(bb_camera* camera, const double eye[3], const double target[3]);
/* Sets clip_from_view, by clip_depth and reversed_depth. `fov` is from the picture's top to its bottom, and
 * `aspect` is its width over its height. */
BB_API bb_status bb_perspective(bb_camera* camera, float fov, float aspect, float near_plane,
                                float far_plane);

/* A directional light, which colours the billboards that are `lit`. */
typedef struct bb_sun {
    size_t struct_size;
    float direction[3]; /* 0, 1, 0. Toward it. */
    bb_color color;     /* White. */
    bb_color ambient;   /* 140, 150, 170. The light that is left in shadow. */
    /* With shadow_camera, a shadow map that you have drawn: see bb_view_desc.shadow_casters. */
    uint32_t shadow_depth_texture;
    int32_t shadow_side;            /* 1. In texels. */
    const bb_camera* shadow_camera; /* Optional. It is orthographic. */
} bb_sun;
BB_DEFAULTS(sun)

/* Bends the billboards whose sprites have a `sway`. */
typedef struct bb_wind {
    size_t struct_size;
    float direction[3]; /* 1, 0, 0. */
    float strength;     /* 1. Up to 10. */
    float period;       /* 4. From one gust to the next. */
} bb_wind;
BB_DEFAULTS(wind)

typedef int32_t bb_technique; /* Where the turn is computed. The last is the fastest. */
enum { BB_TECHNIQUE_CPU_MATRIX, BB_TECHNIQUE_VIEW_CHEAT, BB_TECHNIQUE_VERTEX_SHADER };
typedef int32_t bb_facing; /* Whether billboards lie parallel to the screen, or each turns to the eye. */
enum { BB_FACING_PLANE, BB_FACING_EYE };
typedef int32_t bb_transparency; /* Weighted is order-independent, and approximate. */
enum { BB_TRANSPARENCY_SORTED, BB_TRANSPARENCY_WEIGHTED, BB_TRANSPARENCY_UNSORTED };
typedef int32_t bb_sort; /* Ground ignores height, as 2.5D games do. */
enum { BB_SORT_DEPTH, BB_SORT_GROUND };
typedef int32_t bb_color_space; /* What the target blends in. Some drivers misreport a window's. */
enum { BB_COLOR_SPACE_DETECT, BB_COLOR_SPACE_LINEAR, BB_COLOR_SPACE_GAMMA };
typedef int32_t bb_quality; /* Fast has flat impostors, and shadows that dim a whole billboard. */
enum { BB_QUALITY_EXACT, BB_QUALITY_FAST };

typedef struct bb_draw_options {
    size_t struct_size;
    double time;            /* The clock of flipbooks, particles, trails and the wind. */
    const bb_sun* sun;      /* Optional. */
    const bb_wind* wind;    /* Optional. */
    bb_color fog_color;     /* White. */
    float fog_density;      /* A billboard keeps exp(-(density * distance)^2) of its colour. */
    bb_technique technique; /* BB_TECHNIQUE_VERTEX_SHADER. */
    bb_facing facing;
    bb_filter filter; /* BB_FILTER_TRILINEAR. */
    bb_transparency transparency;
    bb_sort sort;
    bb_quality quality;
    bb_color_space color_space;
    float blended_scale; /* 1. From 0.25: blended billboards are drawn this large, and scaled up. */
    bool linear_light;   /* True. Blends in linear light, where the target is sRGB or floating point. */
    bool occlusion;      /* True. Spends CPU time to skip what nearer billboards hide. */
    bool sort_solids;    /* True. If false, cutouts are left for the depth test to order. */
    bool cull_by_page;   /* What needs no sorting is culled 128 at a time, and drawn from the GPU's copy. */
} bb_draw_options;
BB_DEFAULTS(draw_options)

/* ---- Views. One is what a camera sees, culled and sorted. Keep it, and it reuses its memory and its
 * results. */

/* All that it names is sorted together. */
typedef struct bb_view_desc {
    size_t struct_size;
    const bb_camera* camera;        /* Required. */
    const bb_draw_options* options; /* Optional. */
    /* Of the picture, in pixels; its width follows from the camera. A GL renderer takes 0 for the viewport's.
     */
    int32_t height;
    float fade_step; /* 1. The frame's time over the time that decluttering and handovers take to fade. */
    const bb_set* sets;
    size_t set_count;
    const bb_billboard* transient; /* For billboards that change in every frame. */
    size_t transient_count, transient_stride;
    const bb_ribbon* ribbons;
    size_t ribbon_count, ribbon_stride;
    const bb_trail* trails;
    size_t trail_count;
    const bb_emitter* emitters;
    size_t emitter_count;
    const bb_effects* effects;
    size_t effects_count;
    float margin;        /* Keeps what is this far out of view: half the distance between two eyes. */
    bool ignore_roll;    /* Billboards stay upright when the camera tilts, as a headset needs. */
    bool shadow_casters; /* The camera is a light: only casters are drawn, as solid silhouettes. */
    /* These two are optional. They, and `user`, must last until the view is next prepared. */
    /* Is asked of those that declutter. Say true if your own geometry covers one, and it hides no other. */
    bool (*is_covered)(const bb_billboard* billboard, void* user);
    /* Lends your threads to a very large view: call task(i, work) for each i below count, and then return. */
    void (*parallel_for)(size_t count, void (*task)(size_t index, void* work), void* work, void* user);
    void* user;
} bb_view_desc;
BB_DEFAULTS(view_desc)

typedef struct bb_stats {
    size_t struct_size;
    size_t total;   /* Billboards and particles. */
    size_t drawn;   /* Left after culling and decluttering. */
    size_t invalid; /* Transient billboards and ribbons that were left out for a number that is not finite. */
    size_t draw_calls, uploaded_bytes, texels_uploaded; /* Of a submit. */
    double prepare_ms;                                  /* The library's own CPU time. */
} bb_stats;
BB_DEFAULTS(stats)

BB_API bb_status bb_create_view(bb_view* view);
BB_API bb_status bb_destroy_view(bb_view view);
/* Culls and sorts. The view can then be drawn, as often as you like, and picked in. */
BB_API bb_status bb_prepare(bb_renderer renderer, bb_view view, const bb_view_desc* desc,
                            bb_stats* stats /* optional */);

/* ---- Picking. It tests the sprites' images on the CPU. It knows nothing of your own geometry, so compare
 * `depth` with that. */

typedef struct bb_pick {
    size_t struct_size;
    double depth;       /* The distance along the direction of view. */
    uint32_t user_data; /* Of the billboard, the ribbon or the emitter's billboard. */
    /* One of these says what was hit. The other handles are 0, and the other indices -1. */
    bb_set set;
    bb_billboard_id id; /* Within that set. */
    int64_t transient;  /* An index into the view's. */
    int64_t ribbon;     /* The same. */
    bb_trail trail;
    bb_emitter emitter;
    bb_effects effects;
} bb_pick;
BB_DEFAULTS(pick)

/* Finds all that shows at a point of the picture, from front to back, so that you can pass over an effect to
 * the character behind it. Clear texels do not count. The point is from the viewport's bottom left: for a
 * mouse over a whole window, give height - y. It writes the first `capacity`, and sets `count` to how many
 * there are, which may be more. Only the first of `picks` needs its struct_size set. */
BB_API bb_status bb_pick_at(bb_view view, float x, float y, bb_pick* picks, size_t capacity, size_t stride,
                            size_t* count);
/* The same for all whose quads reach into a rectangle, hidden or not, as for a selection box. */
BB_API bb_status bb_pick_within(bb_view view, float x0, float y0, float x1, float y1, bb_pick* picks,
                                size_t capacity, size_t stride, size_t* count);

/* ---- Drawing with OpenGL. These need a GL renderer. */

/* Cutouts and impostors are solid. Submit the two in turn to draw a sky between. */
typedef int32_t bb_layers;
enum { BB_LAYERS_ALL, BB_LAYERS_SOLID, BB_LAYERS_BLENDED };
typedef int32_t bb_color_format;
enum { BB_COLOR_FORMAT_NONE, BB_COLOR_FORMAT_PLAIN, BB_COLOR_FORMAT_SRGB, BB_COLOR_FORMAT_FLOATING };
typedef int32_t bb_depth_format;
enum { BB_DEPTH_NONE, BB_DEPTH_16, BB_DEPTH_24, BB_DEPTH_24_STENCIL_8, BB_DEPTH_32F, BB_DEPTH_32F_STENCIL_8 };

/* What is bound, so that a pass need not ask OpenGL. It has one draw buffer and the depth range 0 to 1, and
 * the scissor test, stencil test, polygon offset and colour mask are off. */
typedef struct bb_target {
    size_t struct_size;
    uint32_t framebuffer;
    int32_t viewport[4];    /* Left, bottom, width and height. */
    bb_color_format color;  /* BB_COLOR_FORMAT_PLAIN. */
    bb_depth_format depth;  /* BB_DEPTH_24. */
    int32_t samples;        /* 1. */
    uint32_t depth_texture; /* Lends its depth attachment, which saves soft particles a copy. */
    /* True. If false, the pass expects the default GL state, and may leave the program, vertex array,
     * buffers, texture units 0 to 9, blending and depth state changed. */
    bool keep_state;
} bb_target;
BB_DEFAULTS(target)

/* How one submit differs from what the view was prepared with. */
typedef struct bb_pass_desc {
    size_t struct_size;
    const bb_camera* camera; /* Optional. Draws the same quads from here, as for one eye of two. */
    const bb_target* target; /* Optional. */
    bb_layers layers;
    bool has_technique, has_color_space;
    bb_technique technique;
    bb_color_space color_space;
} bb_pass_desc;
BB_DEFAULTS(pass_desc)

/* Draws into the bound framebuffer and viewport, against its depth buffer. `pass` and `stats` are optional.
 */
BB_API bb_status bb_submit(bb_renderer renderer, bb_view view, const bb_pass_desc* pass, bb_stats* stats);
/* Makes only the uploads of that submit. On a phone, call it before you clear the target. */
BB_API bb_status bb_upload(bb_renderer renderer, bb_view view, const bb_pass_desc* pass, bb_stats* stats);
/* Links the general shaders for these options, so that no draw stalls for one. */
BB_API bb_status bb_precompile(bb_renderer renderer, const bb_draw_options* options /* optional */);
/* After bb_precompile, call it when you have time to spare. It links up to `most` of the faster shaders. */
BB_API bb_status bb_compile_specialised(bb_renderer renderer, size_t most,
                                        size_t* still_wanted /* optional */);

/* Your own shading: GLSL that defines `vec4 shadeBillboard(BillboardFragment f)`, and returns a colour with
 * straight alpha. `f` has vec4 color, vec2 imagePoint, vec3 position, right, up and front, int sprite (its
 * handle's id & 0xFFFF) and uint userData. Also in scope are int billboard0Frame; vec2 billboard0Time, whose
 * sum is the clock; bool billboard0LinearLight; vec3 billboard0FromEye; and vec4 billboard0Texel(vec2
 * imagePoint), which reads the frame at another point. Your own names must not start with HAS_, WITH_ or
 * billboard0. */
typedef struct bb_shading_hook {
    size_t struct_size;
    const char* glsl;
    const char* name; /* Optional. What compile errors call it. */
    bool keeps_alpha; /* It only colours, so every fast path stays on. */
    /* Optional. Is called before each draw call, with its program in use. Texture units 10 to 15 are yours.
     */
    void (*set_uniforms)(uint32_t program, void* user);
    void* user;
} bb_shading_hook;
BB_DEFAULTS(shading_hook)

/* Null removes it. If it does not compile, the last one stays. */
BB_API bb_status bb_use_shading_hook(bb_renderer renderer, const bb_shading_hook* hook);

/* ---- Drawing with anything else. This needs a quad renderer.
 *
 * These need our shaders, and are left out with a warning: fog, shadows, soft, depth_bias, upright_depth,
 * roundness, impostors and handover, weighted transparency, blended_scale, blending between frames, and a
 * brightness above 1. `dissolve` and the fades become alpha. */

typedef struct bb_vertex {
    float position[3]; /* From bb_quads.origin. */
    float uv[2];       /* In the batch's page. 0, 0 is the start of its first row. */
    bb_color color;    /* Multiplies the texel. */
} bb_vertex;

/* One draw call. Draw both faces of each triangle. The source and destination factors are:
 *
 *                          Straight alpha                  Premultiplied
 *     BB_BLEND_ALPHA       SRC_ALPHA, ONE_MINUS_SRC_ALPHA  ONE, ONE_MINUS_SRC_ALPHA
 *     BB_BLEND_ADDITIVE    SRC_ALPHA, ONE                  ONE, ONE
 *     BB_BLEND_MULTIPLY    DST_COLOR, ONE_MINUS_SRC_ALPHA in both cases
 *     BB_BLEND_CUTOUT      An alpha test that writes depth. If you have none, as BB_BLEND_ALPHA. */
typedef struct bb_batch {
    uint32_t first_index, index_count;
    uint32_t page;
    bb_blend blend;
    float alpha_cut;
    bool on_top; /* No depth test. */
    bool
        nearest; /* The texture filter, which is otherwise bilinear. Use no mipmaps: the library picks one. */
} bb_batch;

/* Texels to copy into a page of the atlas, which is an RGBA texture of yours, atlas_side texels square. A new
 * page needs no clearing. The texels are sRGB: a plain RGBA8 texture and target match BB_COLOR_SPACE_GAMMA.
 */
typedef struct bb_atlas_update {
    uint32_t page;
    int32_t corner[2], size[2];
    const bb_color* texels; /* Row after row, with no gaps. */
} bb_atlas_update;

/* The arrays are the renderer's, and last until its next bb_build_quads. Step through them by their strides,
 * with BB_ELEMENT, since a later release may add members. */
typedef struct bb_quads {
    size_t struct_size;
    double origin[3];           /* 0, 0, 0 unless the camera is far from the world's origin. */
    float clip_from_vertex[16]; /* The camera's matrices, with that origin. */
    const bb_vertex* vertices;  /* Four for each quad. */
    size_t vertex_count, vertex_stride;
    const uint32_t* indices; /* Three for each triangle, into all the vertices. */
    size_t index_count;
    const bb_batch* batches;
    size_t batch_count, batch_stride;
    size_t atlas_side;
    size_t page_count;              /* It never falls. */
    const bb_atlas_update* updates; /* Each is given once, when its sprite is first seen or has changed. */
    size_t update_count, update_stride;
} bb_quads;
BB_DEFAULTS(quads)

#define BB_ELEMENT(type, array, stride, index) ((const type*)((const char*)(array) + (stride) * (index)))

/* Make a texture for each new page, apply every update, and then draw the batches in order. */
BB_API bb_status bb_build_quads(bb_renderer renderer, bb_view view, bb_quads* quads);

#ifdef __cplusplus
}
#endif

#endif
