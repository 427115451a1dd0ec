#include "caseInference.H"

#include <vector>

namespace
{

using namespace Foam;

std::vector<const char*> pointers(const UList<word>& names)
{
    std::vector<const char*> all;
    for (const word& name : names)
    {
        all.push_back(name.c_str());
    }
    return all;
}

sf_case* createCase(
    const basicThermo& thermo, const basicSpecieMixture& gases, const flameletSettings& settings)
{
    scalarField W(gases.species().size());
    forAll(W, i)
    {
        W[i] = gases.W(i);
    }
    sf_case* description = nullptr;
    settings.call(
        sf_case_create, W.size(), pointers(gases.species()).data(), W.cdata(),
        thermo.getOrDefault<word>("inertSpecie", "N2").c_str(), &description);
    return description;
}

void checkTransposition(const fvMesh& mesh)
{
    const dimensionedTensor value("value", dimless, tensor(1, 2, 3, 4, 5, 6, 7, 8, 9));
    const tmp<volTensorField> turned(Foam::T(volTensorField::New("turned", mesh, value)));
    if (gMax(mag(turned().primitiveField() - value.value().T())) > 0)
    {
        Warning << "sprayFlamelet: THE SHEAR STRESSES OF THIS RUN ARE WRONG. This build of OpenFOAM"
                   " transposes tensors wrongly. Run our Allwmake, then source our etc/bashrc in "
                   "this shell or job, which preloads a cure: see docs/start/install.md.\n\n";
    }
}

} // End anonymous namespace

Foam::caseInference::caseInference(
    const basicThermo& thermo, const basicSpecieMixture& gases,
    const compressibleTurbulenceModel& turbulence, const word& solver, flameletSettings& settings)
    : mesh_(thermo.p().mesh()), settings_(settings),
      description_(createCase(thermo, gases, settings), sf_case_destroy),
      spray_(thermo, gases, solver),
      remembered_(IOobject(
          "sprayFlameletProperties", mesh_.time().timeName(), "uniform", mesh_,
          IOobject::READ_IF_PRESENT, IOobject::AUTO_WRITE))
{
    checkTransposition(mesh_);
    scalar start = mesh_.time().value(), end = endOfRun(mesh_.time());
    spray_.narrow(start, end);
    streams_.reset(
        new caseStreams(thermo, gases, turbulence, settings_, description_.get(), start, end));
    spray_.describe(settings_, description_.get(), streams_->density());

    const auto suggest = [&](const std::string& name, const std::string& value)
    { settings_.call(sf_case_suggest, description_.get(), name.c_str(), value.c_str()); };
    suggest("fuel", thermo.getOrDefault<word>("fuel", word::null));
    suggest(
        "mechanism",
        thermo.found("CHEMKINFile") || thermo.found("foamChemistryFile") ? "case" : "");
    // A table of the user's has its own transport.
    suggest("transport", settings_.namedTable().empty() ? "unitySchmidt" : "");
    suggest(
        "variance", isA<compressible::LESModel>(turbulence)   ? "algebraic"
                    : isA<compressible::RASModel>(turbulence) ? "transported"
                                                              : "none");
    const entry* fields = settings_.coeffs().findEntry("fields");
    suggest("fields", fields ? entryText(*fields) : "");
    const Pair<vector> jet = inlet();
    for (const label patchi : mag(jet.second()) > 0 ? streams_->density().sortedToc() : labelList())
    {
        const fvPatch& patch = mesh_.boundary()[patchi];
        suggest("distance " + patch.name(), name(gMin(mag(patch.Cf() - jet.first()))));
    }
    chooseCarrier();
    infer();

    if (settings_.text("mechanism") == "case")
    {
        defineCaseMechanism(thermo, settings_);
    }
    defineCaseProperties(thermo, gases, word(sf_case_fuel(description_.get())), settings_);
    settings_.print(wordList(mesh_.boundaryMesh().names(), carrierPatches_.sortedToc()));
    if (sf_case_advice(description_.get()) && settings_.namedTable().empty())
    {
        Info << "sprayFlamelet: " << sf_case_advice(description_.get()) << nl << endl;
    }
    warn();
}

void Foam::caseInference::chooseCarrier() const
{
    if (!settings_.coeffs().found("carrierPatches"))
    {
        return;
    }
    wordList names;
    for (const wordRe& pattern : settings_.coeffs().get<wordRes>("carrierPatches"))
    {
        const labelList matches((mesh_.boundaryMesh().patchSet(wordRes(1, pattern), false) &
                                 labelHashSet(streams_->density().toc()))
                                    .sortedToc());
        names.append(
            matches.size() ? wordList(mesh_.boundaryMesh().names(), matches)
                           : wordList(1, word(pattern, false)));
    }
    settings_.call(
        sf_case_choose_carrier, description_.get(), names.size(), pointers(names).data());
}

void Foam::caseInference::infer()
{
    sf_case* description = description_.get();
    const Time& time = mesh_.time();
    for (const entry& item : remembered_)
    {
        settings_.call(
            sf_case_remember, description, item.keyword().c_str(), item.get<string>().c_str());
    }
    settings_.call(sf_case_infer, description, time.value(), endOfRun(time), settings_.handle());

    const char* value = nullptr;
    for (size_t i = 0; const char* name = sf_case_memory(description, i, &value); ++i)
    {
        remembered_.set(word(name), string(value));
    }
    for (size_t i = 0; const char* name = sf_case_carrier(description, i); ++i)
    {
        carrierPatches_.insert(mesh_.boundaryMesh().findPatchID(word(name)));
    }
}

Foam::Pair<Foam::vector> Foam::caseInference::inlet() const
{
    labelHashSet patches(carrierPatches_);
    const caseInjector* main = nullptr;
    for (const caseInjector& one : spray_.injectors())
    {
        main = mag(one.direction) > 0 && (!main || one.massFlow > main->massFlow) ? &one : main;
        patches |= mesh_.boundaryMesh().patchSet(wordRes(1, wordRe(one.patch)), false);
    }
    if (main)
    {
        return {main->position, main->direction / mag(main->direction)};
    }
    scalar area = VSMALL;
    vector position(Zero), direction(Zero);
    for (const label patchi : patches.sortedToc())
    {
        const fvPatch& patch = mesh_.boundary()[patchi];
        area += gSum(patch.magSf());
        position += gSum(patch.magSf() * patch.Cf());
        direction -= gSum(patch.Sf());
    }
    return {position / area, direction / (mag(direction) + VSMALL)};
}

void Foam::caseInference::warn()
{
    for (; const char* text = sf_case_warning(description_.get(), warnings_); ++warnings_)
    {
        Warning << "sprayFlamelet: " << text << nl << endl;
    }
}

void Foam::caseInference::check(const sf_table* table)
{
    const Time& time = mesh_.time();
    const bool last = time.value() > time.endTime().value() - 0.5 * time.deltaTValue();
    if (!sf_case_due(description_.get(), time.timeIndex(), time.writeTime() || last))
    {
        return;
    }
    // In the first step the flux is still that of the values in the files.
    if (time.timeIndex() > time.startTimeIndex() + 1)
    {
        streams_->observe();
    }
    spray_.observe(description_.get());
    sf_case_check(
        description_.get(), settings_.handle(), table, streams_->meanPressure(),
        streams_->greatest().cdata(), last);
    warn();
}
