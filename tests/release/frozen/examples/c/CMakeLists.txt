cmake_minimum_required(VERSION 3.20)
project(veins LANGUAGES C)

find_package(scntex 1 REQUIRED)

add_executable(veins veins.c)
target_link_libraries(veins PRIVATE scntex::scntex)
