// A particle as a function of its birth and the clock. The vertex shaders include this file, and the library compiles
// it as C++ for sorting, picking and cpu-matrix. Each side has its own colorStop and sizeStop.

struct Particle {
    bool alive;
    float age;
    vec3 offset; // From where it was born.
    vec3 velocity;
    float growth;
    vec4 color;
};

// Whole seconds are subtracted as integers, so an age is as exact after a year as after a minute.
float ageAt(uint seconds, float fraction, uint bornSeconds, float bornFraction) {
    return float(int(seconds - bornSeconds)) + (fraction - bornFraction);
}

bool isAlive(float age, float life) { return abs(age) < life && age > -1e-6f; }

// How far a unit of launch velocity (x) and a unit of acceleration (y) have moved it. The closed form is 0 / 0 with
// no drag, and loses its digits near that, so there the series takes over.
vec2 travelOf(float drag, float age) {
    float x = drag * age;
    if (x < 0.3f) {
        float fall = age * age * (0.5f - x * (1.0f / 6.0f - x * (1.0f / 24.0f - x * (1.0f / 120.0f - x / 720.0f))));
        return vec2(age - drag * fall, fall);
    }
    float coast = (1.0f - exp(-x)) / drag;
    return vec2(coast, (age - coast) / drag);
}

vec3 wanderOf(float wander, vec3 rates, vec3 phases, float age) { return wander * (sin(rates * age + phases) - sin(phases)); }

float fadedIn(float share, float duration) { return share >= duration ? 1.0f : share / duration; }

// Colours are kept to bytes, as a Billboard's are.
vec4 inBytes(vec4 color) { return floor(color * 255.0f + 0.5001f) / 255.0f; }

// `color` is the one that it was born with.
Particle particleOf(Motion motion, Forces forces, vec4 color, float age) {
    Particle p;
    p.alive = isAlive(age, motion.life);
    p.age = clamp(age, 0.0f, motion.life);
    float lived = p.age / max(motion.life, 1e-20f);
    float drag = HAS_VERTEX_EXTRAS ? forces.drag : 0.0f;
    vec2 travel = travelOf(drag, p.age);
    p.offset = motion.launch * travel.x + forces.acceleration * travel.y;
    p.velocity = motion.launch * (1.0f - drag * travel.x) + forces.acceleration * travel.x;
    p.growth = 1.0f + (forces.growth - 1.0f) * lived;
    p.color = mix(color, unpackColor(forces.endColor), lived * forces.endShare);
    if (HAS_VERTEX_EXTRAS && forces.wander != 0.0f) {
        p.offset += wanderOf(forces.wander, motion.wanderRates, motion.wanderPhases, p.age);
        p.velocity += forces.wander * motion.wanderRates * cos(motion.wanderRates * p.age + motion.wanderPhases);
    }
    if (HAS_VERTEX_EXTRAS && (forces.stops & 65535u) != 0u) {
        float place = 0.9999999f * lived * float((forces.stops & 65535u) - 1u);
        p.color = color * mix(colorStop(motion.forces, int(place)), colorStop(motion.forces, int(place) + 1), fract(place));
    }
    if (HAS_VERTEX_EXTRAS && forces.stops >> 16 != 0u) {
        float place = 0.9999999f * lived * float((forces.stops >> 16) - 1u);
        p.growth = mix(sizeStop(motion.forces, int(place)), sizeStop(motion.forces, int(place) + 1), fract(place));
    }
    p.growth = max(p.growth, 1e-6f); // Sizes are divided by.
    p.color = inBytes(inBytes(p.color) * vec4(1.0f, 1.0f, 1.0f, fadedIn(lived, forces.fade.x) * fadedIn(1.0f - lived, forces.fade.y)));
    return p;
}

// The axis of a stretched particle in xyz, and in w its speed along that. Only the velocity across the line of sight
// counts, or one that flew toward the viewer would be seen end-on, and vanish.
vec4 streakOf(vec3 velocity, vec3 restAxis, vec3 toViewer, vec3 viewerUp) {
    vec3 across = velocity - toViewer * dot(velocity, toViewer);
    vec3 atRest = restAxis - toViewer * dot(restAxis, toViewer);
    float speed = length(across);
    return vec4(speed > 1e-4f * length(velocity) + 1e-18f ? across / speed : length(atRest) > 1e-3f ? normalize(atRest) : viewerUp, speed);
}
