// Has the core find whatever sprayFlameletCoeffs leaves out, and check it as the run goes.

#ifndef caseInference_H
#define caseInference_H

#include "IOdictionary.H"
#include "caseSpray.H"
#include "caseStreams.H"

namespace Foam
{

//- Hands the core the mechanism in the files that thermophysicalProperties names
void defineCaseMechanism(const dictionary& thermoDict, flameletSettings& settings);

//- Hands it the case's own gas and liquid properties. Needs the setting p.
void defineCaseProperties(
    const basicThermo& thermo, const basicSpecieMixture& gases, const word& fuel,
    flameletSettings& settings);

class caseInference
{
    const fvMesh& mesh_;
    flameletSettings& settings_;
    std::unique_ptr<sf_case, void (*)(sf_case*)> description_;
    caseSpray spray_;
    autoPtr<caseStreams> streams_;

    //- What was inferred, so that a restart keeps its table
    IOdictionary remembered_;

    labelHashSet carrierPatches_;
    size_t warnings_ = 0;

    void chooseCarrier() const;
    void infer();
    void warn();

public:
    //- Completes the settings, properties included, and prints them
    caseInference(
        const basicThermo& thermo, const basicSpecieMixture& gases,
        const compressibleTurbulenceModel& turbulence, const word& solver,
        flameletSettings& settings);

    //- Where the spray's carrier gas enters
    const labelHashSet& carrierPatches() const
    {
        return carrierPatches_;
    }

    //- The place and the direction of the first injector, or else of the carrier's patches
    Pair<vector> inlet() const;

    //- From time to time, compares the settings with what really enters
    void check(const sf_table* table);
};

} // End namespace Foam

#endif
