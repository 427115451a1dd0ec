#include "flameletField.H"
#include "fvcSurfaceIntegrate.H"
#include "fvmLaplacian.H"
#include "fvmSup.H"
#include "gaussConvectionScheme.H"
#include "gaussLaplacianScheme.H"
#include "gradScheme.H"
#include "linear.H"
#include "mixedFvPatchFields.H"
#include "versions.H"

namespace
{

using namespace Foam;

// A transported field has an inlet wherever oxygen has one.
word patchType(const flameletTransport& species, const label patchi)
{
    const fvPatchScalarField& patch = species.oxygen.boundaryField()[patchi];
    return !patch.fixesValue() && !species.carrierPatches.found(patchi) ? "zeroGradient"
           : isA<mixedFvPatchScalarField>(patch)                        ? "inletOutlet"
                                                                        : "fixedValue";
}

} // End anonymous namespace

Foam::flameletField::flameletField(
    const sf_declared_field& declared, const flameletTransport& species)
    : volScalarField(
          IOobject(
              declared.name, species.mesh.time().timeName(), species.mesh,
              declared.role == SF_FIELD_SHOWN ? IOobject::NO_READ : IOobject::READ_IF_PRESENT,
              IOobject::AUTO_WRITE),
          species.mesh,
          dimensionedScalar(
              dimensionSet(
                  declared.unit[0], declared.unit[1], declared.unit[2], declared.unit[3], 0),
              Zero)),
      species_(species), followsSpecies_(declared.follows_species)
{
    // New fields have calculated patches, and so have those that a utility has mapped.
    forAll(boundaryField(), patchi)
    {
        const fvPatchScalarField& patch = boundaryField()[patchi];
        if (declared.role == SF_FIELD_TRANSPORTED && patch.type() == "calculated")
        {
            const scalarField values(patch);
            boundaryFieldRef().set(
                patchi, fvPatchScalarField::New(patchType(species, patchi), patch.patch(), *this));
            boundaryFieldRef()[patchi] == values;
        }
    }
}

Foam::tmp<Foam::volVectorField> Foam::flameletField::grad() const
{
    ITstream& scheme = mesh().gradScheme(species_.key("gradSchemes", "grad(", name()));
    return fv::gradScheme<scalar>::New(mesh(), scheme)().grad(*this, "grad(" + name() + ')');
}

Foam::tmp<Foam::scalarField> Foam::flameletField::spacing() const
{
    const symmTensorField spread(fvc::surfaceSum(0.5 * sqr(mesh().delta()))());
    const vectorField along(grad()());
    return sqrt(mag(along & spread & along) / (magSqr(along) + VSMALL));
}

Foam::tmp<Foam::fvScalarMatrix>
Foam::flameletField::diffusion(const volScalarField& G, const volScalarField& r) const
{
    const dimensionedScalar unit("unit", dimDynamicViscosity, 1);
    tmp<fvScalarMatrix> made(fv::gaussLaplacianScheme<scalar, scalar>::fvmLaplacianUncorrected(
        unit * linearInterpolate(G) / linearInterpolate(1 / r) * mesh().magSf(),
        mesh().nonOrthDeltaCoeffs(), *this));
    fvScalarMatrix& term = made.ref();
    term.lower() /= scalarField(r, mesh().owner());
    term.upper() /= scalarField(r, mesh().neighbour());
    term.diag() /= r;
    forAll(r.boundaryField(), i)
    {
        const fvPatchScalarField& patch = r.boundaryField()[i];
        term.internalCoeffs()[i] /= patch.patchInternalField();
        // An uncovered face of an ACMI patch has no neighbour.
        term.boundaryCoeffs()[i] /= Foam::max(
            patch.coupled() ? patch.patchNeighbourField() : patch.patchInternalField(), SMALL);
    }
    return made;
}

