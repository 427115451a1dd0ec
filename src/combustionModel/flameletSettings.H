// The core's settings, filled from sprayFlameletCoeffs.

#ifndef flameletSettings_H
#define flameletSettings_H

#include "dictionary.H"
#include "scalarField.H"
#include "sprayflamelet.h"

#include <memory>
#include <type_traits>

namespace Foam
{

static_assert(std::is_same<scalar, double>::value, "sprayFlamelet needs double precision");

//- An entry as the core reads it. A sub-dictionary becomes a list like O2:0.233,N2:0.767.
std::string entryText(const entry& item);

class flameletSettings
{
    const dictionary coeffs_;
    std::unique_ptr<sf_settings, void (*)(sf_settings*)> settings_;

public:
    explicit flameletSettings(const dictionary& coeffs);

    const dictionary& coeffs() const
    {
        return coeffs_;
    }

    sf_settings* handle() const
    {
        return settings_.get();
    }

    //- Whether the user gave this setting, or it has been inferred
    bool found(const char* name) const
    {
        return sf_settings_get(handle(), name) != nullptr;
    }

    //- The value as given or inferred, or else the default, or else empty
    std::string text(const char* name) const;

    scalar number(const char* name) const
    {
        return readScalar(text(name));
    }

    //- The species whose looked-up values are written
    wordList fields() const
    {
        return coeffs_.getOrDefault("fields", wordList());
    }

    //- The entry table, or empty
    fileName namedTable() const;

    void set(const std::string& name, const std::string& value)
    {
        call(sf_settings_set, handle(), name.c_str(), value.c_str());
    }

    //- Prints all that is set, as a dictionary that can be pasted into the case
    void print(const wordList& carrierPatches) const;

    //- Calls a function of the core that ends in an sf_error. A failure becomes a FatalIOError at
    //  the entry that caused it.
    template<class Function, class... Arguments>
    void call(Function function, Arguments... arguments) const
    {
        sf_error error;
        if (function(arguments..., &error) != SF_OK)
        {
            refuse(word(error.setting, false), error.message);
        }
    }

    //- A FatalIOError at this entry, or at the dictionary if it is absent. All ranks must call it.
    void refuse(const word& entryName, const std::string& message) const;
};

} // End namespace Foam

#endif
