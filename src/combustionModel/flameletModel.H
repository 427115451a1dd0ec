// The core's sf_model in a case. It is the same for every kind of thermo.

#ifndef flameletModel_H
#define flameletModel_H

#include "caseInference.H"
#include "flameletAudit.H"
#include "flameletHost.H"
#include "obtainTable.H"

namespace Foam
{

class flameletModel
{
    const fluidThermo& thermo_;
    flameletSettings settings_;
    caseInference inference_;
    const tablePtr table_;
    const flameletTransport transport_;
    flameletSpecies species_;

    //- Those that the core has declared
    PtrList<flameletField> fields_;

    flameletHost host_;
    std::unique_ptr<sf_model, void (*)(sf_model*)> model_;
    autoPtr<flameletAudit> audit_;

    //- What the core keeps across a restart
    IOdictionary memory_;

    label timeIndex_ = -1;

    void readIgnition();

public:
    flameletModel(
        const dictionary& coeffs, const fluidThermo& thermo, const basicSpecieMixture& gases,
        const compressibleTurbulenceModel& turbulence);

    void correct(bool active);

    const flameletSpecies& species() const
    {
        return species_;
    }
};

} // End namespace Foam

#endif
