#include "flameletModel.H"
#include "flameletReport.H"
#include "stringOps.H"

Foam::flameletModel::flameletModel(
    const flameletSettings& settings, const labelHashSet& carrierPatches, const fluidThermo& thermo,
    const basicSpecieMixture& gases, const compressibleTurbulenceModel& turbulence)
    : mesh_(thermo.p().mesh()), thermo_(thermo), settings_(settings),
      carrierPatches_(carrierPatches), table_(settings_, gases),
      transport_(turbulence, table_.species(2), settings_.number("Sct")),
      subgrid_(settings_, turbulence, transport_),
      followTable_(settings_.is("temperature", "table")), s_("sFlamelet", transport_.oxygen()),
      Zc_(newField("Zc", mesh_), mesh_, dimensionedScalar(dimless, Zero)),
      Z_(newField("Z", mesh_), mesh_, dimensionedScalar(dimless, Zero)),
      chi_(newField("chi", mesh_), mesh_, dimensionedScalar(dimless / dimTime, Zero)),
      TFlamelet_(newField("TFlamelet", mesh_), mesh_, dimensionedScalar(dimTemperature, Zero)),
      Qdot_(
          newField("sprayFlamelet:Qdot", mesh_, IOobject::NO_WRITE), mesh_,
          dimensionedScalar(dimEnergy / dimVolume / dimTime, Zero)),
      source_(table_.nVariables()), shown_(table_.nVariables()), start_(table_.nVariables())
{
    // The solvers first keep the old compressibility after they have changed it, and so would lose
    // the expansion of the first step after a restart.
    thermo.psi().oldTime();

    for (label v = 1; v < source_.size(); ++v)
    {
        source_.set(
            v, new volScalarField::Internal(
                   newField(
                       (table_.carries(v) ? "sprayFlamelet:R_" : "sprayFlamelet:") + table_.name(v),
                       mesh_, IOobject::NO_WRITE),
                   mesh_, dimensionedScalar(dimDensity / dimTime, Zero)));
    }
    createShown();
    if (!s_.stored())
    {
        estimateS();
    }
}

void Foam::flameletModel::createShown()
{
    for (const word& name : settings_.fields())
    {
        std::string known;
        label v = 1;
        for (; v < shown_.size() && stringOps::upper(table_.name(v)) != stringOps::upper(name); ++v)
        {
            known += ' ' + table_.name(v);
        }
        if (v == shown_.size())
        {
            settings_.refuse(
                "fields", "fields has '" + name + "'; allowed are the table's variables:" + known);
        }
        if (!shown_.set(v))
        {
            shown_.set(
                v,
                new volScalarField(
                    newField(name + "Flamelet", mesh_), mesh_, dimensionedScalar(dimless, Zero)));
        }
    }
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
        scalarField& s = part(s_.field(), parti);
        sf_cells_estimate_s(table_.handle(), s.size(), table_.composition(parti).cdata(), s.data());
    }
}

void Foam::flameletModel::setInflow()
{
    forAll(mesh_.boundary(), patchi)
    {
        fvPatchScalarField& patch = s_.field().boundaryFieldRef()[patchi];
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
                Y[v] = table_.carries(v)
                           ? flameletTransport::inflow(table_.species(v).boundaryField()[patchi])
                                 .cdata()
                           : nullptr;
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
        scalarField& weight = part(transport_.weight(), parti);
        sf_cells_weight(
            weight.size(), part(Z_, parti).cdata(), part(s_.field(), parti).cdata(), weight.data());
    }

    transport_.updateDiffusion();
    transport_.solve(transport_.assemble(s_));

    // The equation keeps s within 0 and 1; a convection scheme or the solver's tolerance may not.
    for (label parti = -1; parti < mesh_.boundary().size(); ++parti)
    {
        for (scalar& s : part(s_.field(), parti))
        {
            s = min(max(s, 0), 1);
        }
    }
}

