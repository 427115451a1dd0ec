cmake_minimum_required(VERSION 3.16)
project(sprayFlameletExamples LANGUAGES C)

find_package(sprayFlamelet 1.0 REQUIRED)
add_executable(burn_cells burn_cells.c)
target_link_libraries(burn_cells PRIVATE sprayFlamelet::core)
add_executable(diffusion_flame diffusion_flame.c)
target_link_libraries(diffusion_flame PRIVATE sprayFlamelet::core m)
