// The subgrid variance of s, and the controls of the look-up that follow from it.

#ifndef flameletSubgrid_H
#define flameletSubgrid_H

#include "flameletSettings.H"
#include "flameletTransport.H"

namespace Foam
{

class flameletSubgrid
{
    const compressibleTurbulenceModel& turbulence_;

    const flameletTransport& transport_;

    const bool transported_;

    const scalar Cv_, Cchi_;

    //- Null without a closure
    autoPtr<volScalarField> variance_;

    //- The rate at which the variance decays
    volScalarField frequency_;

    void updateFrequency(const volScalarField& nu, const volScalarField& nut);

    void transport(
        const volScalarField& nut, const volScalarField& gradientSquared,
        const volScalarField* weight);

public:
    flameletSubgrid(
        const flameletSettings& settings, const compressibleTurbulenceModel& turbulence,
        const flameletTransport& transport);

    //- Advances the variance, and sets Zc and chi. `weight` is that of the equation of s, or null.
    void correct(
        const volScalarField& s, const volScalarField* weight, volScalarField& Zc,
        volScalarField& chi);

    //- One part of the variance, or null
    const scalar* variance(label parti) const;
};

} // End namespace Foam

#endif
