#include "flameletModel.H"
#include "caseProperties.H"
#include "gaussGrad.H"

namespace
{

using namespace Foam;

IOobject newField(
    const word& name, const fvMesh& mesh, const IOobject::writeOption write = IOobject::AUTO_WRITE)
{
    return IOobject(name, mesh.time().timeName(), mesh, IOobject::NO_READ, write);
}

} // End anonymous namespace

Foam::flameletModel::flameletModel(
    const dictionary& coeffs, const basicThermo& thermo, const basicSpecieMixture& gases,
    const compressibleTurbulenceModel& turbulence)
    : mesh_(thermo.p().mesh()), thermo_(thermo), turbulence_(turbulence), settings_(coeffs),
      table_(configure(gases), gases), transport_(turbulence, table_.species(2)),
      s_(transport_.createField("sFlamelet")),
      Zc_(newField("Zc", mesh_), mesh_, dimensionedScalar(dimless, Zero)),
      Z_(newField("Z", mesh_), mesh_, dimensionedScalar(dimless, Zero)),
      chi_(newField("chi", mesh_), mesh_, dimensionedScalar(dimless / dimTime, Zero)),
      TFlamelet_(newField("TFlamelet", mesh_), mesh_, dimensionedScalar(dimTemperature, Zero)),
      weight_(
          newField("sprayFlamelet:weight", mesh_, IOobject::NO_WRITE), mesh_,
          dimensionedScalar(dimless, Zero)),
      source_(table_.nVariables())
{
    if (!transport_.stored(s_->name()))
    {
        estimateS();
    }
}

const Foam::flameletSettings& Foam::flameletModel::configure(const basicSpecieMixture& gases)
{
    if (!settings_.found("fuel"))
    {
        settings_.refuse("fuel", "fuel is missing; allowed: a species of the case");
    }
    if (!settings_.found("p"))
    {
        settings_.set("p", name(gAverage(thermo_.p())));
    }
    if (!settings_.found("transport") && settings_.text("model") != "potentialFlow")
    {
        settings_.set("transport", "unitySchmidt");
    }
    defineCaseProperties(thermo_, gases, settings_);
    return settings_;
}

void Foam::flameletModel::updateZ()
{
    for (label parti = -1; parti < mesh_.boundary().size(); ++parti)
    {
        scalarField& Z = part(Z_, parti);
        sf_cells_mixture_fraction(
            table_.handle(), Z.size(), table_.composition(parti).cdata(), Z.data());
    }
}

void Foam::flameletModel::estimateS()
{
    for (label parti = -1; parti < mesh_.boundary().size(); ++parti)
    {
        scalarField& s = part(*s_, parti);
        sf_cells_estimate_s(table_.handle(), s.size(), table_.composition(parti).cdata(), s.data());
    }
}

void Foam::flameletModel::setInflow()
{
    forAll(mesh_.boundary(), patchi)
    {
        fvPatchScalarField& patch = s_->boundaryFieldRef()[patchi];
        if (!patch.fixesValue())
        {
            continue;
        }
        scalarField s(patch.size(), 1);
        if (!carrierPatches_.found(patchi))
        {
            List<const scalar*> Y(table_.nVariables(), nullptr);
            for (label v = 1; v < Y.size(); ++v)
            {
                Y[v] = flameletTransport::inflow(table_.species(v).boundaryField()[patchi]).cdata();
            }
            sf_cells_estimate_s(table_.handle(), s.size(), Y.cdata(), s.data());
        }
        flameletTransport::setInflow(patch, s);
    }
}

void Foam::flameletModel::transportS()
{
    setInflow();
    for (label parti = -1; parti < mesh_.boundary().size(); ++parti)
    {
        scalarField& weight = part(weight_, parti);
        sf_cells_weight(
            weight.size(), part(Z_, parti).cdata(), part(*s_, parti).cdata(), weight.data());
    }

    fvScalarMatrix equation(
        transport_.materialDerivative(*s_) - weight_() * transport_.diffusion(*s_, &weight_));
    transport_.solve(equation);

    // The equation keeps s within 0 and 1; a convection scheme or the solver's tolerance may not.
    s_->max(dimensionedScalar("low", dimless, 0));
    s_->min(dimensionedScalar("high", dimless, 1));
}

void Foam::flameletModel::lookUp()
{
    const volScalarField dissipation(
        2 * turbulence_.muEff() / turbulence_.rho() *
        magSqr(fv::gaussGrad<scalar>(mesh_).calcGrad(*s_, "grad(s)")));

    List<scalar*> values(table_.nVariables(), nullptr);
    for (label parti = mesh_.boundary().size() - 1; parti >= -1; --parti)
    {
        scalarField& Zc = part(Zc_, parti);
        scalarField& chi = part(chi_, parti);
        values[0] = part(TFlamelet_, parti).data();
        for (label v = 1; parti < 0 && v < values.size(); ++v)
        {
            source_[v].setSize(Zc.size());
            values[v] = source_[v].data();
        }
        sf_cells_controls(
            Zc.size(), part(*s_, parti).cdata(), part(dissipation, parti).cdata(), Zc.data(),
            chi.data());

        sf_error error;
        if (sf_table_lookup(
                table_.handle(), Zc.size(), Zc.cdata(), chi.cdata(), nullptr,
                part(Z_, parti).cdata(), values.cdata(), nullptr, &error) != SF_OK)
        {
            FatalErrorInFunction << "sprayFlamelet: " << error.message << exit(FatalError);
        }
    }
}

// The time scheme says what each species would be at the new time if nothing were transported.
// Reacting that state keeps every species positive, whatever the scheme or the mesh's motion.
void Foam::flameletModel::react()
{
    tmp<fv::ddtScheme<scalar>> time(transport_.timeScheme());
    List<scalarField> start(table_.nVariables());
    List<const scalar*> Y(start.size(), nullptr);
    List<scalar*> change(start.size(), nullptr);
    scalarField rate;

    for (label v = 1; v < start.size(); ++v)
    {
        const tmp<fvScalarMatrix> ddt(time.ref().fvmDdt(turbulence_.rho(), table_.species(v)));
        if (!ddt().hasDiag())
        {
            settings_.refuse(
                word::null,
                "ddtSchemes is steadyState; allowed: a transient scheme, or localEuler");
        }
        start[v] = ddt().source() / ddt().diag();
        Y[v] = start[v].cdata();
        change[v] = source_[v].data();
        if (v == 1)
        {
            rate = ddt().diag() / mesh_.V().field();
        }
    }

    Qdot_.setSize(rate.size());
    sf_cells_react(
        table_.handle(), rate.size(), Y.cdata(), change.cdata(), change.cdata(), Qdot_.data());
    Qdot_ *= rate;
    for (label v = 1; v < start.size(); ++v)
    {
        source_[v] *= rate;
    }
}

void Foam::flameletModel::correct()
{
    updateZ();

    // Without a spray in a carrier gas, s is a function of the composition.
    if (table_.resolves(SF_AXIS_LOADING))
    {
        transportS();
    }
    else
    {
        estimateS();
    }

    lookUp();
    react();
}

const Foam::scalarField* Foam::flameletModel::source(const word& species) const
{
    for (label v = 1; v < source_.size(); ++v)
    {
        if (table_.species(v).name() == species && source_[v].size() == mesh_.nCells())
        {
            return &source_[v];
        }
    }
    return nullptr;
}
