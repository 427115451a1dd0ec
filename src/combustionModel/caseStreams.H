// The gases that flow into a case. Every rank gets the same answers.

#ifndef caseStreams_H
#define caseStreams_H

#include "basicSpecieMixture.H"
#include "turbulentFluidThermoModel.H"

namespace Foam
{

class caseStreams
{
public:
    struct stream
    {
        scalarField Y;
        scalar T, massFlow, area;
    };

private:
    const volScalarField& T_;

    const basicSpecieMixture& gases_;

    //- By patch
    Map<stream> inlets_;

public:
    caseStreams(
        const basicThermo& thermo, const basicSpecieMixture& gases,
        const compressibleTurbulenceModel& turbulence);

    labelHashSet inlets() const
    {
        return labelHashSet(inlets_.toc());
    }

    labelHashSet named(const wordRe& pattern) const;

    wordList names(const labelHashSet& patches) const;

    //- A species' mass fraction at an inlet; 0 if the case lacks it
    scalar fraction(label patchi, const word& species) const;

    //- Those of these species that are neither air nor products
    wordList burnable(const wordList& species) const;

    //- The burnable species that the inlets, or else the domain, hold more than a trace of
    wordList inflowingFuels() const;

    //- Those of these inlets that are nearly as rich in oxygen as the richest, if that has any
    labelHashSet richestInOxygen(const labelHashSet& patches) const;

    //- The inlets without oxygen or products
    labelHashSet inert() const;

    bool alike(const labelHashSet& patches) const;

    stream mix(const labelHashSet& patches) const;

    //- The gas in the cells that hold the most oxygen
    stream stillAir() const;

    //- As in O2:0.233,N2:0.767
    std::string composition(const stream& gas) const;
};

} // End namespace Foam

#endif
