/* A small game that knows nothing of its window or its renderer. with_opengl.c and with_sdl.c each run it. */
#ifndef GAME_H
#define GAME_H

#include <billboard/billboard.h>

enum { GAME_WIDTH = 960, GAME_HEIGHT = 540, HERO_COUNT = 5 };

typedef struct Game {
    bb_renderer renderer;
    bb_view view;
    bb_set trees;
    bb_effects effects;
    bb_trail firefly;
    bb_sprite hero, bar, marker, names[HERO_COUNT];
    float nameSizes[HERO_COUNT][2];
    float health[HERO_COUNT];
    int selected; /* Or -1. */
} Game;

/* Ends the program with the library's message, unless the status is BB_OK. */
void check(bb_status status);
void printWarning(const char* message, void* user);

void startGame(Game* game, bb_renderer renderer);
/* Leaves game->view ready to draw. */
void prepareFrame(Game* game, double time, int width, int height);
/* Selects the hero at this pixel, from the bottom left, or hits one that is selected already. */
void clickAt(Game* game, float x, float y, double time);
void endGame(Game* game);

/* `--still FILE` stops the clock at one moment, and saves that frame as a PPM image. */
#define STILL_TIME 2.0
void savePicture(const char* file, const unsigned char* rgba, int width, int height, bool topRowFirst);

#endif
