#pragma once

#include "core/formats/look.h"
#include "core/job/network_work.h"

namespace ballpoint {

/// The chains of one network. Loose pieces are joined if they are lines of one style, and if that saves segments or is
/// asked for.
class JoinedPieces {
public:
    /// `outlines` are in the drawing's order. Those that are joined or dropped leave it, and their chains enter it.
    JoinedPieces(std::vector<Participant*>& outlines, const Drawing& drawing, const NetworkWork& work,
                 NetworkReport& report);

    /// Gives the pieces their results, once the chains have theirs.
    void handOutResults();

private:
    struct Chain {
        std::unique_ptr<Participant> whole;
        std::vector<Participant*> pieces;
        Properties restyling;
        bool isJoined = false;
    };

    void addChains(const std::vector<Participant*>& pieces, const Look& look);
    void decide(Chain& chain) const;

    const NetworkWork& work_;
    NetworkReport& report_;
    std::vector<Chain> chains_;
    std::vector<Participant*> dropped_;
    /// The gaps that close if a chain is joined: each by its place in the report, with one of its pieces.
    std::vector<std::pair<int, const Participant*>> gapsInChains_;
};

} // namespace ballpoint
