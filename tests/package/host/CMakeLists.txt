cmake_minimum_required(VERSION 3.25)
project(host C CXX)

find_package(billboard 1.0 REQUIRED)
find_package(glfw3 REQUIRED)
find_package(GLEW REQUIRED)
execute_process(COMMAND glad --quiet --api gl:core=3.3 --extensions= --reproducible --out-path ${PROJECT_BINARY_DIR} c
                COMMAND_ERROR_IS_FATAL ANY)

add_executable(host main.cpp own_libraries.cpp ${PROJECT_BINARY_DIR}/src/gl.c)
target_include_directories(host PRIVATE ${PROJECT_BINARY_DIR}/include)
target_link_libraries(host PRIVATE billboard::gl glfw GLEW::GLEW)
