// The subgrid variance of s, and the controls of the look-up that follow from it.

#ifndef flameletSubgrid_H
#define flameletSubgrid_H

#include "flameletScalar.H"
#include "flameletSettings.H"

namespace Foam
{

class flameletSubgrid
{
    const compressibleTurbulenceModel& turbulence_;

    const bool transported_;

    const scalar Sct_, Cv_, Cchi_;

    //- Null without a closure
    autoPtr<flameletScalar> variance_;

    //- The rate at which the variance decays [1/s], from the molecular and eddy diffusivities
    tmp<scalarField> frequency(const scalarField& nu, const scalarField& eddy) const;

public:
    flameletSubgrid(const flameletSettings& settings, const flameletTransport& transport);

    //- Advances the variance, and sets Zc and chi. w is the weight in the equation of s.
    void correct(
        const flameletScalar& s, const volScalarField& w, volScalarField& Zc, volScalarField& chi);

    //- One part of the variance, or null
    scalar* variance(label parti);
};

} // End namespace Foam

#endif
