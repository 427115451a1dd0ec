/* The reader of Chemkin files. */
#ifndef SF_CHEMISTRY_CHEMKIN_CHEMKIN_H
#define SF_CHEMISTRY_CHEMKIN_CHEMKIN_H

#include "chemistry/mechanism.h"

/* Without source.text, the builder is full already, and only the files of data are read. */
sf_status sf_chemkin_read(sf_mechanism_source source, sf_builder *builder, sf_error *error);

#endif
