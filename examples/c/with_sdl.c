/* The same game through SDL_RenderGeometry, with no OpenGL. The library culls, sorts and places the quads.
 * SDL draws flat triangles and has no depth buffer, so this file projects them, and asks for back-to-front
 * order. */
#include "game.h"

#include <SDL.h>

enum { ATLAS_SIDE = 2048, MOST_PAGES = 256 };

static SDL_Texture* pages[MOST_PAGES];

static void need(bool succeeded) {
    if (!succeeded) {
        SDL_Log("%s", SDL_GetError());
        exit(1);
    }
}

static void updateAtlas(SDL_Renderer* sdl, const bb_quads* quads) {
    for (size_t i = 0; i < quads->update_count; ++i) {
        const bb_atlas_update* const update =
            BB_ELEMENT(bb_atlas_update, quads->updates, quads->update_stride, i);
        if (pages[update->page] == NULL) {
            pages[update->page] = SDL_CreateTexture(sdl, SDL_PIXELFORMAT_RGBA32, SDL_TEXTUREACCESS_STATIC,
                                                    ATLAS_SIDE, ATLAS_SIDE);
        }
        const SDL_Rect area = {update->corner[0], update->corner[1], update->size[0], update->size[1]};
        need(SDL_UpdateTexture(pages[update->page], &area, update->texels, 4 * area.w) == 0);
    }
}

/* Returns false for a vertex that is before the near plane. */
static bool project(const bb_quads* quads, size_t index, float width, float height, SDL_Vertex* out) {
    const bb_vertex* const in = BB_ELEMENT(bb_vertex, quads->vertices, quads->vertex_stride, index);
    const float* const m = quads->clip_from_vertex;
    float clip[4];
    for (int row = 0; row < 4; ++row) {
        clip[row] = m[row] * in->position[0] + m[4 + row] * in->position[1] + m[8 + row] * in->position[2] +
                    m[12 + row];
    }
    *out =
        (SDL_Vertex){{(0.5F + 0.5F * clip[0] / clip[3]) * width, (0.5F - 0.5F * clip[1] / clip[3]) * height},
                     {in->color.r, in->color.g, in->color.b, in->color.a},
                     {in->uv[0], in->uv[1]}};
    return clip[2] > -clip[3];
}

static void drawQuads(SDL_Renderer* sdl, const bb_quads* quads, int width, int height) {
    static const SDL_BlendMode modes[] = {SDL_BLENDMODE_BLEND, SDL_BLENDMODE_ADD, SDL_BLENDMODE_BLEND,
                                          SDL_BLENDMODE_MUL};
    SDL_Vertex* const corners = SDL_calloc(quads->index_count + 1, sizeof(SDL_Vertex));
    need(corners != NULL);
    for (size_t i = 0; i < quads->batch_count; ++i) {
        const bb_batch* const batch = BB_ELEMENT(bb_batch, quads->batches, quads->batch_stride, i);
        int count = 0;
        for (size_t first = batch->first_index; first < batch->first_index + batch->index_count; first += 3) {
            bool whole = true; /* A full renderer would clip the triangle, and not drop it. */
            for (size_t k = 0; k < 3; ++k) {
                whole &= project(quads, quads->indices[first + k], (float)width, (float)height,
                                 corners + count + k);
            }
            count += whole ? 3 : 0;
        }
        SDL_RenderFlush(sdl); /* A new filter would also apply to what is still queued. */
        SDL_SetTextureBlendMode(pages[batch->page], modes[batch->blend]);
        SDL_SetTextureScaleMode(pages[batch->page],
                                batch->nearest ? SDL_ScaleModeNearest : SDL_ScaleModeLinear);
        need(count == 0 || SDL_RenderGeometry(sdl, pages[batch->page], corners, count, NULL, 0) == 0);
    }
    SDL_free(corners);
}

static void saveFrame(SDL_Renderer* sdl, const char* file, int width, int height) {
    unsigned char* const pixels = SDL_calloc((size_t)width * (size_t)height, 4);
    need(SDL_RenderReadPixels(sdl, NULL, SDL_PIXELFORMAT_RGBA32, pixels, 4 * width) == 0);
    savePicture(file, pixels, width, height, true);
    SDL_free(pixels);
}

int main(int argc, char** argv) {
    const char* const stillFile = argc == 3 && SDL_strcmp(argv[1], "--still") == 0 ? argv[2] : NULL;
    SDL_Window* window = NULL;
    SDL_Renderer* sdl = NULL;
    need(SDL_Init(SDL_INIT_VIDEO) == 0 &&
         SDL_CreateWindowAndRenderer(GAME_WIDTH, GAME_HEIGHT, 0, &window, &sdl) == 0);
    SDL_SetWindowTitle(window, "A game on SDL");
    SDL_RenderSetVSync(sdl, 1);

    bb_quad_desc desc = bb_default_quad_desc();
    desc.atlas_side = ATLAS_SIDE;
    desc.depth_buffer = false;
    desc.on_warning = printWarning;
    bb_renderer renderer;
    check(bb_create_quad_renderer(&desc, &renderer));
    Game game;
    startGame(&game, renderer);

    for (bool running = true; running;) {
        const double time = stillFile != NULL ? STILL_TIME : (double)SDL_GetTicks64() / 1000.0;
        bb_quads quads = bb_default_quads();
        prepareFrame(&game, time, GAME_WIDTH, GAME_HEIGHT);
        check(bb_build_quads(renderer, game.view, &quads));
        updateAtlas(sdl, &quads);
        SDL_SetRenderDrawColor(sdl, 51, 71, 61, 255);
        SDL_RenderClear(sdl);
        drawQuads(sdl, &quads, GAME_WIDTH, GAME_HEIGHT);
        if (stillFile != NULL) {
            saveFrame(sdl, stillFile, GAME_WIDTH, GAME_HEIGHT);
            running = false;
        }
        SDL_RenderPresent(sdl);
        for (SDL_Event event; SDL_PollEvent(&event);) {
            running &=
                event.type != SDL_QUIT && !(event.type == SDL_KEYDOWN && event.key.keysym.sym == SDLK_ESCAPE);
            if (event.type == SDL_MOUSEBUTTONDOWN) {
                clickAt(&game, (float)event.button.x, (float)(GAME_HEIGHT - event.button.y), time);
            }
        }
    }
    endGame(&game);
    SDL_Quit();
    return 0;
}
