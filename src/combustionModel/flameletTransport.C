#include "flameletTransport.H"
#include "OSspecific.H"
#include "fvmLaplacian.H"
#include "steadyStateDdtScheme.H"
#include "versions.H"

Foam::flameletTransport::flameletTransport(
    const compressibleTurbulenceModel& turbulence, const volScalarField& oxygen,
    const labelHashSet& carrierPatches, const scalar Sct)
    : turbulence_(turbulence), oxygen_(oxygen), carrierPatches_(carrierPatches), Sct_(Sct),
      solver_(getEnv("FOAM_EXECUTABLE")), diffusivityName_(solverDiffusivity()().name())
{
}

Foam::tmp<Foam::volScalarField> Foam::flameletTransport::solverDiffusivity() const
{
    return solver_ == "fireFoam"
               ? refCast<const compressible::turbulenceModel>(turbulence_).alphaEff()
               : turbulence_.muEff();
}

Foam::word
Foam::flameletTransport::key(const word& schemes, const word& term, const word& field) const
{
    const dictionary* entries = oxygen_.mesh().schemesDict().findDict(schemes);
    return term + (entries && entries->found(term + field + ')') ? field : oxygen_.name()) + ')';
}

Foam::word Foam::flameletTransport::laplacianKey(const word& field) const
{
    return key("laplacianSchemes", "laplacian(" + diffusivityName_ + ',', field);
}

Foam::tmp<Foam::fv::ddtScheme<Foam::scalar>>
Foam::flameletTransport::ddtScheme(const word& field) const
{
    const fvMesh& mesh = oxygen_.mesh();

    // The SIMPLE solvers do not read ddtSchemes, which may therefore hold anything.
    if (solver_.compare(0, 6, "simple") == 0)
    {
        return tmp<fv::ddtScheme<scalar>>(new fv::steadyStateDdtScheme<scalar>(mesh));
    }
    ITstream& scheme =
        mesh.ddtScheme(key("ddtSchemes", "ddt(" + turbulence_.rho().name() + ',', field));
    if (word(scheme) != "bounded")
    {
        scheme.rewind();
    }
    return fv::ddtScheme<scalar>::New(mesh, scheme);
}

bool Foam::flameletTransport::steady() const
{
    return ddtScheme(oxygen_.name())().type() == "steadyState";
}

Foam::scalar Foam::flameletTransport::relaxation(const word& field) const
{
    const fvMesh& mesh = oxygen_.mesh();
    const word name(versions::finalIteration(mesh) ? word(field + "Final") : field);
    return mesh.relaxEquation(name) ? mesh.equationRelaxationFactor(name) : 0;
}

Foam::tmp<Foam::volScalarField> Foam::flameletTransport::diffusivity() const
{
    return Sct_ == 1 ? solverDiffusivity()
                     : solverDiffusivity() + (1 / Sct_ - 1) * turbulence_.mut();
}

Foam::tmp<Foam::fvScalarMatrix>
Foam::flameletTransport::furtherDiffusion(const volScalarField& Y) const
{
    return fvm::laplacian((1 / Sct_ - 1) * turbulence_.mut(), Y, laplacianKey(Y.name()));
}
