#pragma once

#include "billboard/renderer.hpp"
#include "lab/platform/input.hpp"

// What differs between a desktop and a browser. desktop/host.cpp and web/host.cpp each have all of it.
namespace lab::host {

bool isBrowser();
/// Whether the main pointer is a finger.
bool hasTouchScreen();

/// A hidden window whose context is current. Throws, saying what to do, if there can be none.
GLFWwindow* openWindow(glm::ivec2 size);
void showWindow(GLFWwindow* window, billboard::Image icon);
billboard::GlLoader glLoader();
const char* guiShaderVersion();

/// How many pixels the screen has for each that an old one had.
float contentScale(GLFWwindow* window);
/// In pixels. Zero while there is nothing to draw on, and then it sleeps a little.
glm::ivec2 drawableSize(GLFWwindow* window);
void present(GLFWwindow* window, bool vsync);

/// Calls `frame` until it returns false. In a browser this returns at once, and the frames go on.
void runFrames(std::function<bool()> frame);

/// What a key is called on the user's layout; null if that is not known.
const char* keyName(int key);
/// Adds what GLFW does not report: touches, and what the page asks to have opened. Returns the notches that
/// the wheel has turned, if GLFW does not report those either.
glm::dvec2 addInput(Input& input, std::span<const glm::vec4> panelAreas);

/// Where drafts and edited shaders are kept between runs. It may not exist yet.
std::filesystem::path keptFolder();

/// Hands over a file that has just been written, and says where it is.
std::string deliver(const std::filesystem::path& file);
/// A message, without the folders that only the program knows of.
std::string forUser(std::string message);

/// Keeps the page's address, its title and the browser's storage in step.
void publish(const char* scene, const char* technique, const char* view, const char* title);
void offerReport(std::function<std::string()> json);

} // namespace lab::host
