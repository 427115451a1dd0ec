// What the dictionary of the solver's cloud says about the spray.

#ifndef caseSpray_H
#define caseSpray_H

#include "flameletSettings.H"
#include "fvMesh.H"

namespace Foam
{

class caseSpray
{
    //- Both empty if the solver has no active cloud
    dictionary cloud_, injectors_;

    labelHashSet patches_;

public:
    explicit caseSpray(const fvMesh& mesh);

    bool active() const
    {
        return !injectors_.empty();
    }

    //- The patches through which droplets enter
    const labelHashSet& patches() const
    {
        return patches_;
    }

    wordList liquids() const;

    scalar temperature() const;

    //- The mean while the injectors run, or 0 if one of them does not state it
    scalar massFlow() const;

    //- Infers the droplets' temperature and sizes
    void inferDroplets(flameletSettings& settings) const;
};

} // End namespace Foam

#endif
