include(${PROJECT_SOURCE_DIR}/cmake/libraries.cmake)
find_package(OpenMP COMPONENTS C)

# The built-in fuels are ordinary fuel files, compiled in as text.
set(rows "")
foreach(name methanol ethanol n-heptane n-decane n-dodecane iso-octane acetone toluene ammonia
             Jet-A)
  set(file ${CMAKE_CURRENT_SOURCE_DIR}/spray/fuels/${name}.fuel)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  string(REGEX MATCH "\nspecies +([A-Za-z0-9]+)" species "${text}")
  string(REPLACE "\n" "\\n" text "${text}")
  string(APPEND rows "{\"${name}\", \"${CMAKE_MATCH_1}\", \"${text}\"},\n")
endforeach()
file(GENERATE OUTPUT builtin_fuels.inc CONTENT "${rows}")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.c)
add_library(coreObjects OBJECT ${sources})
file(GLOB kernels */kernels/*.c)
set_source_files_properties(${kernels} PROPERTIES COMPILE_OPTIONS -ffp-contract=fast)
set_target_properties(coreObjects PROPERTIES POSITION_INDEPENDENT_CODE ON C_VISIBILITY_PRESET hidden)
target_include_directories(coreObjects PUBLIC . PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
target_compile_definitions(coreObjects PRIVATE SF_VERSION="${PROJECT_VERSION}")
target_link_libraries(coreObjects PUBLIC GSL::gsl ZLIB::ZLIB m $<TARGET_NAME_IF_EXISTS:OpenMP::OpenMP_C>)
target_include_directories(coreObjects SYSTEM PRIVATE ${YAML_INCLUDE})
target_link_libraries(coreObjects PUBLIC ${YAML_LIBRARY} sundials)

add_library(sprayFlameletCore SHARED)
target_link_libraries(sprayFlameletCore PRIVATE coreObjects)
target_include_directories(sprayFlameletCore INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}>)
# Hidden visibility is not enough: OpenMP's named locks escape it.
set(exports ${PROJECT_SOURCE_DIR}/cmake/exports.map)
target_link_options(sprayFlameletCore PRIVATE "LINKER:--version-script=${exports}")
set_target_properties(sprayFlameletCore PROPERTIES VERSION ${PROJECT_VERSION}
  SOVERSION ${PROJECT_VERSION_MAJOR} EXPORT_NAME core LINK_DEPENDS ${exports})
add_library(sprayFlamelet::core ALIAS sprayFlameletCore)

install(TARGETS sprayFlameletCore EXPORT sprayFlamelet
  LIBRARY DESTINATION ${CMAKE_INSTALL_LIBDIR} COMPONENT runtime
  INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(FILES sprayflamelet.h DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} COMPONENT development)
install(DIRECTORY sprayflamelet DESTINATION ${CMAKE_INSTALL_INCLUDEDIR} COMPONENT development)
