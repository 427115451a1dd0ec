#include "flameletTable.H"
#include "clockTime.H"

namespace
{

void showProgress(void*, size_t done, size_t total)
{
    if (10 * done / total != 10 * (done - 1) / total)
    {
        Foam::Info << "    flamelet " << Foam::label(done) << " of " << Foam::label(total)
                   << Foam::endl;
    }
}

} // End anonymous namespace

Foam::flameletTable::flameletTable(
    const flameletSettings& settings, const basicSpecieMixture& gases)
    : table_(nullptr, sf_table_destroy)
{
    Info << "sprayFlamelet " << sf_version() << ": building the table" << endl;
    const clockTime clock;

    // Under MPI the other cores belong to other ranks.
    const int threads = Pstream::parRun() ? 1 : 0;
    sf_error error;
    sf_table* built = nullptr;
    settings.check(
        sf_table_build(settings.handle(), threads, showProgress, nullptr, &built, &error), error);
    table_.reset(built);

    species_.setSize(label(sf_table_variables(built)), nullptr);
    for (label v = 1; v < species_.size(); ++v)
    {
        species_[v] = &gases.Y(word(sf_table_variable_name(built, v)));
    }

    Info << "    Zc x variance x chi x Z:";
    for (const sf_axis axis : {SF_AXIS_ZC, SF_AXIS_VARIANCE, SF_AXIS_CHI, SF_AXIS_LOADING})
    {
        Info << ' ' << label(sf_table_axis_size(built, axis));
    }
    Info << " nodes, in " << clock.elapsedTime() << " s" << nl;
    for (size_t i = 0; sf_table_warning(built, i); ++i)
    {
        Info << "    note: " << sf_table_warning(built, i) << nl;
    }
    Info << endl;
}

Foam::List<const Foam::scalar*> Foam::flameletTable::composition(const label parti) const
{
    List<const scalar*> Y(species_.size(), nullptr);
    for (label v = 1; v < Y.size(); ++v)
    {
        Y[v] = part(species(v), parti).cdata();
    }
    return Y;
}
