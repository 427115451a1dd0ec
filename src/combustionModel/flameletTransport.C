#include "flameletTransport.H"
#include "argList.H"
#include "simpleControl.H"
#include "steadyStateDdtScheme.H"
#include "versions.H"

// fireFoam is known by its description, which a copy under another name keeps.
static bool isFireFoam()
{
    std::string description;
    for (const Foam::string& note : Foam::argList::notes)
    {
        description += note;
    }
    return description.find("for fires") != std::string::npos;
}

Foam::flameletTransport::flameletTransport(
    const compressible::turbulenceModel& model, const volScalarField& O2,
    const labelHashSet& carrier, const scalar schmidt)
    : turbulence(model), oxygen(O2), mesh(O2.mesh()), carrierPatches(carrier), Sct(schmidt),
      likeHeat(isFireFoam()), diffusivityName(solverDiffusivity()().name())
{
}

Foam::word
Foam::flameletTransport::key(const word& schemes, const word& term, const word& field) const
{
    const dictionary* entries = mesh.schemesDict().findDict(schemes);
    return term + (entries && entries->found(term + field + ')') ? field : oxygen.name()) + ')';
}

Foam::word Foam::flameletTransport::laplacianKey(const word& field) const
{
    return key("laplacianSchemes", "laplacian(" + diffusivityName + ',', field);
}

Foam::tmp<Foam::fv::ddtScheme<Foam::scalar>>
Foam::flameletTransport::ddtScheme(const word& field) const
{
    // The SIMPLE solvers do not read ddtSchemes, which may therefore hold anything.
    if (mesh.foundObject<simpleControl>(solutionControl::typeName))
    {
        return tmp<fv::ddtScheme<scalar>>(new fv::steadyStateDdtScheme<scalar>(mesh));
    }
    ITstream& scheme =
        mesh.ddtScheme(key("ddtSchemes", "ddt(" + turbulence.rho().name() + ',', field));
    if (word(scheme) != "bounded")
    {
        scheme.rewind();
    }
    return fv::ddtScheme<scalar>::New(mesh, scheme);
}

Foam::scalar Foam::flameletTransport::relaxation(const word& field, const scalar none) const
{
    const word name(versions::finalIteration(mesh) ? word(field + "Final") : field);
    const scalar factor = mesh.relaxEquation(name) ? mesh.equationRelaxationFactor(name) : 0;
    return factor > 0 ? factor : none;
}

Foam::tmp<Foam::volScalarField> Foam::flameletTransport::solverDiffusivity() const
{
    return likeHeat ? turbulence.alphaEff() : turbulence.muEff();
}

Foam::tmp<Foam::volScalarField> Foam::flameletTransport::eddyDiffusivity() const
{
    return Sct > 0 ? turbulence.mut() / Sct : likeHeat ? turbulence.alphat() : turbulence.mut();
}

Foam::tmp<Foam::volScalarField> Foam::flameletTransport::furtherDiffusivity() const
{
    return eddyDiffusivity() - (likeHeat ? turbulence.alphat() : turbulence.mut());
}

Foam::tmp<Foam::volScalarField> Foam::flameletTransport::diffusivity() const
{
    return Sct > 0 ? solverDiffusivity() + furtherDiffusivity() : solverDiffusivity();
}

Foam::tmp<Foam::scalarField>
Foam::flameletTransport::fromParcels(const word& transfer, const bool whole) const
{
    auto sum = tmp<scalarField>::New(mesh.nCells(), Zero);
    for (const regIOobject* object : mesh.thisDb())
    {
        const auto at = object->name().find(transfer);
        if (at != word::npos && (!whole || at + transfer.size() == object->name().size()))
        {
            sum.ref() += dynamic_cast<const scalarField&>(*object) / mesh.time().deltaTValue();
        }
    }
    return sum;
}
