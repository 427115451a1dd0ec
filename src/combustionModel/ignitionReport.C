#include "ignitionReport.H"

namespace
{

using namespace Foam;

// The Engine Combustion Network's criteria: a rise of temperature, and a part of the peak of OH.
const scalar ignitionRise = 400, liftOffFraction = 0.14;

scalar hotterStream(const sf_table* table)
{
    scalar T = 0;
    for (const char* name : {"TFuel", "TOxidiser"})
    {
        T = max(T, sf_table_setting(table, name) ? readScalar(sf_table_setting(table, name)) : 0);
    }
    return T;
}

} // End anonymous namespace

Foam::ignitionReport::ignitionReport(
    const volScalarField& T, const nozzle& inlet, const flameletTable& table)
    : T_(T), nozzle_(inlet), threshold_(hotterStream(table.handle()) + ignitionRise),
      memory_(IOobject(
          "sprayFlameletIgnition", T.time().timeName(), "uniform", T.mesh(),
          IOobject::READ_IF_PRESENT, IOobject::AUTO_WRITE))
{
}

void Foam::ignitionReport::watch()
{
    // In a step's first corrector, the temperature is still that of the last step's end.
    const bool first = watched_ != T_.time().timeIndex();
    watched_ = T_.time().timeIndex();
    if (first && !memory_.found("time") && gMax(T_) > threshold_)
    {
        memory_.set("time", T_.time().timeToUserTime(T_.time().value() - T_.time().deltaTValue()));
        Info << "sprayFlamelet: ignition at time " << memory_.get<scalar>("time") << nl;
    }
}

void Foam::ignitionReport::report(const scalar* OH) const
{
    if (!memory_.found("time"))
    {
        Info << "    no ignition yet" << nl;
        return;
    }
    Info << "    ignited at time " << memory_.get<scalar>("time");
    scalarField marker(T_.primitiveField());
    std::copy(OH, OH + (OH ? marker.size() : 0), marker.begin());
    const scalar least = OH ? liftOffFraction * gMax(marker) : threshold_;
    scalar length = GREAT;
    forAll(marker, celli)
    {
        const scalar along = (T_.mesh().C()[celli] - nozzle_.position) & nozzle_.direction;
        length = marker[celli] > least ? min(length, along) : length;
    }
    if (gMax(T_) <= threshold_)
    {
        Info << "; the flame has gone out";
    }
    else if (mag(nozzle_.direction) > 0)
    {
        Info << "; lift-off length " << rounded(returnReduce(length, minOp<scalar>()), 4) << " m";
    }
    Info << nl;
}
