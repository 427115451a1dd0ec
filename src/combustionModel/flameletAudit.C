#include "flameletAudit.H"
#include "fvOptions.H"
#include "radiationModel.H"
#include "wallFvPatch.H"

#include <fstream>

// It is the clock's object, since the mesh's registry must not change while that is being written.
Foam::flameletAudit::flameletAudit(
    sf_model* model, const flameletSettings& settings, const fluidThermo& thermo,
    const flameletTransport& transport, const flameletSpecies& species)
    : writeHook(IOobject(
          "sprayFlamelet:" + transport.mesh.name(), transport.mesh.time().timeName(),
          transport.mesh.time(), IOobject::NO_READ, IOobject::AUTO_WRITE)),
      model_(model), settings_(settings), thermo_(thermo), transport_(transport), species_(species)
{
    settings_.call(sf_model_open_audit, model_);
}

template<class Rate>
void Foam::flameletAudit::add(
    const char* kind, const char* name, const scalar mass, const scalar energy, const Rate& rate)
{
    rates_.emplace_back(species_.index.size(), Zero);
    forAll(species_.index, v)
    {
        rates_.back()[v] = species_.index[v] < 0 ? 0 : rate(v);
    }
    flows_.push_back({kind, name, mass, energy, rates_.back().cdata()});
}

Foam::scalar Foam::flameletAudit::fromOptions(const volScalarField& field) const
{
    const volScalarField& rho = transport_.turbulence.rho();
    scalar total = 0;
    for (fv::option& option : static_cast<fv::optionList&>(fv::options::New(transport_.mesh)))
    {
        const label i = option.applyToField(field.name());
        if (i >= 0 && option.type() != "radiation" && option.isActive())
        {
            fvScalarMatrix source(
                field, (&field == &rho ? dimless : field.dimensions()) * dimMass / dimTime);
            &field == &rho ? option.addSup(source, i) : option.addSup(rho, source, i);
            total += sum((source & field)().primitiveField() * rho.mesh().V().field());
        }
    }
    return total;
}

void Foam::flameletAudit::open()
{
    const scalarField& V = transport_.mesh.V();
    const auto parcels = [&](const word& transfer, bool whole)
    { return sum(transport_.fromParcels(transfer, whole)); };
    flows_.clear();
    rates_.clear();
    duration_ = time().deltaTValue();
    add("parcels", "clouds", parcels(":rhoTrans_", false), parcels(":hsTrans", true),
        [&](label v) { return parcels(":rhoTrans_" + species_[v].name(), true); });
    if (const auto* film = species_.film())
    {
        add("film", "surfaceFilm", sum(film->Srho()().field() * V), sum(film->Sh()().field() * V),
            [&](label v) { return sum(film->Srho(species_.index[v])().field() * V); });
    }
    add("source", "fvOptions", fromOptions(transport_.turbulence.rho()), fromOptions(thermo_.he()),
        [&](label v) { return fromOptions(species_[v]); });
    const auto* dpdt = transport_.mesh.findObject<volScalarField>("dpdt");
    if (dpdt && thermo_.he().name() == "h")
    {
        flows_.push_back({"work", "compression", 0, sum(dpdt->primitiveField() * V), nullptr});
    }
}

void Foam::flameletAudit::close()
{
    if (flows_.empty())
    {
        return;
    }
    const compressible::turbulenceModel& flow = transport_.turbulence;
    const fvMesh& mesh = transport_.mesh;
    const volScalarField gamma(transport_.diffusivity());
    scalarField outflow;
    for (const fvPatch& patch : mesh.boundary())
    {
        const label i = patch.index();
        if (polyPatch::constraintType(patch.type()))
        {
            continue;
        }
        const scalarField& phi = flow.alphaRhoPhi().boundaryField()[i];
        outflow.append(phi);
        const vectorField& U = flow.U().boundaryField()[i];
        const auto entering = [&](const volScalarField& field, const scalarField& diffusivity)
        {
            const fvPatchScalarField& own = field.boundaryField()[i];
            return sum(diffusivity * own.snGrad() * patch.magSf() - phi * own);
        };
        const scalar work =
            thermo_.he().name() == "h" ? 0 : sum(thermo_.p().boundaryField()[i] * (U & patch.Sf()));
        add(isA<wallFvPatch>(patch) ? "wall" : "patch", patch.name().c_str(), -sum(phi),
            entering(thermo_.he(), flow.alphaEff(i)) - 0.5 * sum(phi * magSqr(U)) - work,
            [&](label v) { return entering(species_[v], gamma.boundaryField()[i]); });
    }
    const auto* rays = mesh.findObject<radiation::radiationModel>("radiationProperties");
    if (rays && rays->type() != "none")
    {
        const scalarField gain(
            rays->Ru()().field() - rays->Rp()().field() * pow4(thermo_.T().field()));
        flows_.push_back({"radiation", "radiation", 0, sum(gain * mesh.V().field()), nullptr});
    }
    settings_.call(sf_model_account_exit, model_, outflow.cdata(), outflow.size(), duration_);
    settings_.call(sf_model_account, model_, flows_.data(), flows_.size(), duration_);
    flows_.clear();
}

void Foam::flameletAudit::written()
{
    if (duration_ == 0)
    {
        return;
    }
    close();
    const char* json = nullptr;
    settings_.call(sf_model_report, model_, time().timeToUserTime(time().endTime().value()), &json);

    // Joined as plain text, since a fileName would drop blanks.
    const std::string folder(
        std::string(time().globalPath()) + "/postProcessing/sprayFlamelet/" +
        transport_.mesh.dbDir());
    if (Pstream::master() && !(mkDir(fileName(folder, false)) &&
                               std::ofstream(folder + "/summary.json") << json << std::flush))
    {
        Warning << "sprayFlamelet: cannot write summary.json in " << folder.c_str() << nl << endl;
    }
}
