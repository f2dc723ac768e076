// The numbers that the shaders and the C++ must agree on. This file is both: see README.md.
#ifndef CONSTANTS_GLSL
#define CONSTANTS_GLSL

// The public enums Kind, Filter and Shading.
const int SPHERICAL = 0;
const int CYLINDRICAL = 1;
const int AXIAL = 2;
const int FIXED = 3;

const int NEAREST = 0;
const int TRILINEAR = 2;
const int PIXEL_ART = 3;

const int SHADE_TEXTURED = 0;
const int SHADE_FACING_ERROR = 1;
const int SHADE_OVERDRAW = 2;
const int SHADE_WIREFRAME = 3;
const int SHADE_TAG = 4;

// A vertex is a number, then a shape, then a corner of that shape. See Shape in src/billboard/atlas/frame_entry.hpp.
const int CORNER_BITS = 5;
const int ROW_MASK = 127; // Of a slot: its row in its page.
const int SHAPE_MASK = 28;
const int OCTAGON_SHAPE = 8; // Its eight corners take the next value too.
const int GLOW_SHAPE = 20;
const int PART_SHAPE = 24;
const int RIBBON_SHAPE = 28;
const int FIRST_PARTICLE_SLOT = 1 << 25; // Slots from here on are in the table of particles.
const int MOST_STOPS = 8;                // Of a particle's colours, or of its sizes.

// In pixels: the shorter side from which a blended billboard is an octagon, and how far its corners then move out under
// multisampling. Where the quad's edge stops them, that still moves a slanted side by half a pixel's diagonal.
const float OCTAGON_FROM = 96.0f;
const float OCTAGON_MARGIN = 2.7f;

// The high half of Record.style. The low half is the frame.
const int KIND_SHIFT = 16; // Two bits.
const uint IN_PIXELS_BIT = 1u << 18;
const uint LIT_STYLE_BIT = 1u << 19;
const uint GLOWS_BIT = 1u << 20;
const uint HANDS_OVER_BIT = 1u << 21;
const uint CASTS_BIT = 1u << 22;
const uint FIRST_PAGE_LAYER_BIT = 1u << 23; // One of three, by its layer, if it may be drawn with its whole page.

// The high half of RibbonVertex.style. The low half is the frame.
const uint RIGHT_EDGE_BIT = 1u << 16;
const uint TILED_STYLE_BIT = 1u << 17;
const int USER_BYTE_SHIFT = 24; // Each of a quad's four vertices has one byte of Ribbon::userData.

// The low half of FrameRecord.flags. The high half is the SpriteId.
const int FILTER_SHIFT = 0; // Two bits.
const uint OWN_FILTER_BIT = 1u << 2;
const uint LOOPS_BIT = 1u << 3;
const uint SNAPS_BIT = 1u << 4;
const uint CUTOUT_BIT = 1u << 5;
const uint ADDITIVE_BIT = 1u << 6;
const uint TAKES_SHADOW_BIT = 1u << 7;
const uint PIVOTS_BIT = 1u << 8;
const uint UPRIGHT_BIT = 1u << 9;
const uint WHOLE_SPHERE_BIT = 1u << 10;
const uint EMITS_BIT = 1u << 11;
// Vertex shaders add these for the fragments of one billboard.
const uint LIT_BIT = 1u << 12;
const uint SELF_SHADOW_BIT = LIT_BIT; // An impostor is always lit, so it has this bit to spare.
const uint MIRRORED_BIT = 1u << 13;
const uint RIBBON_BIT = 1u << 14;
const uint TILED_BIT = 1u << 15;

// An atlas rectangle's x includes its page times this stride, which a float holds exactly.
const int ATLAS_PAGE_SHIFT = 15;
const float ATLAS_PAGE_STRIDE = float(1 << ATLAS_PAGE_SHIFT);
const float TRANSPOSED_Y = ATLAS_PAGE_STRIDE; // Added to its y if the atlas has it with x and y swapped.

// The fog's density times the distance at which a flat impostor starts to shrink, and at which it is gone. Under 2% of
// a colour is left there.
const float FOG_DEPTH_SHRINKING = 1.6f;
const float FOG_DEPTH_HIDING = 2.0f;

const float UNCROPPED = 1e9f; // A label's letters may reach past its frame, so no crop is not the same as 0 to 1.
const float TURN = 6.28318530718f;



// The wind: see gustAt in placement.glsl.
const float STRONGEST_WIND = 10.0f;
const float MOST_BEND = 0.9f;
const float GUSTS_PER_UNIT = 0.03125f;
const vec3 EDDIES_PER_UNIT = vec3(0.203125f, 0.109375f, 0.296875f);
const float PARALLEL = 1e6f; // A distance, in an impostor's radii, at which rays count as parallel.

#endif
