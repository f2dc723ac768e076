// Where an impostor goes, in place of steps 3 to 5 of placement.glsl. This file is C++ too: see README.md.
// In a model's own space, y is up and its bounding sphere has a radius of 1.

struct ImpostorPlace {
    int frame;
    vec2 scale; // Of the model's width and height.
    vec3 centre;
    mat3 worldFromModel;
    vec3 modelEye; // In the model's space, like the next.
    vec3 toViewer;
    vec2 cylinder; // As in FrameRecord.
    vec2 cone;
    bool wholeSphere;
};

// A flat impostor shrinks away where fog has all but hidden it.
ImpostorPlace placeImpostor(Billboard b, bool isFlat) {
    bool handedOver = styleIs(b, HANDS_OVER_BIT);
    ImpostorPlace m;
    m.frame = handedOver ? b.linkedFrame : b.frame;
    FrameRecord card = frameAt(b.frame);
    FrameRecord model = frameAt(m.frame);
    m.cylinder = model.cylinder;
    m.cone = model.cone;
    m.wholeSphere = (model.flags & WHOLE_SPHERE_BIT) != 0u;

    float fogDepth = isFlat ? fogDensity * distance(b.position, eye) : 0.0f;
    m.scale = b.size * b.scale / (handedOver ? card.cardSize * (HAS_VERTEX_EXTRAS ? card.shape : vec2(1.0f)) : vec2(1.0f));
    m.scale *= clamp((FOG_DEPTH_HIDING - fogDepth) / (FOG_DEPTH_HIDING - FOG_DEPTH_SHRINKING), 1e-4f, 1.0f);
    vec3 front = worldFront * cos(b.heading) + cross(WORLD_UP, worldFront) * sin(b.heading);
    m.worldFromModel = mat3(cross(WORLD_UP, front) * m.scale.x, WORLD_UP * m.scale.y + b.bend * (b.gust * abs(m.scale.y)), front * abs(m.scale.x));
    m.centre = b.position + m.worldFromModel * vec3(model.sphere);
    m.worldFromModel *= model.sphere.w;

    mat3 modelFromWorld = inverse(m.worldFromModel);
    vec3 back = normalize(modelFromWorld * cameraBack);
    m.modelEye = orthographic ? back : modelFromWorld * (eye - m.centre);
    m.toViewer = billboardToViewer(vec3(0.0f), m.modelEye, back, false);
    return m;
}

// From 0 to 1. Close by, rays fan out so far that the baked views would smear. So they are read in parallel instead.
float flatteningOf(ImpostorPlace m) { return orthographic ? 0.0f : 1.0f - ramp(length(m.modelEye), vec2(1.8f, 2.8f)); }

// A hemisphere has no views from below, and rays from there would find holes in the level ones. So the model is
// sheared until its level view looks at the viewer, which leaves its trunk in place. Past 35 degrees it turns too.
ImpostorPlace withBakedView(ImpostorPlace m) {
    if (m.toViewer.y < 0.0f && !m.wholeSphere) {
        const float MOST_SHEAR = 0.61f;
        vec3 up = vec3(0.0f, 1.0f, 0.0f);
        vec3 right = billboardRight(up, m.toViewer, vec3(1.0f, 0.0f, 0.0f));
        vec3 level = cross(right, up);
        float below = asin(min(-m.toViewer.y, 1.0f));
        float turn = max(below - MOST_SHEAR, 0.0f);
        mat3 shear = mat3(right, up * cos(turn) + level * sin(turn), m.toViewer / cos(below - turn)) * transpose(mat3(right, up, level));
        m.worldFromModel = m.worldFromModel * shear;
        m.modelEye = inverse(shear) * m.modelEye;
        m.toViewer = normalize(inverse(shear) * m.toViewer);
    }
    return m;
}

// A corner of the quad that holds the model's cylinder, in the model's space. The quad passes through the centre, so
// in perspective it must swell to hide the model's near side. A flat impostor's rays are parallel.
vec3 impostorCorner(ImpostorPlace m, bool isFlat, vec2 point) {
    float range = orthographic || isFlat ? PARALLEL : max(length(m.modelEye), 1e-3f);
    float level = length(vec2(m.toViewer.x, m.toViewer.z));
    float rise = abs(m.toViewer.y);
    vec2 extent = min(vec2(m.cylinder.x, m.cylinder.y * level + m.cylinder.x * rise), 1.0f);
    float nearest = min(m.cylinder.x * level + m.cylinder.y * rise, 1.0f);
    vec2 swell = min(extent * (range / max(range - nearest, 0.05f * range)), range * inversesqrt(max(range * range - 1.0f, 0.01f)));
    vec2 offset = (2.0f * point - 1.0f) * swell;
    // In parallel rays from an elevation e, a cone of slope k lies under lines of slope k / cos e. Its circles, now
    // ellipses, push them out by radius * (sqrt(1 + (k tan e)^2) - 1).
    float slope = m.cone.y / max(level, 1e-3f);
    float middle = m.cone.x + m.cylinder.x * (sqrt(1.0f + slope * slope * rise * rise) - 1.0f);
    offset.x = range >= PARALLEL && middle < swell.x ? sign(offset.x) * max(middle + slope * offset.y, 0.0f) : offset.x;
    BillboardBasis basis = billboardSpherical(vec3(0.0f, 1.0f, 0.0f), m.toViewer, vec3(1.0f, 0.0f, 0.0f));
    return basis.right * offset.x + basis.up * offset.y;
}
