# Written against release 1.2, and never to be edited.
cmake_minimum_required(VERSION 3.25)
project(released C CXX)

find_package(billboard 1.2 REQUIRED COMPONENTS sheets text)
find_package(glfw3 REQUIRED)
find_package(OpenGL REQUIRED)

add_executable(released main.cpp)
target_link_libraries(released PRIVATE billboard::gl billboard::sheets billboard::text glfw OpenGL::GL)
