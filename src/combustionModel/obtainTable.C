#include "obtainTable.H"
#include "Time.H"
#include "clockTime.H"

#include <algorithm>
#include <cstring>
#include <functional>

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
        const label left = label(std::ceil(time * scalar(total - done) / scalar(done)));
        Info << "    flamelet " << label(done) << " of " << label(total)
             << (left ? ", " + name(left) + " s remaining" : "").c_str() << endl;
    }
}

void merge(void*, uint64_t* words, size_t count)
{
    labelList all(label(count * sizeof(*words) / sizeof(label)));
    std::memcpy(all.data(), words, count * sizeof(*words));
    const auto either = [](labelList both, const labelList& other)
    {
        std::transform(both.begin(), both.end(), other.begin(), both.begin(), std::bit_or<label>());
        return both;
    };
    reduce(all, either);
    std::memcpy(words, all.cdata(), count * sizeof(*words));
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

    // Each of several ranks has one thread, and otherwise there is one for each core.
    const sf_communicator ranks{Pstream::myProcNo(), Pstream::nProcs(), merge, nullptr};
    progress state;
    sf_table* table = nullptr;
    settings.call(
        sf_table_obtain, settings.handle(), path.c_str(), source, 0,
        Pstream::parRun() ? &ranks : nullptr, showProgress, &state, &table);

    char text[8192];
    sf_table_summary(table, text, sizeof(text));
    Info << (state.building ? "    built in " : "    reused; read in ")
         << word::printf("%.3f", state.clock.elapsedTime()) << " s" << nl << "    "
         << indented(text).c_str() << nl << endl;
    return {table, sf_table_destroy};
}
