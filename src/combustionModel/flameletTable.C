#include "flameletTable.H"
#include "mixedFvPatchFields.H"

Foam::flameletTable::flameletTable(
    const flameletSettings& settings, const basicSpecieMixture& gases)
    : table_(obtainTable(
          settings, tablePath(settings, gases.Y(0).mesh()),
          settings.namedTable().empty() ? SF_TABLE_CACHED : SF_TABLE_NAMED)),
      species_(label(sf_table_variables(handle())), nullptr)
{
    for (label v = 1; v < species_.size(); ++v)
    {
        species_[v] = gases.contains(name(v)) ? &gases.Y(name(v)) : nullptr;
    }
}

Foam::List<const Foam::scalar*> Foam::flameletTable::composition(const label parti) const
{
    List<const scalar*> Y(species_.size(), nullptr);
    for (label v = 1; v < Y.size(); ++v)
    {
        Y[v] = carries(v) ? part(species(v), parti).cdata() : nullptr;
    }
    return Y;
}

Foam::List<const Foam::scalar*> Foam::flameletTable::inflow(const label patchi) const
{
    List<const scalar*> Y(composition(patchi));
    for (label v = 1; v < Y.size(); ++v)
    {
        // A patch that is also an outlet keeps its inlet value apart.
        const auto* mixed = dynamic_cast<const mixedFvPatchScalarField*>(
            carries(v) ? &species(v).boundaryField()[patchi] : nullptr);
        Y[v] = mixed ? mixed->refValue().cdata() : Y[v];
    }
    return Y;
}
