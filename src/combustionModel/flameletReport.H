// The model's line in the log.

#ifndef flameletReport_H
#define flameletReport_H

#include "flameletSettings.H"
#include "volFields.H"

namespace Foam
{

//- `outside` holds the SF_OUTSIDE bits of each cell
void reportFlame(
    const volScalarField& T, const volScalarField& TFlamelet, const scalarField& Qdot,
    const List<unsigned char>& outside, const flameletSettings& settings);

} // End namespace Foam

#endif
