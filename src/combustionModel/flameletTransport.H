// How the solver transports its species, for which oxygen stands. The model's fields and sources
// follow it, so the case needs no new entries.

#ifndef flameletTransport_H
#define flameletTransport_H

#include "ddtScheme.H"
#include "fvMatrices.H"
#include "turbulentFluidThermoModel.H"

namespace Foam
{

struct flameletTransport
{
    const compressible::turbulenceModel& turbulence;
    const volScalarField& oxygen;
    const fvMesh& mesh;

    //- Where the spray's carrier gas enters
    const labelHashSet carrierPatches;

    //- The user's turbulent Schmidt number, or 0 to keep the solver's
    const scalar Sct;

    //- Whether the solver diffuses its species as it does heat, and its name for their diffusivity
    const bool likeHeat;
    const word diffusivityName;

    flameletTransport(
        const compressible::turbulenceModel& model, const volScalarField& O2,
        const labelHashSet& carrier, scalar schmidt);

    //- The key of a field's term in fvSchemes: its own if the case has that, or else oxygen's.
    //  `term` is the text before the field's name, such as "ddt(rho,".
    word key(const word& schemes, const word& term, const word& field) const;
    word laplacianKey(const word& field) const;

    //- A field's time scheme, without `bounded`
    tmp<fv::ddtScheme<scalar>> ddtScheme(const word& field) const;

    //- The factor that relaxes a field's equation in this iteration, or `none`
    scalar relaxation(const word& field, scalar none) const;

    //- The species' diffusivity [kg/m/s]: the solver's, what Sct adds to it, and the eddies' part
    tmp<volScalarField> solverDiffusivity() const;
    tmp<volScalarField> furtherDiffusivity() const;
    tmp<volScalarField> diffusivity() const;
    tmp<volScalarField> eddyDiffusivity() const;

    //- What all clouds give each cell in a second. `transfer` matches the end of the name under
    //  which they register it, such as ":hsTrans".
    tmp<scalarField> fromParcels(const word& transfer, bool whole = true) const;
};

} // End namespace Foam

#endif
