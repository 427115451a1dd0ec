find_library(CMOCKA cmocka REQUIRED)

file(GLOB tests CONFIGURE_DEPENDS unit/test_*.c)
foreach(source ${tests})
  get_filename_component(name ${source} NAME_WE)
  add_executable(${name} ${source})
  target_compile_definitions(${name} PRIVATE _GNU_SOURCE)
  target_link_libraries(${name} PRIVATE coreObjects ${CMOCKA})
endforeach()

add_executable(bench_blocks EXCLUDE_FROM_ALL benchmarks/blocks.c)
target_link_libraries(bench_blocks PRIVATE coreObjects openblas)
