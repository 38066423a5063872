#pragma once

#include "core/reduce/methods.h"
#include "core/reduce/request.h"

namespace ballpoint {

/// The answer to a request, which is proven when its verdict is first wanted: never twice, and never in vain if it is
/// written with other numbers. It refers to its original.
class Fit {
public:
    enum class Fitter {
        /// It is the original itself.
        None,
        Method,
        /// fitPath(), whose results have a quicker proof.
        Path
    };

    Fit(const Shape& original, Approximation result, Fitter fitter, Method method, CheckOptions limits,
        std::stop_token stop)
        : original_(&original), result_(std::move(result)), fitter_(fitter), method_(method), limits_(limits),
          stop_(std::move(stop)) {}

    [[nodiscard]] const Shape& shape() const { return hasOwnShape_ ? result_.shape : *original_; }
    [[nodiscard]] bool isUnchanged() const { return fitter_ == Fitter::None; }
    [[nodiscard]] Method method() const { return method_; }

    [[nodiscard]] const Verdict& verdict();
    /// Puts another shape in its place, which has this bound and keeps the verdict's other parts.
    void replace(Shape shape, Bound error);
    /// With the verdict of its own shape.
    [[nodiscard]] Reduction reduction();
    /// With that of `written`, which has the shape's parameters and other numbers, and with this tolerance to prove.
    [[nodiscard]] Reduction reductionAs(Shape written, std::optional<double> tolerance) const;

private:
    [[nodiscard]] Verdict proofOf(const Shape& shape, const CheckOptions& limits) const;

    const Shape* original_;
    Approximation result_;
    Fitter fitter_;
    Method method_;
    CheckOptions limits_;
    std::stop_token stop_;
    bool hasOwnShape_ = fitter_ != Fitter::None;
    std::optional<Verdict> verdict_;
};

/// Throws InvalidInput for a request that cannot be honoured, and Cancelled if stopped.
[[nodiscard]] Fit fitTo(const Shape& shape, const Request& request, const std::stop_token& stop);

} // namespace ballpoint
