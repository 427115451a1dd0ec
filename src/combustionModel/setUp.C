// The sources are compiled in two batches, because reading OpenFOAM's headers takes most of the
// time. This one is what runs once.

#include "caseInference.C"
#include "caseInjector.C"
#include "caseMechanism.C"
#include "caseProperties.C"
#include "caseSpray.C"
#include "caseStreams.C"
#include "flameletSettings.C"
#include "obtainTable.C"
