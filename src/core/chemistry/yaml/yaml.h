/* The reader of Cantera's YAML files. */
#ifndef SF_CHEMISTRY_YAML_YAML_H
#define SF_CHEMISTRY_YAML_YAML_H

#include "chemistry/mechanism.h"

/* Whether a file is YAML: by its content, and by its name where that leaves a doubt. */
bool sf_yaml_recognise(const char *path, const char *text);

/* source.text must hold the file's content. */
sf_status sf_yaml_read(sf_mechanism_source source, sf_builder *builder, sf_error *error);

#endif
