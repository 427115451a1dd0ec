// The progress variable: its field, its source, and what lights it. docs/progress.md derives them.

#ifndef flameletProgress_H
#define flameletProgress_H

#include "flameletScalar.H"
#include "flameletSources.H"

#include <functional>

namespace Foam
{

class flameletProgress
{
public:
    //- The table's inputs in one part of the mesh, with the progress left to be filled in
    using inputsOf = std::function<List<const scalar*>(label)>;

private:
    const flameletTable& table_;

    const flameletSources& sources_;

    const inputsOf inputs_;

    flameletScalar field_;

    //- The cells' progress once they have reacted for this step, before it is transported
    scalarField reacted_;

    //- The entry ignition. Without it the radius is 0.
    point position_ = Zero;
    scalar radius_ = 0, start_ = 0, end_ = 0;

    bool begun_;

    void readIgnition(const flameletSettings& settings);

    //- From the composition: on the inlets, and in a field to start from
    void estimate();

    //- Raises the cells of the ignition towards `burnt`, which they reach as it ends
    void ignite(const scalarField& burnt);

public:
    flameletProgress(
        const flameletSettings& settings, const flameletTable& table,
        const flameletTransport& transport, const flameletSources& sources, const inputsOf& inputs);

    //- Reacts and transports it, after the other inputs and the sources' rate are up to date
    void correct();

    //- What the look-up is to take in one part of the mesh
    const scalar* input(const label parti) const
    {
        return parti < 0 ? reacted_.cdata() : part(field_, parti).cdata();
    }
};

} // End namespace Foam

#endif
