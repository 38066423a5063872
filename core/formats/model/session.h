#pragma once

#include "core/formats/formats.h"

#include <Message_ProgressIndicator.hxx>
#include <TDocStd_Document.hxx>
#include <TopoDS_Shape.hxx>

namespace ballpoint::cad {

/// Runs work that calls OpenCASCADE: one at a time, since its translators keep global settings; with its chatter
/// silenced; and with its failures, crashes included, turned into InvalidInput that starts with `doing`.
void guarded(const std::string& doing, const std::function<void()>& work);

/// Passes on OpenCASCADE's progress, and a request to stop.
class Indicator : public Message_ProgressIndicator {
public:
    Indicator(std::stop_token stop, Progress progress) : stop_(std::move(stop)), progress_(std::move(progress)) {}

private:
    Standard_Boolean UserBreak() override { return stop_.stop_requested(); }
    void Show(const Message_ProgressScope&, Standard_Boolean) override;

    std::stop_token stop_;
    Progress progress_;
};

/// A model with its assemblies, names and colours, in the units of its file. Use it inside guarded().
class Assembly {
public:
    /// Empty, in the given units or else millimetres.
    explicit Assembly(const std::string& units);
    /// Throws InvalidInput unless the whole file could be read.
    Assembly(std::string_view text, Format format, const std::stop_token& stop, const Progress& progress);
    ~Assembly();
    Assembly(const Assembly&) = delete;
    Assembly& operator=(const Assembly&) = delete;

    /// Everything in its placed position. Its faces and edges are the model's own, so changing them changes it.
    [[nodiscard]] TopoDS_Shape whole() const;
    [[nodiscard]] const std::string& units() const { return units_; }
    void add(const TopoDS_Shape& shape, const std::string& name);
    [[nodiscard]] std::string write(Format format, const std::stop_token& stop) const;

private:
    void setUnits(double millimetres);
    void readStep(const std::string& path, const Message_ProgressRange& range);
    void readIges(const std::string& path, const Message_ProgressRange& range);

    Handle(TDocStd_Document) document_;
    std::string units_;
};

} // namespace ballpoint::cad
