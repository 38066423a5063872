#pragma once

// Small drawings as other programs write them, and what must hold when they are written back.

#include "core/job/job.h"

#include <string>

namespace ballpoint::testing {

/// With a page of 100 units, which is 50 mm wide.
[[nodiscard]] std::string svgWith(const std::string& body);
/// A page of 100 by 70 mm in 400 units. Its layer Art holds a smooth pebble with a gradient, a clipped flag with
/// straight sides, a dashed petal, a pale round spot, a ring with a hole, and text.
[[nodiscard]] std::string posterSvg();
/// From codes and values between spaces.
[[nodiscard]] std::string dxfText(const std::string& groups, const std::string& lineEnd = "\n");
/// Sections, as for dxfText(): a header that names the release, the layers Cut and Old (frozen), blocks and entities.
[[nodiscard]] std::string dxfWith(const std::string& entities, const std::string& blocks = {},
                                  const std::string& release = "AC1015");
/// The types of the records in the ENTITIES section, between spaces, without vertices.
[[nodiscard]] std::string entityTypesIn(const std::string& dxf);

/// The text of tests/fixtures/NAME.ballpoint.
[[nodiscard]] std::string savedFixture(const std::string& name);
/// A document of any version, as saving it again spells its head.
[[nodiscard]] std::string inNewestVersion(const std::string& saved);

/// Reduces every outline, and writes the file back.
[[nodiscard]] Delivery reducedInPlace(const std::string& bytes, const ReduceOptions& options);

/// Reads the file again. Empty if it draws the drawing's shapes, in order, each within its reported error. Otherwise it
/// names the first that it does not.
[[nodiscard]] std::string mismatchIn(const Delivery& delivery, const Drawing& drawing);

} // namespace ballpoint::testing
