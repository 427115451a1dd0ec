#include "flameletSpecies.H"
#include "fvOptions.H"
#include "fvmLaplacian.H"

// Solves without a word in the log, and without touching the field or its residuals.
struct Foam::flameletSpecies::wholeMatrix : fvScalarMatrix
{
    explicit wholeMatrix(const tmp<fvScalarMatrix>& equation) : fvScalarMatrix(equation)
    {
        addBoundaryDiag(diag(), 0);
        addBoundarySource(source(), false);
    }

    void solveInto(scalarField& x)
    {
        const lduInterfaceFieldPtrsList interfaces(psi().boundaryField().scalarInterfaces());
        const dictionary& controls = psi().mesh().solverDict("Yi");
        lduMatrix::solver::New(
            psi().name(), *this, boundaryCoeffs(), internalCoeffs(), interfaces, controls)
            ->solve(x, source());
    }
};

Foam::flameletSpecies::flameletSpecies(
    const sf_table* table, const fluidThermo& thermo, const basicSpecieMixture& gases,
    const flameletTransport& transport)
    : gases_(gases), transport_(transport),
      inert_(gases.species().find(thermo.getOrDefault<word>("inertSpecie", "N2"))),
      index(label(sf_table_variables(table)), -1), source(index.size()),
      Qdot(
          IOobject("sprayFlamelet:Qdot", transport.mesh.time().timeName(), transport.mesh),
          transport.mesh, dimensionedScalar(dimPower / dimVolume, Zero))
{
    for (const volScalarField& Y : gases.Y())
    {
        fields_.add(Y);
    }
    fields_.add(thermo.he());
    for (label v = 1; v < index.size(); ++v)
    {
        const word name(sf_table_variable_name(table, v), false);
        index[v] = gases.species().find(name);
        if (index[v] >= 0)
        {
            source.set(
                v, new volScalarField::Internal(
                       IOobject("sprayFlamelet:R_" + name, Qdot.instance(), transport.mesh),
                       transport.mesh, dimensionedScalar(dimDensity / dimTime, Zero)));
        }
    }
}

const Foam::regionModels::surfaceFilmModel* Foam::flameletSpecies::film() const
{
    return Qdot.time().findObject<regionModels::surfaceFilmModel>("surfaceFilmProperties");
}

Foam::tmp<Foam::fvScalarMatrix> Foam::flameletSpecies::R(const volScalarField& Y) const
{
    auto R =
        transport_.Sct > 0
            ? fvm::laplacian(transport_.furtherDiffusivity(), Y, transport_.laplacianKey(Y.name()))
            : tmp<fvScalarMatrix>::New(Y, dimMass / dimTime);
    const label i = gases_.species().find(Y.name()), v = i < 0 ? -1 : index.find(i);
    return v < 0 ? R : R + source[v] - lag(Y);
}

Foam::scalar Foam::flameletSpecies::relaxation() const
{
    scalar least = 1;
    for (const label i : index)
    {
        least = i < 0 || i == inert_ ? least
                                     : min(least, transport_.relaxation(gases_.species()[i], 1));
    }
    return least;
}

Foam::tmp<Foam::fvScalarMatrix> Foam::flameletSpecies::lag(const volScalarField& Y) const
{
    auto lag = tmp<fvScalarMatrix>::New(Y, dimMass / dimTime);
    const scalar excess = transport_.relaxation(Y.name(), 1) / relaxation() - 1;
    if (excess > 0 && unrelaxed_.size() == Y.size())
    {
        lag.ref().diag() = excess * unrelaxed_;
        lag.ref().source() = excess * unrelaxed_ * Y.primitiveField();
    }
    return lag;
}

