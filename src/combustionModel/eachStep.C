// The second batch, after setUp.C: what runs at each step.

#include "flameletAudit.C"
#include "flameletField.C"
#include "flameletHost.C"
#include "flameletModel.C"
#include "flameletSpecies.C"
#include "flameletTransport.C"
#include "sprayFlamelet.C"
#include "sprayFlameletSoot.C"
