// Hands the case's own gas and liquid properties to the core.

#ifndef caseProperties_H
#define caseProperties_H

#include "basicSpecieMixture.H"
#include "basicThermo.H"
#include "flameletSettings.H"

namespace Foam
{

//- Needs the setting p
void defineCaseProperties(
    const basicThermo& thermo, const basicSpecieMixture& gases, const word& fuel,
    flameletSettings& settings);

} // End namespace Foam

#endif
