#include "flameletHost.H"
#include "evaluatedPatch.H"
#include "fvcGrad.H"
#include "obtainTable.H"

#include <algorithm>

template<class Visit>
void Foam::flameletHost::forPatches(const double* points, const Visit& visit) const
{
    label first = mesh_.nCells();
    for (const fvPatch& patch : mesh_.boundary())
    {
        if (!polyPatch::constraintType(patch.type()))
        {
            visit(patch.index(), UList<scalar>(const_cast<scalar*>(points) + first, patch.size()));
            first += patch.size();
        }
    }
}

void Foam::flameletHost::give(const volScalarField& field, double* points) const
{
    std::copy(field.cbegin(), field.cend(), points);
    forPatches(
        points, [&](label i, UList<scalar> faces) { faces.deepCopy(field.boundaryField()[i]); });
}

void Foam::flameletHost::giveCells(const scalarField& cells, double* points) const
{
    std::copy(cells.cbegin(), cells.cend(), points);
    forPatches(
        points, [&](label i, UList<scalar> faces)
        { faces.deepCopy(mesh_.boundary()[i].patchInternalField(cells)()); });
}

Foam::tmp<Foam::volScalarField> Foam::flameletHost::field(const double* points) const
{
    auto made = tmp<volScalarField>::New(
        IOobject(
            "sprayFlamelet:field", mesh_.time().timeName(), mesh_, IOobject::NO_READ,
            IOobject::NO_WRITE, false),
        mesh_, dimless);
    take(points, made.ref());
    return made;
}

void Foam::flameletHost::take(const double* points, volScalarField& field) const
{
    std::copy_n(points, field.size(), field.primitiveFieldRef().begin());
    field.correctBoundaryConditions();
    forPatches(
        points, [&](label i, UList<scalar> faces) { field.boundaryFieldRef()[i].deepCopy(faces); });
}

Foam::tmp<Foam::scalarField> Foam::flameletHost::inertia() const
{
    const volScalarField& rho = transport_.turbulence.rho();
    tmp<fv::ddtScheme<scalar>> ddt(transport_.ddtScheme(transport_.oxygen.name()));
    return ddt.ref().fvmDdt(rho, transport_.oxygen).ref().diag() / mesh_.V().field() -
           ddt.ref().fvcDdt(rho)().primitiveField();
}

void Foam::flameletHost::get(const sf_quantity quantity, const label index, double* values) const
{
    const compressible::turbulenceModel& flow = transport_.turbulence;
    const auto* les = dynamic_cast<const compressible::LESModel*>(&flow);
    const scalarField& V = mesh_.V();
    switch (quantity)
    {
    case SF_GET_VOLUME:
        return giveCells(V, values);
    case SF_GET_POSITION:
        return giveCells(mesh_.C().primitiveField().component(index), values);
    case SF_GET_DENSITY:
        return give(flow.rho(), values);
    case SF_GET_TEMPERATURE:
        return give(thermo_.T(), values);
    case SF_GET_PRESSURE:
        return give(thermo_.p(), values);
    case SF_GET_ENERGY:
        return give(thermo_.he() + 0.5 * magSqr(flow.U()), values);
    case SF_GET_SPECIES:
        return give(species_[index], values);
    case SF_GET_VISCOSITY:
        return give(flow.mu(), values);
    case SF_GET_EDDY_DIFFUSIVITY:
        return give(transport_.eddyDiffusivity(), values);
    case SF_GET_FILTER_WIDTH:
        return les ? giveCells(static_cast<const volScalarField&>(les->delta()), values)
                   : giveCells(cbrt(V), values);
    case SF_GET_TURBULENT_ENERGY:
        return giveCells(flow.k()(), values);
    case SF_GET_DISSIPATION:
        return giveCells(flow.epsilon()(), values);
    case SF_GET_STRAIN:
        return giveCells((sqrt(2.0) * mag(symm(fvc::grad(flow.U()))))(), values);
    case SF_GET_FIELD:
        return give(fields_[index], values);
    case SF_GET_GRADIENT_SQUARED:
        return give(magSqr(fields_[index].grad()), values);
    case SF_GET_SPACING:
        return giveCells(fields_[index].spacing(), values);
    case SF_GET_INERTIA:
        return giveCells(inertia(), values);
    case SF_GET_DIAGONAL:
        return giveCells(equation_().D() / V, values);
    case SF_GET_RESIDUAL:
        return giveCells((-(equation_() & fields_[index]))(), values);
    case SF_GET_SPECIES_DIAGONAL:
        return giveCells(species_.diagonal(), values);
    case SF_GET_EVAPORATION:
        return giveCells(transport_.fromParcels(":rhoTrans_" + species_[index].name()) / V, values);
    case SF_GET_START:
        return giveCells(
            transport_.ddtScheme(fields_[index].name())
                    .ref()
                    .fvmDdt(flow.rho(), fields_[index])()
                    .source() /
                (inertia() * V + VSMALL),
            values);
    case SF_GET_INLET:
        std::fill_n(values, V.size(), SF_NO_INLET);
        return forPatches(
            values,
            [&](label i, UList<scalar> faces)
            {
                faces = transport_.carrierPatches.found(i)                  ? SF_CARRIER_INLET
                        : transport_.oxygen.boundaryField()[i].fixesValue() ? SF_INLET
                                                                            : SF_NO_INLET;
            });
    case SF_GET_INFLOW:
        return forPatches(
            values, [&](label i, UList<scalar> faces)
            { faces.deepCopy(entering(species_[index].boundaryField()[i])); });
    }
}

