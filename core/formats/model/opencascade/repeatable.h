#pragma once

// One model should give the same bytes each time, but for the time stamp. OpenCASCADE alone does not: it numbers
// products on from the last file that the process wrote, and lists names and colours by their addresses in memory.

class IGESData_IGESModel;
class StepData_StepModel;

namespace ballpoint::cad {

/// What OpenCASCADE must be told to call a product that has no name, so that it can be found again.
inline constexpr const char* unnamedProduct = "Ballpoint's unnamed product";

/// To be called between a writer's transfer and its writing.
void makeRepeatable(StepData_StepModel& model);
void makeRepeatable(IGESData_IGESModel& model);

} // namespace ballpoint::cad