void Foam::flameletModel::lookUp(const bool reporting)
{
    // Patches need only what is shown, so the cells come last.
    List<scalar*> values(table_.nVariables(), nullptr);
    outside_.setSize(reporting ? mesh_.nCells() : 0);
    for (label parti = mesh_.boundary().size() - 1; parti >= -1; --parti)
    {
        const scalarField& Zc = part(Zc_, parti);
        values[0] = part(TFlamelet_, parti).data();
        for (label v = 1; v < values.size(); ++v)
        {
            values[v] = parti < 0       ? source_[v].data()
                        : shown_.set(v) ? part(shown_[v], parti).data()
                                        : nullptr;
        }

        sf_error error;
        if (sf_table_lookup(
                table_.handle(), Zc.size(), Zc.cdata(), part(chi_, parti).cdata(),
                subgrid_.variance(parti), part(Z_, parti).cdata(), values.cdata(),
                parti < 0 && reporting ? outside_.data() : nullptr, &error) != SF_OK)
        {
            FatalErrorInFunction << "sprayFlamelet: " << error.message << exit(FatalError);
        }
    }
    forAll(shown_, v)
    {
        if (shown_.set(v))
        {
            part(shown_[v], -1) = source_[v].field();
        }
    }
}

// The time scheme says how much of each species it carries over from earlier steps.
// Reacting that state keeps every species positive, whatever the scheme or the mesh's motion.
void Foam::flameletModel::react()
{
    List<const scalar*> Y(start_.size(), nullptr);
    List<scalar*> change(start_.size(), part(TFlamelet_, -1).data());
    for (label v = 1; v < Y.size(); ++v)
    {
        Y[v] = table_.carries(v) ? transport_.time().start(table_.species(v), start_[v]).cdata()
                                 : nullptr;
        change[v] = source_[v].data();
    }

    const scalarField& rate = transport_.time().rate();
    sf_cells_react(
        table_.handle(), rate.size(), Y.cdata(), thermo_.T().oldTime().cdata(), followTable_,
        change.cdata(), change.cdata(), part(Qdot_, -1).data());
    part(Qdot_, -1) *= rate;
    for (label v = 1; v < Y.size(); ++v)
    {
        if (table_.carries(v))
        {
            source_[v].field() *= rate;
        }
    }
}

void Foam::flameletModel::correct()
{
    const stopwatch::lap lap(stopwatch_);
    if (!transport_.time().update(transport_.oxygen()))
    {
        settings_.refuse(
            word::null, "ddtSchemes is steadyState; allowed: a transient scheme, or localEuler");
    }
    if (mesh_.topoChanging())
    {
        matrices_.clear();
    }
    updateZ();

    // Without a spray in a carrier gas, s is a function of the composition.
    if (table_.resolves(SF_AXIS_LOADING))
    {
        transportS();
    }
    else
    {
        estimateS();
        if (subgrid_.transported())
        {
            transport_.updateDiffusion();
        }
    }

    const bool reporting = mesh_.time().writeTime() && reported_ != mesh_.time().timeIndex();
    subgrid_.correct(s_, Zc_, chi_);
    lookUp(reporting);
    react();

    if (reporting)
    {
        reported_ = mesh_.time().timeIndex();
        reportFlame(thermo_.T(), TFlamelet_, Qdot_, outside_, table_);
        stopwatch_.report();
    }
}

Foam::tmp<Foam::fvScalarMatrix> Foam::flameletModel::R(const volScalarField& Y, const bool active)
{
    const stopwatch::lap lap(stopwatch_);
    if (!matrices_.found(Y.name()))
    {
        matrices_.set(Y.name(), new fvScalarMatrix(Y, dimMass / dimTime));
    }
    fvScalarMatrix& matrix = *matrices_[Y.name()];
    for (label v = 1; v < source_.size(); ++v)
    {
        if (table_.carries(v) && &table_.species(v) == &Y)
        {
            scalarField& source = matrix.source();
            const scalarField &rate = source_[v], &volume = mesh_.V();
            const scalar sign = active ? -1 : 0;
            forAll(source, celli)
            {
                source[celli] = sign * rate[celli] * volume[celli];
            }
        }
    }
    return transport_.Sct() == 1 ? tmp<fvScalarMatrix>(matrix)
                                 : transport_.furtherDiffusion(Y) + matrix;
}
