// From an impostor's vertex shader to its fragment shader. Define VARYING as `in` or `out` first.
// In the model's space, its bounding sphere has a radius of 1.

flat VARYING vec4 colorRect; // The mipmap level to read of each of the three sheets.
flat VARYING vec4 normalRect;
flat VARYING vec2 emissionCorner; // Of a rectangle of the same size. Negative if there is none.
flat VARYING vec2 viewSquare;     // The viewer's direction, from squareFromDirection.
flat VARYING float viewCount;
flat VARYING vec4 tint;
flat VARYING vec3 modelSun;    // Toward the sun. A horizontal direction keeps a length of 1.
flat VARYING float normalScale; // What stretching the model does to a normal's y.
flat VARYING vec2 normalShear;  // What the wind adds to that y, for each unit of the normal's x and z.
flat VARYING float wholeSunlight;
flat VARYING float alphaCut;
flat VARYING float fogAmount;
flat VARYING float fade;
flat VARYING uint flags;
flat VARYING uint userData; // Or, in a diagnostic shading, its colour.
flat VARYING vec3 modelX;   // The model's axes in the world.
flat VARYING vec3 modelY;
flat VARYING vec3 modelZ;
flat VARYING vec3 centreFromEye;
VARYING vec3 rayStart; // On the quad, in the model's space.