void Foam::flameletHost::assemble(flameletField& field, const double* inflow, const double* weight)
{
    const auto enter = [&](label i, UList<scalar> faces)
    {
        if (field.boundaryField()[i].fixesValue())
        {
            const_cast<scalarField&>(entering(field.boundaryFieldRef()[i])).deepCopy(faces);
        }
    };
    if (inflow)
    {
        forPatches(inflow, enter);
    }
    equation_ = field.transport(weight ? this->field(weight).get() : nullptr);
}

Foam::scalarField Foam::flameletHost::cells(const double* points) const
{
    return scalarField(UList<scalar>(const_cast<scalar*>(points), mesh_.nCells()));
}

static Foam::flameletHost& self(void* context)
{
    return *static_cast<Foam::flameletHost*>(context);
}

void Foam::flameletHost::diffuse(void* c, size_t i, const double* diffusivity, const double* scale)
{
    self(c).equation_.ref() -=
        self(c).fields_[label(i)].diffusion(self(c).field(diffusivity), self(c).field(scale));
}

sf_host Foam::flameletHost::describe()
{
    const word ddt(transport_.ddtScheme(transport_.oxygen.name())().type());
    sf_host host{};
    host.context = this;
    host.stepping = ddt == "steadyState"  ? SF_STEADY
                    : ddt == "localEuler" ? SF_LOCAL_STEPS
                                          : SF_TIME_STEPS;
    host.turbulence = !isA<compressible::RASModel>(transport_.turbulence) ? SF_FILTERED
                      : transport_.turbulence.type() == "SpalartAllmaras" ? SF_AVERAGED_WITHOUT_K
                                                                          : SF_AVERAGED;
    host.has_carrier = !transport_.carrierPatches.empty();
    host.count = [](void* c, size_t* cells, size_t* points)
    {
        *cells = *points = self(c).mesh_.nCells();
        for (const fvPatch& patch : self(c).mesh_.boundary())
        {
            *points += polyPatch::constraintType(patch.type()) ? 0 : patch.size();
        }
    };
    host.get = [](void* c, sf_quantity quantity, size_t i, double* values)
    { self(c).get(quantity, label(i), values); };
    // It is asked before the first write, while a field's instance is still the start time.
    host.stored = [](void* c, size_t i)
    { return self(c).fields_[label(i)].typeHeaderOk<volScalarField>(true); };
    host.set = [](void* c, size_t i, const double* values, bool afresh)
    {
        volScalarField& field = self(c).fields_[label(i)];
        self(c).take(values, field);
        if (afresh)
        {
            field.oldTime() == field;
            field.oldTime().oldTime() == field;
        }
    };
    host.assemble = [](void* c, size_t i, const double* inflow, const double* weight)
    { self(c).assemble(self(c).fields_[label(i)], inflow, weight); };
    host.solve = [](void* c, size_t i, const double* source, const double* sink)
    {
        fvScalarMatrix& equation = self(c).equation_.ref();
        equation.source() += self(c).cells(source) * self(c).mesh_.V().field();
        equation.diag() += self(c).cells(sink) * self(c).mesh_.V().field();
        self(c).fields_[label(i)].solve(equation);
        self(c).equation_.clear();
    };

    // The sources are the arrays that the step was given.
    host.predict = [](void* c, const double* const*, double* const* Y)
    {
        const PtrList<volScalarField> next(self(c).species_.predict());
        forAll(next, v)
        {
            if (Y[v])
            {
                self(c).give(next[v], Y[v]);
            }
        }
    };
    host.multiply = [](void* c, const double* x, double* source)
    { self(c).giveCells(self(c).species_.multiply(self(c).cells(x)), source); };
    host.divide = [](void* c, const double* source, const double* sink, double* x)
    { self(c).giveCells(self(c).species_.divide(self(c).cells(source), self(c).cells(sink)), x); };
    host.reduce = [](void*, sf_reduction reduction, double* values, size_t count)
    {
        std::for_each(
            values, values + count,
            [=](scalar& value) {
                reduction == SF_SUM ? reduce(value, sumOp<scalar>())
                                    : reduce(value, maxOp<scalar>());
            });
    };
    host.say = [](void*, bool warning, const char* text)
    { (warning ? Warning : Info) << "sprayFlamelet: " << indented(text).c_str() << nl << endl; };
    return host;
}
