// What the vertex shaders read from tables. This file is C++ too: see README.md.
//
// Each group of members must fill one 16-byte texel. The renderer writes layout.glsl from these structs. It has a
// function for each struct, such as recordAt(slot) and frameAt(frame), and for each member, such as frameRect(frame).

// One billboard. A plain one needs only the first two texels, and the third when the camera is far from the origin.
struct Record {
    vec3 position;
    uint style;

    vec2 size;
    Color color;
    float spin; // Radians.

    vec3 positionLow; // What rounding took from `position`. With it, one record serves cameras anywhere in the world.
    uint tag;

    vec2 anchor;
    float frameOffset; // From the frame in `style`: a fraction, or with a frame rate any number.
    float frameRate;

    vec2 axis;           // In octahedral encoding.
    uint linkAndHeading; // The linked sprite's frame in the low half; 65,536ths of a turn in the high.
    uint userData;
};

// One frame of a sprite, with the sprite's options.
struct FrameRecord {
    vec4 rect; // Level 0 in the atlas: x, y, width, height.

    vec3 tail; // Where the other levels start, and the last level's number.
    int next;

    uint flags;
    float alphaCut;
    float brightness;
    float softness;

    vec2 nearFade;
    vec2 farFade;

    int perDirection; // How many frames each direction has.
    int directions;
    float depthBias;
    float lean; // Its sine.

    vec2 shape;
    vec2 pivot;

    vec2 pixelRange; // Zero for none.
    float minPixels;
    float spread; // Zero unless it is text.

    vec2 cardSize;
    Color outlineColor;
    float views; // This and the rest are an impostor's. `cylinder` and `cone.x` are in radii.

    vec4 sphere;

    vec2 cylinder;
    vec2 cone;

    float number; // Counted from its sprite's first.
    float sway;
    float roundness;
    float unused;
};

// A rectangle of a billboard that is drawn as a quad of its own: a cell of a label, or all of one that is fading
// or has Extras. A label's glyphs are parts too, which only fragments read.
struct Part {
    int slot;
    float fade;
    float outline; // A label's, in texels.
    int extras;    // Its Extras' place in the table of parts, or -1.

    vec4 box; // Left, bottom, right and top, where the billboard is 0 to 1.

    vec4 rect; // A glyph's place in the atlas. A cell has the first of its glyphs in x, and their number in y.
};

// What few billboards have, and so no Record has room for. It lies in the table of parts, and is as large as one.
struct Extras {
    vec2 offset;
    float dissolve;
    int isGlow; // The part is the billboard's end-on glow.

    vec4 crop;

    vec4 startDigits; // Billboard::startTime, split as the uniform timeDigits is.
};

struct RibbonVertex {
    vec3 position; // From the view's origin.
    uint style;

    float along; // How far up the image it is. A tiled ribbon's runs on past 1.
    float width;
    float thinning; // The ribbon's own width over the width that minPixels gives it.
    Color color;
};

// What a particle gets at its birth, beside the Record that it follows in the table of particles.
struct Motion {
    vec3 launch;
    float life; // Seconds. Zero if it was never born.

    uint bornSeconds; // Its birth time's whole seconds, which may wrap round.
    float bornFraction;
    float spinRate; // Radians a second.
    int forces;     // Its emitter's place in the table.

    vec3 wanderRates;
    float unused;

    vec3 wanderPhases;
    float alsoUnused;
};

// What all of an emitter's particles share. In the table, their MOST_STOPS colours and then their sizes follow it.
struct Forces {
    vec3 acceleration;
    float growth;

    vec2 fade;
    Color endColor;
    float endShare; // 1 if there is an end colour.

    float drag;
    float wander;
    float stretch;
    uint stops; // How many colours, and in the high half how many sizes.
};
