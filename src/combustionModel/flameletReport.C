#include "flameletReport.H"

void Foam::reportFlame(
    const volScalarField& T, const volScalarField& TFlamelet, const scalarField& Qdot,
    const List<unsigned char>& outside, const flameletTable& table, const stopwatch& watch)
{
    scalarField cells(SF_OUTSIDE_PATTERNS, Zero);
    for (const unsigned char pattern : outside)
    {
        ++cells[pattern];
    }
    for (scalar& count : cells)
    {
        reduce(count, sumOp<scalar>());
    }
    char text[1024];
    sf_table_coverage(table.handle(), cells.cdata(), text, sizeof(text));

    Info << "sprayFlamelet: peak T " << word::printf("%.0f", gMax(T)) << " K (table "
         << word::printf("%.0f", gMax(TFlamelet)) << " K), heat release "
         << rounded(gSum(Qdot * T.mesh().V().field()), 4) << " W; " << indented(text).c_str() << nl
         << "    the model has taken "
         << rounded(returnReduce(watch.inside.count(), maxOp<scalar>()), 4) << " s of "
         << rounded(std::chrono::duration<scalar>(watch.last - watch.first).count(), 4) << " s"
         << nl;
}
