#include "caseStreams.H"
#include "StringStream.H"
#include "evaluatedPatch.H"

namespace
{

using namespace Foam;

// A calculated patch says that it fixes its value, but takes whatever it is given.
bool prescribes(const fvPatchScalarField& patch)
{
    return patch.fixesValue() && patch.type() != "calculated";
}

// Only an inletOutlet and its like, which can be assigned to, hold an inflow temperature.
const scalarField& enteringT(const fvPatchScalarField& patch)
{
    return patch.assignable() ? entering(patch) : patch;
}

scalar mean(const scalarField& values, const scalarField& weights)
{
    return gSum(values * weights) / gSum(weights);
}

} // End anonymous namespace

Foam::caseStreams::caseStreams(
    const basicThermo& thermo, const basicSpecieMixture& gases,
    const compressibleTurbulenceModel& turbulence, const flameletSettings& settings,
    sf_case* description, const scalar start, const scalar end)
    : thermo_(thermo), gases_(gases), turbulence_(turbulence), settings_(settings),
      description_(description)
{
    const fvMesh& mesh = thermo.p().mesh();
    const scalar outlets = outletPressure(0.5 * (start + end));
    const scalar p = outlets > 0 ? outlets : meanPressure();
    settings_.call(sf_case_suggest, description_, outlets > 0 ? "p" : "pMean", name(p).c_str());

    for (label patchi = 0; patchi < mesh.boundaryMesh().nNonProcessor(); ++patchi)
    {
        bool prescribed = false;
        for (const volScalarField& Y : gases.Y())
        {
            prescribed = prescribed || prescribes(Y.boundaryField()[patchi]);
        }
        if (prescribed && gSum(mesh.boundary()[patchi].magSf()) > 0)
        {
            describePatch(patchi, start, end, p);
        }
    }
    describeInterior();
}

Foam::caseStreams::stream Foam::caseStreams::average(
    const label patchi, const List<scalarField>& Y, const scalarField& T,
    const scalarField& flux) const
{
    const scalarField inflow(max(-flux, scalar(0)));
    const scalarField& weights =
        gSum(inflow) > VSMALL ? inflow : thermo_.p().mesh().boundary()[patchi].magSf();
    stream gas{scalarField(Y.size()), boolList(Y.size()), mean(T, weights), -gSum(flux), false};
    forAll(Y, i)
    {
        gas.Y[i] = mean(Y[i], weights);
        gas.prescribed[i] = prescribes(gases_.Y(i).boundaryField()[patchi]);
    }
    return gas;
}

Foam::caseStreams::stream
Foam::caseStreams::predict(const label patchi, const scalar time, const scalar p)
{
    const fvPatchVectorField& U = turbulence_.U().boundaryField()[patchi];
    const fvPatch& patch = U.patch();
    const scalarField T(enteringT(evaluated(thermo_.T().boundaryField()[patchi], time)()));

    List<scalarField> Y(gases_.species().size());
    bool fixed = false;
    forAll(Y, i)
    {
        const fvPatchScalarField& own = gases_.Y(i).boundaryField()[patchi];
        Y[i] = prescribes(own) ? entering(evaluated(own, time)()) : own;
        fixed = fixed || (prescribes(own) && !isA<mixedFvPatchScalarField>(own));
    }

    // The solver's density is that of the values in the files, and a flow rate depends on it.
    const label inert = gases_.species().find(thermo_.getOrDefault<word>("inertSpecie", "N2"));
    scalarField rho(patch.size());
    forAll(rho, facei)
    {
        scalar volume = 0, sum = 0;
        for (label n = 1; n <= Y.size(); ++n)
        {
            const label i = (inert + n) % Y.size();
            const scalar part = max(i == inert ? 1 - sum : Y[i][facei], 0);
            volume += part / gases_.rho(i, p, max(T[facei], 1));
            sum += part;
        }
        rho[facei] = sum / max(volume, VSMALL);
    }
    density_.set(patchi, mean(rho, patch.magSf()));

    const bool driven = U.fixesValue() && !U.assignable() && !isA<mixedFvPatchVectorField>(U);
    const fvPatchScalarField& pressure = thermo_.p().boundaryField()[patchi];
    scalarField flux(turbulence_.alphaRhoPhi().boundaryField()[patchi]);
    bool pushed = false;
    if (driven)
    {
        scalarField& own =
            const_cast<fvPatchScalarField&>(turbulence_.rho().boundaryField()[patchi]);
        own.swap(rho);
        flux = own * (evaluated(U, time)() & patch.Sf());
        own.swap(rho);
    }
    else if (prescribes(pressure) && !isA<mixedFvPatchScalarField>(pressure))
    {
        const scalar outside = mean(evaluated(pressure, time)(), patch.magSf());
        const scalar inflow = sf_case_pushed_flux(outside, p, density_[patchi]);
        pushed = inflow > 0;
        flux = pushed ? scalarField(-inflow * patch.magSf()) : flux;
    }

    stream gas(average(patchi, Y, T, flux));
    gas.inlet = ((driven || pushed) && gas.massFlow > 0) || (fixed && patch.type() != "wall");
    return gas;
}

