// Hands the case's own gas and liquid properties to the core.

#ifndef caseProperties_H
#define caseProperties_H

#include "basicSpecieMixture.H"
#include "basicThermo.H"
#include "flameletSettings.H"

namespace Foam
{

//- The species of the setting fuel, which may be the common name of a built-in one
word fuelSpecies(const std::string& fuel);

//- Needs the settings fuel and p
void defineCaseProperties(
    const basicThermo& thermo, const basicSpecieMixture& gases, flameletSettings& settings);

} // End namespace Foam

#endif