Foam::tmp<Foam::fv::convectionScheme<Foam::scalar>>
Foam::flameletField::convectionScheme(autoPtr<surfaceScalarField>& weights) const
{
    const surfaceScalarField& phi = species_.turbulence.alphaRhoPhi();
    const word own("div(phi," + name() + ')');
    const bool listed = mesh().schemesDict().subDict("divSchemes").found(own);
    ITstream& scheme = mesh().divScheme(listed ? own : word("div(phi,Yi_h)"));
    if (word(scheme) != "bounded")
    {
        scheme.rewind();
    }
    if (listed)
    {
        return fv::convectionScheme<scalar>::New(mesh(), phi, scheme);
    }

    const word convection(scheme), type(scheme);
    const bool selected = type == "multivariateSelection" || type == "multivariateIndependent";
    const dictionary choices(selected ? dictionary(scheme) : dictionary());
    scheme.seek(1);
    tmp<surfaceInterpolationScheme<scalar>> interpolation(surfaceInterpolationScheme<scalar>::New(
        mesh(), phi, selected ? choices.lookup(species_.oxygen.name()) : scheme));

    // The species share one limiter, which the solver has made by now. With another, a field would
    // drift from them. If that one alone would not bound it, each face takes the stricter.
    if (const auto* shared = mesh().findObject<surfaceScalarField>("multivariateWeights"))
    {
        const auto limit = [](scalarField& own, const scalarField& other, const scalarField& flux)
        { own = pos0(flux) * Foam::max(own, other) + neg(flux) * Foam::min(own, other); };
        weights.reset(new surfaceScalarField(
            IOobject("sharedWeights", instance(), mesh()),
            followsSpecies_ ? *shared : interpolation().weights(*this)()));
        limit(weights->primitiveFieldRef(), *shared, phi);
        forAll(phi.boundaryField(), i)
        {
            limit(
                weights->boundaryFieldRef()[i], shared->boundaryField()[i], phi.boundaryField()[i]);
        }
        interpolation = surfaceInterpolationScheme<scalar>::New(
            mesh(), IStringStream("weighted " + weights->name())());
    }
    return tmp<fv::convectionScheme<scalar>>(
        new fv::gaussConvectionScheme<scalar>(mesh(), phi, interpolation));
}

Foam::tmp<Foam::fvScalarMatrix> Foam::flameletField::transport(const volScalarField* w)
{
    const word laplacian(species_.laplacianKey(name()));
    ITstream& scheme = mesh().laplacianScheme(laplacian);
    const word gauss(scheme);
    surfaceScalarField gamma(surfaceInterpolationScheme<scalar>::New(mesh(), scheme)().interpolate(
        species_.diffusivity()));
    if (w)
    {
        gamma /= linearInterpolate(*w);
    }
    autoPtr<surfaceScalarField> weights;
    const tmp<fv::convectionScheme<scalar>> convection(convectionScheme(weights));
    const tmp<fvScalarMatrix> ddt(
        species_.ddtScheme(name()).ref().fvmDdt(species_.turbulence.rho(), *this));

    // Limiters and non-orthogonal corrections find their gradient's scheme by the field's name.
    // A cached gradient is found by it too, and would be oxygen's.
    const word unnamed(name()), gradient(species_.key("gradSchemes", "grad(", name()));
    const bool own = gradient == "grad(" + name() + ')' || mesh().cache(gradient);
    IOobject& unregistered = *this;
    unregistered.IOobject::rename(own ? unnamed : species_.oxygen.name());
    const tmp<fvScalarMatrix> spread(fvm::laplacian(gamma, *this, laplacian));
    if (w)
    {
        spread.ref() *= (*w)();
    }
    const surfaceScalarField& phi = species_.turbulence.alphaRhoPhi();
    tmp<fvScalarMatrix> equation(ddt + convection().fvmDiv(phi, *this) - spread);
    if (w || word(mesh().divScheme("div(phi,Yi_h)")) == "bounded")
    {
        // Less the field times the source of mass, as the schemes find that
        equation.ref() -= fvm::Sp(
            species_.ddtScheme(unnamed).ref().fvcDdt(species_.turbulence.rho()) +
                fvc::surfaceIntegrate(phi),
            *this);
    }
    unregistered.IOobject::rename(unnamed);
    return equation;
}

void Foam::flameletField::solve(fvScalarMatrix& equation)
{
    // A pattern such as "p.*" is meant for the pressure, and not for the progress.
    const auto hasOwn = [&](const dictionary& entries)
    {
        const Foam::entry* found = entries.findEntry(name());
        return found && !found->keyword().match("p");
    };
    const dictionary& solution = mesh().solutionDict();
    const dictionary *relaxed = solution.findDict("relaxationFactors"),
                     *factors = relaxed ? relaxed->findDict("equations") : nullptr;
    const scalar shared = species_.relaxation(species_.oxygen.name(), 0);
    equation.relax(
        !factors || !factors->found(name()) || hasOwn(*factors)
            ? species_.relaxation(name(), shared)
            : shared);

    const dictionary& solvers = solution.subDict("solvers");
    word entry(hasOwn(solvers) ? name() : word("Yi"));
    if (versions::finalIteration(mesh()) && solvers.found(entry + "Final"))
    {
        entry += "Final";
    }
    // PBiCGStab can divide by zero if the residual lies in one cell, as a field's first often does.
    if (gMax(mag(primitiveField())) == 0)
    {
        primitiveFieldRef() = equation.source() / equation.D();
    }
    const solverPerformance done = equation.solve(mesh().solverDict(entry));

    // One droplet in pure air gives s a weight that makes every residual look small. minIter is no
    // cure: with it, PBiCGStab divides by zero if half an iteration happens to be exact.
    if (done.nIterations() == 0 && done.initialResidual() > SMALL)
    {
        dictionary once(mesh().solverDict(entry));
        once.set("tolerance", 0.1 * done.initialResidual());
        once.set("maxIter", 1);
        equation.solve(once);
    }
}
