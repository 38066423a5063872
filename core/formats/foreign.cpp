#include "core/formats/codecs.h"

#include "core/base/errors.h"

#include <array>

namespace ballpoint {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view bytes, what, advice;
    std::size_t offset = 0;
};

constexpr std::string_view trace = "it holds pixels and no curves, so trace it to SVG first",
                           asSvg = "save it as SVG first", asCsv = "save the numbers as CSV first",
                           asOutlines = "set its letters in a drawing, and save their outlines as SVG",
                           asStep = "export it as STEP or IGES first", unpack = "unpack it first";

constexpr std::array signatures{
    Signature{"\x89PNG", "a PNG picture", trace},
    Signature{"\xff\xd8\xff", "a JPEG picture", trace},
    Signature{"GIF87a", "a GIF picture", trace},
    Signature{"GIF89a", "a GIF picture", trace},
    Signature{"II*\0"sv, "a TIFF picture", trace},
    Signature{"MM\0*"sv, "a TIFF picture", trace},
    Signature{"WEBPVP8", "a WebP picture", trace, 8},
    Signature{"ftypheic", "a HEIC picture", trace, 4},
    Signature{"ftypavif", "an AVIF picture", trace, 4},
    Signature{"8BPS\0"sv, "a Photoshop picture", trace},
    Signature{"%PDF-", "a PDF or Illustrator document", asSvg},
    Signature{"%!PS", "a PostScript or EPS document", asSvg},
    Signature{"\xc5\xd0\xd3\xc6", "an EPS document", asSvg},
    Signature{"3D Geometry File Format", "a Rhino model", asStep},
    Signature{"PK\x03\x04", "a ZIP archive, as spreadsheets and office documents are",
              "unpack it, or save a spreadsheet as CSV"},
    Signature{"\xd0\xcf\x11\xe0", "an Excel or other office document", asCsv},
    Signature{"\x93NUMPY", "a numpy array", asCsv},
    Signature{"MATLAB 5.0 MAT-file", "a MATLAB data file", asCsv},
    Signature{"MATLAB 7.3 MAT-file", "a MATLAB data file", asCsv},
    Signature{"\x89HDF", "an HDF5 data file", asCsv},
    Signature{"\0\1\0\0\0"sv, "a TrueType font", asOutlines},
    Signature{"OTTO\0"sv, "an OpenType font", asOutlines},
    Signature{"wOFF", "a web font", asOutlines},
    Signature{"wOF2", "a web font", asOutlines},
    Signature{"7z\xbc\xaf", "a 7-Zip archive", unpack},
    Signature{"Rar!\x1a", "a RAR archive", unpack},
    Signature{"\3757zXZ", "an xz archive", unpack},
};

/// These start with letters that a table's title could too, so they count only in a file that is not text.
constexpr std::array weakSignatures{Signature{"BM", "a BMP picture", trace},
                                    Signature{"AC10", "a DWG drawing", "save it as DXF first"}};

void refuseIfMatched(std::string_view bytes, const Signature& signature) {
    if (bytes.size() > signature.offset && bytes.substr(signature.offset).starts_with(signature.bytes))
        throw InvalidInput("this is " + std::string(signature.what) + ", which Ballpoint does not read; " +
                           std::string(signature.advice));
}

} // namespace

void refuseForeignFile(std::string_view bytes) {
    constexpr std::size_t headerSize = 16;
    for (const Signature& signature : signatures)
        refuseIfMatched(bytes, signature);
    if (bytes.substr(0, headerSize).find('\0') != std::string_view::npos)
        for (const Signature& signature : weakSignatures)
            refuseIfMatched(bytes, signature);
}

} // namespace ballpoint
