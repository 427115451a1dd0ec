#include "caseSpray.H"
#include "IOdictionary.H"
#include "dictionaryEntry.H"
#include "liquidMixtureProperties.H"
#include "localEulerDdtScheme.H"

Foam::caseSpray::caseSpray(
    const basicThermo& thermo, const basicSpecieMixture& gases, const word& solver)
    : mesh_(thermo.p().mesh()), species_(gases.species()), volatiles_(species_.size(), Zero),
      observed_(mesh_.time().value())
{
    // The cloud is built after the combustion model, but its thermo before.
    if (mesh_.foundObject<regIOobject>("SLGThermo"))
    {
        readCloud(solver);
    }
    if (cloud_.empty())
    {
        return;
    }
    readComposition();

    const dictionary& constants = cloud_.subDict("constantProperties");
    const scalar T = constants.getOrDefault<scalar>("T0", 0);
    scalar rho = constants.getOrDefault<scalar>("rho0", 0), volume = 0;
    if (name_.find("spray") == 0 && T > 0)
    {
        // A spray's parcels take the density of their liquids.
        const liquidMixtureProperties mixture(thermo.subDict("liquids"));
        forAll(liquids_, i)
        {
            const label own = mixture.components().find(liquids_[i]);
            volume +=
                own < 0 ? 0 : fractions_[i] / mixture.properties()[own].rho(gMax(thermo.p()), T);
        }
    }
    for (const entry& model : cloud_.subDict("subModels").subOrEmptyDict("injectionModels"))
    {
        if (model.isDict() && model.dict().get<word>("type") != "none")
        {
            const bool metered = model.dict().get<word>("type") == "patchFlowRateInjection" &&
                                 model.dict().get<word>("parcelBasisType") == "mass";
            injectors_.emplace_back(
                model, mesh_, steady_, T, volume > 0 && !metered ? 1 / volume : rho);
        }
    }

    const IOdictionary output(IOobject(
        name_ + "OutputProperties", mesh_.time().timeName(), "uniform/lagrangian" / name_, mesh_,
        IOobject::READ_IF_PRESENT, IOobject::NO_WRITE, false));
    for (label i = 0; i < label(injectors_.size()); ++i)
    {
        injected_.append(stored(output, i, "massInjected"));
        solutions_.append(stored(output, i, "nInjections"));
    }
}

void Foam::caseSpray::readCloud(const word& solver)
{
    // Parts of the solvers' names, with their clouds. Another solver gets the first that exists.
    const List<Pair<word>> clouds{
        {"simpleSpray", "sprayCloud1"},
        {"spray", "sprayCloud"},
        {"engine", "sprayCloud"},
        {"coalChemistry", "coalCloud1"},
        {"Heterogenous", "HeterogeneousReactingCloud1"},
        {"Parcel", "reactingCloud1"},
        {"fire", "reactingCloud1"}};
    for (const bool own : {true, false})
    {
        for (const Pair<word>& cloud : clouds)
        {
            IOobject io(
                cloud.second() + "Properties", mesh_.time().constant(), mesh_, IOobject::MUST_READ,
                IOobject::NO_WRITE, false);
            if (name_.empty() && (!own || solver.find(cloud.first()) != word::npos) &&
                io.typeHeaderOk<IOdictionary>(false))
            {
                name_ = cloud.second();
                cloud_ = IOdictionary(io);
            }
        }
    }
    const dictionary solution(cloud_.subOrEmptyDict("solution"));
    if (!solution.getOrDefault("active", false) || !solution.get<bool>("coupled"))
    {
        cloud_.clear();
    }
    steady_ = !solution.getOrDefault("transient", false) || fv::localEulerDdt::enabled(mesh_) ||
              mesh_.steady();
}

