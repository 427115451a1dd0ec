// A field that the core has declared. If it is transported, that is as the solver's species are.

#ifndef flameletField_H
#define flameletField_H

#include "convectionScheme.H"
#include "flameletTransport.H"
#include "sprayflamelet.h"

namespace Foam
{

class flameletField : public volScalarField
{
    const flameletTransport& species_;
    const bool followsSpecies_;

    //- Without `bounded`. It may refer to `weights`.
    tmp<fv::convectionScheme<scalar>> convectionScheme(autoPtr<surfaceScalarField>& weights) const;

public:
    //- The field of the start time, or else one of zeros
    flameletField(const sf_declared_field& declared, const flameletTransport& species);

    tmp<volVectorField> grad() const;

    //- The distance between the cells' centres along that gradient
    tmp<scalarField> spacing() const;

    //- div(G r grad(field/r)), with G in kg/m/s
    tmp<fvScalarMatrix> diffusion(const volScalarField& G, const volScalarField& r) const;

    //- The equation of a species, or with a weight, rho D(field)/Dt - w div(mu/w grad(field))
    tmp<fvScalarMatrix> transport(const volScalarField* w);

    //- Relaxes and solves
    void solve(fvScalarMatrix& equation);
};

} // End namespace Foam

#endif
