#include "game.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const char* const heroNames[HERO_COUNT] = {"Ash", "Birch", "Cedar", "Elm", "Fir"};

void check(bb_status status) {
    if (status != BB_OK) {
        fprintf(stderr, "%s\n", bb_last_error());
        exit(1);
    }
}

void printWarning(const char* message, void* user) {
    (void)user;
    fprintf(stderr, "warning: %s\n", message);
}

static void plantTrees(Game* game) {
    bb_sprite_options options = bb_default_sprite_options();
    options.blend = BB_BLEND_CUTOUT;
    options.frames[0] = 4;
    options.sway = 0.04F;
    bb_billboard tree = bb_default_billboard();
    check(bb_load_sprite(game->renderer, SPRITE_FOLDER "/conifers.png", NULL, &options, &tree.sprite, NULL));
    tree.kind = BB_KIND_CYLINDRICAL;
    tree.size[0] = 3.5F;
    tree.size[1] = 6.0F;
    tree.anchor[1] = 0.0F;
    check(bb_create_set(&game->trees));
    for (int i = 0; i < 40; ++i) {
        tree.position[0] = (9.0 + 0.2 * i) * sin(2.4 * i);
        tree.position[2] = -3.0 - (6.0 + 0.2 * i) * fabs(cos(2.4 * i));
        tree.frame = (float)(i % 4);
        check(bb_set_add(game->trees, &tree, NULL));
    }
}

static void loadHeroes(Game* game) {
    bb_sprite_options options = bb_default_sprite_options();
    options.blend = BB_BLEND_CUTOUT;
    options.frames[0] = 4;
    options.frames[1] = options.directions = 8;
    options.blend_frames = false;
    options.has_filter = true;
    options.filter = BB_FILTER_NEAREST;
    check(bb_load_sprite(game->renderer, SPRITE_FOLDER "/walker.png", NULL, &options, &game->hero, NULL));

    const bb_color white = {255, 255, 255, 255};
    bb_image texel = bb_default_image();
    texel.width = texel.height = 1;
    texel.pixels = &white;
    options = bb_default_sprite_options();
    options.on_top = true;
    check(bb_add_sprite(game->renderer, &texel, &options, &game->bar));
    check(bb_load_sprite(game->renderer, SPRITE_FOLDER "/disc.png", NULL, NULL, &game->marker, NULL));

    bb_font font;
    bb_text_style style = bb_default_text_style();
    style.outline = 0.1F;
    check(bb_load_font(FONT_FILE, 0, &font));
    for (int i = 0; i < HERO_COUNT; ++i) {
        check(bb_add_label(game->renderer, font, heroNames[i], &style, &options, &game->names[i],
                           game->nameSizes[i]));
        game->health[i] = 1.0F - 0.15F * (float)i;
    }
    check(bb_destroy_font(font));
}

void startGame(Game* game, bb_renderer renderer) {
    game->renderer = renderer;
    game->selected = -1;
    check(bb_create_view(&game->view));
    plantTrees(game);
    loadHeroes(game);

    const double campfire[3] = {0.0, 0.0, -1.0};
    check(bb_load_effects(renderer, EFFECTS_FILE, &game->effects));
    check(bb_effects_play(game->effects, "fire", campfire, 0.0, NULL));

    bb_trail_desc trail = bb_default_trail_desc();
    check(bb_load_sprite(renderer, SPRITE_FOLDER "/trail.png", NULL, NULL, &trail.sprite, NULL));
    trail.width = 0.4F;
    trail.color = (bb_color){120, 220, 255, 255};
    check(bb_create_trail(&trail, &game->firefly));
}

/* They walk round the fire. */
static bb_billboard heroAt(const Game* game, int index, double time) {
    const double angle = 0.2 * time + 1.2566 * index;
    bb_billboard hero = bb_default_billboard();
    hero.sprite = game->hero;
    hero.position[0] = 4.0 * sin(angle);
    hero.position[2] = 4.0 * cos(angle) - 1.0;
    hero.kind = BB_KIND_CYLINDRICAL;
    hero.size[0] = 1.2F;
    hero.size[1] = 1.6F;
    hero.anchor[1] = 0.0F;
    hero.heading = (float)fmod(angle * 57.2958 + 90.0, 360.0);
    hero.frame_rate = 6.0F;
    hero.user_data = (uint32_t)index + 1; /* A pick gives it back. */
    return hero;
}

