#pragma once

#include <string>
#include <string_view>

namespace ballpoint {

enum class Continuity { Free, Parametric, Geometric };

/// What a result keeps of its original at one end. The default is C0: the end point.
struct End {
    Continuity kind = Continuity::Parametric;
    /// The k of Ck, or 1 or 2 for G1 and G2.
    int order = 0;

    [[nodiscard]] static constexpr End free() { return {Continuity::Free, 0}; }
    [[nodiscard]] static constexpr End c(int order) { return {Continuity::Parametric, order}; }
    [[nodiscard]] static constexpr End g(int order) { return {Continuity::Geometric, order}; }
    /// How many control points it binds.
    [[nodiscard]] constexpr int points() const { return kind == Continuity::Free ? 0 : order + 1; }
    [[nodiscard]] constexpr bool isGeometric() const { return kind == Continuity::Geometric; }
    friend constexpr bool operator==(const End&, const End&) = default;
};

struct Ends {
    End start, end;

    constexpr Ends() = default;
    constexpr Ends(End both) : start(both), end(both) {}
    constexpr Ends(End atStart, End atEnd) : start(atStart), end(atEnd) {}
    [[nodiscard]] constexpr End& operator[](int side) { return side == 0 ? start : end; }
    [[nodiscard]] constexpr End operator[](int side) const { return side == 0 ? start : end; }
    [[nodiscard]] constexpr int points() const { return start.points() + end.points(); }
    [[nodiscard]] constexpr bool isGeometric() const { return start.isGeometric() || end.isGeometric(); }
    friend constexpr bool operator==(const Ends&, const Ends&) = default;
};

/// "free", "C0", "G1" and so on.
[[nodiscard]] std::string nameOf(End end);
/// One name if both ends are alike, otherwise two with a comma between.
[[nodiscard]] std::string nameOf(Ends ends);
/// Reads what nameOf() writes, in any letter case. Throws InvalidInput for anything else.
[[nodiscard]] Ends endsNamed(std::string_view text);
/// Throws InvalidInput if the ends bind more than `points` control points.
void requireRoom(Ends ends, int points);

} // namespace ballpoint
