#include "caseInjector.H"
#include "Function1.H"
#include "Time.H"
#include "distributionModel.H"
#include "mathematicalConstants.H"
#include "sprayflamelet.h"
#include "vectorIOField.H"

namespace
{

using namespace Foam;

// Functions of time are written in the user's unit, such as an engine's crank degrees.
scalar valueAt(const dictionary& dict, const word& name, const scalar userTime)
{
    return Function1<scalar>::New(name, dict)->value(userTime);
}

sf_schedule readSchedule(const dictionary& dict, const Time& time)
{
    const scalar duration = dict.getOrDefault<scalar>("duration", 0);
    sf_schedule own{0, duration, duration, duration};
    if (duration > 0 && dict.found("flowRateProfile") && !dict.found("inputFile") &&
        !dict.found("concentration"))
    {
        const auto profile = [](void* function, double x, bool summed)
        {
            const auto& f = *static_cast<Function1<scalar>*>(function);
            return summed ? f.integrate(0, x) : f.value(x);
        };
        own = sf_case_schedule(
            duration, profile, Function1<scalar>::New("flowRateProfile", dict).get());
    }
    return {
        time.userTimeToTime(own.first), time.userTimeToTime(own.last),
        time.userTimeToTime(own.flowing), time.userTimeToTime(own.integral)};
}

// The entries of a file in constant, which need not be registered or of a known class.
struct plainFile : regIOobject
{
    plainFile(const word& name, const fvMesh& mesh)
        : regIOobject(IOobject(name, mesh.time().constant(), mesh, MUST_READ, NO_WRITE, false))
    {
    }

    bool global() const override
    {
        return true;
    }

    fileName filePath() const override
    {
        return globalFilePath(type());
    }

    bool writeData(Ostream&) const override
    {
        return false;
    }
};

} // End anonymous namespace

Foam::scalar Foam::endOfRun(const Time& time)
{
    const scalar end = time.userTimeToTime(time.controlDict().getOrDefault<scalar>("endTime", 0));
    return max(end, time.value());
}

// A row is (x) (U) d rho mDot T Cp (Y), and in a multiphase cloud also (YGas) (YLiquid) (YSolid).
// Each gets as many parcels as the others, whatever its mDot.
Foam::label
Foam::caseInjector::readTable(const dictionary& dict, const fvMesh& mesh, scalar& volumeFlow)
{
    const bool multiphase = dict.get<word>("type").find("Multiphase") != word::npos;
    const bool alike = dict.get<word>("parcelBasisType") == "mass";
    plainFile file(dict.get<word>("inputFile"), mesh);
    Istream& rows = file.readStream(word::null);
    for (token head(rows); head.good() && head != token::BEGIN_LIST;)
    {
        rows >> head;
    }

    scalar heat = 0, density = 0;
    for (token next(rows); next == token::BEGIN_LIST; rows >> next)
    {
        rows.putBack(next);
        vector x, U;
        scalar d, ownRho, mDot, ownT, Cp;
        scalarList liquid, unused;
        rows >> x >> U >> d >> ownRho >> mDot >> ownT >> Cp >> liquid;
        if (multiphase)
        {
            const scalar fraction = liquid.size() > 1 ? liquid[1] : 0;
            rows >> unused >> liquid >> unused;
            liquid = scalarField(fraction * scalarField(liquid));
        }
        const scalar mass = alike ? 1 : pow3(d);
        diameters.append(d);
        masses.append(mass);
        Y.setSize(liquid.size(), 0);
        Y += mass * scalarField(liquid);
        heat += mass * ownT;
        density += mass * ownRho;
        volumeFlow += mDot / ownRho;
    }
    if (masses.size())
    {
        Y /= sum(masses);
        T = heat / sum(masses);
        rho = density / sum(masses);
    }
    return masses.size();
}

