#pragma once

// The fits and jobs that a network is made of. Each is looked up in the memory first, if there is one.

#include "core/job/network_memory.h"
#include "core/job/participants.h"
#include "core/network/network_fit.h"

namespace ballpoint {

class NetworkWork {
public:
    explicit NetworkWork(const JobOptions& options) : options_(options) {}

    [[nodiscard]] const std::stop_token& stop() const { return options_.stop; }

    /// The result that it would have on its own.
    [[nodiscard]] ResultPtr alone(const Participant& own) const;
    [[nodiscard]] ResultPtr guided(const Participant& own, Guide guide) const;
    /// As EdgeFitter::edge(). The edge is rounded as the owner's format does it.
    [[nodiscard]] FitPtr rounded(const Shape& shape, FittedPath fit, const PathRequest& request,
                                 const Participant& owner) const;
    [[nodiscard]] FitPtr edge(const Shape& shape, PathRequest request, EdgeNeed need, const Participant& owner) const;

    /// The result of the piece that holds a chain, from the chain's own.
    [[nodiscard]] ResultPtr holding(const Participant& chain, const Properties& restyling) const;
    /// That of an outline which the file no longer has: it is in the chain with this result, or else is dropped.
    [[nodiscard]] ResultPtr gone(const Participant& own, const ShapeResult* chain) const;

private:
    [[nodiscard]] ResultPtr recalled(const Participant& own, NetworkMemory::Key key,
                                     const std::function<ResultPtr()>& make) const;

    const JobOptions& options_;
};

} // namespace ballpoint
