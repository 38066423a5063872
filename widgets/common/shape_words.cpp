#include "widgets/common/shape_words.h"

#include "widgets/common/words.h"

namespace ballpoint {

const ShapeWords& wordsFor(const Shape& shape) {
    static const ShapeWords curve{.error = tr("Largest error"),
                                  .errorTab = tr("Error"),
                                  .headline = tr("Largest error"),
                                  .candidateHeadline = tr("%1: largest error"),
                                  .controls = tr("Control points"),
                                  .spans = tr("Segments"),
                                  .resultButton = tr("Disks"),
                                  .mean = tr("Mean error")},
        disks{tr("Centre error"),
              tr("Thickness"),
              tr("The radius grows by"),
              tr("%1: thicker by"),
              tr("Control disks"),
              tr("Pieces"),
              tr("Its control disks"),
              tr("The result's disks"),
              tr("Disks"),
              {tr("Mean radius")},
              tr("Radius"),
              tr("Mean radius"),
              tr("Mean radius by degree"),
              tr("The radius"),
              tr("%1 The mean radius goes from %2 to %3.")},
        boxes{disks.error,
              disks.errorTab,
              tr("The half-widths grow by"),
              disks.candidateHeadline,
              tr("Control boxes"),
              disks.spans,
              tr("Its control boxes"),
              tr("The result's boxes"),
              tr("Boxes"),
              {tr("Mean x width"), tr("Mean y width")},
              tr("Width"),
              tr("Mean widths"),
              tr("Mean x + y width by degree"),
              tr("The boxes"),
              tr("%1 The mean widths go from %2 to %3.")},
        surface{.error = curve.error,
                .errorTab = curve.errorTab,
                .headline = curve.headline,
                .candidateHeadline = curve.candidateHeadline,
                .controls = curve.controls,
                .spans = tr("Spans"),
                .resultButton = tr("Net"),
                .mean = curve.mean};
    static const std::array<const ShapeWords*, std::variant_size_v<Shape>> byKind{&curve, &disks,   &boxes,
                                                                                  &curve, &surface, &curve};
    return *byKind.at(shape.index());
}

const ShapeWords& wordsFor(const Shape* shape) {
    return shape ? wordsFor(*shape) : wordsFor(Shape());
}

QString headerOf(Field field) {
    const QStringList names{"x",         "y",          "z",         tr("weight"), tr("radius"),
                            tr("x low"), tr("x high"), tr("y low"), tr("y high")};
    return names.at(static_cast<int>(field));
}

} // namespace ballpoint
