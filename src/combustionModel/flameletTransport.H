// How the solver transports its species, for which oxygen stands. The model's fields and sources
// follow it, so the case needs no new entries.

#ifndef flameletTransport_H
#define flameletTransport_H

#include "ddtScheme.H"
#include "fvMatrices.H"
#include "turbulentFluidThermoModel.H"

namespace Foam
{

class flameletTransport
{
    const compressibleTurbulenceModel& turbulence_;

    const volScalarField& oxygen_;

    //- Where the spray's carrier gas enters
    const labelHashSet carrierPatches_;

    //- The turbulent Schmidt number
    const scalar Sct_;

    //- The running solver
    const word solver_;

    //- The solver's name for the species' diffusivity
    const word diffusivityName_;

    //- Before the correction for Sct [kg/m/s]
    tmp<volScalarField> solverDiffusivity() const;

public:
    flameletTransport(
        const compressibleTurbulenceModel& turbulence, const volScalarField& oxygen,
        const labelHashSet& carrierPatches, scalar Sct);

    const compressibleTurbulenceModel& turbulence() const
    {
        return turbulence_;
    }

    const volScalarField& oxygen() const
    {
        return oxygen_;
    }

    bool isCarrier(const label patchi) const
    {
        return carrierPatches_.found(patchi);
    }

    scalar Sct() const
    {
        return Sct_;
    }

    //- The key of a field's term in fvSchemes: its own if the case has that, or else oxygen's.
    //  `term` is the text before the field's name, such as "ddt(rho,".
    word key(const word& schemes, const word& term, const word& field) const;

    word laplacianKey(const word& field) const;

    //- A field's time scheme, without `bounded`
    tmp<fv::ddtScheme<scalar>> ddtScheme(const word& field) const;

    //- Whether the species' equations have no time derivative
    bool steady() const;

    //- The factor that relaxes a field's equation in this iteration, or 0 if there is none
    scalar relaxation(const word& field) const;

    //- [kg/m/s]
    tmp<volScalarField> diffusivity() const;

    //- What a species needs beyond the solver's own diffusion, whose Schmidt number is 1
    tmp<fvScalarMatrix> furtherDiffusion(const volScalarField& Y) const;
};

} // End namespace Foam

#endif
