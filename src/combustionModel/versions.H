// All that differs among the releases of OpenFOAM from v1912 to v2506.

#ifndef versions_H
#define versions_H

#include "volFields.H"

namespace Foam
{
namespace versions
{

inline void setParallel(const bool on)
{
#if OPENFOAM < 2012
    Pstream::parRun() = on;
#else
    Pstream::parRun(on);
#endif
}

//- v1912's CrankNicolson advances its history at every call, instead of once a step
constexpr bool soundCrankNicolson = OPENFOAM != 1912;

inline bool finalIteration(const fvMesh& mesh)
{
#if OPENFOAM < 2312
    return mesh.data::getOrDefault("finalIteration", false);
#else
    return mesh.data().isFinalIteration();
#endif
}

//- An object that is called on whenever its registry is written
struct writeHook : regIOobject
{
    using regIOobject::regIOobject;

    virtual void written() = 0;

    bool writeData(Ostream&) const override
    {
        return true;
    }

#if OPENFOAM < 2006
    bool writeObject(
        IOstream::streamFormat, IOstream::versionNumber, IOstream::compressionType,
        bool) const override
#else
    bool writeObject(IOstreamOption, bool) const override
#endif
    {
        const_cast<writeHook*>(this)->written();
        return true;
    }
};

} // End namespace versions
} // End namespace Foam

#endif
