# Finds the system's libraries, and names all that are missing at once.
find_package(GSL QUIET)
find_package(ZLIB QUIET)
find_path(YAML_INCLUDE yaml.h PATHS ENV CPATH)
find_library(YAML_LIBRARY yaml PATHS ENV LIBRARY_PATH)
find_path(SUNDIALS_INCLUDE ida/ida.h PATHS ENV CPATH)

set(missing "")
foreach(row "GSL_FOUND;GSL;libgsl-dev;gsl" "ZLIB_FOUND;zlib;zlib1g-dev;zlib"
            "YAML_INCLUDE;libyaml;libyaml-dev;yaml" "SUNDIALS_INCLUDE;SUNDIALS 6 or 7;libsundials-dev;sundials")
  list(POP_FRONT row found name debian conda)
  if(NOT ${found} OR (name STREQUAL "libyaml" AND NOT YAML_LIBRARY))
    string(APPEND missing "  ${name} is needed: ${debian} on Debian, ${conda} on conda-forge\n")
  endif()
endforeach()
if(missing)
  message(FATAL_ERROR "A system library is missing. Install it, or name its prefix in CMAKE_PREFIX_PATH.\n${missing}")
endif()
include(${PROJECT_SOURCE_DIR}/cmake/sundials.cmake)