Foam::scalar Foam::caseInjector::parcelMass(
    const dictionary& dict, const scalar massTotal, const scalar volumeTotal,
    const bool steady) const
{
    const scalar droplets = dict.get<word>("parcelBasisType") == "fixed"
                                ? dict.get<scalar>("nParticle")
                                : massTotal / (rho * volumeTotal + VSMALL);
    // A transient cloud drops a parcel that holds too few.
    const bool kept = steady || droplets >= dict.getOrDefault<scalar>("minParticlesPerParcel", 1);
    return kept && diameters.size()
               ? droplets * rho * constant::mathematical::pi / 6 * average(pow3(diameters))
               : 0;
}

Foam::caseInjector::caseInjector(
    const entry& model, const fvMesh& mesh, const bool steady, const scalar cloudT,
    const scalar cloudRho)
    : name(model.keyword()), T(cloudT), rho(cloudRho)
{
    const dictionary& dict = model.dict();
    const Time& time = mesh.time();
    const word type(dict.get<word>("type"));
    const bool byMass = dict.get<word>("parcelBasisType") == "mass";
    const sf_schedule own(readSchedule(dict, time));
    const scalar opening = time.userTimeToTime(dict.getOrDefault<scalar>("SOI", 0));
    start = opening + (steady ? 0 : own.first);
    end = steady ? GREAT : opening + own.last;
    if (type.find("patch") == 0)
    {
        patch = dict.get<word>("patch");
    }
    else if (type == "coneInjection")
    {
        for (const Pair<vector>& cone : dict.get<List<Pair<vector>>>("positionAxis"))
        {
            position = cone.first();
            direction = cone.second();
        }
    }
    else if (dict.found("position") && dict.found("direction"))
    {
        position = Function1<vector>::New("position", dict)->value(0);
        direction = Function1<vector>::New("direction", dict)->value(0);
    }

    // The volume by which OpenFOAM scales the mass, and the parcels of one second
    scalar volumeTotal = own.integral, parcels = dict.getOrDefault<scalar>("parcelsPerSecond", 0);
    if (type.find("LookupTable") != word::npos)
    {
        scalar volumeFlow = 0;
        parcels *= readTable(dict, mesh, volumeFlow);
        volumeTotal *= volumeFlow;
    }
    else if (dict.isDict("sizeDistribution"))
    {
        // Sampling covers every type of distribution, as this release of OpenFOAM draws it.
        Random random(1);
        const auto sizes = distributionModel::New(dict.subDict("sizeDistribution"), random);
        diameters.setSize(50000);
        for (scalar& diameter : diameters)
        {
            diameter = sizes->sample();
        }
        masses = pow(diameters, byMass ? 0.0 : 3.0);
    }
    if (type == "coneInjection")
    {
        parcels = dict.get<List<Pair<vector>>>("positionAxis").size() *
                  dict.get<scalar>("parcelsPerInjector") / (own.flowing + VSMALL);
    }
    else if (type == "manualInjection" && diameters.size())
    {
        plainFile file(dict.get<word>("positionsFile"), mesh);
        parcels = List<vector>(file.readStream(word::null)).size();
        volumeTotal = parcels * constant::mathematical::pi / 6 * average(pow3(diameters));
    }

    const scalar middle = 0.5 * (max(start, time.value()) + min(end, endOfRun(time)));
    if (steady)
    {
        // The solvers divide each solution's mass by the time step.
        const scalar flow = valueAt(dict, "massFlowRate", time.timeToUserTime(max(middle, start)));
        massFlow = (byMass ? flow : parcels * parcelMass(dict, flow, volumeTotal, true)) /
                   time.deltaTValue();
    }
    else if (type == "patchFlowRateInjection")
    {
        const scalar volume =
            valueAt(dict, "concentration", time.timeToUserTime(max(middle - opening, 0)));
        concentration = volume * (byMass ? cloudRho
                                         : dict.get<scalar>("parcelConcentration") *
                                               parcelMass(dict, rho, 1, false));
    }
    else if (own.flowing > 0)
    {
        const scalar total = dict.get<scalar>("massTotal");
        massFlow =
            byMass ? total / own.flowing : parcels * parcelMass(dict, total, volumeTotal, false);
    }
}
