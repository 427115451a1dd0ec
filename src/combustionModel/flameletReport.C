#include "flameletReport.H"

namespace
{

using namespace Foam;

// Above this percentage of cells, the log says what to change.
const scalar largeShare = 10;

scalar percentage(const List<unsigned char>& outside, const unsigned bits)
{
    scalar count = 0;
    for (const unsigned char cell : outside)
    {
        count += (cell & bits) != 0;
    }
    return 100 * returnReduce(count, sumOp<scalar>()) /
           returnReduce(scalar(outside.size()), sumOp<scalar>());
}

} // End anonymous namespace

void Foam::reportFlame(
    const volScalarField& T, const volScalarField& TFlamelet, const scalarField& Qdot,
    const List<unsigned char>& outside, const flameletTable& table)
{
    const auto share = [&](const unsigned bits)
    { return word::printf("%.1f", percentage(outside, bits)); };

    Info << "sprayFlamelet: peak T " << word::printf("%.0f", gMax(T)) << " K (table "
         << word::printf("%.0f", gMax(TFlamelet)) << " K), heat release "
         << rounded(gSum(Qdot * T.mesh().V().field()), 4) << " W; cells outside the table: Zc "
         << share(SF_OUTSIDE_ZC) << " %, variance " << share(SF_OUTSIDE_VARIANCE) << " %, chi "
         << share(SF_OUTSIDE_CHI_LOW | SF_OUTSIDE_CHI_HIGH) << " %, loading "
         << share(SF_OUTSIDE_LOADING_LOW | SF_OUTSIDE_LOADING_HIGH) << " %" << nl;

    const struct
    {
        unsigned bit;
        const char* cause;
        const char* verb;
        const char* setting;
    } remedies[] = {
        {SF_OUTSIDE_CHI_LOW, "mix more slowly than any flamelet", "lower", "strainMin"},
        {SF_OUTSIDE_CHI_HIGH, "mix faster than any flamelet", "raise", "strainMax"},
        {SF_OUTSIDE_LOADING_HIGH, "hold more fuel than any flamelet", "raise", "loadingMax"}};

    for (const auto& remedy : remedies)
    {
        if (percentage(outside, remedy.bit) > largeShare)
        {
            const char* value = sf_table_setting(table.handle(), remedy.setting);
            Info << "    " << share(remedy.bit) << " % of the cells " << remedy.cause << ": "
                 << remedy.verb << ' ' << remedy.setting << " in sprayFlameletCoeffs, now "
                 << (value ? value : "its default") << nl;
        }
    }
}

void Foam::stopwatch::report() const
{
    using seconds = std::chrono::duration<scalar>;
    const scalar inside = returnReduce(seconds(inside_).count(), maxOp<scalar>());
    Info << "    the model has taken " << rounded(inside, 4) << " s of "
         << rounded(seconds(last_ - first_).count(), 4) << " s" << nl << endl;
}
