// A filter on a flat bake. It works in its field's own plane, so a warp bends the filtered picture.
//
// The field is baked over the area that the samples reach, filtered, and read between its texels. If a warp
// also moves z, each sample needs the plane at its own height, which slices.c finds.
#include "pass/filter.h"

#include "pass/slices.h"

#include <math.h>

#define SMOOTHING_RADIUS 4.0 // texels; a wider filter leaves too little fine detail to gain from more of them
#define ROUGH_SHARE 0.25     // of the texels; the edges of a mask are fewer, and no step would smooth them

enum { MOST_HALVINGS = 4, MOST_SLICES = 65, ROUGHNESS_STRIDE = 7 };

// Whether interpolating between texels `stride` apart is wrong in much of the texture. A line through two
// texels misses a parabola by an eighth of its second difference.
static bool is_rough(const scntex_texture *texture, size_t stride) {
    const float *texels = texture->texels;
    size_t count = scntex_texture_plane_size(texture) * (size_t)texture->channels, tried = 0, rough = 0;
    float low = INFINITY, high = -INFINITY;
    for (size_t i = 0; i < count; i += ROUGHNESS_STRIDE) {
        low = fminf(low, texels[i]);
        high = fmaxf(high, texels[i]);
    }
    for (size_t i = stride; i + stride < count; i += ROUGHNESS_STRIDE, tried++)
        rough += fabsf(texels[i - stride] - 2 * texels[i] + texels[i + stride]) / 8 >
                 (high - low) * SCNTEX_PASS_TOLERANCE;
    return (double)rough > ROUGH_SHARE * (double)tried;
}

static bool is_rough_in_plane(const scntex_texture *texture) {
    return is_rough(texture, 1) || is_rough(texture, (size_t)texture->width);
}

// Whether each sample falls on a texel, as under moves, scales and quarter turns.
static bool is_aligned(const scntex_pass_request *request) {
    for (const scntex_pass_input *input = request->inputs; input < request->inputs + 2; input++)
        if (!input->motion.linear || (input->motion.slope[0] != 0 && input->motion.slope[1] != 0))
            return false;
    return true;
}

static bool bake_slices(scntex_area *area, scntex_span heights, scntex_pass_result *result,
                        scntex_error *error) {
    scntex_window whole = scntex_whole_area(area);
    size_t slice_size = (size_t)whole.count[0] * (size_t)whole.count[1];
    scntex_texture_release(result->texture);
    *result =
        (scntex_pass_result){.texture = scntex_texture_create(whole.count[0], whole.count[1], heights.count,
                                                              scntex_pass_output_count(area->request), error),
                             .spans = {area->spans[0], area->spans[1], heights}};
    bool ok = result->texture != NULL;
    for (int k = 0; ok && k < heights.count; k++)
        ok = scntex_bake_window(area, &whole, heights.start + k * heights.step,
                                result->texture->texels + (size_t)k * slice_size,
                                scntex_texture_plane_size(result->texture), error);
    return ok;
}

// Brings the texels closer for as long as samples between them would be wrong.
static bool bake_plane(scntex_area *area, double z, scntex_pass_result *result, scntex_error *error) {
    int across = scntex_samples_across(&area->request->job->options);
    while (across > 1 && !scntex_refine_area(area, across))
        across--;
    for (int halvings = 0;; halvings++) {
        if (!bake_slices(area, (scntex_span){.start = z, .step = 1, .count = 1}, result, error))
            return false;
        if (is_aligned(area->request) || halvings == MOST_HALVINGS ||
            area->radius >= SMOOTHING_RADIUS * fmax(area->spans[0].step, area->spans[1].step) ||
            !is_rough_in_plane(result->texture) || !scntex_refine_area(area, 2))
            break;
    }
    // A blur over many texels hides their spacing. Anything else shows it, in its edges at least.
    result->is_coarse =
        area->is_coarse && (is_rough_in_plane(result->texture) ||
                            area->radius < SMOOTHING_RADIUS * fmax(area->spans[0].step, area->spans[1].step));
    return true;
}

// A kernel reads the filter at its sources, which are not known yet, so it gets a volume.
static bool bake_volume(scntex_area *area, scntex_range reach, scntex_pass_result *result,
                        scntex_error *error) {
    bool was_coarse = result->is_coarse;
    double depth = reach.high - reach.low;
    double count = fmin(ceil(depth / area->spans[0].step) + 1, MOST_SLICES);
    count =
        fmax(fmin(count, floor(SCNTEX_PASS_TEXELS / (double)scntex_texture_plane_size(result->texture))), 2);
    scntex_span heights = {.start = reach.low, .step = depth / (count - 1), .count = (int)count};
    if (!bake_slices(area, heights, result, error))
        return false;
    size_t slice_size = scntex_texture_plane_size(result->texture) / (size_t)heights.count;
    result->is_coarse = was_coarse || (heights.step > 2 * area->spans[0].step &&
                                       (heights.count == 2 || is_rough(result->texture, slice_size)));
    return true;
}

// A pass of the whole picture within the fields has to know which samples matter.
static bool note_extent(scntex_area *area, scntex_survey survey, scntex_error *error) {
    const scntex_pass_request *request = area->request;
    const scntex_settings *settings = request->graph->nodes[request->node].settings;
    bool holds_pass = false;
    for (size_t k = 0; k < settings->body_count; k++)
        holds_pass |= (request->graph->nodes[settings->body[k]].depends_on & SCNTEX_ANY_PASS) != 0;
    if (holds_pass && request->job->extent && !scntex_survey_extent(request, &survey, error))
        return false;
    if (holds_pass)
        scntex_set_extent(area, &survey);
    return true;
}

bool scntex_run_filter(const scntex_pass_request *request, scntex_pass_result *result, scntex_error *error) {
    scntex_survey survey;
    if (!scntex_survey_pass(request, &survey, error))
        return false;
    scntex_area area = scntex_plan_area(request, &survey);
    scntex_range heights = survey.reach[2];
    bool is_bounded = scntex_range_is_bounded(heights);
    if (!note_extent(&area, survey, error) ||
        !bake_plane(&area, is_bounded ? (heights.low + heights.high) / 2 : 0, result, error))
        return false;
    if (area.reads_z && !is_bounded)
        result->is_coarse = true;
    else if (area.reads_z && heights.low < heights.high &&
             !(request->job->in_body ? bake_volume(&area, heights, result, error)
                                     : scntex_filter_at_samples(&area, &survey, result, error)))
        return false;
    for (int k = 0; k < 3; k++)
        result->repeats[k] = !area.repeats[k].broken;
    return true;
}
