#pragma once

// What a drawing's file shows besides its shapes. It is only looked at: an export copies it from the file's own bytes.

#include "core/drawing/source_file.h"

#include <variant>

namespace ballpoint {

struct Clip {
    /// In the drawing's coordinates. What shows is what lies in any one of the regions.
    struct Region {
        std::vector<Shape> outlines;
        bool isEvenOdd = false;
    };

    std::vector<Region> regions;
    /// It holds too.
    std::shared_ptr<const Clip> outer;
};

/// Text in one style.
struct TextRun {
    enum class Alignment { Start, Middle, End };

    std::string text;
    /// Of the baseline. Where one is empty, the run goes on from the last.
    std::optional<double> x, y;
    Point shift;
    /// As CSS lists them.
    std::string families;
    double size = 0;
    bool isBold = false, isItalic = false;
    /// Of all the runs up to the next that has an x.
    Alignment alignment = Alignment::Start;
    /// What fills the letters.
    Appearance appearance;
};

struct Bitmap {
    /// Its file, which may be of a format that nothing can decode.
    std::string base64;
    Box box;
    bool keepsProportions = true;
    double opacity = 1;
};

/// Text or a picture, in coordinates of its own with y down.
struct Inset {
    std::variant<std::vector<TextRun>, Bitmap> content;
    Affine toDrawing;
    /// It lies above the shapes whose SvgOrigin::element is at most this, and below the others.
    int above = 0;
    std::shared_ptr<const Clip> clip;
};

struct Decoration {
    /// From the bottom up.
    std::vector<Inset> insets;
    /// By SvgOrigin::element.
    std::map<int, std::shared_ptr<const Clip>> clips;
};

/// Reads the file again if it has any. Throws Cancelled if stopped.
[[nodiscard]] Decoration decorationOf(const SourceFile& file, const std::stop_token& stop = {});

} // namespace ballpoint
