// combustionModel sprayFlamelet: what the stock solvers see.

#include "ThermoCombustion.H"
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
    //- Null until the model is first active
    autoPtr<flameletModel> model_;

    //- Sets the model up if it has become active. False while it never was.
    bool activate()
    {
        if (this->active() && !model_.get())
        {
            model_.reset(new flameletModel(
                this->subOrEmptyDict("sprayFlameletCoeffs"), this->thermo(),
                this->thermo().composition(), this->turbulence()));
        }
        return model_.get();
    }

public:
    TypeName("sprayFlamelet");

    sprayFlamelet(
        const word& modelType, ReactionThermo& thermo, const compressibleTurbulenceModel& turb,
        const word& /* combustionProperties */)
        : ThermoCombustion<ReactionThermo>(modelType, thermo, turb)
    {
        if (!activate())
        {
            Info << "sprayFlamelet: nothing burns until combustionProperties has 'active true;'"
                 << nl;
        }
    }

    void correct() override
    {
        if (activate())
        {
            model_->correct(this->active());
        }
    }

    tmp<fvScalarMatrix> R(volScalarField& Y) const override
    {
        return model_.get() ? model_->species().R(Y)
                            : tmp<fvScalarMatrix>::New(Y, dimMass / dimTime);
    }

    tmp<volScalarField> Qdot() const override
    {
        return model_.get()
                   ? tmp<volScalarField>(model_->species().Qdot)
                   : volScalarField::New(
                         "Qdot", this->mesh(), dimensionedScalar(dimPower / dimVolume, Zero));
    }
};

} // End namespace combustionModels

makeCombustionTypes(sprayFlamelet, psiReactionThermo);
makeCombustionTypes(sprayFlamelet, rhoReactionThermo);

} // End namespace Foam
