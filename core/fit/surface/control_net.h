#pragma once

#include "core/fit/surface/flat_rims.h"

namespace ballpoint {

/// How the point at one place, and its derivatives, depend on the control points while the weights stay.
struct Stencil {
    struct Term {
        int index;
        double value;
        std::array<double, 2> slopes;
    };
    struct Jet {
        Point point;
        std::array<Point, 2> derivatives;

        [[nodiscard]] Point normal() const { return cross(derivatives[0], derivatives[1]); }
    };

    Stencil(const Surface& surface, double u, double v);

    [[nodiscard]] Point pointOn(const Surface& surface) const;
    [[nodiscard]] Jet jetOn(const Surface& surface) const;

    std::vector<Term> terms;
};

/// A surface whose control points are pushed about, as far as its corners, seams, empty spans and flat rims allow.
class ControlNet {
public:
    explicit ControlNet(Surface surface);

    [[nodiscard]] const Surface& surface() const { return surface_; }

    /// Makes a linear function of the control points grow by `amount`, with the least squared movement. `gradient`
    /// gives its derivative by the point of each of the stencil's terms.
    template <class Gradient>
    void push(const Stencil& stencil, Gradient gradient, double amount) {
        moves_.clear();
        for (const Stencil::Term& term : stencil.terms)
            moves_.push_back(gradient(term));
        push(stencil, amount);
    }

private:
    void push(const Stencil& stencil, double amount);
    void joinRings(int one, int other);

    Surface surface_;
    std::vector<FlatRim> rims_;
    /// For each point: the flat rim that it must stay on, or `anywhere` or `nowhere`.
    std::vector<int> mobility_;
    static constexpr int anywhere = -1, nowhere = -2;
    /// Points that lie together across a seam or an empty span move as one. Each names the next of its ring.
    std::vector<int> twins_;
    std::vector<Point> moves_;
};

} // namespace ballpoint
