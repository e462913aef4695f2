cmake_minimum_required(VERSION 3.20)
project(vector_caller LANGUAGES CXX)

find_package(wetmodes 0.1 REQUIRED)
add_executable(vector_caller main.cpp)
target_link_libraries(vector_caller PRIVATE wetmodes::wetmodes)
