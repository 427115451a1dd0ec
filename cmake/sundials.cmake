# Defines the target sundials, from the serial parts of SUNDIALS. Its own CMake package would bring
# in all of them, and an MPI even where none is needed.
find_library(SUNDIALS_IDA sundials_ida PATHS ENV LIBRARY_PATH)

# What was found is forgotten, so that the next run finds what has been installed since.
macro(refuse_sundials)
  unset(SUNDIALS_INCLUDE CACHE)
  unset(SUNDIALS_IDA CACHE)
  unset(SUNDIALS_CORE CACHE)
  message(FATAL_ERROR ${ARGN})
endmacro()

set(remedy "Install libsundials-dev of Debian 12 or later, or sundials of conda-forge, and name its "
           "prefix in CMAKE_PREFIX_PATH.")
set(config ${SUNDIALS_INCLUDE}/sundials/sundials_config.h)
if(NOT SUNDIALS_IDA OR NOT EXISTS "${config}")
  refuse_sundials("SUNDIALS 6 or 7 is needed. " ${remedy})
endif()
file(READ "${config}" config)
string(REGEX MATCH "\n#define SUNDIALS_VERSION_MAJOR +([0-9]+)" _ "${config}")
set(release "${CMAKE_MATCH_1}")
if(NOT release MATCHES "^[67]$")
  refuse_sundials("${SUNDIALS_INCLUDE} has SUNDIALS ${release}, and 6 or 7 is needed. " ${remedy})
endif()

add_library(sundials INTERFACE)
target_include_directories(sundials SYSTEM INTERFACE ${SUNDIALS_INCLUDE})
target_link_libraries(sundials INTERFACE ${SUNDIALS_IDA})
if(release EQUAL 7)
  get_filename_component(folder ${SUNDIALS_IDA} DIRECTORY)
  find_library(SUNDIALS_CORE sundials_core PATHS ${folder} NO_DEFAULT_PATH)
  target_link_libraries(sundials INTERFACE ${SUNDIALS_CORE})
endif()

# Built with MPI, release 7 has MPI's types in every header. We call nothing of MPI. The one on the
# PATH may be OpenFOAM's and another, so the one beside SUNDIALS comes first.
if(release EQUAL 7 AND config MATCHES "\n#define SUNDIALS_MPI_ENABLED +1")
  find_program(MPI_C_COMPILER mpicc HINTS ${SUNDIALS_INCLUDE}/../bin)
  find_package(MPI COMPONENTS C QUIET)
  if(NOT MPI_C_FOUND)
    unset(MPI_C_COMPILER CACHE)
    refuse_sundials("The SUNDIALS in ${SUNDIALS_INCLUDE} needs the mpi.h that it was built with. "
                    "Install mpi-default-dev on Debian, or set MPI_C_COMPILER.")
  endif()
  target_link_libraries(sundials INTERFACE MPI::MPI_C)
endif()
