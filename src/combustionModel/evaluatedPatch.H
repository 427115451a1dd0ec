// A boundary condition as the solver will evaluate it, without touching the solver's own.

#ifndef evaluatedPatch_H
#define evaluatedPatch_H

#include "Time.H"
#include "mixedFvPatchFields.H"

#include <cfenv>

namespace Foam
{

//- What flows in. A mixed condition blends that with what the cells hold.
inline const scalarField& entering(const fvPatchScalarField& patch)
{
    const auto* mixed = dynamic_cast<const mixedFvPatchScalarField*>(&patch);
    return mixed ? mixed->refValue() : patch;
}

//- While it lives, the clock shows another time, nothing is printed, and errors are thrown
class trial
{
    scalar& clock_;
    const scalar time_;

    const int level_ = messageStream::level, tag_ = UPstream::msgType();

    const bool throwing_ = FatalError.throwExceptions(),
               throwingIO_ = FatalIOError.throwExceptions();

    std::fenv_t traps_;

public:
    trial(const Time& runTime, const scalar time)
        : clock_(const_cast<Time&>(runTime).value()), time_(clock_)
    {
        clock_ = time;
        messageStream::level = 0;
        std::feholdexcept(&traps_);
    }

    trial(const trial&) = delete;

    ~trial()
    {
        std::fesetenv(&traps_);
        FatalError.throwExceptions(throwing_);
        FatalIOError.throwExceptions(throwingIO_);
        UPstream::msgType() = tag_;
        messageStream::level = level_;
        clock_ = time_;
    }
};

//- A condition may need what the solver has not made yet, such as another region. It then stays as
//  it was read, and the run's own observations must catch a wrong value.
template<class Type>
tmp<fvPatchField<Type>> evaluated(const fvPatchField<Type>& patch, const scalar time)
{
    const trial attempt(patch.db().time(), time);
    tmp<fvPatchField<Type>> copy(patch.clone());
    bool sound = true;
    try
    {
        copy.ref().evaluate();
    }
    catch (const error&)
    {
        sound = false;
    }
    sound = sound && std::isfinite(sum(mag(copy())));
    return returnReduce(sound, andOp<bool>()) ? copy : patch.clone();
}

} // End namespace Foam

#endif
