// Describes to the core the gases that flow into a case, and those in its cells.

#ifndef caseStreams_H
#define caseStreams_H

#include "basicSpecieMixture.H"
#include "flameletSettings.H"
#include "turbulentFluidThermoModel.H"

namespace Foam
{

class caseStreams
{
    //- The means over a patch. Every rank gets the same.
    struct stream
    {
        scalarField Y;
        boolList prescribed;
        scalar T, massFlow;
        bool inlet;
    };

    const basicThermo& thermo_;
    const basicSpecieMixture& gases_;
    const compressibleTurbulenceModel& turbulence_;
    const flameletSettings& settings_;
    sf_case* const description_;

    //- The density of what enters, for each patch that prescribes a species
    Map<scalar> density_;

    stream average(
        label patchi, const List<scalarField>& Y, const scalarField& T,
        const scalarField& flux) const;

    //- What the boundary conditions give at some time, whatever values their files hold
    stream predict(label patchi, scalar time, scalar p);

    void add(label patchi, const stream& gas, sf_inflow_kind kind) const;
    void describePatch(label patchi, scalar start, scalar end, scalar p);
    void describeInterior() const;

    //- The pressure that the outlets fix, or 0
    scalar outletPressure(scalar time) const;

public:
    //- Describes the case as it will be between two times
    caseStreams(
        const basicThermo& thermo, const basicSpecieMixture& gases,
        const compressibleTurbulenceModel& turbulence, const flameletSettings& settings,
        sf_case* description, scalar start, scalar end);

    const Map<scalar>& density() const
    {
        return density_;
    }

    scalar meanPressure() const;

    //- Each species' greatest mass fraction
    scalarField greatest() const;

    //- Reports what enters at this moment
    void observe() const;
};

} // End namespace Foam

#endif
