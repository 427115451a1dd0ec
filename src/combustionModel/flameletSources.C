#include "flameletSources.H"
#include "fvcSurfaceIntegrate.H"
#include "fvmLaplacian.H"
#include "versions.H"

#include <vector>

Foam::flameletSources::flameletSources(
    const flameletSettings& settings, const flameletTable& table,
    const flameletTransport& transport)
    : table_(table), transport_(transport), followTable_(settings.is("temperature", "table")),
      source_(table.nVariables()),
      Qdot_(
          newField("sprayFlamelet:Qdot", transport.oxygen().mesh(), IOobject::NO_WRITE),
          transport.oxygen().mesh(), dimensionedScalar(dimEnergy / dimVolume / dimTime, Zero)),
      steadyMark_(IOobject(
          "sprayFlameletSteady", Qdot_.time().timeName(), "uniform", Qdot_.mesh(),
          IOobject::NO_READ, transport.steady() ? IOobject::AUTO_WRITE : IOobject::NO_WRITE)),
      history_(steadyMark_.typeHeaderOk<IOdictionary>(true) ? SF_STEADY_RESUMED : SF_STEADY_FRESH)
{
    if (followTable_ && transport.steady())
    {
        settings.refuse("temperature", "temperature is 'table'; allowed in a steady run: enthalpy");
    }
    if (!versions::soundCrankNicolson &&
        transport.ddtScheme(transport.oxygen().name())().type() == "CrankNicolson")
    {
        settings.refuse(
            word::null, "ddtSchemes is CrankNicolson, which does not conserve species in OpenFOAM "
                        "v1912; allowed: Euler, backward, localEuler, steadyState");
    }
    for (label v = 1; v < source_.size(); ++v)
    {
        const word name((table.carries(v) ? "sprayFlamelet:R_" : "sprayFlamelet:") + table.name(v));
        source_.set(
            v, new volScalarField::Internal(
                   newField(name, Qdot_.mesh(), IOobject::NO_WRITE), Qdot_.mesh(),
                   dimensionedScalar(dimDensity / dimTime, Zero)));
    }
}

void Foam::flameletSources::updateRate()
{
    if (transport_.steady())
    {
        rate_ = fastestRate();
        return;
    }
    const volScalarField &rho = transport_.turbulence().rho(), &oxygen = transport_.oxygen();
    tmp<fv::ddtScheme<scalar>> ddt(transport_.ddtScheme(oxygen.name()));
    inertia_ = ddt.ref().fvmDdt(rho, oxygen)().diag() / rho.mesh().V().field() -
               ddt.ref().fvcDdt(rho)().primitiveField();

    // The solvers shorten a local time step where the source is large, which must not raise it.
    rate_ = ddt().type() == "localEuler" ? min(inertia_, fastestRate())() : inertia_;
}

Foam::tmp<Foam::scalarField> Foam::flameletSources::start(const volScalarField& field) const
{
    tmp<fv::ddtScheme<scalar>> ddt(transport_.ddtScheme(transport_.oxygen().name()));
    if (transport_.steady() || ddt().type() == "Euler" || ddt().type() == "localEuler")
    {
        return tmp<scalarField>((transport_.steady() ? field : field.oldTime()).primitiveField());
    }
    return ddt.ref().fvmDdt(transport_.turbulence().rho(), field)().source() /
           (inertia_ * field.mesh().V().field());
}

void Foam::flameletSources::step(const volScalarField& T, const List<scalar*>& values)
{
    std::vector<tmp<scalarField>> starts;
    starts.reserve(values.size());
    List<const scalar*> Y(values.size(), nullptr);
    for (label v = 1; v < Y.size(); ++v)
    {
        if (table_.carries(v))
        {
            starts.push_back(start(table_.species(v)));
            Y[v] = starts.back()().cdata();
        }
    }
    slope_.clear();
    history_ = SF_STEADY_FRESH;
    if (sf_table_has_progress(table_.handle()))
    {
        sf_cells_fit_target(table_.handle(), T.size(), Y.cdata(), values.cdata());
    }
    sf_cells_react(
        table_.handle(), T.size(), Y.cdata(), T.oldTime().cdata(), followTable_, values.cdata(),
        values.cdata(), part(Qdot_, -1).data());
}

Foam::tmp<Foam::scalarField> Foam::flameletSources::fastestRate() const
{
    // Reaction is this many times as fast as a cell's exchange with its neighbours.
    const scalar damkoehler = 10;

    const volScalarField& oxygen = transport_.oxygen();
    const tmp<fvScalarMatrix> diffusion(
        fvm::laplacian(transport_.diffusivity(), oxygen, transport_.laplacianKey(oxygen.name())));
    const tmp<volScalarField> flow(fvc::surfaceSum(mag(transport_.turbulence().alphaRhoPhi())));
    return damkoehler * (0.5 * flow().primitiveField() - diffusion().D()) /
           oxygen.mesh().V().field();
}

void Foam::flameletSources::iterate(const volScalarField& T, const List<scalar*>& values)
{
    const fvMesh& mesh = T.mesh();
    slope_.setSize(values.size());
    memory_.setSize(values.size());
    List<scalar*> slope(values.size()), memory(values.size());
    forAll(values, v)
    {
        slope_[v].setSize(table_.carries(v) ? mesh.nCells() : 0);
        memory_[v].setSize(mesh.nCells());
        slope[v] = slope_[v].data();
        memory[v] = memory_[v].data();
    }
    if (sf_table_has_progress(table_.handle()))
    {
        sf_cells_fit_target(
            table_.handle(), T.size(), table_.composition(-1).cdata(), values.cdata());
    }
    sf_cells_react_steady(
        table_.handle(), mesh.nCells(), table_.composition(-1).cdata(), T.cdata(), values.cdata(),
        mesh.topoChanging() ? SF_STEADY_FRESH : history_, memory.cdata(), values.cdata(),
        slope.cdata(), part(Qdot_, -1).data());
    history_ = SF_STEADY_RUNNING;
}

void Foam::flameletSources::correct(const volScalarField& T, const List<scalar*>& values)
{
    transport_.steady() ? iterate(T, values) : step(T, values);
    part(Qdot_, -1) *= rate_;
    for (label v = 1; v < source_.size(); ++v)
    {
        if (table_.carries(v))
        {
            source_[v].field() *= rate_;
            if (!slope_.empty())
            {
                slope_[v] *= rate_;
            }
        }
    }
}

Foam::tmp<Foam::fvScalarMatrix>
Foam::flameletSources::R(const volScalarField& Y, const bool active) const
{
    auto R = transport_.Sct() == 1 ? tmp<fvScalarMatrix>::New(Y, dimMass / dimTime)
                                   : transport_.furtherDiffusion(Y);
    for (label v = 1; active && v < source_.size(); ++v)
    {
        if (!table_.carries(v) || &table_.species(v) != &Y)
        {
            continue;
        }
        R.ref() += source_[v];
        if (!slope_.empty())
        {
            // The solver will divide the diagonal by its relaxation factor.
            const scalar alpha = transport_.relaxation(Y.name());
            const scalarField diag((alpha > 0 ? alpha : 1) * slope_[v] * Y.mesh().V().field());
            R.ref().diag() -= diag;
            R.ref().source() -= diag * Y.primitiveField();
        }
    }
    return R;
}