Foam::tmp<Foam::fv::convectionScheme<Foam::scalar>> Foam::flameletSpecies::convectionScheme() const
{
    const fvMesh& mesh = transport_.mesh;
    const surfaceScalarField& phi = transport_.turbulence.alphaRhoPhi();
    ITstream& scheme = mesh.divScheme("div(phi,Yi_h)");
    if (mesh.foundObject<surfaceScalarField>("multivariateWeights"))
    {
        const std::string bounded(word(scheme) == "bounded" ? "bounded " : "");
        return fv::convectionScheme<scalar>::New(
            mesh, phi, IStringStream(bounded + "Gauss weighted multivariateWeights")());
    }
    return fv::convectionScheme<scalar>::New(mesh, fields_, phi, scheme);
}

Foam::PtrList<Foam::volScalarField> Foam::flameletSpecies::predict()
{
    const fvMesh& mesh = transport_.mesh;
    const volScalarField &rho = transport_.turbulence.rho(), gamma(transport_.solverDiffusivity());
    const tmp<fv::convectionScheme<scalar>> convection(convectionScheme());
    fv::options& options = fv::options::New(mesh);
    const IOobject unregistered(
        "predicted", Qdot.instance(), mesh, IOobject::NO_READ, IOobject::NO_WRITE, false);
    PtrList<volScalarField> next(index.size());
    matrix_.reset();
    volScalarField gained(unregistered, mesh, dimensionedScalar(dimless, Zero));
    forAll(index, v)
    {
        if (index[v] < 0)
        {
            continue;
        }
        auto& Y = const_cast<volScalarField&>((*this)[v]);
        next.set(v, new volScalarField(unregistered, mesh, dimless));
        next[v] == Y;
        if (index[v] == inert_ || !gases_.active(index[v]))
        {
            continue;
        }
        unrelaxed_.clear();
        tmp<fvScalarMatrix> equation(
            transport_.ddtScheme(Y.name()).ref().fvmDdt(rho, Y) +
                convection().fvmDiv(transport_.turbulence.alphaRhoPhi(), Y) -
                fvm::laplacian(gamma, Y, transport_.laplacianKey(Y.name())) ==
            R(Y) + options(rho, Y));
        equation.ref().source() += transport_.fromParcels(":rhoTrans_" + Y.name());
        if (film())
        {
            equation.ref() -= film()->Srho(index[v]);
        }
        unrelaxed_ = equation().D();
        equation.ref() += lag(Y);
        equation.ref().relax();
        options.constrain(equation.ref());
        const auto whole = std::make_shared<wholeMatrix>(equation);
        whole->solveInto(next[v].primitiveFieldRef());
        matrix_ = !matrix_ || &Y == &transport_.oxygen ? whole : matrix_;
        forAll(mesh.boundary(), patchi)
        {
            const fvPatchScalarField& patch = Y.boundaryField()[patchi];
            const scalarField& weights = patch.patch().weights();
            if (!polyPatch::constraintType(patch.patch().type()))
            {
                next[v].boundaryFieldRef()[patchi] ==
                    patch.valueInternalCoeffs(weights) * patch.patch().patchInternalField(next[v]) +
                        patch.valueBoundaryCoeffs(weights);
            }
        }
        gained += next[v] - Y;
    }
    if (inert_ >= 0 && index.found(inert_))
    {
        next[index.find(inert_)] -= gained;
    }
    return next;
}

Foam::tmp<Foam::scalarField> Foam::flameletSpecies::multiply(const scalarField& x) const
{
    scalarField product(x.size());
    matrix_->Amul(
        product, x, matrix_->boundaryCoeffs(), matrix_->psi().boundaryField().scalarInterfaces(),
        0);
    return product / transport_.mesh.V().field();
}

Foam::scalarField Foam::flameletSpecies::divide(const scalarField& source, const scalarField& sink)
{
    const scalarField &V = transport_.mesh.V(), diagonal(matrix_->diag());
    scalarField x(V.size(), Zero);
    matrix_->source() = source * V;
    matrix_->diag() += sink * V;
    matrix_->solveInto(x);
    matrix_->diag() = diagonal;
    return x;
}

Foam::tmp<Foam::scalarField> Foam::flameletSpecies::diagonal() const
{
    return matrix_->diag() / transport_.mesh.V().field();
}
