// The model's lines in the log.

#ifndef flameletReport_H
#define flameletReport_H

#include "flameletTable.H"

#include <chrono>

namespace Foam
{

//- The time inside the model, against all that has passed since its first step
struct stopwatch
{
    using clock = std::chrono::steady_clock;

    clock::time_point first, last;

    std::chrono::duration<scalar> inside{0};

    void start()
    {
        last = clock::now();
        first = first == clock::time_point() ? last : first;
    }

    void stop()
    {
        inside += clock::now() - last;
    }
};

//- `outside` holds the SF_OUTSIDE bits of each cell
void reportFlame(
    const volScalarField& T, const volScalarField& TFlamelet, const scalarField& Qdot,
    const List<unsigned char>& outside, const flameletTable& table, const stopwatch& watch);

} // End namespace Foam

#endif