void Foam::caseStreams::add(const label patchi, const stream& gas, const sf_inflow_kind kind) const
{
    const fvPatch& patch = thermo_.p().mesh().boundary()[patchi];
    settings_.call(
        sf_case_add_inflow, description_, patch.name().c_str(), kind, gSum(patch.magSf()),
        gas.massFlow, gas.T, gas.Y.cdata(), gas.prescribed.cdata());
}

void Foam::caseStreams::describePatch(
    const label patchi, const scalar start, const scalar end, const scalar p)
{
    auto massFlow = [&](const scalar time) { return predict(patchi, time, p).massFlow; };
    scalarList times(SF_MOST_INFLOW_TIMES);
    times.setSize(label(sf_case_inflow_times(
        start, end,
        [](void* f, double time) { return (*static_cast<decltype(massFlow)*>(f))(time); },
        &massFlow, times.data())));
    for (const scalar time : times)
    {
        const stream gas(predict(patchi, time, p));
        add(patchi, gas, gas.inlet ? SF_INFLOW_INLET : SF_INFLOW_OPEN);
    }
}

void Foam::caseStreams::describeInterior() const
{
    const label found = label(sf_case_find(description_, "O2"));
    const scalarField& oxygen = gases_.Y(found < gases_.species().size() ? found : 0);
    const scalarField weights(
        pos0(oxygen - gMax(oxygen) + SF_SAME_OXYGEN * mag(gMax(oxygen))) *
        thermo_.p().mesh().V().field());
    scalarField Y(gases_.species().size());
    forAll(Y, i)
    {
        Y[i] = mean(gases_.Y(i), weights);
    }
    settings_.call(
        sf_case_set_interior, description_, mean(thermo_.T(), weights), Y.cdata(),
        greatest().cdata());
}

// An open case is at the pressure of its outlets, which is the lowest that a patch fixes.
Foam::scalar Foam::caseStreams::outletPressure(const scalar time) const
{
    const volScalarField::Boundary& patches = thermo_.p().boundaryField();
    scalar lowest = GREAT;
    for (label patchi = 0; patchi < thermo_.p().mesh().boundaryMesh().nNonProcessor(); ++patchi)
    {
        const fvPatchScalarField& patch = patches[patchi];
        if (isA<mixedFvPatchScalarField>(patch))
        {
            // waveTransmissive and its like relax to a far field.
            OStringStream text;
            patch.write(text);
            IStringStream entries(text.str());
            lowest = min(lowest, dictionary(entries).getOrDefault<scalar>("fieldInf", GREAT));
        }
        else if (prescribes(patch) && gSum(patch.patch().magSf()) > 0)
        {
            lowest = min(lowest, mean(evaluated(patch, time)(), patch.patch().magSf()));
        }
    }
    return lowest < GREAT ? lowest : 0;
}

Foam::scalar Foam::caseStreams::meanPressure() const
{
    return mean(thermo_.p(), thermo_.p().mesh().V());
}

Foam::scalarField Foam::caseStreams::greatest() const
{
    scalarField most(gases_.species().size());
    forAll(most, i)
    {
        most[i] = gMax(gases_.Y(i).primitiveField());
    }
    return most;
}

void Foam::caseStreams::observe() const
{
    for (const label patchi : density_.sortedToc())
    {
        List<scalarField> Y(gases_.species().size());
        forAll(Y, i)
        {
            Y[i] = entering(gases_.Y(i).boundaryField()[patchi]);
        }
        add(patchi,
            average(
                patchi, Y, enteringT(thermo_.T().boundaryField()[patchi]),
                turbulence_.alphaRhoPhi().boundaryField()[patchi]),
            SF_INFLOW_OBSERVED);
    }
}
