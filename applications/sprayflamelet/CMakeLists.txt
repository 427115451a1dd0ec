file(GLOB sources CONFIGURE_DEPENDS *.c)
add_executable(sprayflamelet ${sources})
target_link_libraries(sprayflamelet PRIVATE $<IF:$<BOOL:${SKBUILD}>,coreObjects,sprayFlameletCore> m)

file(RELATIVE_PATH libraries ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(sprayflamelet PROPERTIES INSTALL_RPATH "$ORIGIN/${libraries}")
install(TARGETS sprayflamelet RUNTIME DESTINATION ${CMAKE_INSTALL_BINDIR} COMPONENT runtime)