/* Writes a hero, its health bar's backing and fill, and its name. Returns the end of what it wrote. */
static bb_billboard* addHero(const Game* game, int index, double time, bb_billboard* next) {
    const bb_billboard hero = heroAt(game, index, time);
    *next++ = hero;
    bb_billboard part = bb_default_billboard();
    part.position[0] = hero.position[0];
    part.position[2] = hero.position[2];
    if (index == game->selected) {
        bb_billboard ring = part;
        ring.sprite = game->marker;
        ring.kind = BB_KIND_FIXED;
        ring.size[0] = ring.size[1] = 1.6F;
        ring.color = (bb_color){255, 220, 0, 255};
        *next++ = ring;
    }
    part.position[1] = 1.8;
    part.sprite = game->bar;
    part.size_unit = BB_SIZE_PIXELS;
    part.size[0] = 48.0F;
    part.size[1] = 6.0F;
    part.color = (bb_color){90, 20, 20, 255};
    *next++ = part;
    part.crop[2] = game->health[index];
    part.color = (bb_color){40, 230, 60, 255};
    *next++ = part;
    part.sprite = game->names[index];
    part.size[0] = 16.0F * game->nameSizes[index][0];
    part.size[1] = 16.0F * game->nameSizes[index][1];
    part.offset[1] = 16.0F;
    part.crop[2] = 1.0F;
    part.color = (bb_color){255, 255, 255, 255};
    *next++ = part;
    return next;
}

void prepareFrame(Game* game, double time, int width, int height) {
    bb_billboard moving[4 * HERO_COUNT + 1];
    bb_billboard* end = moving;
    for (int i = 0; i < HERO_COUNT; ++i) {
        end = addHero(game, i, time, end);
    }
    const double head[3] = {5.0 * sin(time), 3.5 + sin(2.0 * time), -3.0};
    check(bb_trail_move(game->firefly, head, time));

    /* It looks level, with its lens shifted down. Upright cards then stay parallel to the screen, so a
     * renderer with no perspective correction, such as SDL's, does not warp them. */
    const double eye[3] = {0.0, 4.5, 11.0};
    const double target[3] = {0.0, 4.5, 0.0};
    bb_camera camera = bb_default_camera();
    check(bb_look_at(&camera, eye, target));
    check(bb_perspective(&camera, 45.0F, (float)width / (float)height, 0.1F, 200.0F));
    camera.clip_from_view[9] = -0.62F;

    const bb_wind wind = bb_default_wind();
    bb_draw_options options = bb_default_draw_options();
    options.time = time;
    options.wind = &wind;
    options.color_space = BB_COLOR_SPACE_GAMMA;

    bb_view_desc desc = bb_default_view_desc();
    desc.camera = &camera;
    desc.options = &options;
    desc.height = height;
    desc.sets = &game->trees;
    desc.trails = &game->firefly;
    desc.effects = &game->effects;
    desc.set_count = desc.trail_count = desc.effects_count = 1;
    desc.transient = moving;
    desc.transient_count = (size_t)(end - moving);
    check(bb_prepare(game->renderer, game->view, &desc, NULL));
}

void clickAt(Game* game, float x, float y, double time) {
    enum { MOST_HITS = 256 };
    bb_pick hits[MOST_HITS];
    size_t count = 0;
    hits[0] = bb_default_pick();
    check(bb_pick_at(game->view, x, y, hits, MOST_HITS, 0, &count));
    int hero = -1;
    for (size_t i = 0; i < count && i < MOST_HITS && hero < 0; ++i) { /* Smoke does not hide a hero. */
        hero = (int)hits[i].user_data - 1;
    }
    if (hero >= 0 && hero == game->selected) {
        const bb_billboard hit = heroAt(game, hero, time);
        game->health[hero] = fmaxf(game->health[hero] - 0.2F, 0.0F);
        check(bb_effects_play(game->effects, "explosion", hit.position, time, NULL));
    }
    game->selected = hero;
    printf("Selected %s\n", hero >= 0 ? heroNames[hero] : "nobody");
    fflush(stdout);
}

void endGame(Game* game) {
    check(bb_destroy_trail(game->firefly));
    check(bb_destroy_effects(game->effects));
    check(bb_destroy_set(game->trees));
    check(bb_destroy_view(game->view));
    check(bb_destroy_renderer(game->renderer));
}

void savePicture(const char* file, const unsigned char* rgba, int width, int height, bool topRowFirst) {
    FILE* const out = fopen(file, "wb");
    if (out != NULL) {
        fprintf(out, "P6 %d %d 255\n", width, height);
        for (int i = 0; i < width * height; ++i) {
            const int row = topRowFirst ? i / width : height - 1 - i / width;
            fwrite(rgba + 4 * (size_t)(row * width + i % width), 3, 1, out);
        }
    }
    if (out == NULL || ferror(out) || fclose(out) != 0) {
        perror(file);
        exit(1);
    }
}
