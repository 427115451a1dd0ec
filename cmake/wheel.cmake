# What pip installs: the library beside the package, and the command, which holds its own copy.
install(FILES $<TARGET_FILE:sprayFlameletCore> DESTINATION sprayflamelet RENAME libsprayFlameletCore.so
  COMPONENT python)
install(TARGETS sprayflamelet RUNTIME DESTINATION ${SKBUILD_SCRIPTS_DIR} COMPONENT python)
