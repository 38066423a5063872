#pragma once

class StepData_StepModel;
class Transfer_FinderProcess;

namespace ballpoint::cad {

/// A face that covers a whole closed surface, such as an egg's, is bounded by its seam there and back. OpenCASCADE
/// writes that as a loop of one vertex. If the face also has a hole, its own reader then takes the hole for the face.
/// This writes the seam out.
void writeOutSeams(StepData_StepModel& model, const Transfer_FinderProcess& process);

} // namespace ballpoint::cad
