// combustionModel sprayFlamelet: what the stock solvers see.

#include "ThermoCombustion.H"
#include "caseInference.H"
#include "flameletModel.H"
#include "makeCombustionTypes.H"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"

namespace Foam
{
namespace combustionModels
{

template<class ReactionThermo>
class sprayFlamelet : public ThermoCombustion<ReactionThermo>
{
    flameletSettings settings_;

    const caseInference inference_;

    mutable flameletModel model_;

public:
    TypeName("sprayFlamelet");

    sprayFlamelet(
        const word& modelType, ReactionThermo& thermo, const compressibleTurbulenceModel& turb,
        const word& /* combustionProperties */)
        : ThermoCombustion<ReactionThermo>(modelType, thermo, turb),
          settings_(this->subOrEmptyDict(modelType + "Coeffs")),
          inference_(thermo, thermo.composition(), turb, settings_),
          model_(settings_, inference_.carrierPatches(), thermo, thermo.composition(), turb)
    {
    }

    void correct() override
    {
        model_.correct();
    }

    tmp<fvScalarMatrix> R(volScalarField& Y) const override
    {
        return model_.R(Y, this->active());
    }

    tmp<volScalarField> Qdot() const override
    {
        return this->active() ? tmp<volScalarField>(model_.Qdot()) : 0.0 * model_.Qdot();
    }
};

} // End namespace combustionModels

makeCombustionTypes(sprayFlamelet, psiReactionThermo);
makeCombustionTypes(sprayFlamelet, rhoReactionThermo);

} // End namespace Foam
