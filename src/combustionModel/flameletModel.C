#include "flameletModel.H"

Foam::flameletModel::flameletModel(
    const dictionary& coeffs, const fluidThermo& thermo, const basicSpecieMixture& gases,
    const compressibleTurbulenceModel& turbulence)
    : thermo_(thermo), settings_(coeffs),
      inference_(thermo, gases, turbulence, word(getEnv("FOAM_EXECUTABLE")), settings_),
      table_(obtainTable(
          settings_, tablePath(settings_, turbulence.mesh()),
          settings_.namedTable().empty() ? SF_TABLE_CACHED : SF_TABLE_NAMED)),
      transport_(
          refCast<const compressible::turbulenceModel>(turbulence),
          gases.Y(word(sf_table_variable_name(table_.get(), 2))), inference_.carrierPatches(),
          settings_.found("Sct") ? settings_.number("Sct") : 0),
      species_(table_.get(), thermo, gases, transport_),
      host_(thermo, transport_, species_, fields_), model_(nullptr, sf_model_destroy),
      memory_(IOobject(
          "sprayFlameletIgnition", thermo.time().timeName(), "uniform", transport_.mesh,
          IOobject::READ_IF_PRESENT, IOobject::AUTO_WRITE))
{
    // The solvers first keep the old compressibility after they have changed it, and so would lose
    // the expansion of the first step after a restart.
    thermo.psi().oldTime();

    if (!versions::soundCrankNicolson &&
        transport_.ddtScheme(transport_.oxygen.name())().type() == "CrankNicolson")
    {
        settings_.refuse(
            word::null, "ddtSchemes is CrankNicolson, which does not conserve species in OpenFOAM "
                        "v1912; allowed: Euler, backward, localEuler, steadyState");
    }
    boolList carried(max(species_.index.size(), 0));
    forAll(carried, v)
    {
        carried[v] = species_.index[v] >= 0;
    }
    const Pair<vector> inlet(inference_.inlet());
    sf_host host(host_.describe());
    host.carried = carried.cdata();
    std::copy_n(inlet.first().v_, 3, host.nozzle);
    std::copy_n(inlet.second().v_, 3, host.direction);

    sf_model* made = nullptr;
    settings_.call(sf_model_create, table_.get(), settings_.handle(), &host, &made);
    model_.reset(made);
    settings_.call(sf_model_thicken, made, flameletHost::diffuse);
    for (const word& name : settings_.fields())
    {
        settings_.call(sf_model_show, model_.get(), name.c_str());
    }
    for (const entry& item : memory_)
    {
        const std::string value(entryText(item));
        settings_.call(sf_model_remember, model_.get(), item.keyword().c_str(), value.c_str());
    }
    if (coeffs.found("ignition"))
    {
        readIgnition();
    }
    while (const sf_declared_field* field = sf_model_field(model_.get(), fields_.size()))
    {
        fields_.append(new flameletField(*field, transport_));
    }
    audit_.reset(new flameletAudit(model_.get(), settings_, thermo, transport_, species_));
}

void Foam::flameletModel::readIgnition()
{
    const dictionary* spark = settings_.coeffs().findDict("ignition");
    if (!spark || spark->sortedToc() != wordList{"duration", "position", "radius", "start"})
    {
        settings_.refuse(
            "ignition", "ignition needs just these entries: ignition { position (x y z); radius R; "
                        "start T; duration D; }");
    }
    settings_.call(
        sf_model_spark, model_.get(), spark->get<point>("position").v_,
        spark->get<scalar>("radius"), spark->get<scalar>("start"), spark->get<scalar>("duration"));
}

void Foam::flameletModel::correct(const bool active)
{
    const Time& time = transport_.mesh.time();
    if (timeIndex_ != time.timeIndex())
    {
        audit_->close();
    }
    timeIndex_ = time.timeIndex();
    const sf_step step{
        timeIndex_,
        time.timeToUserTime(time.value()),
        time.timeToUserTime(time.deltaTValue()),
        time.timeToUserTime(time.endTime().value()),
        active,
        species_.relaxation(),
        transport_.relaxation(thermo_.he().name(), 1)};
    List<scalar*> source(species_.source.size(), nullptr);
    forAll(source, v)
    {
        source[v] = species_.source.set(v) ? species_.source[v].data() : nullptr;
    }
    settings_.call(
        sf_model_step, model_.get(), &step, source.cdata(),
        species_.Qdot.primitiveFieldRef().data());
    const char* value = nullptr;
    for (size_t i = 0; const char* name = sf_model_memory(model_.get(), i, &value); ++i)
    {
        scalar number = 0;
        readScalar(value, number) ? memory_.set(word(name), number)
                                  : memory_.set(word(name), string(value));
    }
    audit_->open();
    inference_.check(table_.get());
}
