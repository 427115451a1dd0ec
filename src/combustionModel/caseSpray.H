// Describes to the core what the solver's cloud gives to the gas.

#ifndef caseSpray_H
#define caseSpray_H

#include "basicSpecieMixture.H"
#include "basicThermo.H"
#include "caseInjector.H"
#include "flameletSettings.H"

#include <vector>

namespace Foam
{

class caseSpray
{
    const fvMesh& mesh_;
    const speciesTable& species_;
    word name_;

    //- Empty if the solver has no cloud that acts on the gas
    dictionary cloud_;

    bool steady_ = false;

    //- The cloud's liquids, and their mass fractions in a parcel
    wordList liquids_;
    scalarField fractions_;

    //- The gases that a solid fuel gives off, by species
    scalarField volatiles_;

    std::vector<caseInjector> injectors_;

    //- The time of the last observation, with each injector's mass and solutions until then
    scalar observed_;
    scalarField injected_, solutions_;

    void readCloud(const word& solver);
    void readComposition();

    //- An injector's running total, as the cloud last stored it
    scalar stored(const dictionary& output, label injector, const word& name) const;

public:
    caseSpray(const basicThermo& thermo, const basicSpecieMixture& gases, const word& solver);

    const std::vector<caseInjector>& injectors() const
    {
        return injectors_;
    }

    //- Narrows a span of time to that in which the injectors work, if they do in it
    void narrow(scalar& start, scalar& end) const;

    //- `density` is that of the gas which enters through each patch
    void describe(
        const flameletSettings& settings, sf_case* description, const Map<scalar>& density) const;

    //- Reports what has been injected. A cloud tells that only when it is written.
    void observe(sf_case* description);
};

} // End namespace Foam

#endif
