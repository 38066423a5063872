#include "core/fit/band/tube_refit.h"

#include "core/base/support.h"

#include <algorithm>

namespace ballpoint {
namespace {

/// So many controls are free to each side of those that new knots change, for the tube to settle in.
constexpr int spareControls = 2;

/// Indices from `first` up to `end` in the new fit. Those that follow were `shift` lower in the old one.
struct TubeWindow {
    int first, end, shift;
};

/// The runs of new knots.
std::vector<TubeWindow> changesBetween(const bspline::Knots& before, const bspline::Knots& after) {
    std::vector<TubeWindow> changes;
    for (int i = 0, j = 0; i < count(before) && j < count(after); ++i, ++j) {
        if (before[i] == after[j])
            continue;
        const int first = j;
        while (before[i] != after[j]) // both end in the same knots
            ++(before[i] < after[j] ? i : j);
        changes.push_back({first, j, j - i});
    }
    return changes;
}

/// The controls that act on each stretch to be fitted again. The outermost, as many as the degree, are to be held.
std::vector<TubeWindow> windowsAround(const std::vector<TubeWindow>& changes, int degree, int controls) {
    std::vector<TubeWindow> windows;
    for (const auto [firstKnot, endKnot, shift] : changes) {
        const int first = firstKnot - 2 * degree - spareControls, end = endKnot - 1 + degree + spareControls;
        // An end condition reaches this far, and is kept only by a window that has the end.
        const int reach = degree + 1;
        TubeWindow window{first, end, shift};
        if (first < reach)
            window.first = 0;
        if (end > controls - reach)
            window.end = controls;
        if (!windows.empty() && window.first + degree < windows.back().end)
            windows.back() = {windows.back().first, window.end, shift};
        else
            windows.push_back(window);
    }
    return windows;
}

/// How many spans that are not empty lie between two knots.
int spansBetween(const bspline::Knots& knots, int first, int last) {
    int spans = 0;
    for (int i = first; i < last; ++i)
        spans += knots[i] < knots[i + 1] ? 1 : 0;
    return spans;
}

} // namespace

TubeSpline refittedOn(const TubeSpline& tube, const bspline::Knots& knots) {
    const int m = tube.request.degree, controls = bspline::controlCount(knots, m);
    TubeSpline result{tube.original, tube.request, knots};
    auto oldSpan = tube.spans.begin();
    int shift = 0;
    const auto oldControl = [&](int index) { return tube.controls.begin() + (index - shift); };
    // With each control comes the first span that it acts on.
    const auto copyUpTo = [&](int end) {
        const int first = count(result.controls), spans = spansBetween(knots, first, end);
        result.controls.insert(result.controls.end(), oldControl(first), oldControl(end));
        result.spans.insert(result.spans.end(), oldSpan, oldSpan + spans);
        oldSpan += spans;
    };
    for (const TubeWindow& window : windowsAround(changesBetween(tube.knots, knots), m, controls)) {
        const int kept = window.first > 0 ? m : 0;
        copyUpTo(window.first + kept);
        oldSpan += spansBetween(tube.knots, window.first + kept - shift, window.end - window.shift);
        TubeRequest request = tube.request;
        request.held[0].assign(result.controls.end() - kept, result.controls.end());
        shift = window.shift;
        if (window.end < controls)
            request.held[1].assign(oldControl(window.end - m), oldControl(window.end));
        const bspline::Knots own(knots.begin() + window.first, knots.begin() + window.end + m + 1);
        const TubeSpline part = fitTubeSpline(*tube.original, own, request);
        result.controls.insert(result.controls.end(), part.controls.begin() + kept, part.controls.end());
        result.spans.insert(result.spans.end(), part.spans.begin(), part.spans.end());
    }
    copyUpTo(controls);
    return result;
}

} // namespace ballpoint
