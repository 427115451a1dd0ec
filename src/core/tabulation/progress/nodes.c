/* Where a table with a progress axis has its nodes and its igniting flamelets. */
#include "base/error.h"
#include "tabulation/progress/manifold.h"

/* The strains' ratio. By default they end at extinction. */
static const double STRAIN_RATIO = 4;

/* Given Z and the progress, a spray's state changes slowly with s, and any state with the variance.
 * So these axes take fewer nodes than in a steady table. */
static const double SPRAY_S = 0.35, VARIANCE = 0.7;

/* Mixtures are this far apart in equivalence ratio up to 1. Beyond, each gap is this much wider. */
static const double GAS_GAP = 0.05, SPRAY_GAP = 0.08, WIDENING = 2;

/* The induction period grows exponentially, and the burn-out decays so. Beyond 1 lie the flames of
 * lower strains. The last is for sprays, whose weak loadings overlap with much stronger flames. */
static const double PIVOTS[] = {1e-6, 1e-5,  1e-4,  1e-3, 0.01, 0.03, 0.06, 0.11, 0.17,        0.24,
                                0.32, 0.4,   0.48,  0.56, 0.64, 0.72, 0.8,  0.87, 0.93,        0.97,
                                0.99, 0.997, 0.999, 1,    1.01, 1.04, 1.1,  1.25, SF_FURTHEST, 3};

static void place_progress(sf_manifold *at) {
    const size_t parts = (size_t)sf_clip(ceil(2 * at->input->refinement), 1, 5);
    at->c[1] = PIVOTS[0];
    at->nodes = 2;
    for (size_t i = 1; i + !sf_is_spray(at) < sizeof PIVOTS / sizeof *PIVOTS; ++i) {
        for (size_t k = parts; k-- > 0;) {
            at->c[at->nodes++] =
                PIVOTS[i] * pow(PIVOTS[i - 1] / PIVOTS[i], (double)k / (double)parts);
        }
        at->burnt = PIVOTS[i] == 1 ? at->nodes - 1 : at->burnt;
    }
}

void sf_manifold_place_strains(sf_manifold *at, double extinction) {
    const sf_input *input = at->input;
    sf_nodes *strains = at->plan.nodes.list + SF_PLAN_STRAIN,
             *chi = at->plan.nodes.list + SF_AXIS_CHI;
    const double low = input->strainMin,
                 high = sf_max(SF_GIVEN(input, strainMax) ? input->strainMax
                                                          : sf_min(extinction, SF_HIGHEST_STRAIN),
                               1.01 * low);
    const double steps = ceil(input->refinement * log(high / low) / log(STRAIN_RATIO));
    for (strains->count = 0; (double)strains->count <= steps; ++strains->count) {
        strains->at[strains->count] = low * pow(high / low, (double)strains->count / steps);
        chi->at[strains->count + 1] = log(strains->at[strains->count]);
    }
    /* The first node is that of no dissipation. */
    chi->at[0] = log(low / STRAIN_RATIO);
    chi->count = strains->count + 1;
}

/* From 0 to `top`, with a node on the flame. Delays and flame speeds change quickly beside it. */
static void place_mixtures(double flame, double top, double gap, sf_nodes *Z) {
    flame = sf_clip(flame, 2e-3 * top, top);
    flame = flame > (1 - gap) * top ? top : flame;
    const double lean = ceil(1 / gap), growth = log(1 + WIDENING * (top / flame - 1)),
                 rich = ceil(growth / (WIDENING * gap));
    for (Z->count = 0; (double)Z->count <= lean + rich; ++Z->count) {
        const double i = (double)Z->count;
        Z->at[Z->count] =
            flame * (i <= lean ? i / lean : 1 + expm1(growth * (i - lean) / rich) / WIDENING);
    }
    Z->at[Z->count - 1] = top;
}

static void place_nodes(sf_manifold *at, double refinement, double of_pdf) {
    sf_nodes *list = at->plan.nodes.list;
    const bool spray = at->plan.nominal_loading > 0;
    const double flame = at->table->scale.flame, top = sf_max(at->Z_carrier, 1e-9);
    sf_input scaled = *at->input;
    scaled.refinement = of_pdf * VARIANCE;
    sf_axes_place(&scaled, at->table, 0, &at->plan, SF_AXIS_VARIANCE);
    place_mixtures(flame, spray ? at->Z_vapour : top, (spray ? SPRAY_GAP : GAS_GAP) / refinement,
                   &at->Z);
    list[SF_AXIS_Z] = spray ? at->Z : (sf_nodes){.count = 1};
    list[SF_AXIS_ZC] = at->Z;
    for (size_t i = 0; i < at->Z.count; ++i) {
        list[SF_AXIS_ZC].at[i] /= top;
    }
    /* Every flamelet starts from Z = 0, each at its own slope. */
    for (int halving = 0; spray && halving < 2; ++halving) {
        sf_nodes_insert(list + SF_AXIS_Z, sf_nodes_middle(list + SF_AXIS_Z, 0));
    }
    if (spray) {
        scaled.refinement = of_pdf * SPRAY_S;
        sf_axes_place(&scaled, at->table, 0, &at->plan, SF_AXIS_ZC);
    }
    at->levels = spray ? 1 + (size_t)ceil(2 * refinement) : 1;
    for (size_t k = 0; k < at->nodes; ++k) {
        list[SF_AXIS_PROGRESS].at[k] = pow(at->c[k], 1.0 / 8);
    }
    list[SF_AXIS_PROGRESS].count = at->nodes;
}

/* The axes other than progress are thinned until the table fits. Given Z and the enthalpy, a spray
 * needs s only for its PDF, so s and its variance give way first. */
sf_status sf_manifold_plan(sf_manifold *at, sf_error *error) {
    const sf_input *input = at->input;
    SF_TRY(sf_plan_flamelets(input, &at->plan, error));
    place_progress(at);
    sf_manifold_place_strains(at, SF_HIGHEST_STRAIN);
    for (double of_pdf = input->refinement, refinement = of_pdf;;
         of_pdf = sf_max(0.9 * of_pdf, 0.25)) {
        refinement = !sf_is_spray(at) ? of_pdf
                     : of_pdf > 0.25  ? refinement
                                      : sf_max(0.9 * refinement, 0.25);
        place_nodes(at, refinement, of_pdf);
        const double bytes = sf_build_bytes(&at->table->grid, &at->plan.nodes);
        if (bytes <= input->memory) {
            return SF_OK;
        }
        if (refinement == 0.25) {
            return SF_REFUSE(
                error, "memory",
                "memory is '%.40s'; allowed: at least %.0f KiB, which this table takes "
                "on its coarsest nodes",
                input->entry.memory.text, ceil(at->family->copies * bytes / 1024));
        }
        at->plan.nodes.exhausted = true;
    }
}
