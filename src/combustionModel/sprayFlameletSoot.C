// absorptionEmissionModel sprayFlameletSoot: hands the core's field to any grey radiation model.

#include "absorptionEmissionModel.H"
#include "addToRunTimeSelectionTable.H"

namespace Foam
{
namespace radiation
{

struct sprayFlameletSoot : absorptionEmissionModel
{
    TypeName("sprayFlameletSoot");

    using absorptionEmissionModel::absorptionEmissionModel;

    tmp<volScalarField> aCont(label) const override
    {
        const auto* field = mesh_.findObject<volScalarField>("sootAbsorption");
        if (!field)
        {
            FatalErrorInFunction
                << "sprayFlameletSoot is allowed only with an active sprayFlamelet "
                   "that has 'pollutants (soot);'"
                << exit(FatalError);
        }
        return tmp<volScalarField>::New("aSoot", *field);
    }

    tmp<volScalarField> eCont(const label band) const override
    {
        return aCont(band);
    }
};

defineTypeNameAndDebug(sprayFlameletSoot, 0);
addToRunTimeSelectionTable(absorptionEmissionModel, sprayFlameletSoot, dictionary);

} // End namespace radiation
} // End namespace Foam
