// The solver's species: their sources, and a copy of their equations for the core's prediction.

#ifndef flameletSpecies_H
#define flameletSpecies_H

#include "basicSpecieMixture.H"
#include "convectionScheme.H"
#include "flameletTransport.H"
#include "sprayflamelet.h"
#include "surfaceFilmModel.H"

#include <memory>

namespace Foam
{

class flameletSpecies
{
    const basicSpecieMixture& gases_;
    const flameletTransport& transport_;
    const label inert_;

    //- Those that share a limiter
    multivariateSurfaceInterpolationScheme<scalar>::fieldTable fields_;

    //- Oxygen's matrix in the last prediction, with its patches' part in the diagonal
    struct wholeMatrix;
    std::shared_ptr<wholeMatrix> matrix_;

    //- The diagonal of a species' equation before it is relaxed
    scalarField unrelaxed_;

    //- What relaxes a species as strongly as the most relaxed one. It vanishes on convergence.
    tmp<fvScalarMatrix> lag(const volScalarField& Y) const;

    //- As the solver makes it
    tmp<fv::convectionScheme<scalar>> convectionScheme() const;

public:
    // NOLINTBEGIN(misc-non-private-member-variables-in-classes): the core writes into them
    //- The case's index of each of the table's variables, or -1
    labelList index;

    //- For each that it has [kg/m3/s]. They are registered, so function objects can write them.
    PtrList<volScalarField::Internal> source;

    //- Heat release [W/m3]
    volScalarField Qdot;
    // NOLINTEND(misc-non-private-member-variables-in-classes)

    flameletSpecies(
        const sf_table* table, const fluidThermo& thermo, const basicSpecieMixture& gases,
        const flameletTransport& transport);

    const volScalarField& operator[](const label variable) const
    {
        return gases_.Y(index[variable]);
    }

    //- Null without a film
    const regionModels::surfaceFilmModel* film() const;

    tmp<fvScalarMatrix> R(const volScalarField& Y) const;

    //- The least factor that relaxes any of them
    scalar relaxation() const;

    //- What each species would become with the present sources; unset for other variables
    PtrList<volScalarField> predict();

    tmp<scalarField> multiply(const scalarField& x) const;
    scalarField divide(const scalarField& source, const scalarField& sink);
    tmp<scalarField> diagonal() const;
};

} // End namespace Foam

#endif
