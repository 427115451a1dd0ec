// Hands the case's own reaction mechanism to the core.

#ifndef caseMechanism_H
#define caseMechanism_H

#include "flameletSettings.H"

namespace Foam
{

bool hasCaseMechanism(const dictionary& thermoDict);

//- Takes the mechanism from the files that thermophysicalProperties names
void defineCaseMechanism(const dictionary& thermoDict, flameletSettings& settings);

} // End namespace Foam

#endif
