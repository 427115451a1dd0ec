#include "obtainTable.H"
#include "Time.H"
#include "clockTime.H"

#include <cstring>

namespace
{

using namespace Foam;

struct progress
{
    clockTime clock;
    scalar shown = 0;
    bool building = false;
};

void showProgress(void* context, size_t done, size_t total)
{
    progress& state = *static_cast<progress*>(context);
    const scalar time = state.clock.elapsedTime();
    if (!state.building)
    {
        Info << "    building the table" << endl;
        state.building = true;
    }
    if (done == total || time > state.shown + 5)
    {
        state.shown = time;
        Info << "    flamelet " << label(done) << " of " << label(total);
        if (done < total)
        {
            Info << ", " << label(1 + time * scalar(total - done) / scalar(done)) << " s remaining";
        }
        Info << endl;
    }
}

struct bitwiseOr
{
    labelList operator()(const labelList& a, const labelList& b) const
    {
        labelList both(a);
        forAll(both, i)
        {
            both[i] |= b[i];
        }
        return both;
    }
};

void merge(void*, uint64_t* words, size_t count)
{
    labelList all(label(count * sizeof(*words) / sizeof(label)));
    std::memcpy(all.data(), words, count * sizeof(*words));
    reduce(all, bitwiseOr());
    std::memcpy(words, all.cdata(), count * sizeof(*words));
}

void describeError(const sf_table* table, const std::string& quantity)
{
    double share = 0;
    if (sf_table_result(table, ("worstRelativeError." + quantity).c_str(), &share))
    {
        Info << ", " << quantity.c_str() << ' ' << rounded(100 * share, 2) << " %";
    }
}

void describeErrors(const sf_table* table)
{
    double error = 0;
    sf_table_result(table, "worstError.T", &error);
    Info << "    worst errors: T " << rounded(error, 2) << " K";
    if (!sf_table_result(table, "worstError.heatRelease", &error))
    {
        Info << "; heat release and species not measured until the table is built again";
    }
    describeError(table, "heatRelease");
    for (size_t v = 1; v < sf_table_variables(table); ++v)
    {
        describeError(table, sf_table_variable_name(table, v));
    }
    Info << nl;
}

void describe(const sf_table* table)
{
    Info << "    Zc x variance x chi x Z:";
    for (const sf_axis axis : {SF_AXIS_ZC, SF_AXIS_VARIANCE, SF_AXIS_CHI, SF_AXIS_LOADING})
    {
        Info << ' ' << label(sf_table_axis_size(table, axis));
    }
    double error = 0;
    sf_table_result(table, "interpolationError", &error);
    Info << " nodes, with an interpolation error of " << rounded(error, 2) << " K" << nl;
    describeErrors(table);
    for (size_t i = 0; sf_table_warning(table, i); ++i)
    {
        Info << "    warning: " << sf_table_warning(table, i) << nl;
    }
    Info << endl;
}

} // End anonymous namespace

Foam::fileName Foam::tablePath(const flameletSettings& settings, const fvMesh& mesh)
{
    const Time& runTime = mesh.time();
    fileName named(settings.namedTable());
    if (named.isAbsolute())
    {
        return named;
    }
    // Joined as plain text, since a fileName would drop blanks.
    const std::string relative(
        named.empty() ? runTime.constant() / mesh.dbDir() / "sprayFlamelet.sft" : named);
    return fileName(std::string(runTime.globalPath()) + '/' + relative, false);
}

Foam::tablePtr Foam::obtainTable(
    const flameletSettings& settings, const fileName& path, const sf_table_source source)
{
    Info << "sprayFlamelet " << sf_version() << ": table " << path.c_str() << endl;

    // In a team each rank has one thread, and otherwise there is one for each core.
    const sf_team team{Pstream::myProcNo(), Pstream::nProcs(), merge, nullptr};
    progress state;
    sf_error error;
    sf_table* table = nullptr;
    settings.check(
        sf_table_obtain(
            settings.handle(), path.c_str(), source, 0, Pstream::parRun() ? &team : nullptr,
            showProgress, &state, &table, &error),
        error);

    Info << (state.building ? "    built in " : "    reused; read in ")
         << rounded(state.clock.elapsedTime(), 3) << " s" << nl;
    describe(table);
    return {table, sf_table_destroy};
}