void Foam::caseSpray::readComposition()
{
    const dictionary& models = cloud_.subDict("subModels");
    const dictionary coeffs(models.subOrEmptyDict(models.get<word>("compositionModel") + "Coeffs"));
    const bool devolatilises = models.getOrDefault<word>("devolatilisationModel", "none") != "none";
    if (!coeffs.found("phases"))
    {
        return;
    }
    const bool single = models.get<word>("compositionModel") == "singlePhaseMixture";
    for (const entry& phase : PtrList<entry>(coeffs.lookup("phases")))
    {
        for (const entry& part : phase.dict())
        {
            const label i = species_.find(part.keyword());
            if (phase.keyword() == "liquid")
            {
                liquids_.append(part.keyword());
                fractions_.append(
                    part.get<scalar>() * (single ? 1 : coeffs.get<scalar>("YLiquidTot0")));
            }
            else if (phase.keyword() == "gas" && devolatilises && i >= 0)
            {
                volatiles_[i] = part.get<scalar>() * coeffs.getOrDefault<scalar>("YGasTot0", 1);
            }
        }
    }
}

void Foam::caseSpray::narrow(scalar& start, scalar& end) const
{
    scalar first = GREAT, last = -GREAT;
    for (const caseInjector& injector : injectors_)
    {
        if (min(injector.end, end) > max(injector.start, start))
        {
            first = min(first, injector.start);
            last = max(last, injector.end);
        }
    }
    if (last > first)
    {
        start = max(start, first);
        end = min(end, last);
    }
}

void Foam::caseSpray::describe(
    const flameletSettings& settings, sf_case* description, const Map<scalar>& density) const
{
    const dictionary models(cloud_.subOrEmptyDict("subModels"));
    const word phaseChange(models.getOrDefault<word>("phaseChangeModel", "none"));
    const wordList active(
        models.subOrEmptyDict(phaseChange + "Coeffs").getOrDefault("activeLiquids", wordList()));

    // A solid fuel has no liquid, and so no loading.
    const scalar liquid = sum(volatiles_) > 0 ? 0 : 1;
    for (const caseInjector& injector : injectors_)
    {
        scalarField Y(volatiles_);
        const scalarField& fractions =
            injector.Y.size() == fractions_.size() ? injector.Y : fractions_;
        forAll(liquids_, i)
        {
            if (active.found(liquids_[i]) && species_.found(liquids_[i]))
            {
                Y[species_[liquids_[i]]] += fractions[i];
            }
        }
        const label patchi = mesh_.boundaryMesh().findPatchID(injector.patch);
        settings.call(
            sf_case_add_injector, description, patchi < 0 ? nullptr : injector.patch.c_str(),
            injector.start, injector.end, liquid * injector.massFlow,
            liquid * injector.concentration / density.lookup(patchi, GREAT), injector.T, Y.cdata(),
            size_t(liquid) * injector.diameters.size(), injector.diameters.cdata(),
            injector.masses.cdata());
    }
}

Foam::scalar
Foam::caseSpray::stored(const dictionary& output, const label injector, const word& name) const
{
    return output.subOrEmptyDict("injectionModel")
        .subOrEmptyDict(injectors_[injector].name)
        .getOrDefault<scalar>(name, 0);
}

void Foam::caseSpray::observe(sf_case* description)
{
    const Time& time = mesh_.time();
    const auto* output = mesh_.findObject<IOdictionary>(name_ + "OutputProperties");
    if (!output || output->empty() || !time.writeTime() || injectors_.empty() ||
        sum(volatiles_) > 0)
    {
        return;
    }
    scalarField mass(injected_.size());
    forAll(mass, i)
    {
        const scalar total = stored(*output, i, "massInjected"),
                     solutions = stored(*output, i, "nInjections");
        mass[i] = total - injected_[i];
        if (steady_)
        {
            // Each solution of the cloud stands for the flow of every step until the next.
            mass[i] *= max(time.value() - max(observed_, injectors_[i].start), 0) /
                       (time.deltaTValue() * max(solutions - solutions_[i], 1));
        }
        injected_[i] = total;
        solutions_[i] = solutions;
    }
    sf_case_observe_spray(description, observed_, time.value(), mass.cdata());
    observed_ = time.value();
}
